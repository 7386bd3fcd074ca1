"""The equation's parts against numbers worked out by hand, and the whole against the float64 reference."""

import math

import numpy as np
import pytest
from hypothesis import given
from pytest import approx

from tests.helpers import floor_scene, middle
from tests.helpers.pace import examples
from tests.helpers.reference import share_wrong
from tests.helpers.strategies import scenes
from viewer.scene.settings.schema import MODES

OVERHEAD = {"position": [0, 2, 0]}


def sun(degrees, **more):
    angle = math.radians(degrees)
    return {"kind": "directional", "direction": [-math.sin(angle), -math.cos(angle), 0]} | more


@examples(120)
@given(scenes)
def test_any_scene_matches_the_reference(renderer, scene):
    assert share_wrong(renderer, scene) <= 0.004


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("degrees", [0, 30, 60, 85, 120])
def test_cosine_law(renderer, mode, degrees):
    scene = floor_scene([sun(degrees)], diffuse=0.8).replace(MODES[mode])
    assert renderer.intensities(scene)[..., :3] == approx(0.8 * max(math.cos(math.radians(degrees)), 0), abs=1e-5)


@pytest.mark.parametrize(
    ("off", "expected"),
    [
        (None, 0.05 + 0.3 * 0.2 + 0.25 * 0.5 * (0.6 + 0.4)),
        ("emission", 0.3 * 0.2 + 0.25 * 0.5 * (0.6 + 0.4)),
        ("ambient", 0.05 + 0.25 * 0.5 * (0.6 + 0.4)),
        ("diffuse", 0.05 + 0.3 * 0.2 + 0.25 * 0.5 * 0.4),
        ("specular", 0.05 + 0.3 * 0.2 + 0.25 * 0.5 * 0.6),
        ("attenuation", 0.05 + 0.3 * 0.2 + 0.5 * (0.6 + 0.4)),
        ("spot", 0.05 + 0.3 * 0.2 + 0.25 * (0.6 + 0.4)),
    ],
)
def test_each_switch(renderer, off, expected):
    # Two units away, so f_att = 1/4; aimed 45° off with exponent 2, so f_spot = 1/2.
    spot = OVERHEAD | {"kind": "spot", "direction": [1, -1, 0], "cutoff": 60, "exponent": 2, "attenuation": [0, 0, 1]}
    scene = floor_scene([spot], emission=0.05, ambient=0.3, diffuse=0.6, specular=0.4, shininess=10)
    scene = scene.replace({"world.ambient": 0.2} | ({f"terms.{off}": False} if off else {}))
    assert middle(renderer.intensities(scene)) == approx(expected, abs=1e-4)


@pytest.mark.parametrize("d", [0.25, 1, 3])
@pytest.mark.parametrize(
    ("attenuation", "law"),
    [
        ([0.5, 1, 0], lambda d: 1 / (d + 0.5)),
        ([0, 0, 4 * math.pi], lambda d: 1 / (4 * math.pi * d**2)),
        ([0.1, 0.2, 0.3], lambda d: 1 / (0.1 + 0.2 * d + 0.3 * d**2)),
    ],
)
def test_falloff_is_not_capped(renderer, attenuation, law, d):
    scene = floor_scene([{"position": [0, d, 0], "attenuation": attenuation}])
    assert middle(renderer.intensities(scene)) == approx(law(d), rel=1e-4)


def test_a_directional_light_never_fades(renderer):
    assert middle(renderer.intensities(floor_scene([sun(0, attenuation=[5, 5, 5])]))) == approx(1)


def test_the_cone_ends_at_its_cutoff(renderer):
    picture = renderer.intensities(floor_scene([OVERHEAD | {"kind": "spot", "cutoff": 20}], size=200))
    across = (np.arange(200) + 0.5) / 100 - 1
    inside = np.hypot(*np.meshgrid(across, across)) <= 2 * math.tan(math.radians(20))
    assert np.array_equal(picture[..., 0] > 0, inside)


def test_blue_paint_under_red_light_is_black(renderer):
    scene = floor_scene([sun(0, color=[1, 0, 0])], diffuse="#0000ff")
    assert not renderer.render(scene)[..., :3].any()
    assert list(middle(renderer.render(scene.replace({"lights.0.color": [1, 0, 1]})))) == [0, 0, 255]


