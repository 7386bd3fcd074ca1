import numpy as np
import pytest

import viewer
from tests.helpers import ROOT
from viewer.geometry.shapes import primitives
from viewer.scene.advice.rooms import room_hint
from viewer.scene.summary import summarize

BOX = ROOT / "assets" / "meshes" / "cornell-box.obj"
SMALL = {"output.size": [24, 24], "shading.paths": 16, "world.background": 0}


def loaded(model, inside_out=False):
    faces = np.split(model.corners, model.sizes.cumsum()[:-1])
    return viewer.load(
        (model.positions * [40, 25, 60] + 500, [face[:: -1 if inside_out else 1].tolist() for face in faces])
    )


@pytest.mark.parametrize("glow", [0.5, 14, 900])
def test_a_room_with_glowing_faces_is_lit_by_them_however_bright_they_are(renderer, glow):
    room = viewer.load(BOX).replace({"objects.0.parts": [{"name": "lamp", "material": {"emission": glow}}]})
    assert "only under path tracing" in summarize(room)["hints"][0]
    lit = room.replace(room_hint(room).changes | SMALL)
    assert 50 < renderer.render(lit)[8:16, 8:16, :3].mean() < 190
    assert room_hint(lit) is None


def test_a_closed_room_gets_a_bulb_and_the_camera_goes_in(renderer):
    room = loaded(primitives.cube(1), inside_out=True)
    lit = room.replace(room_hint(room).changes | SMALL | {"terms.shadows": True, "terms.ambient": False})
    assert np.abs(np.subtract(lit.get("camera.position"), 500) / [40, 25, 60]).max() < 1
    assert renderer.render(lit)[..., :3].max(axis=-1).min() > 20


def test_solids_are_no_rooms():
    teapot = viewer.load(ROOT / "assets" / "meshes" / "teapot.obj")
    others = [loaded(make(8)) for make in (primitives.cube, primitives.torus, primitives.plane, primitives.cylinder)]
    assert [room_hint(each) for each in (teapot, *others, viewer.load("cornell-box"))] == [None] * 6
