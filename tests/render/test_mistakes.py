"""Known answers. Those for the vectors are with the tests of shader pairs, whose shaders make them independently."""

import numpy as np
import pytest

import viewer
from tests.helpers import floor_scene, middle, share_changed
from tests.helpers.showroom import showroom
from viewer.scene.mistakes.catalogue import IN_SHADING, MISTAKES
from viewer.support.resources import SHADERS

TRACED = {"shading.method": "raytrace"}
ONLY_TRACED = {"shadow-acne", "shadow-ray-past-light", "refraction-ratio-inverted", "no-total-internal-reflection"}


def making(scene, *mistakes):
    return scene.replace({"mistakes": list(mistakes)})


@pytest.mark.parametrize(
    ("mistake", "turned"),
    [("upside-down", np.flipud), ("mirrored", np.fliplr), ("red-blue-swapped", lambda rgba: rgba[..., [2, 1, 0, 3]])],
)
@pytest.mark.parametrize("method", [{}, TRACED])
def test_rows_columns_and_channels_are_reversed(renderer, mistake, turned, method):
    scene = showroom().replace(method)
    assert share_changed(renderer.render(making(scene, mistake)), turned(renderer.render(scene)), by=1) < 0.002


def test_an_overflow_wraps(renderer):
    scene = floor_scene([{"kind": "directional"}], diffuse=[1.2, 1, 0.4])
    assert middle(renderer.render(making(scene, "overflow-wraps"))).tolist() == [306 - 256, 255, 102]


def test_the_loop_over_the_lights(renderer):
    lights = [{"kind": "directional", "intensity": level} for level in (0.25, 0.125)]
    scene = floor_scene(lights).replace({"world.ambient": 0.1})
    for mistake, expected in (("last-light-only", 0.225), ("ambient-per-light", 0.575)):
        assert middle(renderer.intensities(making(scene, mistake))) == pytest.approx(expected, abs=1e-5)


def test_a_cutoff_of_19_radians_is_under_9_degrees(renderer):
    spot = {"kind": "spot", "position": [0, 2, 0], "cutoff": 19}
    right = floor_scene([spot | {"cutoff": np.degrees(19 - 6 * np.pi)}])
    assert np.array_equal(renderer.render(making(floor_scene([spot]), "cutoff-in-degrees")), renderer.render(right))


@pytest.mark.parametrize("method", [{}, TRACED])
def test_the_last_object_covers_a_nearer_one(renderer, method):
    below = {"mesh": "plane", "scale": 0.5, "position": [0, -1, 0], "material": {"diffuse": 0, "emission": [0, 1, 0]}}
    picture = renderer.render(
        making(floor_scene(emission=[1, 0, 0]).replace({"objects.1": below} | method), "last-object-wins")
    )
    assert (middle(picture).tolist(), picture[1, 1, :3].tolist()) == ([0, 255, 0], [255, 0, 0])


def test_a_ceiling_above_the_light_shades_the_floor(renderer):
    scene = floor_scene([{"position": [0, 1, 0]}]).replace(TRACED | {"terms.shadows": True})
    scene = scene.replace({"objects.1": {"mesh": "plane", "position": [0, 6, 0]}})
    assert [middle(renderer.render(each))[0] for each in (scene, making(scene, "shadow-ray-past-light"))] == [255, 0]


@pytest.mark.parametrize("mistake", sorted(IN_SHADING - ONLY_TRACED))
def test_the_tracer_makes_it_as_the_rasteriser_does(renderer, mistake):
    scene = making(showroom(mistake, (80, 60)), mistake)
    assert share_changed(renderer.render(scene), renderer.render(scene.replace(TRACED)), by=3) < 0.01


def test_a_scene_keeps_them_and_says_when_one_cannot_show(tmp_path):
    making(showroom(), "Half_Vector_Not_Unit", "mirrored").save(path := tmp_path / "scene.toml")
    assert viewer.load(path).get("mistakes") == ["half-vector-not-unit", "mirrored"]
    assert "Blinn's highlight" in viewer.load(path).warnings[0]
    with pytest.raises(viewer.InputError, match="did you mean 'shadow-acne'"):
        making(showroom(), "shadow-acme")


def test_the_clean_shaders_know_of_none():
    clean = "".join(path.read_text("utf-8") for path in SHADERS.rglob("*.*") if path.parent.name != "mistakes")
    assert [name for name in MISTAKES if "-" in name and name.replace("-", "_") in clean] == []
