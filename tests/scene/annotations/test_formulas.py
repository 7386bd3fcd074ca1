"""The language of annotations."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viewer
from tests.helpers import scene_of
from viewer.formats.scenes.scene_file import write_scene
from viewer.scene.annotations import maths
from viewer.scene.annotations.calculator import Calculator
from viewer.scene.annotations.templates import filled

SCENE = scene_of(
    objects=[{"mesh": "cube", "position": [1, 0, 0], "scale": [2, 1, 1], "rotation": [0, 0, 90]}],
    lights=[{"position": [0, 4, 3]}, {"kind": "directional", "direction": [0, -2, 0]}],
    annotations=[
        {"let": "twice(v) = 2 * v  # a remark\nsix = twice(three)\nthree = 3"},
        {"slider": "s", "value": 0.25},
    ],
)
directions = st.tuples(*[st.floats(-1, 1)] * 3).map(np.array).filter(lambda v: np.linalg.norm(v) > 0.1)


def value(text):
    return Calculator(SCENE, None).all_of(text, {})[0]


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("1 + 2 * 3^2 − 4 / 8", [18.5]),
        ("-2^2", [-4]),
        ("six * s", [1.5]),
        ("[1, 2, 3] · [4, 5, 6]", [32]),
        ("cross(X, Y)", [0, 0, 1]),
        ("angle(X, X + Y) + acos(0.5)", [105]),
        ("turn(X, Z, 90)", [0, 1, 0]),
        ("meet([0, 2, 0], [1, -1, 0], 0 * X, Y)", [2, 0, 0]),
        ("pick(4, 10, 20, 30) + max([1, 7, 2]) + min(3, 5)", [30]),
        ("1 < 2 and not 3 <= 2", [1]),
        ("to_hsv([0, 0.5, 0.5])", [180, 1, 0.5]),
        ("lights.0.position.y + lights.0.position.2", [7]),
        ("place(0, X)", [1, 2, 0]),
        ("facing(0, X + Y)", np.array([-2, 1, 0]) / 5**0.5),
        ("to_light(0, 0 * X)", [0, 0.8, 0.6]),
        ("to_light(1, [5, 5, 5])", [0, 1, 0]),
    ],
)
def test_known_answers(text, answer):
    assert value(text) == approx(np.array(answer), abs=1e-9)


def test_t_makes_a_curve():
    circle = value("2 * around(Y, 360 * t)")
    assert (np.linalg.norm(circle, axis=1), circle[:, 1], circle[0]) == (approx(2), approx(0), approx(circle[-1]))


@given(directions, directions, st.floats(-180, 180))
def test_a_turn_keeps_length_and_can_be_undone(vector, axis, degrees):
    turned = maths.turn(vector, axis, np.array([degrees]))
    assert (np.linalg.norm(turned), turned @ axis) == (approx(np.linalg.norm(vector)), approx(vector @ axis, abs=1e-9))
    assert maths.turn(turned, axis, np.array([-degrees])) == approx(vector, abs=1e-9)


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("I_{p} = {1 / 3}, {2 / 3:0}", "I_{p} = 0.33, 1"),
        ("{[-1, -0.001, 2]:1}", "(−1.0, 0.0, 2.0)"),
        ("{0.00012345:e}", "1.23 × 10^{−4}"),
        ("{1 / 0} {0 / 0} \\{six}", "∞ ? {six}"),
    ],
)
def test_numbers_in_text(text, written):
    assert filled(text, lambda formula: Calculator(SCENE, None).value_of(formula, {})) == written


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('arrow = "X, lenght(Y)"', "did you mean 'length'"),
        ('point = "x"', "did you mean 'X'"),
        ('point = "lights.0.positon"', "did you mean 'position'"),
        ('point = "[1, 2]"', r"a vector is \[x, y, z\]"),
        ('point = "unit(X, Y)"', r"gives 2 to unit\(v\)"),
        ('point = "X +"', "cannot be read as a formula"),
        ('angle = "X, Y"', "a point and two directions"),
        ('note = "{nothing}"', "'nothing', which has no value"),
        ('let = "a = b\\nb = a"', "goes round in a circle"),
        ('let = "pi = 3"', "which is taken"),
        ('slider = "two words"', "must be a name"),
        ('point = "X.__class__"', "which a formula cannot hold"),
        ('point = "open(1)"', "which is no function"),
        ('point = "[a for a in X]"', "cannot be read as a formula|cannot hold"),
    ],
)
def test_a_mistake_gives_its_line(write, line, message):
    with pytest.raises(viewer.InputError, match=f"s.toml, line 3: annotations.0.*({message})"):
        viewer.load(write("s.toml", f"# a diagram\n[[annotations]]\n{line}\n"))


@given(
    st.lists(st.sampled_from([*"XYt()[],.+-*/^·<09 ", "unit(", "pick(", "turn(", "place(", "1e308", "world.ambient"]))
)
def test_any_formula_has_a_value_or_is_refused_in_words(pieces):
    try:
        scene = SCENE.replace({"annotations.2.let": f"it = {''.join(pieces)}"})
        assert Calculator(scene, None).all_of("it", {})[0].shape[-1] in (1, 3)
    except viewer.InputError as error:
        assert "numpy" not in str(error)


def test_they_are_saved_with_the_scene(tmp_path):
    write_scene(SCENE, tmp_path / "s.toml")
    assert viewer.load(tmp_path / "s.toml").settings.annotations == SCENE.settings.annotations
