import numpy as np
import pytest

import viewer
from tests.helpers import scene_of


@pytest.mark.parametrize("projection", ["perspective", "orthographic"])
@pytest.mark.parametrize("size", [[160, 90], [60, 120]])
@pytest.mark.parametrize("mesh", ["teapot", "plane", "cube"])
def test_the_model_fills_the_picture_without_touching_its_edge(renderer, mesh, size, projection):
    changes = {"output.size": size, "camera.projection": projection, "world.background": "transparent"}
    rows, columns = np.nonzero(renderer.render(viewer.load(mesh).replace(changes))[..., 3])
    assert 0 < columns.min() < columns.max() < size[0] - 1
    assert 0 < rows.min() < rows.max() < size[1] - 1
    assert max(np.ptp(columns) / size[0], np.ptp(rows) / size[1]) > 0.65


@pytest.mark.parametrize(("turn", "side"), [(90, 1), (-90, -1)])
def test_an_open_surface_is_seen_and_lit_from_its_front(turn, side):
    scene = scene_of(objects=[{"mesh": "plane", "rotation": [turn, 0, 0]}])
    assert np.sign([scene.camera.position[2], scene.lights[0].position[2]]).tolist() == [side, side]


def test_looking_straight_down_needs_no_up(renderer):
    scene = viewer.load("sphere").replace({"camera.position": [0, 4, 0], "output.size": [9, 9], "world.background": 0})
    assert renderer.render(scene)[4, 4, :3].all()


def test_a_small_thing_on_a_vast_floor_is_not_clipped(renderer):
    scene = scene_of(
        camera={"position": [0, 0.1, 0.4], "target": [0, 0.1, 0]},
        output={"size": [9, 9]},
        lights=[],
        objects=[
            {"mesh": "plane", "scale": 1000},
            {"scale": 0.1, "position": [0, 0.1, 0], "material": {"emission": [1, 0, 0], "ambient": 0}},
        ],
    )
    assert renderer.render(scene)[4, 4].tolist() == [255, 0, 0, 255]
