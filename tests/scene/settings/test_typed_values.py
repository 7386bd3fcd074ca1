"""What people type."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viewer
from tests.helpers import RECTANGLE, middle, share_changed
from tests.helpers.pace import slow
from viewer.scene.choices import choices
from viewer.scene.settings.assignments import parse_assignment
from viewer.scene.settings.declare import settings_of
from viewer.scene.settings.loose_toml import tightened
from viewer.scene.settings.schema import Shading
from viewer.teach.animation import sweep

CUBE = viewer.load("cube").replace({"output.size": [48, 48]})


def typed(text):
    key, value = parse_assignment(text)
    return CUBE.replace({key: value}).get(key)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("world.background=white", [1, 1, 1]),
        ("world.background=Transparent", "transparent"),
        ("world.background=#fa0", [1, 2 / 3, 0]),
        ("world.ambient=#FFAA00FF", [1, 2 / 3, 0]),
        ("lights.0.color=Rebecca Purple", [0.4, 0.2, 0.6]),
        ("objects.0.material.diffuse=rgb(255, 51, 0)", [1, 0.2, 0]),
        ("objects.0.material.diffuse=.5", [0.5] * 3),
        *((f"lights.0.position={v}", [0.5, -1, 2]) for v in ("[.5,-1.,2]", "(0.5, −1, 2)", "[+.5 -1 2.]", ".5,-1,2")),
        ("lights.0.position=vec3(.5e1, -.1e-01, 2.e0)", [5, -0.01, 2]),
        ("shading.specular=Blinn", "blinn"),
        ("output.size=640*480", [640, 480]),
    ],
)
def test_values(text, value):
    assert typed(text) == approx(value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("world.background=whte", "did you mean 'white'"),
        ("world.ambient=transparent", "must be a colour"),
        ("world.ambient=#ff000080", "must be a colour"),
        ("lights.0.position=[0,05, 1]", "three numbers"),
        ("lights.0.position=0,5 1", "three numbers"),
    ],
)
def test_what_is_ambiguous_or_unknown_is_refused(text, message):
    with pytest.raises(viewer.InputError, match=message):
        typed(text)


def test_a_scene_file_takes_them_too(write):
    scene = viewer.load(write("s.toml", 'world.background = "navy"  # .5\n[[lights]]\nposition = [.5,\n -.25, 2.]\n'))
    assert (scene.get("world.background"), scene.get("lights.0.position")) == ([0, 0, 128 / 255], [0.5, -0.25, 2])


@given(st.text(".5,− \n#'\"\\[]"), st.sampled_from(["{}", '""{}""']))
def test_text_in_quotes_is_never_touched(text, quotes):
    line = "a = " + quotes.format(json.dumps(text, ensure_ascii=False))
    assert tightened(f"{line}\nb.0.c = .5") == f"{line}\nb.0.c = 0.5"


def test_a_sweep_and_a_comparison_go_between_colours():
    assert sweep("world.background=#ff0000,#00f")(CUBE, 1, 3)["world.background"] == approx([0.5, 0, 0.5])
    assert sweep("world.ambient=0,red")(CUBE, 1, 5)["world.ambient"] == approx([0.25, 0, 0])
    assert [choice.written for choice in choices("world.ambient=rgb(1,2,3),(.1,.2,.3)")] == ["rgb(1,2,3)", "(.1,.2,.3)"]


@pytest.mark.parametrize("key", ["world.background", "world.ambient", "lights.0.color", "objects.0.material.diffuse"])
def test_a_colour_in_bytes_gets_a_warning(key):
    (warning,) = CUBE.replace({key: [200, 180, 90]}).warnings
    assert all(part in warning for part in (key, "0..255", "#c8b45a"))
    assert CUBE.replace({key: 1.5, "objects.0.material.emission": 4}).warnings == ()


@pytest.mark.parametrize("letter", "tnrbf")
def test_a_backslash_that_toml_reads_as_an_escape_still_finds_the_file(write, letter):
    scene = write("s.toml", f'[[objects]]\nmesh = "maps\\{letter}ri.obj"\n')
    with pytest.raises(viewer.InputError, match=rf"maps\\{letter}ri.obj: no such file"):
        viewer.load(scene)
    write(f"maps/{letter}ri.obj", RECTANGLE + "f 1 2 3\n")
    assert viewer.load(scene).triangle_count == 1


def test_any_other_backslash_is_named(write):
    with pytest.raises(viewer.InputError, match=r"line 2: .*instead of \\"):
        viewer.load(write("s.toml", '[[objects]]\nmesh = "maps\\wall.obj"\n'))


@pytest.mark.parametrize("method", ["raster", "raytrace"])
@pytest.mark.parametrize("y", [1e6, 3e11, -4e12])
def test_an_object_far_from_the_origin_looks_the_same(renderer, y, method):
    here = CUBE.replace({"shading.method": method})
    assert share_changed(renderer.render(here.replace({"objects.0.position": [0, y, 0]})), renderer.render(here)) < 0.02


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"objects.0.position": [0, 1e15, 0]},
            "objects.0 cannot be drawn: it is 3.46 across and 1e.15 from the origin",
        ),
        ({"objects.1.position": [0, 3e11, 0]}, "objects.0 cannot be drawn together with objects.1"),
        ({"objects.1.position": [0, 3e11, 0], "camera": CUBE.camera}, "objects.0 cannot be drawn together"),
    ],
)
def test_or_is_refused_where_numbers_cannot_hold_it(renderer, changes, message):
    with pytest.raises(viewer.InputError, match=message):
        renderer.render(CUBE.replace(changes))


def test_a_speck_beside_something_large_is_no_reason_to_refuse(renderer):
    assert np.array_equal(
        middle(renderer.render(CUBE.replace({"objects.1.scale": 1e-9}))), middle(renderer.render(CUBE))
    )


def test_a_camera_too_far_off_to_see_anything_gets_a_warning():
    assert "too small to see" in CUBE.replace({"camera.position": [0, 0, 4], "objects.0.position.1": 3e11}).warnings[0]


@slow
@pytest.mark.parametrize("show", settings_of(Shading)["show"].choices)
@pytest.mark.parametrize("light", [0, 1, 2, 9])
def test_an_explanation_has_no_nan_whatever_is_shown(renderer, show, light):
    explanation = renderer.explain(CUBE.replace({"shading.show": show, "shading.show_light": light}), (24, 24))
    json.dumps(explanation, allow_nan=False)
    assert explanation["rays"][0]["surface"]["name"] == "cube"
