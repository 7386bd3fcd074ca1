"""The explanation: a worked example, with its vectors from the side, and tabs for which ray, vertex and light."""

from dataclasses import replace

from imgui_bundle import imgui

from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.teach.drawing.marks import Label
from viewer.teach.explain import diagram
from viewer.teach.explain.blackboard import set_equations
from viewer.teach.explain.focus import Focus
from viewer.teach.explain.worked_example import equations, remarks
from viewer.window import widgets
from viewer.window.dock.full_table import draw_full_table
from viewer.window.dock.inspector import Inspector
from viewer.window.state.session import Session
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em

# In ems.
_TAB, _VERTEX_TAB, _RAYS, _LIGHTS, _TABLE, _HOLD = 3.7, 4.3, 12, 6, 5, 6.2
_MOST_TABS = 4


def draw_working(session: Session, inspector: Inspector, focus: Focus | None, rect: Rect) -> None:
    if focus is None:
        widgets.paragraph(inspector.why_no_focus)
        return
    size, inner = em(), rect.inset(em(0.4), em(0.3))
    side, working = diagram.places(focus, inner)
    if session.tools.full_table:
        working = inner
    else:
        both_models = not session.document.lesson
        widgets.draw_marks(diagram.side_view(focus, side, 1.4 * size, typeset.width, both_models))
    corner = imgui.get_frame_height() + em(0.3)  # the dock's own button
    with theme.type_size(min(size, (working.width - corner) / _ems_of_tabs(focus))):
        header, working = working.split_y(corner)
        imgui.set_cursor_screen_pos(header.low)
        _draw_tabs(session, focus, right := header.high[0] - corner)
        imgui.set_cursor_screen_pos((right - em(_TABLE + _HOLD + 0.3), header.y))
        is_held = bool(session.tools.pin and session.tools.pin.held)
        if widgets.toggle("hold the eye", "Hold the eye", is_held, em(_HOLD)):
            inspector.hold_eye(not is_held)
    working, foot = working.split_y(-size)
    if session.tools.full_table and focus.point:
        draw_full_table(session, focus, focus.point, working)
    else:
        widgets.draw_marks(set_equations(equations(focus), working.inset(size / 4), 2 * size, typeset.width))
    text = printable(remarks(focus))
    small = typeset.fitting(text, 0.9 * size, foot.width, "plain")
    widgets.draw_marks([Label(*foot.centre, text, "quiet", small, "plain")])


def _ems_of_tabs(focus: Focus) -> float:
    points, lights = (
        len(focus.ray.surface.points) if focus.ray.surface else 0,
        len(focus.point.lights) if focus.point else 0,
    )
    widths: list[float] = [_RAYS] if len(focus.explanation.rays) > 1 else []
    if points > 1:
        widths += [_VERTEX_TAB] * points
    widths += [_HOLD, _TABLE]
    widths += [_LIGHTS] if lights > _MOST_TABS else [_TAB] * lights
    return sum(widths) + 0.5 * len(widths)


def _draw_tabs(session: Session, focus: Focus, right: float) -> None:
    tools, rays, top = session.tools, focus.explanation.rays, imgui.get_cursor_screen_pos().y
    if len(rays) > 1:
        names = [
            f"{'    ' * r.depth}{k}  {r.kind}: {r.surface.name if r.surface else 'background'}"
            for k, r in enumerate(rays, 1)
        ]
        number = rays.index(focus.ray)
        imgui.set_next_item_width(em(_RAYS))
        if (
            picked := widgets.choose("ray", f"ray {number + 1} of {len(rays)}: {focus.ray.kind}", names, number)
        ) is not None:
            tools.choosing = replace(tools.choosing, ray=picked)
        imgui.same_line()
    points = focus.ray.surface.points if focus.ray.surface else []
    for number, point in enumerate(points if len(points) > 1 else ()):
        if widgets.toggle(f"vertex {number}", f"vertex {number + 1}", point is focus.point, em(_VERTEX_TAB)):
            tools.choosing = replace(tools.choosing, point=number)
        imgui.same_line()
    _draw_light_tabs(session, focus)
    imgui.set_cursor_screen_pos((right - em(_TABLE), top))
    tools.full_table ^= widgets.toggle("full table", "Full table", tools.full_table, em(_TABLE))


def _draw_light_tabs(session: Session, focus: Focus) -> None:
    lights, picked = focus.point.lights if focus.point else [], None
    names = [f"light {light.number}" for light in lights]
    if len(lights) > _MOST_TABS and focus.light:
        imgui.set_next_item_width(em(_LIGHTS))
        picked = widgets.choose("explained light", f"light {focus.light.number}", names)
    for row, name in enumerate(names if 1 < len(lights) <= _MOST_TABS else ()):
        picked = row if widgets.toggle(name, name, lights[row] is focus.light, em(_TAB)) else picked
        imgui.same_line()
    if picked is not None:
        session.light = lights[picked].number
        session.tools.choosing = replace(session.tools.choosing, light=session.light)
