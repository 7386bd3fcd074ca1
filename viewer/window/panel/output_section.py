from imgui_bundle import imgui

from viewer.scene.advice.no_effect import ignored_by_paths
from viewer.scene.settings.schema import World
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.widgets import controls
from viewer.window.widgets.controls import control

_NO_COLOR = {"transparent": "The background is transparent.", "environment": "The background is the sky."}
_SIZES = {
    "720p": (1280, 720),
    "1080p": (1920, 1080),
    "4K": (3840, 2160),
    "8K": (7680, 4320),
    "4:3 slide": (1600, 1200),
    "square": (1080, 1080),
}


def draw(session: Session) -> None:
    background = session.value("world.background")
    obstacle = _NO_COLOR.get(background, "")
    shown = World().background if obstacle else background
    edited, color = controls.edited_value(session, "world.background", shown, obstacle)
    if edited:
        session.edit({"world.background": color}, "world.background")
    for value, label in (("transparent", "Transparent background"), ("environment", "The sky as background")):
        if imgui.checkbox(label, background == value)[0]:
            session.edit({"world.background": None if background == value else value})
    control(session, "output.samples", ignored_by_paths("output.samples", session.scene.settings))

    size = session.value("output.size")
    with widgets.explained("The size of a screenshot. The window shows at least all that it will hold."):
        widgets.label("Screenshot")
        picked = widgets.choose(
            "sizes", next((name for name in _SIZES if _SIZES[name] == size), "custom"), list(_SIZES)
        )
    if picked is not None:
        session.edit({"output.size": list(_SIZES.values())[picked]})
    control(session, "output.size")
    widgets.action_buttons(session, "export page", columns=1)
