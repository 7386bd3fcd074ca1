"""The window's state, with no window."""

from tests.helpers import floor_scene
from viewer.scene.lights.lamps import lamp_around
from viewer.window.state import session as session_module
from viewer.window.state.document import Document
from viewer.window.state.session import Session


def test_a_lamp_follows_its_light_in_a_scene_that_is_slow_to_prepare(pipeline, monkeypatch):
    monkeypatch.setattr(session_module, "QUICK_TRIANGLES", 0)
    scene = floor_scene([{}])
    session = Session(Document.of(scene.replace(lamp_around(scene, scene.lights[0])), None), pipeline)
    session.edit({"lights.0.position": [1, 2, 3]})
    session.loading.outcome.result()
    session.finish_loading()
    assert session.value("objects.1.position") == session.value("lights.0.position") == (1, 2, 3)
