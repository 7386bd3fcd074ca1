"""True spheres, and small things on vast floors."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.helpers import floor_scene, middle, scene_of, share_changed
from tests.helpers.reference import share_wrong

ACROSS = (np.arange(64) + 0.5) / 32 - 1
RADIUS = np.hypot(*np.meshgrid(ACROSS, ACROSS))


def ball(**material):
    scene = floor_scene([{"kind": "directional"}], size=64, **material)
    coarse = {"objects.0.mesh": "sphere", "objects.0.detail": 3, "objects.0.exact": True}
    return scene.replace(coarse | {"shading.method": "raytrace", "terms.shadows": True})


@pytest.mark.parametrize("interpolation", ["flat", "gouraud", "phong"])
def test_it_is_round_and_smooth_whatever_its_detail(renderer, interpolation):
    picture = renderer.intensities(ball().replace({"shading.interpolation": interpolation}))
    assert picture[..., 0] == approx(np.sqrt((1 - RADIUS**2).clip(0)), abs=1e-4)


def test_it_is_an_ellipsoid_under_a_scale(renderer):
    picture = renderer.render(ball(emission=1).replace({"objects.0.scale": [0.5, 3, -0.9]}))
    assert np.array_equal(picture[..., 0] > 0, np.hypot(*np.meshgrid(ACROSS / 0.5, ACROSS / 0.9)) < 1)


def test_a_shadow_ray_crosses_it_twice(renderer):
    glass = {"mesh": "sphere", "exact": True, "scale": 0.3, "position": [1, 1, 0], "material": {"transparency": 0.5}}
    changes = {"objects.1": glass, "shading.method": "raytrace", "terms.shadows": True}
    scene = floor_scene([{"position": [2, 2, 0]}]).replace(changes)
    assert middle(renderer.intensities(scene)) == approx(0.25 * math.sqrt(0.5), abs=1e-4)


def test_it_wears_a_texture_as_the_mesh_does(renderer):
    scene = ball(texture="checker").replace({"objects.0.rotation": [70, 20, 0], "output.size": [160, 160]})
    fine = scene.replace({"objects.0.exact": False, "objects.0.detail": 96})
    assert share_changed(renderer.render(scene), renderer.render(fine), by=12) < 0.01


@pytest.mark.parametrize("size", [100, 10_000, 300_000])
def test_a_small_ball_on_a_vast_floor_keeps_its_shadow_and_has_no_speckle(renderer, size):
    matt = {"diffuse": 0.8, "specular": 0.2, "shininess": 20, "reflectivity": 0.2}
    scene = scene_of(
        conventions={"preset": "toronto"},
        camera={"position": [0.3, 1.5, 3], "target": [0, 0.4, 0]},
        output={"size": [48, 36], "samples": 1},
        lights=[{"position": [2, 3, 1]}],
        objects=[
            {"mesh": "plane", "scale": size, "material": matt},
            {"mesh": "sphere", "exact": True, "scale": 0.5, "position": [0, 0.5, 0], "material": matt},
        ],
    )
    assert share_wrong(renderer, scene) < 0.003
