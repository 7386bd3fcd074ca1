"""From annotations to marks on a picture."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.helpers import scene_of
from tests.helpers.diagrams import diagram, texts
from viewer.scene.camera.viewport import Viewport
from viewer.support.rect import Rect
from viewer.teach.annotations.construction import diagram_of
from viewer.teach.annotations.handles import dragged_to
from viewer.teach.annotations.occlusion import Occlusion
from viewer.teach.annotations.projection import Projection
from viewer.teach.annotations.shader_answers import ShaderAnswers
from viewer.teach.drawing.marks import Label, Stroke

FRONT = {"position": [0, 0, 8], "target": [0, 0, 0], "projection": "orthographic", "height": 8}
PICTURE = Rect(0, 0, 400, 400)  # 50 pixels to a unit


def annotated(*annotations, **material):
    objects, lights = [{"mesh": "sphere", "material": material}], [{"position": [0, 3, 4]}]
    return scene_of(camera=FRONT, objects=objects, lights=lights, annotations=list(annotations))


def width_of(text, size, style):
    return 0.6 * size * len(text)


def marks_of(pipeline, scene):
    viewport = Viewport(scene.camera, PICTURE)
    hides = Occlusion(pipeline, scene, viewport).hides
    return Projection(viewport, hides, 16, width_of).marks(diagram(pipeline, scene).shapes)


@pytest.mark.parametrize(
    ("annotation", "text"),
    [
        ({"dimension": "0 * X, light(0)"}, "5.00"),
        ({"angle": "0 * X, Y, to_light(0, 0 * X)"}, "53.13"),
        ({"guide": "0 * X, 2 * X, [2, 3, 0], 3 * Y"}, "6.00"),
        ({"guide": "around(Z, 360 * t)"}, "3.14"),
    ],
)
def test_measurements(pipeline, annotation, text):
    assert texts(diagram(pipeline, annotated(annotation | {"text": "{value}"}))) == [text]


def test_they_follow_lights_and_objects(pipeline):
    scene = annotated({"dimension": "place(0, Y), light(0)", "text": "{value}"})
    moved = scene.replace({"lights.0.position": [3, 6, 0], "objects.0.position": [0, 1, 0]})
    assert texts(diagram(pipeline, scene)) + texts(diagram(pipeline, moved)) == ["4.47", "5.00"]


def test_repeat_and_when(pipeline):
    scene = annotated({"label": "k * X", "text": "{k:0}", "repeat": "5", "when": "k % 2"})
    assert texts(diagram(pipeline, scene)) == ["1", "3"]


def test_one_that_cannot_be_drawn_costs_only_itself(pipeline):
    scene = annotated({"point": "light(3)"}, {"note": "kept"}, {"point": "hit([0, 5, 0], Y)", "text": "a miss"})
    made = diagram_of(scene, ShaderAnswers(pipeline, scene))
    assert (made.problems, texts(made)) == (["annotations.0.point cannot be drawn: there is no light 3"], ["kept"])


@pytest.mark.parametrize(("transparency", "dimmed"), [(0, [[150, 250]]), (0.8, [])])
def test_a_line_is_dimmed_just_where_it_is_hidden(pipeline, transparency, dimmed):
    strokes = marks_of(pipeline, annotated({"line": "[-3, 0, -2], [3, 0, -2]"}, transparency=transparency))
    spans = [stroke.points[[0, -1], 0].tolist() for stroke in strokes if stroke.opacity < 1]
    assert np.reshape(spans, (-1, 2)) == approx(np.reshape(dimmed, (-1, 2)), abs=6)


def test_a_line_that_lies_on_a_surface_is_not_hidden_by_it(pipeline):
    strokes = marks_of(pipeline, annotated({"line": "turn(Z, Y, 120 * t - 60)"}))
    assert {stroke.opacity for stroke in strokes} == {1}


def test_what_is_behind_the_eye_is_cut_away(pipeline):
    scene = annotated({"arrow": "[1, 0, 2], [1, 0, 20]", "text": "gone"}).replace({"camera.projection": "perspective"})
    marks = marks_of(pipeline, scene)
    assert marks and all(isinstance(mark, Stroke) and (mark.points[:, 0] > 200).all() for mark in marks)


@given(st.lists(st.tuples(st.floats(-3.9, 3.9), st.floats(-0.5, 0.5)), min_size=2, max_size=9))
def test_labels_keep_clear_of_each_other_and_inside_the_picture(pipeline, places):
    scene = annotated(*({"point": f"[{x}, {y}, 2]", "text": "label"} for x, y in places))
    centres = np.array([[mark.x, mark.y] for mark in marks_of(pipeline, scene) if isinstance(mark, Label)])
    size = np.array([width_of("label", 16, ""), 16])
    assert len(centres) == len(places)
    assert (np.abs(centres - 200) + size / 2 <= 200).all()
    assert all((np.abs(a - b) >= size).any() for a, b in itertools.combinations(centres, 2))


@pytest.mark.parametrize(("pointer", "answer"), [((275, 150), [1.5, 1]), ((900, 190), [2, 0])])
def test_a_dragged_point_goes_as_near_to_the_pointer_as_its_sliders_let_it(pointer, answer):
    scene = annotated(
        {"slider": "a", "range": [-2, 2]},
        {"slider": "b", "range": [-3, 3], "whole": True},
        {"point": "[a, b, 2]", "drags": "a, b"},
    )
    changes = dragged_to(scene, None, (2, 0), Viewport(scene.camera, PICTURE), np.array(pointer, float))
    assert changes == {"annotations.0.value": approx(answer[0]), "annotations.1.value": answer[1]}


def test_rays_come_one_at_a_time_with_their_shares(pipeline):
    rays = {"rays": "[0.01, 0.02, 5], -Z", "text": "ball"}
    scene = annotated(rays, transparency=0.5, reflectivity=0.2).replace({"shading.bounces": 1})
    notes = [(note.depth, note.text) for note in diagram(pipeline, scene).notes if note.key and note.depth is not None]
    assert notes == [(0, "1  ball"), (1, "2  ball  × 0.50"), (1, "3  background  × 0.20")]
    first = diagram(pipeline, scene.replace({"annotations.0.count": "1"}))
    assert first.shapes[0].points == approx(np.array([[0.01, 0.02, 5], [0.01, 0.02, 1]]), abs=0.01)
    assert not any("0.50" in text for text in texts(first))
