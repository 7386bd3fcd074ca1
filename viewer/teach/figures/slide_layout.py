"""Where the parts of a slide go."""

import math
from dataclasses import dataclass

from viewer.support.rect import Rect
from viewer.teach.exhibit import columns_for
from viewer.teach.figures.montages import type_size

PAGE = 1920, 1080
_TYPE = 34
# In units of the type's size.
_MARGIN, _GAP, _HEADING, _LABEL, _EQUATION, _WORDS = 1.0, 0.4, 2.1, 1.7, 2.5, 4.7
_DOCK_BESIDE, _DOCK_UNDER = (28, 17), 11.5


@dataclass(frozen=True)
class Parts:
    """Those that a slide has."""

    pictures: int
    labelled: bool
    heading: bool
    dock: bool  # a plot, an explanation or a magnifier
    equation: bool
    words: bool


@dataclass(frozen=True)
class SlideLayout:
    page: Rect
    type_size: float
    heading: Rect
    pictures: list[Rect]  # a label goes in the line under each
    dock: Rect
    equation: Rect
    words: Rect

    def label_under(self, picture: Rect) -> Rect:
        return Rect(picture.x, picture.high[1], picture.width, _LABEL * self.type_size)


def lay_out(parts: Parts, picture_size: tuple[int, int], sized: bool) -> SlideLayout:
    """If the pictures are `sized`, the page is made to fit them. Else they are made to fit a 16:9 page."""
    (width, height), count, beside = picture_size, parts.pictures, parts.dock and parts.pictures == 1
    columns = count if count <= 4 else 3
    size = max(type_size(width, height, columns), 16 * (parts.dock or parts.words)) if sized else _TYPE
    gap, label = round(_GAP * size), round(_LABEL * size) * parts.labelled
    bands = [
        round(size * band) for band in (_HEADING * parts.heading, _EQUATION * parts.equation, _WORDS * parts.words)
    ]
    page = Rect(0, 0, *PAGE)
    if sized:
        across: float = columns * (width + gap) - gap
        down: float = math.ceil(count / columns) * (height + label + gap) - gap
        if beside:
            across, down = across + (_DOCK_BESIDE[0] + 1) * size, max(down, _DOCK_BESIDE[1] * size)
        elif parts.dock or parts.words:
            across, down = max(across, _DOCK_BESIDE[0] * size), down + round(_DOCK_UNDER * size) * parts.dock
        page = Rect(0, 0, math.ceil(across) + 2 * round(size), math.ceil(down) + sum(bands) + 2 * round(0.6 * size))
    heading, rest = page.inset(round(_MARGIN * size), round(0.6 * size)).split_y(bands[0])
    rest, words = rest.split_y(rest.height - bands[2])
    body, equation = rest.split_y(rest.height - bands[1])
    dock = Rect(0, 0, 0, 0)
    if beside:
        body, dock = body.split_x(width if sized else min(0.47 * body.width, body.height * width / height))
        dock = dock.split_x(size)[1]
    elif parts.dock:
        body, dock = body.split_y(-(round(_DOCK_UNDER * size) if sized else 0.45 * body.height))
    if not sized:
        columns = columns_for(count, body.size, width / height)
        room = (body.width + gap) / columns - gap, (body.height + gap) / math.ceil(count / columns) - gap - label
        scale = min(room[0] / width, room[1] / height)
        width, height = max(int(width * scale), 1), max(int(height * scale), 1)
    steps = width + gap, height + label + gap
    left = round(body.centre[0] - (columns * steps[0] - gap) / 2)
    top = round(body.centre[1] - (math.ceil(count / columns) * steps[1] - gap) / 2)
    cells = [Rect(left + k % columns * steps[0], top + k // columns * steps[1], width, height) for k in range(count)]
    return SlideLayout(page, size, heading, cells, dock, equation, words)
