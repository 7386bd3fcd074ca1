"""The strip under the picture: the equation, each term in its colour, to be read from the back of a room."""

from imgui_bundle import imgui

from viewer.window import equation, theme, typeset, widgets
from viewer.window.actions import ACTIONS
from viewer.window.equation import Piece
from viewer.window.lens import Rect
from viewer.window.session import Session

# All in units of the equation's type size.
HEIGHT = 3.35
_SMALL = 0.5
_GAP = 0.3


def type_size(session: Session, width: float, window_height: float) -> float:
    """As large as fits, up to a size that grows with the window and with the user's choice."""
    trial = round(max(theme.em(2), window_height / 21))
    pieces = equation.pieces(session.scene.settings)
    needed = sum(_width(piece, trial) + _GAP * trial for piece in pieces) + trial
    return max(int(trial * min(1, width / needed)), 8)


def _caption(piece: Piece) -> str:
    return f"{ACTIONS[piece.term].keys[0]}  {piece.term}" if piece.term else ""


def _width(piece: Piece, size: float) -> float:
    caption = typeset.text_width(_caption(piece), round(size * _SMALL))
    return max(typeset.width(piece.formula, size), caption and caption + size * 0.2)


def draw_strip(session: Session, rect: Rect, size: float) -> None:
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
    canvas, small = imgui.get_window_draw_list(), round(size * 0.58)
    name_width = typeset.text_width(name, small, "Bold") + size / 2
    x, y = rect.centre[0] - (name_width + typeset.text_width(where, small)) / 2, rect.y + 0.3 * size
    canvas.add_text(theme.font("Bold"), small, (x, y), theme.ink(theme.TEXT), name)
    canvas.add_text(theme.font(), small, (x + name_width, y), theme.ink(theme.QUIET), where)


def _draw_piece(session: Session, piece: Piece, box: Rect, size: float) -> None:
    canvas, color = imgui.get_window_draw_list(), theme.TEXT
    width = typeset.width(piece.formula, size)
    left = box.centre[0] - width / 2
    if piece.term:
        action = ACTIONS[piece.term]
        imgui.set_cursor_screen_pos(box.low)
        if imgui.invisible_button(f"term {piece.term}", box.size):
            action.perform(session)
        if imgui.is_item_hovered():
            canvas.add_rect_filled(box.low, box.high, theme.ink(theme.CONTROL), size * 0.15)
        color = theme.TERMS[piece.term] if action.is_on(session) else theme.OFF
        small, caption = round(size * _SMALL), _caption(piece)
        at = box.centre[0] - typeset.text_width(caption, small) / 2, box.y + 1.35 * size
        canvas.add_text(theme.font(), small, at, theme.ink(color), caption)
        if not action.is_on(session):  # struck out too, for those who cannot tell the colours apart
            canvas.add_line(
                (left, box.y + 0.85 * size), (left + width, box.y + 0.3 * size), theme.ink(color), size / 20
            )
    typeset.draw(piece.formula, left, box.y, size, theme.ink(color))
