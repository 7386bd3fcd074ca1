"""Where the contents of a slide go."""

import math
from dataclasses import dataclass

from viewer.support.rect import Rect
from viewer.teach.figures.montages import type_size
from viewer.teach.view import columns_for

PAGE = 1920, 1080
_TYPE = 34
# In units of the type's size.
_GAP, _HEADING, _LABEL, _EQUATION, _WORDS, _WORKING = 0.4, 2.1, 1.7, 2.5, 4.7, 11
_DOCK_BESIDE, _DOCK_UNDER, _WORDS_BESIDE = (28, 17), 12, 17
_NOWHERE = Rect(0, 0, 0, 0)


@dataclass(frozen=True)
class Contents:
    """Those that a slide has."""

    pictures: int
    labelled: bool
    heading: bool
    dock: float  # the share of the width for a plot, an explanation, a magnifier or a board
    equation: bool
    words: float  # their room, as a share of the usual
    working: bool = False  # a worked example across the whole page, in place of the words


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


def lay_out(contents: Contents, picture_size: tuple[int, int], sized: bool) -> SlideLayout:
    """If the pictures are `sized`, the page is made to fit them. Else they are made to fit a 16:9 page."""
    if sized:
        return _around(contents, *picture_size)
    page, aspect = Rect(0, 0, *PAGE), picture_size[0] / picture_size[1]
    under, beside = (
        _within(page, contents, aspect, words_beside)
        for words_beside in (False, contents.words > 0 and not contents.dock)
    )
    return beside if beside.pictures[0].width > 1.1 * under.pictures[0].width else under


def _within(page: Rect, contents: Contents, aspect: float, words_beside: bool) -> SlideLayout:
    heading, body, equation, words = _bands(page, contents, _TYPE, words_beside)
    dock, count, (gap, label) = _NOWHERE, contents.pictures, _spacing(contents, _TYPE)
    if contents.dock and count <= 2:
        body, dock = body.split_x(min((1 - contents.dock) * body.width, count * body.height * aspect))
        dock = dock.split_x(_TYPE)[1]
    elif contents.dock:
        body, dock = body.split_y(-0.45 * body.height)
    columns = columns_for(count, body.size, aspect, label + gap)
    room = (body.width + gap) / columns - gap, (body.height + gap) / math.ceil(count / columns) - gap - label
    height = max(int(min(room[0] / aspect, room[1])), 1)
    cells = _cells(body, contents, columns, (max(int(height * aspect), 1), height), _TYPE)
    return SlideLayout(page, _TYPE, heading, cells, dock, equation, words)


def _around(contents: Contents, width: int, height: int) -> SlideLayout:
    count, beside = contents.pictures, contents.dock and contents.pictures == 1
    columns = count if count <= 4 else 3
    size = math.ceil(max(type_size(width, height, columns), 16 * bool(contents.dock or contents.words)))
    gap, label = _spacing(contents, size)
    across, down = columns * (width + gap) - gap, math.ceil(count / columns) * (height + label + gap) - gap
    if beside:
        dock_width = _DOCK_BESIDE[1] if contents.working else _DOCK_BESIDE[0]  # the side view alone is about square
        across, down = across + (dock_width + 1) * size, max(down, _DOCK_BESIDE[1] * size)
    elif contents.dock or contents.words:
        across, down = max(across, _DOCK_BESIDE[0] * size), down + _DOCK_UNDER * size * bool(contents.dock)
    # The bands take the same from any page, so a trial one tells how much to add.
    trial = Rect(0, 0, across + 100 * size, down + 100 * size)
    spare = _bands(trial, contents, size, False)[1]
    page = Rect(0, 0, trial.width - spare.width + across, trial.height - spare.height + down)
    (heading, body, equation, words), dock = _bands(page, contents, size, False), _NOWHERE
    if beside:
        body, dock = body.split_x(width)[0], body.split_x(width + size)[1]
    elif contents.dock:
        body, dock = body.split_y(-_DOCK_UNDER * size)
    return SlideLayout(
        page, size, heading, _cells(body, contents, columns, (width, height), size), dock, equation, words
    )


def _bands(page: Rect, contents: Contents, size: int, words_beside: bool) -> tuple[Rect, Rect, Rect, Rect]:
    """The heading, the body, the equation and the words."""
    heading, rest = page.inset(size, round(0.6 * size)).split_y(_HEADING * size * contents.heading)
    if words_beside:
        rest, words = rest.split_x(-_WORDS_BESIDE * size)
        words = words.split_x(size)[1].inset(0, size / 2)
    else:
        rest, words = rest.split_y(
            rest.height - round(_WORDS * size * contents.words) - _WORKING * size * contents.working
        )
    body, equation = rest.split_y(rest.height - round(_EQUATION * size) * contents.equation)
    return heading, body, equation, words


def _spacing(contents: Contents, size: int) -> tuple[int, int]:
    return round(_GAP * size), round(_LABEL * size) * contents.labelled


def _cells(body: Rect, contents: Contents, columns: int, picture_size: tuple[int, int], size: int) -> list[Rect]:
    (width, height), (gap, label) = picture_size, _spacing(contents, size)
    across, down = width + gap, height + label + gap
    left = round(body.centre[0] - (columns * across - gap) / 2)
    top = round(body.centre[1] - (math.ceil(contents.pictures / columns) * down - gap) / 2)
    return [
        Rect(left + k % columns * across, top + k // columns * down, width, height) for k in range(contents.pictures)
    ]
