"""A sky under the rasteriser and the ray tracer, and the display settings that go with it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import floor_scene, middle, scene_of
from tests.helpers.pace import slow_but
from tests.helpers.skies import hdr_of
from viewer.scene.settings.schema import SKIES
from viewer.scene.sky.environment import directions, resized


@pytest.fixture
def compass(write):
    """A sky whose colour is 1.5 + its direction."""
    return str(write("compass.hdr", hdr_of(1.5 + directions(128, 64))))


@pytest.mark.parametrize("method", slow_but(["raster", "raytrace", "pathtrace"], "raster"))
def test_which_way_it_lies_and_turns(renderer, compass, method):
    def seen(target, **world):
        world |= {"environment": compass, "background": "environment"}
        camera = {"position": [0, 0, 0], "target": target, "up": [1, 2, 3], "fov": 2}
        scene = scene_of(objects=[], world=world, camera=camera, output={"size": [5, 5]}, shading={"method": method})
        return middle(renderer.intensities(scene))

    for target in [*np.eye(3).tolist(), [0, 0, -1]]:
        assert seen(target) == pytest.approx(np.add(target, 1.5), abs=0.03)
    assert seen([-1, 0, 0], environment_rotation=90, environment_intensity=2) == pytest.approx([3, 3, 1], abs=0.05)


@pytest.mark.parametrize("interpolation", slow_but(["phong", "gouraud", "flat"], "phong"))
def test_the_ambient_light_is_the_skys_mean_around_the_normal(renderer, compass, interpolation):
    """That of 1.5 + ω is 1.5 + ⅔ N."""
    floor = floor_scene(ambient=0.5).replace({"world.environment": compass, "world.ambient": 9})
    tilted = floor.replace({"objects.0.rotation": [30, 0, 0], "shading.interpolation": interpolation})
    expected = 0.5 * (1.5 + np.array([0, 0.75**0.5, 0.5]) * 2 / 3)
    assert middle(renderer.intensities(tilted)) == pytest.approx(expected, rel=0.006)
    assert not renderer.intensities(tilted.replace({"terms.ambient": False}))[..., :3].any()


@pytest.mark.parametrize(
    ("model", "shininess"), slow_but([("ggx", 60), ("phong", 8), ("blinn", 2000), ("ward", 1)], "ggx")
)
def test_its_highlight_is_close_to_the_path_tracers(renderer, model, shininess):
    metal = {"diffuse": 0, "specular": 0.8, "shininess": shininess, "roughness": [0.2, 0.2]}
    scene = scene_of(
        objects=[{"detail": 64, "material": metal}],
        lights=[],
        world={"environment": "studio", "background": 0},
        shading={"specular": model, "energy_conserving": True, "paths": 64},
        output={"size": [48, 48]},
    )
    quick, true = (renderer.intensities(scene.replace({"shading.method": x}))[..., :3] for x in ("raster", "pathtrace"))
    assert quick.mean() == pytest.approx(true.mean(), rel=0.06)
    assert np.abs(quick - true).mean() < 0.22 * true.mean()


@pytest.mark.parametrize("name", SKIES)
def test_a_built_in_sky_lights_a_floor_about_as_a_light_does(renderer, name):
    assert 0.3 < middle(renderer.intensities(floor_scene().replace({"world.environment": name}))).mean() < 1.2


@given(st.integers(1, 40), st.integers(1, 20), st.integers(0, 23), st.integers(0, 11))
def test_a_sun_keeps_its_light_at_any_size(width, height, x, y):
    def power(image):
        return np.diff(-np.cos(np.linspace(0, np.pi, len(image) + 1))) @ image.mean(axis=(1, 2))

    sky = np.zeros((12, 24, 3), np.float32)
    sky[y, x] = 1000
    assert power(resized(sky, width, height)) == pytest.approx(power(sky), rel=1e-4)


@pytest.mark.parametrize(
    ("display", "level"),
    [
        ({"exposure": -2}, 191),
        ({"tone_map": "reinhard"}, 191),
        ({"exposure": -1, "tone_map": "filmic"}, 199),
        ({}, 255),
    ],
)
def test_exposure_and_tone_maps_come_before_the_clamp(renderer, display, level):
    scene = floor_scene(emission=3).replace({"display": display})
    assert (middle(renderer.render(scene))[0], middle(renderer.intensities(scene))[0]) == (level, 3)
