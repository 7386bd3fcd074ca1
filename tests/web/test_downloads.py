"""Sides, metals and cut-outs in a page."""

import pytest

import viewer
from tests.helpers import share_changed
from tests.helpers.browser import SMALL, fragment
from tests.helpers.downloads import back_to_back, cartoon, fence, half_metal
from tests.helpers.pace import slow


@pytest.fixture
def scene(write):
    others = {
        "objects.2": {"mesh": back_to_back(write, rear_first=True), "position": [2.5, 0, 0], "scale": [-1, 1, 1]},
        "objects.3": {"mesh": write("metal.gltf", half_metal()), "position": [-4, -1, 0]},
        "objects.4": {"mesh": fence(write), "position": [0, 1.5, 0], "scale": 0.6},
    }
    scene = viewer.load("sphere").replace(cartoon() | others)
    return scene.replace({"output.size": [96, 64], "terms.shadows": True, "world.ground": True}).settled()


@slow
@pytest.mark.parametrize("base", [{}, {"conventions.preset": "gltf"}])
def test_they_are_drawn_and_explained_as_python_does_it(browser, export, renderer, scene, base):
    path = export(scene := scene.replace(base))
    own = {"objects.3.material.diffuse": [0, 0.5, 1], "terms.specular": False}
    for changes in ({}, {"shading.method": "raytrace"}, {"shading.specular": "blinn"}, own):
        browser.open(path, fragment(changes, "picture"), SMALL)
        assert share_changed(browser.picture(), renderer.render(scene.replace(changes))) < 0.015, changes
    browser.open(path, "#picture", SMALL)
    pixel = next(
        (x + 4, 30)
        for x in range(96)
        if (hit := renderer.explain(scene, (x, 30))["rays"][0]["surface"]) and hit["object"] == 3
    )
    theirs, ours = browser.run("return shadeview.explain(...arguments)", *pixel), renderer.explain(scene, pixel)
    for name in ("k_a", "k_d", "shininess"):
        assert theirs["rays"][0]["surface"][name] == pytest.approx(ours["rays"][0]["surface"][name], rel=0.03, abs=0.01)
