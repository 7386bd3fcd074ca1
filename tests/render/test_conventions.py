"""Other courses' conventions, against numbers worked out by hand, the float64 reference and OpenGL itself."""

import math
import shutil

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viewer
from tests.helpers import ROOT, floor_scene, linux_only, middle, python, share_changed
from tests.helpers.pace import examples, slow
from tests.helpers.reference import share_wrong
from tests.helpers.strategies import for_fixed_function, other_courses
from viewer.scene.settings.schema import MODES

TRACED = {"shading.method": "raytrace"}
EVERY_WAY = [*MODES.values(), TRACED]
ABOVE = {"position": [0, 2, 0]}


@examples(60)
@given(other_courses)
def test_any_scene_matches_the_reference(renderer, scene):
    assert share_wrong(renderer, scene) <= 0.005


@examples(14)
@given(other_courses, st.booleans())
def test_any_traced_scene_matches_the_reference(renderer, scene, exact):
    glass = {"transparency": 0.6, "ior": 1.3, "reflectivity": [0.6, 0.3, 0.1]}
    changes = {"shading.interpolation": "phong", "shading.bounces": 3, "terms.shadows": True}
    changes |= {f"objects.0.material.{name}": value for name, value in glass.items()}
    changes |= {"objects.0.mesh": "sphere", "objects.0.exact": True} if exact else {}
    assert share_wrong(renderer, scene.replace(TRACED | changes)) < 0.03


@slow
@linux_only
def test_the_opengl_preset_draws_what_fixed_function_opengl_draws(renderer, tmp_path):
    seeds = range(12)
    program = "import runpy; runpy.run_module('tests.helpers.fixed_function', run_name='__main__')"
    python(program, *seeds, tmp_path / "pictures.npy")
    for seed, theirs in zip(seeds, np.load(tmp_path / "pictures.npy"), strict=True):
        assert share_changed(renderer.render(for_fixed_function(seed)), theirs, by=1) < 0.002


@pytest.mark.parametrize("way", EVERY_WAY)
def test_a_light_has_a_colour_for_each_term(renderer, way):
    light = {"kind": "directional", "ambient": [1, 0, 0], "color": [0, 1, 0], "specular": [0, 0, 1], "intensity": 0.5}
    scene = floor_scene([light], ambient=0.2, diffuse=0.4, specular=0.8).replace(way)
    assert middle(renderer.intensities(scene)) == approx([0.1, 0.2, 0.4], abs=1e-4)
    assert middle(renderer.intensities(scene.replace({"terms.ambient": False})))[0] == 0


@pytest.mark.parametrize("way", [{}, TRACED])
def test_a_lights_own_ambient_fades_but_casts_no_shadow(renderer, way):
    scene = floor_scene([{"position": [2, 2, 0], "ambient": 1, "attenuation": [0, 0, 1]}], ambient=0.8)
    lid = {"mesh": "plane", "scale": 0.3, "position": [1, 1, 0]}
    scene = scene.replace(way | {"objects.1": lid, "terms.shadows": True})
    assert middle(renderer.intensities(scene)) == approx(0.8 / 8, abs=1e-4)


@pytest.mark.parametrize(("inner", "cutoff", "expected"), [(0, 90, 0.5), (61, 80, 1), (20, 59, 0)])
def test_a_soft_cone_is_even_in_the_cosine(renderer, inner, cutoff, expected):
    spot = ABOVE | {"kind": "spot", "direction": [math.sqrt(3), -1, 0], "inner_cutoff": inner, "cutoff": cutoff}
    assert middle(renderer.intensities(floor_scene([spot]))) == approx(expected, abs=1e-4)


def test_a_cone_with_no_room_to_fade_is_hard(renderer):
    scene = floor_scene([ABOVE | {"kind": "spot", "cutoff": 20}])
    assert np.array_equal(renderer.render(scene.replace({"lights.0.inner_cutoff": 20})), renderer.render(scene))


@pytest.mark.parametrize("way", [{}, TRACED])
def test_a_highlight_from_behind(renderer, way):
    below = {"kind": "directional", "direction": [-math.sqrt(3), 1, 0]}  # 120° from N, so H is at 60°
    scene = floor_scene([below], specular=1, shininess=2).replace(way | {"shading.specular": "blinn"})
    assert middle(renderer.intensities(scene)) == approx(0)
    assert middle(renderer.intensities(scene.replace({"conventions.highlight_behind": True}))) == approx(0.25, abs=1e-4)


