"""The geometry behind the mouse, with no window."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viewer
from tests.helpers.strategies import scenes
from viewer.scene.camera import navigation
from viewer.scene.camera.framing import view_height
from viewer.scene.camera.viewport import Viewport
from viewer.scene.lights import light_moves
from viewer.support.rect import Rect

RECT = Rect(10, 20, 400, 300)
angles = st.floats(-400, 400)


@given(scenes, angles, angles)
def test_orbiting_keeps_the_distance_and_never_crosses_the_pole(scene, around, over):
    before = Viewport(scene.camera, RECT)
    after = Viewport(scene.replace(navigation.orbit(scene.camera, around, over)).camera, RECT)
    assert after.distance == approx(before.distance)
    assert abs(after.frame[2, 1]) < 1
    assert after.frame[1, 1] > 0


@given(scenes, angles, angles)
def test_panning_keeps_the_target_under_the_pointer(scene, right, down):
    before = Viewport(scene.camera, RECT)
    after = Viewport(scene.replace(navigation.pan(before, right, down)).camera, RECT)
    assert after.to_screen(before.target) == approx(np.add(RECT.centre, (right, down)), abs=1e-6)


@given(scenes, st.sampled_from(["perspective", "orthographic"]))
def test_changing_the_projection_keeps_the_size(scene, projection):
    changed = scene.replace(navigation.switch_projection(scene.camera, projection))
    assert view_height(changed.camera) == approx(view_height(scene.camera))


@given(scenes)
def test_a_full_circle_brings_a_light_back(scene):
    circled = scene.replace(light_moves.circled(scene, [0], 360))
    assert circled.lights[0].position == approx(scene.lights[0].position)
    assert circled.lights[0].direction == approx(scene.lights[0].direction)


@pytest.mark.parametrize("projection", ["perspective", "orthographic"])
@given(st.tuples(*[st.floats(-20, 20)] * 3))
def test_one_point_lands_where_it_does_among_many(projection, point):
    camera = viewer.load("cube").replace({"camera.projection": projection}).camera
    viewport, many = Viewport(camera, Rect(10, 20, 300, 200)), np.array([point])
    assert viewport.place(point) == approx([*viewport.to_screen(many)[0], viewport.depth(many)[0]], abs=1e-6)
