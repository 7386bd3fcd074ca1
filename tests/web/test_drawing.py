"""A page draws what Python draws, before and after its controls have moved."""

import numpy as np
import pytest
from PIL import Image

import viewer
from tests.helpers import ROOT, floor_scene, middle, share_changed, strays
from tests.helpers.pace import slow
from tests.helpers.showroom import showroom
from viewer.web.page import make_page

TRACED = {"shading.method": "raytrace", "terms.shadows": True}
PAINTED = {"objects.0.material.texture": "checker", "objects.2.material": {"bump": "brick", "texture": "glaze"}}
SIZE = 120, 90
_GRAZED = 2  # pixels at the rim of an object, where one driver finds a facet that the other misses
SET = """const input = document.querySelector(`[data-key="${arguments[0]}"] :is(input[type=number], select)`);
input.value = arguments[1];
input.dispatchEvent(new Event("change"));"""


def assert_alike(picture, reference, on_edges=0.004):
    """`on_edges` is the share of the pixels that may have a neighbour's colour in place of their own."""
    assert share_changed(picture, reference, by=6) < on_edges
    assert len(strays(picture, reference)) <= _GRAZED


def test_that_comparison_would_notice_a_small_blot(renderer):
    right = renderer.render(showroom(size=SIZE))
    blotted = right.copy()
    blotted[5:7, 5:7, 0] += 20
    with pytest.raises(AssertionError):
        assert_alike(blotted, right)


def test_a_known_answer(browser, export):
    browser.open(
        export(floor_scene([{"kind": "directional", "direction": [3, -4, 0]}], diffuse=[1, 0.5, 0])), "#picture"
    )
    assert middle(browser.picture()).tolist() == [204, 102, 0]


@slow
@pytest.mark.parametrize(
    "changes",
    [
        PAINTED,
        PAINTED | TRACED | {"objects.1.material.reflectivity": [0.9, 0.5, 0.1], "objects.1.exact": True},
        {"shading.interpolation": "flat", "objects.1.scale": [-1, 0.5, 0.6], "world.ground": True} | TRACED,
        {
            "lights.0": {"kind": "area", "position": [-2, 4, 1], "samples": 3},
            "terms.shadows": True,
            "output.samples": 4,
        },
        {"conventions.preset": "caltech", "lights.0.ambient": 0.2, "world.background": "transparent"},
        {"mistakes": ["normal-as-point", "eye-at-origin", "mirrored", "overflow-wraps", "last-object-wins"]},
        {"mistakes": ["position-in-object-space", "normal-in-view-space"], "conventions.unit_vertex_normals": False}
        | TRACED,
        {
            "objects": [{"position": [1e7 + k / 9, 0, 0], "material": {"transparency": 0.9}} for k in range(6)],
            "camera": {},
        },
        {"objects": []},
    ],
    ids=["maps", "traced maps", "flat traced", "area", "course", "mistakes", "traced mistakes", "layers", "nothing"],
)
def test_it_draws_as_python_does(browser, export, renderer, changes):
    scene = showroom(size=SIZE).replace(changes)
    browser.open(export(scene), "#picture")
    assert_alike(browser.picture(), renderer.render(scene))


@slow
@pytest.mark.parametrize("kind", ["point", "directional"])
def test_shadows_stay_sharp_on_a_huge_thick_floor(browser, export, renderer, kind):
    slab = {"objects.0.mesh": "cube", "objects.0.scale": [2000, 1, 2000], "objects.0.position": [0, -1, 0]}
    scene = showroom(size=SIZE).replace(slab | {"terms.shadows": True, "lights.0.kind": kind})
    browser.open(export(scene), "#picture")
    assert_alike(browser.picture(), renderer.render(scene.replace(TRACED)), on_edges=0.01)


@slow
@pytest.mark.parametrize("changes", [{}, TRACED], ids=["raster", "traced"])
def test_a_models_own_maps_go_with_it(browser, export, renderer, changes):
    scene = viewer.load(ROOT / "tests" / "released" / "format-1-gltf-maps.png").replace(changes)
    browser.open(export(scene), "#picture")
    assert_alike(browser.picture(), renderer.render(scene))


@slow
def test_a_large_photograph_is_made_smaller_with_a_warning(browser, pipeline, renderer, write, tmp_path):
    ramp = np.add.outer(np.arange(90), np.arange(4100) // 30)[..., None] * [1, 0.5, 0.2]
    Image.fromarray(ramp.astype(np.uint8)).save(tmp_path / "ramp.png")
    scene = floor_scene([{"kind": "directional"}], texture=str(tmp_path / "ramp.png"))
    page, warnings = make_page(pipeline, scene, "ramp")
    assert "2048 texels" in warnings[0]
    browser.open(write("page.html", page), "#picture")
    assert_alike(browser.picture()[2:-2, 2:-2], renderer.render(scene)[2:-2, 2:-2])


def test_each_key_and_control_does_what_its_setting_does(browser, export, renderer):
    scene = showroom(size=SIZE).replace({"lights.0.attenuation": [1, 0.1, 0], "objects.1.material.emission": 0.2})
    browser.open(export(scene), "#picture")
    moves = [
        ("1", {"shading.interpolation": "flat"}),
        ("2", {"shading.interpolation": "gouraud"}),
        ("4", {"shading.interpolation": "phong", "shading.specular": "blinn"}),
        *(
            (key, {f"terms.{term}": False})
            for key, term in zip("etsa", ("emission", "attenuation", "specular", "ambient"), strict=True)
        ),
        ("sab", {"terms.specular": True, "terms.ambient": True, "terms.shadows": True}),
        (None, {"objects.2.material.shininess": 2}),
        (None, {"lights.0.position.0": 3}),
        (None, {"lights.0.kind": "spot"}),
        ("o", {"terms.spot": False}),
        (None, {"objects.2.material.transparency": 0.7}),
        (None, {"objects.2.material.ior": 1.4}),
        ("y", {"shading.method": "raytrace"}),
        (None, {"objects.0.material.reflectivity": 0.6}),
        (None, {"display.levels": 3}),
        (None, {"display.dither": "ordered"}),
        ("d", {"terms.diffuse": False}),
    ]
    for keys, changes in moves:
        scene = scene.replace(changes)
        browser.press(*keys) if keys else browser.run(SET, *next(iter(changes.items())))
        browser.settle()
        assert_alike(browser.picture(), renderer.render(scene))
