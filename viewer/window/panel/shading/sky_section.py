"""The environment."""

from viewer.formats.scenes.embedded import embedded_name
from viewer.scene.settings.keys import setting_at
from viewer.scene.settings.schema import NO_MAP, SKIES
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.widgets.controls import control

_KEY, _FILE = "world.environment", "an image file…"


def draw(session: Session) -> None:
    choose_sky(session)
    for name in ("rotation", "intensity"):
        control(session, f"{_KEY}_{name}", "" if session.scene.environment else "There is no environment.")


def choose_sky(session: Session) -> None:
    options = [NO_MAP, *SKIES, _FILE]
    with widgets.explained(setting_at(_KEY).help):
        widgets.label(setting_at(_KEY).label)
        picked = widgets.choose(_KEY, embedded_name(session.value(_KEY)), options)
    if picked is not None and options[picked] == _FILE:
        session.dialog, session.on_image = "image", session.use_sky
    elif picked is not None and session.document.lesson:
        session.edit({_KEY: options[picked]})
    elif picked is not None:
        session.use_sky(options[picked])
