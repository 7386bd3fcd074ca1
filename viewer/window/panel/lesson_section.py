"""A lesson's words, and only the controls that it asks for."""

from collections.abc import Sequence

from imgui_bundle import imgui

from viewer.geometry.model import MAP_NAMES
from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.scene.choices import MODE_KEY
from viewer.scene.lessons import Lesson, Step
from viewer.scene.placement import matrix_of
from viewer.scene.settings.conventions import PRESET_KEY
from viewer.scene.settings.keys import value_at
from viewer.scene.settings.schema import Settings, method_of
from viewer.teach.drawing.prose import Paragraph, fit_prose
from viewer.teach.view import paragraphs_of
from viewer.window import widgets
from viewer.window.input.actions import ACTIONS, GROUPS
from viewer.window.panel import display_section, material_section, slider_section, surface_section
from viewer.window.panel.shading import conventions_section, sky_section
from viewer.window.state.session import Session
from viewer.window.widgets import controls, theme, typeset

_ACTION_FOR = {action.setting: name for name, action in reversed(ACTIONS.items()) if action.setting}


def draw(session: Session, lesson: Lesson) -> None:
    step = lesson.step(session.document.step)
    room = imgui.get_content_region_avail()
    if session.before_lessons:
        widgets.action_buttons(session, "leave lessons", columns=1)
    where = filter(None, (lesson.chapter, f"Step {session.document.step} of {len(lesson.steps)}"))
    place = Paragraph("  ·  ".join(where), "quiet", scale=0.7)
    _draw_prose([Paragraph(lesson.title, style="bold"), place], 0.15 * room.y, theme.em(1.45))
    widgets.action_buttons(session, "previous step", "next step")
    imgui.spacing()
    # The words give way to the controls only while they stay large. They are never scrolled out of sight themselves.
    rows = len(step.controls) + len(slider_section.sliders_of(session.scene)) + session.tools.asking
    height, words = imgui.get_content_region_avail().y, paragraphs_of(step, not session.tools.asking)
    needed = fit_prose(words, (_prose_width(), height), theme.em(1.2), typeset.width).height
    _draw_prose(words, max(height - theme.em(3 + 2.6 * rows), needed), theme.em(1.55))
    imgui.spacing()
    widgets.action_buttons(session, *(["answer"] if session.tools.asking else []), columns=1)
    draw_controls(session, step)


def draw_controls(session: Session, step: Step) -> None:
    slider_section.draw(session)
    imgui.push_id("lesson")
    widgets.action_buttons(session, *GROUPS["Shading"] if MODE_KEY in step.controls else ())
    of_paths = {"shading.method": "path tracing"} if method_of(step.scene.settings.shading).follows_paths else {}
    widgets.action_buttons(session, *((_ACTION_FOR | of_paths)[key] for key in step.controls if key in _ACTION_FOR))
    owner, written = "", step.scene.settled().settings
    plain = [key for key in step.controls if key != MODE_KEY and key not in _ACTION_FOR and _exists(session, key)]
    session.shows_camera |= any(key.startswith("camera") for key in plain)
    for key in plain:
        if owner != (owner := _owner(key)) and len(set(map(_owner, plain)) - {""}) > 1 and owner:
            imgui.separator_text(owner)
        _draw_control(session, key, written)
    imgui.pop_id()
    imgui.spacing()


def _prose_width() -> float:
    """It leaves room for a scroll bar whether or not there is one, so that the bar's coming cannot move the words."""
    return imgui.get_window_width() - imgui.get_style().scrollbar_size - theme.em(0.2)


def _draw_prose(paragraphs: Sequence[Paragraph], height: float, size: float) -> None:
    prose = fit_prose(tuple(paragraphs), (_prose_width(), height), size, typeset.width)
    widgets.draw_marks(prose.at(*imgui.get_cursor_screen_pos()))
    imgui.dummy((1, prose.height))


def _owner(key: str) -> str:
    group, number, *_ = key.split(".")
    return f"{group[:-1].title()} {number}" if number.isdigit() else ""


def _exists(session: Session, key: str) -> bool:
    """The student may have removed a light or an object."""
    try:
        session.value(key)
    except IndexError:
        return False
    return True


def _draw_control(session: Session, key: str, written: Settings) -> None:
    name, value, step = key.rpartition(".")[2], session.value(key), session.scene.extent.radius / 100
    if ".material." in key:
        chosen, part = session.object, session.part
        session.object = int(key.split(".")[1])
        (surface_section.choose_map if name in MAP_NAMES else material_section.material_control)(session, name)
        session.object, session.part = chosen, part
    elif key == PRESET_KEY:
        conventions_section.choose_course(session)
    elif key == "world.environment":
        sky_section.choose_sky(session)
    elif key in ("display.dither", "display.cell"):
        (display_section.choose_dither if name == "dither" else display_section.choose_cell)(session)
    else:
        if key.startswith("lights.") and name in ("specular", "inner_cutoff") and value is None:
            value = session.value(key.replace(name, "color" if name == "specular" else "cutoff"))
        elif name == "matrix":
            value = matrix_of(session.value(key.removesuffix(".matrix")))
        elif name == "near":
            value = value or 0
        elif value in (None, "transparent", "environment"):
            mesh = session.value(key.replace(name, "mesh")) if name == "detail" else None
            value = BUILT_IN[mesh][1] if mesh in BUILT_IN else 1 if name in ("detail", "height") else (0.5, 0.5, 0.5)
        steps = {"position": step, "target": step, "size": step, "rotation": 0.5}
        span = (0, max(4, 2 * value_at(written, key))) if name == "intensity" else None
        edited, value = controls.edited_value(session, key, value, step=steps.get(name, 0.005), slider=span)
        if edited:
            session.edit({key: value}, gesture=key)
