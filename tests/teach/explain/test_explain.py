import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viewer
from tests.helpers import floor_scene
from tests.helpers.commands import shadeview
from tests.helpers.pace import examples, slow, slow_but
from tests.helpers.strategies import other_courses, rich_scenes
from viewer.render.tiling import render_intensities
from viewer.scene.settings.schema import MODES
from viewer.teach.explain.pixel import explain
from viewer.teach.explain.plain_text import as_plain_text

SPOT = {"kind": "spot", "position": [3, 4, 0], "cutoff": 80, "exponent": 2, "attenuation": [0, 0, 0.08]}
TRACED = {"shading.method": "raytrace"}


def sum_of_terms(explanation):
    total = np.zeros(3)
    for step in explanation.rays:
        total += step.adds if step.surface is None else 0
        for point in step.surface.points if step.surface else ():
            terms = [point.emission, point.ambient, *(np.add(light.diffuse, light.specular) for light in point.lights)]
            total += step.weight * (1 - step.surface.transparency) * point.weight * np.sum(terms, axis=0)
    return total


@examples(10)
@given(rich_scenes, st.booleans(), st.booleans())
def test_the_terms_add_up_to_the_rendered_pixel(pipeline, scene, traced, shadows):
    mirror = {"objects.0.material.reflectivity": 0.4, "objects.0.material.ior": 1.4, "terms.shadows": shadows}
    scene = scene.replace(mirror | TRACED if traced else mirror)
    picture = render_intensities(pipeline, scene)
    for x, y in [(20, 15), (14, 11), (25, 20), (0, 0)]:
        explanation = explain(pipeline, scene, x, y)
        assert explanation.color == approx(picture[y, x, :3], abs=0.003)
        assert sum_of_terms(explanation) == approx(picture[y, x, :3], abs=0.003)


@slow
@examples(16)
@given(other_courses, st.booleans())
def test_they_add_up_under_any_courses_conventions(pipeline, scene, traced):
    glass = {"objects.0.material.reflectivity": [0.5, 0.3, 0.1], "objects.0.material.transparency": 0.4}
    scene = scene.replace(glass | TRACED | {"objects.0.material.ior": 1.4} if traced else {})
    picture = render_intensities(pipeline, scene)
    for x, y in [(20, 15), (14, 11), (25, 20)]:
        explanation, total = explain(pipeline, scene, x, y), np.zeros(3)
        for ray in explanation.rays:
            total += ray.adds if ray.surface is None else 0
            for point in ray.surface.points if ray.surface else ():
                lights = [term for light in point.lights for term in (light.ambient, light.diffuse, light.specular)]
                terms = np.sum([point.emission, point.ambient, point.other, *lights], axis=0)
                total += ray.weight * np.array(ray.tint) * ray.surface.share * point.weight * terms
                assert scene.get("conventions.clamp_vertices") or point.other == approx([0, 0, 0], abs=0.003)
        assert total == approx(picture[y, x, :3], abs=0.003)


@pytest.mark.parametrize("mode", slow_but(MODES, "phong"))
@pytest.mark.parametrize("method", ["raster", "raytrace"])
def test_with_textures_and_anti_aliasing_the_colour_is_still_the_pixels(pipeline, mode, method):
    maps = {"objects.0.material.texture": "glaze", "objects.0.material.bump": "brick", "output.size": [81, 45]}
    scene = viewer.load().replace(maps | MODES[mode] | {"shading.method": method})
    picture = render_intensities(pipeline, scene)
    for x in range(22, 60, 3):
        assert explain(pipeline, scene, x, 17 + x % 2).color == approx(picture[17 + x % 2, x, :3], abs=0.003)


def test_the_numbers_of_a_known_case(pipeline):
    spot = SPOT | {"intensity": 3}
    explanation = explain(
        pipeline, floor_scene([{"enabled": False}, spot], diffuse=0.5, specular=0.25, shininess=2), 16, 16
    )
    (point,) = explanation.rays[0].surface.points
    (light,) = point.lights
    assert np.array([point.P, point.N, point.V]) == approx(np.array([[0, 0, 0], [0, 1, 0], [0, 1, 0]]), abs=1e-5)
    assert np.array([light.L, light.R]) == approx(np.array([[0.6, 0.8, 0], [-0.6, 0.8, 0]]), abs=1e-5)
    assert (light.number, light.distance, light.attenuation, light.spot) == approx((1, 5, 0.5, 0.64), rel=1e-4)
    assert (light.diffuse[0], light.specular[0]) == approx((0.96 * 0.5 * 0.8, 0.96 * 0.25 * 0.64), rel=1e-4)
    for line in ("N to L 36.9°", "f_att 0.5 × f_spot 0.640", "(V·R 0.800)^2", "= (0.538, 0.538, 0.538)"):
        assert line in as_plain_text(explanation)


