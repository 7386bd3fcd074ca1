"""Drawing a diagram's strokes and labels."""

from collections.abc import Iterable

from imgui_bundle import imgui

from viewer.support.rect import Rect
from viewer.teach.explain.diagram import Label, Mark
from viewer.window.widgets import theme, typeset

_OUTLINE = 0.03, 0.03, 0.05, 0.75


def draw_marks(marks: Iterable[Mark], within: Rect, size: float) -> None:
    draw_list = imgui.get_window_draw_list()
    draw_list.push_clip_rect(within.low, within.high, True)
    for mark in marks:
        ink = theme.ink((*mark.color, 1))
        if isinstance(mark, Label):
            x, y = mark.centre - (typeset.text_width(mark.text, size, "Bold") / 2, size / 2)
            for right, down in ((-1, -1), (1, -1), (-1, 1), (1, 1), (0, 0)):
                place = x + right * size / 16, y + down * size / 16
                draw_list.add_text(theme.font("Bold"), size, place, theme.ink(_OUTLINE) if right else ink, mark.text)
            continue
        points, width = mark.points.clip(-1e5, 1e5).tolist(), size / (8 if mark.bold else 16)
        draw_list.add_polyline(points, theme.ink(_OUTLINE), flags=0, thickness=width + size / 10)
        if mark.filled:
            draw_list.add_convex_poly_filled(points, ink)
        draw_list.add_polyline(points, ink, flags=0, thickness=width)
    draw_list.pop_clip_rect()