@pytest.mark.parametrize("way", [{}, TRACED])
def test_clamping_at_vertices_keeps_one_bright_corner_from_spreading(renderer, way):
    scene = floor_scene([{"position": [-1, 0.001, -1], "intensity": 4}]).replace(MODES["gouraud"] | way)
    free = renderer.intensities(scene)[..., 0]
    clamped = renderer.intensities(scene.replace({"conventions.clamp_vertices": True}))[..., 0]
    assert clamped == approx(free / 4, abs=2e-3) and clamped.max() > 0.9


@pytest.mark.parametrize("way", [{}, TRACED])
def test_an_offset_of_one_pixel_moves_the_picture_by_one(renderer, way):
    scene = floor_scene([{"position": [0.3, 0.5, 0.1]}]).replace(way)
    moved = renderer.intensities(scene.replace({"conventions.pixel_offset": [1, -1]}))
    assert moved[1:, :-1] == approx(renderer.intensities(scene)[:-1, 1:], abs=1e-3)


@pytest.mark.parametrize("way", [{}, TRACED])
@pytest.mark.parametrize(("near", "seen"), [(2.99, 0.75), (3.01, 0.25), (5.01, 0)])
def test_nothing_nearer_than_near_is_drawn(renderer, way, near, seen):
    lid = {"mesh": "plane", "position": [0, 2, 0], "material": {"emission": 0.75}}
    scene = floor_scene(emission=0.25).replace(way | {"objects.1": lid, "camera.near": near})
    assert middle(renderer.intensities(scene)) == approx(seen)


@pytest.mark.parametrize(("gamma", "level"), [(None, 136), (2, 128), (1, 64)])
def test_gamma(renderer, gamma, level):
    changes = {"display.encoding": "gamma"} | ({"display.gamma": gamma} if gamma else {})
    assert middle(renderer.render(floor_scene(emission=0.2505).replace(changes)))[0] == level


@pytest.mark.parametrize("way", EVERY_WAY)
@pytest.mark.parametrize("n", [0, 6, 198])
def test_ggx_head_on_is_k_s_over_four_alpha_squared(renderer, way, n):
    scene = floor_scene([{"kind": "directional"}], diffuse=0, specular=0.04, shininess=n)
    scene = scene.replace(way | {"shading.specular": "ggx"})
    assert middle(renderer.intensities(scene)) == approx(0.04 * (n + 2) / 8, rel=1e-3)


@pytest.mark.parametrize(
    ("glass", "expected"),
    [
        ("blend", 0.4 * 0.1 + 0.6 * 0.5 + 0.3),
        ("add", 0.1 + 0.6 * 0.5 + 0.3),
        ("fresnel", 0.1 + 0.96 * 0.3 + 0.04 * 0.3),
    ],
)
def test_three_ways_to_add_glass(renderer, glass, expected):
    scene = floor_scene(emission=0.1, transparency=0.6, reflectivity=0.3, ior=1.5)
    beyond = {"mesh": "plane", "position": [0, -1, 0], "material": {"emission": 0.5}}
    scene = scene.replace(TRACED | {"objects.1": beyond, "world.background": 1, "conventions.glass": glass})
    assert middle(renderer.intensities(scene)) == approx(expected, abs=1e-5)


@pytest.mark.parametrize("way", [{}, TRACED])
def test_glass_may_cast_a_full_shadow(renderer, way):
    pane = {"mesh": "plane", "scale": 0.3, "position": [1, 1, 0], "material": {"transparency": 1}}
    scene = floor_scene([{"position": [2, 2, 0]}]).replace(way | {"objects.1": pane, "terms.shadows": True})
    assert middle(renderer.intensities(scene)) == approx(math.sqrt(0.5), abs=1e-4)
    assert middle(renderer.intensities(scene.replace({"conventions.glass_shadows": "full"}))) == approx(0)


def test_a_mirror_may_have_a_colour(renderer):
    scene = floor_scene(reflectivity=[0.8, 0.4, 0]).replace(TRACED | {"world.background": 0.5})
    assert middle(renderer.intensities(scene)) == approx([0.4, 0.2, 0])


def test_shaders_edited_in_a_released_folder_keep_the_conventions(tmp_path):
    folder = shutil.copytree(ROOT / "tests/released/shaders-1", tmp_path / "shaders")
    scene = floor_scene([{"kind": "directional", "ambient": 0.25, "color": 0}], ambient=1)
    scene = scene.replace({"conventions.highlight_behind": True})
    with viewer.Renderer(shaders=folder) as edited:
        assert middle(edited.intensities(scene)) == approx(0.25)
