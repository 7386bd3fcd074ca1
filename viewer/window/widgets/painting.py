"""Drawing a diagram's strokes and labels."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

import numpy as np
from imgui_bundle import imgui

from viewer.support.rect import Rect
from viewer.teach.drawing.marks import Label, Mark, Stroke
from viewer.teach.drawing.palette import ON_DARK, OUTLINE, color_of
from viewer.window.widgets import theme, typeset

_AROUND = (-1, -1), (1, -1), (-1, 1), (1, 1)


def draw_marks(marks: Iterable[Mark], over_picture: Rect | None = None) -> None:
    """Over a picture they are cut off at its edges, and outlined."""
    if not (marks := list(marks)):
        return
    draw_list, palette = imgui.get_window_draw_list(), ON_DARK if over_picture else theme.PALETTE
    outline = theme.ink((*OUTLINE, 0.75)) if over_picture else 0
    if over_picture:
        draw_list.push_clip_rect(over_picture.low, over_picture.high, True)
    inks: dict[object, int] = {}
    # All at once, since a call to NumPy takes longer than a stroke does.
    strokes = [mark.points for mark in marks if isinstance(mark, Stroke) and not mark.circle]
    points = iter(np.minimum(np.maximum(np.concatenate(strokes), -1e5), 1e5).tolist() if strokes else ())
    for mark in marks:
        if (paint := (mark.ink, mark.opacity)) not in inks:
            inks[paint] = theme.ink((*color_of(mark.ink, palette), mark.opacity))
        if isinstance(mark, Label):
            _draw_label(mark, inks[paint], outline * mark.outlined)
        elif mark.circle:
            _draw_circle(draw_list, *mark.circle, mark.width, inks[paint], outline * (mark.opacity == 1))
        else:
            own = list(islice(points, len(mark.points)))
            _draw_stroke(draw_list, own, mark.width, inks[paint], outline * (mark.opacity == 1))
    if over_picture:
        draw_list.pop_clip_rect()


def _draw_label(label: Label, ink: int, outline: int) -> None:
    text, size, style = label.text, label.size, label.style
    x, y = label.x - label.anchor * typeset.width(text, size, style), label.y - size / 2
    for right, down in _AROUND if outline else ():
        typeset.draw(text, x + right * size / 18, y + down * size / 18, size, outline, style)
    typeset.draw(text, x, y, size, ink, style)


def _draw_circle(
    draw_list: imgui.ImDrawList, centre: tuple[float, float], radius: float, width: float, ink: int, outline: int
) -> None:
    radius += 0.5  # ImGui draws a ring half a pixel further in
    if outline:
        draw_list.add_circle(centre, radius, outline, thickness=_outlined(width))
    if width:
        draw_list.add_circle(centre, radius, ink, thickness=width)
    else:
        draw_list.add_circle_filled(centre, radius - 0.5, ink)


def _outlined(width: float) -> float:
    return width + max(0.7 * width, 2)


def _draw_stroke(draw_list: imgui.ImDrawList, points: list[Any], width: float, ink: int, outline: int) -> None:
    if outline:
        closed = 0 if width else imgui.ImDrawFlags_.closed
        draw_list.add_polyline(points, outline, flags=closed, thickness=_outlined(width))
    if width:
        draw_list.add_polyline(points, ink, flags=0, thickness=width)
    else:
        # ImGui smooths the edge on the outside only if the corners go clockwise.
        area = sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(points, points[1:] + points[:1], strict=True))
        draw_list.add_concave_poly_filled(points[:: 1 if area >= 0 else -1], ink)
