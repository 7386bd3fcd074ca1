"""Setting a worked example's equations as large as they fit."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from viewer.scene.camera.framing import as_vector
from viewer.support.rect import Rect
from viewer.teach.drawing.marks import Label, Mark, Measure, box
from viewer.teach.explain.worked_example import Cell, Equation

# All in units of the type's size.
_SYMBOLS, _NUMBER, _STACKED = 1.25, 1.15, 0.78  # the heights of lines
_BETWEEN_CELLS, _BETWEEN_ROWS, _BETWEEN_EQUATIONS, _SWATCH = 0.3, 0.45, 2, 1.25
_TRIAL = 40
_CHANNELS = (0.95, 0.3, 0.3), (0.25, 0.75, 0.35), (0.3, 0.5, 1)


def set_equations(equations: Sequence[Equation], room: Rect, largest: float, measure: Measure) -> Iterator[Mark]:
    widths = [[_width(cell, measure) for cell in equation] for equation in equations]
    spans = [sum(each) + _BETWEEN_CELLS * (len(each) - 1) for each in widths]

    def height(row: range) -> float:
        return _SYMBOLS + max(_depth(cell) for k in row for cell in equations[k])

    def size_of(rows: list[range]) -> tuple[float, float]:
        across = max(sum(spans[k] + _BETWEEN_EQUATIONS for k in row) for row in rows) - _BETWEEN_EQUATIONS
        return across, sum(height(row) + _BETWEEN_ROWS for row in rows) - _BETWEEN_ROWS

    def type_size(rows: list[range]) -> float:
        return min(largest, *np.divide(room.size, size_of(rows)))

    rows = max(_arrangements(len(equations)), key=type_size)
    size, (across, down) = max(int(type_size(rows)), 4), size_of(rows)
    y = room.centre[1] - size * down / 2
    for row in rows:
        x = room.centre[0] - size * across / 2
        for k in row:
            for cell, width in zip(equations[k], widths[k], strict=True):
                yield from _set_cell(cell, Rect(x, y, size * width, size * height(row)), size)
                x += size * (width + _BETWEEN_CELLS)
            x += size * (_BETWEEN_EQUATIONS - _BETWEEN_CELLS)
        y += size * (height(row) + _BETWEEN_ROWS)


def _arrangements(count: int) -> Iterator[list[range]]:
    """Every way to break them into rows, beginning with one to a row."""
    for breaks in itertools.product((True, False), repeat=count - 1):
        starts = [0, *itertools.compress(range(1, count), breaks), count]
        yield [range(*pair) for pair in itertools.pairwise(starts)]


def _depth(cell: Cell) -> float:
    return _NUMBER if len(cell.numbers) == 1 else 3 * _STACKED


def _width(cell: Cell, measure: Measure) -> float:
    numbers = max(measure(text, _TRIAL, "formula") for text in cell.numbers) / _TRIAL
    numbers = numbers if len(cell.numbers) == 1 else numbers * _STACKED + 0.3
    # Type does not grow quite in proportion, hence the little extra.
    return 1.03 * max(measure(cell.symbol, _TRIAL, "formula") / _TRIAL, numbers) + _SWATCH * bool(cell.swatch)


def _set_cell(cell: Cell, rect: Rect, size: float) -> Iterator[Mark]:
    above, below = rect.split_y(_SYMBOLS * size)
    if cell.swatch:
        square = Rect(below.high[0] - size, below.centre[1] - size / 2, size, size)
        yield from (box(square, as_vector(np.nan_to_num(cell.swatch).clip(0, 1))), box(square, "off", size / 20))
    x, y = rect.centre[0] - _SWATCH * size / 2 * bool(cell.swatch), below.centre[1]
    if cell.symbol:
        yield Label(x, above.y + size / 2, cell.symbol, cell.ink, size)
    if len(cell.numbers) == 1:
        if cell.numbers[0]:
            yield Label(x, y, cell.numbers[0], cell.ink, size)
        return
    # A colour is a column of red, green and blue, each with a tick of its own hue.
    small = int(_STACKED * size)
    left = x - (0.25 * small * max(map(len, cell.numbers)) + 0.1 * size)
    for row, (text, hue) in enumerate(zip(cell.numbers, _CHANNELS, strict=True)):
        middle = y + (row - 1) * _STACKED * size
        yield box(Rect(left, middle - 0.33 * small, size / 9, 0.66 * small), hue)
        yield Label(x + 0.15 * size, middle, text, cell.ink, small)
