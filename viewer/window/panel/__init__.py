"""The panel at the side: the first lesson's controls on top, the rest folded away."""

from collections.abc import Callable

from imgui_bundle import imgui

from viewer.support.rect import Rect
from viewer.window import widgets
from viewer.window.input.actions import GROUPS
from viewer.window.panel import (
    camera_section,
    display_section,
    lesson_section,
    lights_section,
    material_section,
    objects_section,
    output_section,
    slider_section,
    surface_section,
    why_section,
)
from viewer.window.panel.shading import program_section, shading_section
from viewer.window.state.session import Session
from viewer.window.widgets import theme


def _window(session: Session) -> None:
    widgets.action_buttons(session, "panel", "strip", "full screen", "quit", "smaller text", "larger text", "theme")


SECTIONS: dict[str, Callable[[Session], None]] = {
    "Material": material_section.draw,
    "Show why": why_section.draw,
    "Surface": surface_section.draw,
    "Lights": lights_section.draw,
    "Objects": objects_section.draw,
    "Shading": shading_section.draw,
    "Display": display_section.draw,
    "Camera": camera_section.draw,
    "Picture": output_section.draw,
    "Window": _window,
}
_FOOTER = ("open", "save", "undo", "redo"), ("screenshot", "lessons", "new shader", "help")


def draw_panel(session: Session, rect: Rect) -> None:
    with widgets.region("panel", rect, theme.PANEL, widgets.BACKDROP | widgets.STILL):
        footer = sum(
            widgets.rows_for(row, len(row)) for row in _FOOTER
        ) * imgui.get_frame_height_with_spacing() + theme.em(0.3)
        imgui.begin_child("sections", (0, -footer), window_flags=imgui.WindowFlags_.no_nav)
        if session.document.lesson:
            lesson_section.draw(session, session.document.lesson)
        else:
            slider_section.draw(session)
        program_section.draw(session)
        if not session.document.lesson or imgui.collapsing_header("All controls"):
            _draw_all_controls(session)
        imgui.end_child()
        imgui.spacing()
        for row in _FOOTER:
            widgets.action_buttons(session, *row, columns=len(row))


def _draw_all_controls(session: Session) -> None:
    widgets.action_buttons(session, *GROUPS["Shading"])
    imgui.spacing()
    widgets.action_buttons(session, *GROUPS["Terms"], "shadows", "ray tracing")
    imgui.spacing()
    for title, draw in SECTIONS.items():
        if imgui.collapsing_header(title, imgui.TreeNodeFlags_.default_open if title == "Material" else 0):
            draw(session)
            imgui.spacing()