def test_each_mode_tells_where_it_evaluates(pipeline):
    scene = floor_scene([{"position": [0, 1, 0]}], size=4)
    (centre,) = explain(pipeline, scene.replace(MODES["flat"]), 0, 1).rays[0].surface.points
    assert (centre.where, *centre.P) == ("centre", 0, 0, 0)
    step = explain(pipeline, scene.replace(MODES["gouraud"]), 0, 1).rays[0]
    corners, weights = (
        np.array([point.P for point in step.surface.points]),
        [point.weight for point in step.surface.points],
    )
    assert np.abs(corners) == approx(np.tile([1, 0, 1], (3, 1)))
    assert weights @ corners == approx([-0.75, 0, -0.25], abs=1e-6)
    assert [point.intensity[0] for point in step.surface.points] == approx([3**-0.5] * 3)


def test_the_tree_of_rays(pipeline):
    glass = {"mesh": "cube", "material": {"transparency": 0.5, "reflectivity": 0.25, "ior": 1.5}}
    rays = explain(pipeline, floor_scene().replace(TRACED | {"objects": [glass], "shading.bounces": 2}), 10, 12).rays
    assert [(ray.kind, ray.depth, ray.weight, ray.surface is not None) for ray in rays] == [
        ("eye", 0, 1, True),
        ("refracted", 1, 0.5, True),
        ("refracted", 2, 0.25, False),
        ("reflected", 2, 0.125, True),
        ("reflected", 1, 0.25, False),
    ]


def test_the_command(renderer, tmp_path):
    scene = ["teapot", "--size", "64x36", "--shading", "gouraud"]
    assert shadeview("render", *scene, "-o", tmp_path / "i.npy").returncode == 0
    answer = json.loads(shadeview("explain", *scene, "--pixel", "30,20", "--json").stdout)
    assert answer["color"] == approx(np.load(tmp_path / "i.npy")[20, 30, :3], abs=0.003)
    assert shadeview("explain", *scene, "--pixel", "30,20").stdout.count("at a vertex") == 3
    for pixel, cause in (("64,0", "outside the picture"), ("1.5,2", "needs whole numbers")):
        done = shadeview("explain", *scene, "--pixel", pixel)
        assert (done.returncode, cause in done.stderr) == (2, True)


@pytest.mark.parametrize("method", ["raster", "raytrace"])
def test_each_part_alone(renderer, method):
    spot = SPOT | {"color": 0.5}
    scene = floor_scene([{"intensity": 0}, spot], emission=0.1, diffuse=0.5, specular=0.25, shininess=2)
    scene = scene.replace({"world.ambient": 0.4, "shading.show_light": 1, "shading.method": method})
    expected = {"emission": 0.1, "ambient": 0.2, "diffuse": 0.064, "specular": 0.0256, "everything": 0.3896}
    expected |= {"normals": 0.5, "n-dot-l": 0.8, "attenuation": 0.5, "spot": 0.64, "visibility": 1}
    shown = {name: renderer.intensities(scene.replace({"shading.show": name}))[16, 16, 0] for name in expected}
    assert shown == approx(expected, rel=1e-4)
    blocked = scene.replace({"shading.show": "visibility", "objects.1": {"position": [2.25, 3, 0], "scale": 0.5}})
    assert renderer.intensities(blocked)[16, 16, 0] == 0


@pytest.mark.parametrize("method", ["raster", "raytrace"])
def test_a_factor_is_explained_for_the_light_that_it_is_shown_for(pipeline, method):
    shown = {"shading.show": "n-dot-l", "shading.show_light": 1, "shading.method": method}
    explanation = explain(pipeline, floor_scene([{}, {"position": [3, 4, 0]}]).replace(shown), 16, 16)
    (light,) = explanation.rays[0].surface.points[0].lights
    assert (light.number, light.L) == (1, approx([0.6, 0.8, 0], abs=1e-5))
    assert (explanation.total, explanation.color) == (approx([0.8] * 3, abs=1e-5), approx([0.8] * 3, abs=1e-5))
