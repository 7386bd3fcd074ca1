"""The user's own shaders, while there are any."""

from imgui_bundle import imgui

from viewer.window import widgets
from viewer.window.state.session import Session


def draw(session: Session) -> None:
    if (program := session.scene.program) is None:
        return
    from viewer.window.editor import inputs

    widgets.action_buttons(session, "editor", "my shaders", "mark undefined", "diagnose")
    inputs.draw_own(session, program)
    if imgui.collapsing_header("What each input is fed"):
        inputs.draw_all(session, program)
    imgui.spacing()