@pytest.mark.parametrize(("term", "degrees"), [("phong", 40), ("blinn", 20)])
def test_blinn_measures_half_the_angle(renderer, term, degrees):
    scene = floor_scene([sun(40)], diffuse=0, specular=1, shininess=6).replace({"shading.specular": term})
    assert middle(renderer.intensities(scene)) == approx(math.cos(math.radians(degrees)) ** 6, abs=1e-4)


@pytest.mark.parametrize(("degrees", "expected"), [(89, 0.7), (91, 0)])
def test_shininess_zero_is_k_s_on_the_lit_side(renderer, degrees, expected):
    scene = floor_scene([sun(degrees)], diffuse=0, specular=0.7, shininess=0)
    scene = scene.replace({"camera.position": [5, 1, 0], "camera.up": [0, 1, 0]})  # so that V·R < 0
    assert middle(renderer.intensities(scene)) == approx(expected)


def test_gouraud_misses_a_highlight_inside_a_polygon(renderer):
    scene = floor_scene([{"position": [0, 1, 0]}], diffuse=0, specular=1, shininess=50)
    assert middle(renderer.intensities(scene)) == approx(1, abs=1e-3)
    assert renderer.intensities(scene.replace(MODES["gouraud"]))[..., :3].max() < 1e-6
    assert middle(renderer.intensities(scene.replace(MODES["gouraud"] | {"objects.0.detail": 2}))) == approx(
        1, abs=1e-3
    )


def test_gouraud_interpolates_before_clamping(renderer):
    scene = floor_scene([{"position": [-1, 0.1, -1], "intensity": 1.5}]).replace(MODES["gouraud"])
    assert renderer.intensities(scene)[0, 0, 0] > 1.4
    assert share_wrong(renderer, scene) == 0


def test_a_flat_quad_is_one_colour_from_its_centre(renderer):
    picture = renderer.intensities(floor_scene([{"position": [3, 4, 0]}]).replace(MODES["flat"]))
    assert picture[..., :3] == approx(4 / 5, abs=1e-5)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("turn", [{"objects.0.rotation": [180, 0, 0]}, {"objects.0.scale": [-1, 1, 1]}])
def test_backs_and_mirror_images_are_lit(renderer, mode, turn):
    scene = floor_scene([sun(60)]).replace(MODES[mode] | turn)
    assert middle(renderer.intensities(scene)) == approx(0.5, abs=1e-5)


def test_screen_interpolation_survives_clipping(renderer):
    close = {
        "camera": {"position": [0.3, 0.6, 1.4], "target": [0, 0, 0], "fov": 35},
        "shading.interpolation": "gouraud",
    }
    scene = floor_scene([{"position": [-1, 0.4, 1]}]).replace(close)
    on_screen = scene.replace({"shading.perspective_correct": False})
    assert share_wrong(renderer, on_screen) == 0
    assert np.abs(renderer.intensities(on_screen) - renderer.intensities(scene)).max() > 0.05


def test_a_light_on_a_vertex_gives_no_nan(renderer):
    scene = floor_scene([{"position": [1, 0, 1], "attenuation": [0, 0, 1]}], specular=1).replace(MODES["gouraud"])
    assert np.isfinite(renderer.intensities(scene)).all()


def test_an_mtl_feeds_every_coefficient(renderer, write):
    write("m.mtl", "newmtl m\nKa .5 0 0\nKd 0 .5 0\nKs 0 0 .5\nKe .1 .1 .1\nNs 3\n")
    model = write("m.obj", "mtllib m.mtl\nusemtl m\nv -1 0 1\nv 1 0 1\nv 1 0 -1\nv -1 0 -1\nf 1 2 3 4\n")
    scene = floor_scene([sun(60)]).replace({"objects.0": {"mesh": model}, "world.ambient": 0.4})
    assert middle(renderer.intensities(scene)) == approx([0.1 + 0.2, 0.1 + 0.25, 0.1 + 0.5**4], abs=1e-5)
