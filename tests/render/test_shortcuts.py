"""What makes a frame fast must not change it."""

import sys

import numpy as np
import pytest
from hypothesis import given

import viewer
from tests.helpers.churn import PERIOD, changing_scenes, opengl_objects
from tests.helpers.pace import examples, slow
from tests.helpers.strategies import scenes
from viewer.geometry.mesh import Mesh
from viewer.geometry.shapes.built_in import build
from viewer.geometry.solidity import is_solid
from viewer.render.raster import shading_pass


def arrays_of(name):
    mesh = Mesh(build(name, 16), 60)
    return mesh.localize(mesh.model.positions), mesh.model.corners[mesh.triangles]


@pytest.mark.parametrize("name", ["sphere", "cube", "cylinder", "cone", "torus"])
def test_closed_shapes_are_solid_unless_holed_or_inside_out(name):
    points, triangles = arrays_of(name)
    assert is_solid(points, triangles)
    assert not is_solid(points, triangles[1:])
    assert not is_solid(points, triangles[:, ::-1])
    assert not is_solid(points, np.vstack([triangles[:1, ::-1], triangles[1:]]))


def test_one_tiny_piece_that_is_inside_out_is_noticed():
    points, triangles = arrays_of("cube")
    both = np.vstack([points / 2, points / 1000 + 0.5])
    assert is_solid(both, np.vstack([triangles, triangles + len(points)]))
    assert not is_solid(both, np.vstack([triangles, triangles[:, ::-1] + len(points)]))


def test_so_is_a_lobe_that_has_turned_over():
    points, triangles = arrays_of("sphere")
    points[:, 0] *= points[:, 1] + 0.2  # pinched through itself below the middle
    assert not is_solid(points, triangles)


@pytest.mark.parametrize(
    "changes", [{}, {"output.samples": 4}, {"output.samples": 4, "world.background": "transparent"}]
)
@examples(15)
@given(scenes)
def test_skipping_the_display_pass_changes_no_pixel(renderer, monkeypatch, changes, scene):
    quick = renderer.render(scene := scene.replace(changes))
    with monkeypatch.context() as patch:
        patch.setattr(renderer._thread._pipeline, "draw_direct", lambda *_, **__: False)
        assert np.array_equal(renderer.render(scene), quick)


@examples(20)
@given(scenes)
def test_skipping_rear_faces_changes_nothing_from_outside_or_inside(renderer, monkeypatch, scene):
    """But for a pixel whose centre is right on an outline, where front and rear are at one depth and either may win."""
    for shown in (scene, scene.replace({"camera.position": scene.settings.objects[0].position})):
        quick = renderer.render(shown)
        with monkeypatch.context() as patch:
            patch.setattr(shading_pass, "_hides_its_rear", lambda *_: False)
            assert (renderer.render(shown) != quick).any(axis=-1).sum() <= 1


@slow
@pytest.mark.skipif(sys.platform != "linux", reason="it asks EGL")
def test_changing_scenes_leave_nothing_behind(renderer):
    counts = []
    with viewer.Renderer() as fresh:
        for number, scene in enumerate(changing_scenes(4 * PERIOD), 1):
            fresh.render(scene)
            if number % PERIOD == 0:
                counts.append(opengl_objects(fresh, names=5000))
    assert 0 < counts[3] <= counts[1]
