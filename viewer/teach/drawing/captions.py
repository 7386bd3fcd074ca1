"""A picture's name, on a plate that lies over it."""

from collections.abc import Iterator

from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.teach.drawing.formulas import caption_style
from viewer.teach.drawing.marks import Label, Mark, Measure, box
from viewer.teach.drawing.palette import OUTLINE


def plate(text: str, room: Rect, pivot: tuple[float, float], size: float, measure: Measure) -> Iterator[Mark]:
    """`pivot` says where in `room`, as shares of its sides. The type is made smaller if it would not fit."""
    text, style = printable(text), caption_style(text)
    size = max(int(size * min(room.width / (measure(text, size, style) + 1.4 * size), 1)), 5)
    width, height = measure(text, size, style) + size, 1.4 * size
    rect = Rect(room.x + pivot[0] * (room.width - width), room.y + pivot[1] * (room.height - height), width, height)
    yield box(rect, OUTLINE, opacity=0.72)
    yield Label(*rect.centre, text, "text", size, style, outlined=False)


def cover(rect: Rect, size: float) -> Iterator[Mark]:
    """Over an answer that has not been asked for yet."""
    yield box(rect, (0.17, 0.2, 0.27), opacity=0.9999)
    yield Label(*rect.centre, "?", (0.66, 0.69, 0.75), int(min(4 * size, min(rect.size) / 3)), "bold", outlined=False)
