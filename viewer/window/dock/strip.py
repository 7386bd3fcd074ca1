"""The strip under the picture: the equation, each term in its colour, to be read from the back of a room."""

from imgui_bundle import imgui

from viewer.scene.settings.schema import Settings
from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.teach.explain import equation
from viewer.teach.explain.equation import Formula
from viewer.window import widgets
from viewer.window.input.actions import ACTIONS
from viewer.window.state.session import Session
from viewer.window.widgets import theme, typeset

# All in units of the equation's type size.
_HEIGHT, _LESSON_HEIGHT = 3.35, 1.8
_SMALL = 0.5
_GAP = 0.3
_PLAIN = Settings()


def _caption(piece: Formula) -> str:
    return f"{ACTIONS[piece.term].keys[0]}  {piece.term}" if piece.term else ""


def _width(piece: Formula, size: float) -> float:
    caption = typeset.width(_caption(piece), round(size * _SMALL), "plain")
    return max(typeset.width(piece.formula, size), caption and caption + size * 0.2)


def draw_strip(session: Session, room: Rect, window_height: float) -> int:
    """At the bottom of `room`. Gives the height that it took.

    Its type is as large as fits, up to a size that grows with the window and with the user's choice.
    """
    trial, step = round(min(theme.em(2.1), window_height / 15)), session.document.current_step
    if step and step.equation:
        formula = printable(step.equation)
        size = typeset.fitting(formula, trial, room.width - trial)
        rect = _along_bottom(room, _LESSON_HEIGHT * size)
        with widgets.region("equation", rect, theme.STRIP, widgets.BACKDROP | widgets.STILL):
            left = rect.centre[0] - typeset.width(formula, size) / 2
            typeset.draw(formula, left, rect.y + 0.35 * size, size, theme.ink(theme.TEXT))
        return int(rect.height)
    if session.tools.dock_takes_room:
        return 0
    # The plain equation sets the height, so that the picture stays still when a term is added.
    plain, actual = (_fitting(settings, trial, room.width) for settings in (_PLAIN, session.scene.settings))
    _draw_equation(session, rect := _along_bottom(room, _HEIGHT * plain), min(plain, actual))
    return int(rect.height)


def _fitting(settings: Settings, trial: int, width: float) -> int:
    needed = sum(_width(piece, trial) + _GAP * trial for piece in equation.pieces(settings)) + trial
    return max(int(trial * min(1, width / needed)), 8)


def _along_bottom(room: Rect, height: float) -> Rect:
    return Rect(room.x, room.high[1] - round(height), room.width, round(height))


def _draw_equation(session: Session, rect: Rect, size: float) -> None:
    with widgets.region("equation", rect, theme.STRIP, widgets.BACKDROP | widgets.STILL):
        _draw_heading(session, rect, size)
        pieces = equation.pieces(session.scene.settings)
        widths = [_width(piece, size) for piece in pieces]
        x = rect.centre[0] - (sum(widths) + _GAP * size * (len(pieces) - 1)) / 2
        for piece, width in zip(pieces, widths, strict=True):
            _draw_piece(session, piece, Rect(x, rect.y + 1.1 * size, width, 2 * size), size)
            x += width + _GAP * size


def _draw_heading(session: Session, rect: Rect, size: float) -> None:
    name, where = equation.heading(session.scene.settings)
    if session.pipeline.gpu.programs.library.edits and not session.scene.settings.program.draws:
        where = "as released; your edited files may do something else"
    if session.tools.layout != "single" and not session.scene.program:
        name, where = "Side by side", "all but the labelled setting is the same"
        if session.compares_coarsely:
            where += ", on a coarser mesh"
    small = typeset.fitting(f"{name}   {where}", 0.58 * size, rect.width - size, "bold")
    name_width = typeset.width(name, small, "bold") + size / 2
    x, y = rect.centre[0] - (name_width + typeset.width(where, small, "plain")) / 2, rect.y + 0.3 * size
    typeset.draw(name, x, y, small, theme.ink(theme.TEXT), "bold")
    typeset.draw(where, x + name_width, y, small, theme.ink(theme.QUIET), "plain")


def _draw_piece(session: Session, piece: Formula, box: Rect, size: float) -> None:
    draw_list, color = imgui.get_window_draw_list(), theme.TEXT
    width = typeset.width(piece.formula, size)
    left = box.centre[0] - width / 2
    if piece.term:
        action = ACTIONS[piece.term]
        imgui.set_cursor_screen_pos(box.low)
        if imgui.invisible_button(f"{piece.formula}##term {piece.term}", box.size):
            action.perform(session)
        if imgui.is_item_hovered():
            draw_list.add_rect_filled(box.low, box.high, theme.ink(theme.CONTROL), size * 0.15)
        color = theme.TERMS[piece.term] if action.is_on(session) else theme.OFF
        small, caption = round(size * _SMALL), _caption(piece)
        at = box.centre[0] - typeset.width(caption, small, "plain") / 2, box.y + 1.35 * size
        typeset.draw(caption, *at, small, theme.ink(color), "plain")
        if not action.is_on(session):  # struck out too, for those who cannot tell the colours apart
            draw_list.add_line(
                (left, box.y + 0.85 * size), (left + width, box.y + 0.3 * size), theme.ink(color), size / 20
            )
    typeset.draw(piece.formula, left, box.y, size, theme.ink(color))
