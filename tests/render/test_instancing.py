"""Copies of a mesh are drawn together, and must look as they do when drawn one by one."""

import shutil

import moderngl
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import viewer
from tests.helpers import ROOT, floor_scene, share_changed
from tests.helpers.pace import examples, slow_but
from tests.helpers.reference import share_wrong
from tests.helpers.strategies import random_scene
from viewer.render.frame import batches


def crowd(seed, count=40, **more):
    """Half of them are mirrored, and each has its own colours."""
    rng = np.random.default_rng(seed)

    def copy(number):
        colors = {name: rng.random(3) for name in ("ambient", "diffuse", "specular")}
        return {
            "mesh": "torus",
            "detail": 4,
            "scale": rng.uniform(0.15, 0.5, 3) * (1, (-1) ** number, 1),
            "rotation": rng.uniform(-180, 180, 3),
            "position": rng.uniform(-1.2, 1.2, 3),
            "material": colors | {"shininess": rng.uniform(1, 40)} | more,
        }

    scene = random_scene(seed)
    return scene.replace({"objects": [copy(k) for k in range(count)], "lights": scene.lights[:2]})


def one_by_one(renderer, monkeypatch, scene):
    with monkeypatch.context() as patch:
        patch.setattr(batches, "_FEWEST", 10**9)
        renderer.render(floor_scene())  # so that the scene's batches are forgotten
        picture = renderer.render(scene)
    renderer.render(floor_scene())
    return picture


@pytest.fixture
def draws(monkeypatch):
    made, render = [], moderngl.VertexArray.render
    monkeypatch.setattr(moderngl.VertexArray, "render", lambda *a, **k: (made.append(1), render(*a, **k)))
    return made


def test_each_copy_has_its_own_place_and_colour(renderer):
    tiles = [
        {"mesh": "plane", "scale": 0.2, "position": [0.4 * x - 0.8, 0, 0.4 * z - 0.8], "material": paint}
        for z in range(5)
        for x in range(5)
        for paint in [{"diffuse": [x / 5, z / 5, 1], "specular": 0}]
    ]
    picture = renderer.render(floor_scene([{"kind": "directional"}], size=5).replace({"objects": tiles}))
    assert picture[..., :3].tolist() == [[[51 * x, 51 * z, 255] for x in range(5)] for z in range(5)]


def test_the_number_of_draws_does_not_grow_with_the_copies(renderer, draws):
    counts = []
    for count in (40, 400):
        draws.clear()
        renderer.render(crowd(1, count).replace({"terms.shadows": True, "lights": [{"kind": "directional"}]}))
        counts.append(len(draws))
    assert counts == [4, 4]  # the mirrored and the others, for the map and for the picture


@examples(8)
@given(st.integers(0, 2**32 - 1))
def test_copies_agree_with_the_reference(renderer, seed):
    assert share_wrong(renderer, crowd(seed)) < 0.01


@pytest.mark.parametrize("interpolation", slow_but(["flat", "gouraud", "phong"], "phong"))
@pytest.mark.parametrize(
    ("material", "changes"),
    [
        ({}, {"terms.shadows": True, "world.ground": True, "output.samples": 4}),
        ({"texture": "checker", "translucency": 0.4}, {"terms.fresnel": True, "shading.energy_conserving": True}),
        ({"transparency": 0.4}, {"shading.specular": "ggx", "overlays.wireframe": True}),
        ({"bump": "brick"}, {"shading.specular": "ward"}),
        ({}, {"conventions.preset": "opengl", "lights.0.ambient": 0.2, "conventions.unit_vertex_normals": False}),
        ({}, {"conventions.position_on_screen": True, "conventions.highlight_behind": True}),
        ({}, {"mistakes": ["position-in-object-space"]}),
    ],
    ids=["shadows", "texture", "glass", "bumps", "course", "conventions", "mistake"],
)
def test_together_or_one_by_one_is_the_same_picture(renderer, monkeypatch, interpolation, material, changes):
    lit = {"lights": [{"position": [2, 5, 3]}], "terms": {}, "output.size": [120, 90]}
    scene = crowd(2, **material).replace(lit).replace(changes).replace({"shading.interpolation": interpolation})
    assert share_changed(renderer.render(scene), one_by_one(renderer, monkeypatch, scene), by=1) < 0.002


def test_an_edited_equation_sees_each_copys_own_material(renderer, monkeypatch, tmp_path):
    folder = shutil.copytree(ROOT / "shaders", tmp_path / "shaders")
    lobe = folder / "specular" / "phong.glsl"
    reads_the_uniform = "float red() { return material.diffuse.r; }\n"
    lobe.write_text(reads_the_uniform + lobe.read_text().replace("return power(", "return red() + power("))
    scene = crowd(3).replace({"terms": {}, "shading.specular": "phong", "lights": [{"position": [2, 5, 3]}]})
    with viewer.Renderer(shaders=folder) as edited:
        picture = edited.render(scene)
        assert share_changed(picture, renderer.render(scene)) > 0.02
        assert np.array_equal(picture, one_by_one(edited, monkeypatch, scene))
