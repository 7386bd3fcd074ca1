import itertools
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viewer
from tests.helpers import floor_scene
from tests.helpers.pace import examples
from tests.helpers.strategies import rich_scenes
from viewer.support.rect import Rect
from viewer.teach.drawing.marks import Label
from viewer.teach.explain import diagram
from viewer.teach.explain.blackboard import set_equations
from viewer.teach.explain.focus import Choosing, Focus
from viewer.teach.explain.pixel import explain
from viewer.teach.explain.worked_example import equations
from viewer.teach.figures.page import measure

SUN = {"kind": "directional", "direction": [0.6, -0.8, 0]}


def focus_on(pipeline, scene, x=16, y=16):
    return Focus.of(scene, explain(pipeline, scene, x, y), Choosing())


def written(equation):
    return [
        " ".join(" ".join(row).split())
        for row in zip(*((c.symbol, "|".join(c.numbers)) for c in equation), strict=True)
    ]


def test_lambert_alone_has_only_its_own_symbols_and_vectors(pipeline):
    focus = focus_on(pipeline, floor_scene([SUN], diffuse=0.9))
    assert list(map(written, equations(focus))) == [["I = I_l × k_d × N·L", "= 1.00 × 0.90 × 0.80 = 0.720"]]
    assert list(diagram.vectors(focus, both_models=True)) == ["N", "L"]


def test_each_further_term_comes_in_when_it_is_used(pipeline):
    spot = {"kind": "spot", "position": [3, 4, 0], "cutoff": 80, "exponent": 2, "attenuation": [0, 0, 0.08]}
    scene = floor_scene([SUN | {"intensity": 0.1}, spot], diffuse=[0.5, 0.5, 0], specular=0.25, shininess=2)
    one, whole = map(written, equations(focus_on(pipeline, scene.replace({"world.ambient": 0.2}))))
    assert one == [
        "light 1 = I_l × f_att × f_spot × ( k_d × N·L + k_s × (V·R)^n )",
        "= 1.00 × 0.50 × 0.64 × ( 0.50|0.50|0.00 × 0.80 + 0.25 × 0.80^{2} ) = 0.179|0.179|0.051",
    ]
    assert whole == [
        "I = k_a × I_a + light 0 + light 1",
        "= 0.50|0.50|0.00 × 0.20 + 0.056|0.056|0.016 + 0.179|0.179|0.051 = 0.335|0.335|0.067",
    ]


def on_a_calculator(equation, channel):
    line = "".join(cell.numbers[channel % len(cell.numbers)] for cell in equation)
    *working, result = line.replace("−", "-").replace("×", "*").split("=")[1:]
    return eval(re.sub(r"\^\{(.*?)\}", r"**\1", working[0] if working else result)), float(result)


def labels_are_clear(marks, rect):
    boxes = [
        Rect(
            m.x - measure(m.text, m.size, m.style) / 2,
            m.y - 0.4 * m.size,
            measure(m.text, m.size, m.style),
            0.8 * m.size,
        )
        for m in marks
        if isinstance(m, Label)
    ]
    inside = all(rect.overlap(box) == approx(box.width * box.height) for box in boxes)
    return inside and not any(a.overlap(b) for a, b in itertools.combinations(boxes, 2))


@examples(12)
@given(rich_scenes, st.booleans())
def test_the_numbers_multiply_out_and_nothing_overlaps(pipeline, scene, traced):
    scene = scene.replace({"shading.method": "raytrace", "objects.0.material.reflectivity": 0.4} if traced else {})
    for x, y in [(20, 15), (16, 12), (25, 19)]:
        focus, rect = focus_on(pipeline, scene, x, y), Rect(10, 20, 640, 230)
        for equation, channel in itertools.product(equations(focus), range(3)):
            worked, result = on_a_calculator(equation, channel)
            assert worked == approx(result, abs=0.03, rel=0.04), written(equation)
        assert labels_are_clear(list(set_equations(equations(focus), rect, 30, measure)), rect)
        assert labels_are_clear(list(diagram.side_view(focus, rect.split_x(250)[0], 24, measure, True)), rect)


@pytest.mark.parametrize("pixel", [(576, 335), (565, 345), (640, 400)])
def test_on_the_teapots_highlight_every_vector_and_angle_has_its_label(pipeline, pixel):
    rect = Rect(0, 0, 250, 270)
    marks = list(diagram.side_view(focus_on(pipeline, viewer.load(), *pixel), rect, 24, measure, both_models=True))
    assert sorted(mark.text[0] for mark in marks if isinstance(mark, Label)) == sorted("NLVRHθφα")
    assert labels_are_clear(marks, rect)


def test_in_one_plane_the_side_view_shows_the_true_angle(pipeline):
    marks = diagram.side_view(focus_on(pipeline, floor_scene([SUN])), Rect(0, 0, 300, 300), 20, measure, False)
    ways = {m.ink: np.diff(m.points, axis=0)[0] for m in marks if not isinstance(m, Label) and len(m.points) == 2}
    assert (ways["N"] / np.hypot(*ways["N"]), ways["L"] / np.hypot(*ways["L"])) == (
        approx([0, -1]),
        approx([-0.6, -0.8]),
    )
