"""A clicked point, as the camera moves."""

from dataclasses import replace

import numpy as np
from pytest import approx

from tests.helpers import floor_scene
from viewer.scene.camera.viewport import Viewport
from viewer.support.rect import Rect
from viewer.teach.drawing.marks import Label
from viewer.teach.explain.diagram import in_picture
from viewer.teach.explain.focus import Choosing, Focus
from viewer.teach.explain.pin import Pin

ABOVE = {"camera": {"position": [0, 4, 0], "target": [0, 0, 0], "up": [0, 0, -1]}, "output.size": [101, 101]}
ASIDE = {"camera": {"position": [3, 4, 0], "target": [0.2, 0, 0.1]}}


def pinned():
    scene = floor_scene([{"kind": "directional"}], diffuse=0, specular=1, shininess=2).replace(ABOVE)
    return scene.replace(ASIDE), Pin(scene.camera, (101, 101), (50, 50))


def test_v_and_the_highlight_are_those_of_the_eye_as_it_is_now(pipeline):
    scene, pin = pinned()
    explanation = pin.explained(pipeline, scene)
    (point,) = explanation.rays[0].surface.points
    assert (*point.P, *point.V) == approx((0, 0, 0, 0.6, 0.8, 0), abs=1e-4)
    assert point.lights[0].lobe == approx(0.8**2, abs=1e-4)


def test_a_point_behind_something_is_not_explained(pipeline):
    scene, pin = pinned()
    assert pin.explained(pipeline, scene.replace({"objects.1": {"scale": 0.3, "position": [1.5, 2, 0]}})) is None


def test_a_held_eye_keeps_its_v_and_is_drawn(pipeline):
    scene, pin = pinned()
    explanation = replace(pin, held=pin.camera).explained(pipeline, scene)
    assert approx((0, 1, 0), abs=1e-4) == explanation.rays[0].surface.points[0].V
    focus, viewport = Focus.of(scene, explanation, Choosing()), Viewport(scene.camera, Rect(0, 0, 600, 600))
    marks = in_picture(focus, viewport, 20, lambda *_: 40, pin.camera)
    (label,) = (mark for mark in marks if isinstance(mark, Label) and mark.text == "held eye")
    assert label.y < viewport.to_screen(np.zeros(3))[1] - 200
