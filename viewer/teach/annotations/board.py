"""The board beside the picture: formulas with their numbers, keys to colours, and trees. All as large as fits."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from viewer.scene.scene import Scene
from viewer.support.rect import Rect
from viewer.teach.annotations.shapes import Note
from viewer.teach.drawing.marks import Label, Mark, Measure, Stroke, Style, box
from viewer.teach.drawing.outlines import dashes

_FRACTION = re.compile(r"\[([^\[\]]*?) // ([^\[\]]*?)\]")
# All in units of the type's size.
_LINE, _STACKED, _GAP, _KEY, _BESIDE_BAR = 1.3, 2.35, 0.55, 1.6, 0.15
_TRIAL = 40


def has_board(scene: Scene) -> bool:
    return any(each.note is not None or each.rays is not None for each in scene.settings.annotations)


@dataclass(frozen=True)
class _Row:
    note: Note
    indent: float
    pieces: list[tuple[tuple[str, ...], float]]  # some text, or a fraction's two parts, and its width

    @property
    def width(self) -> float:
        return self.indent + sum(width for _, width in self.pieces)

    @property
    def height(self) -> float:
        if any(len(texts) == 2 for texts, _ in self.pieces):
            return _STACKED
        return _LINE if self.note.text or self.note.depth is not None else _GAP


def _style(note: Note) -> Style:
    return "plain" if note.is_plain else "formula"


def _rows(notes: Sequence[Note], measure: Measure) -> Iterator[_Row]:
    """A line that begins with = goes under the = of the line before."""

    def width(text: str, note: Note) -> float:
        return 1.02 * measure(text, _TRIAL, _style(note)) / _TRIAL  # type does not grow quite in proportion

    hanging = 0.0
    for note in notes:
        split = [note.text] if note.is_plain else _FRACTION.split(note.text)
        pieces: list[tuple[tuple[str, ...], float]] = []
        for k in range(0, len(split), 3):
            pieces.append(((split[k],), width(split[k], note)))
            if parts := tuple(split[k + 1 : k + 3]):
                pieces.append((parts, max(width(part, note) for part in parts) + 4 * _BESIDE_BAR))
        indent = _KEY * (bool(note.key) + (note.depth or 0))
        if not note.text.startswith("="):
            hanging = indent + width(split[0].partition("=")[0], note) if "=" in split[0] else indent + 1
        yield _Row(note, hanging if note.text.startswith("=") else indent, pieces)


def board_marks(notes: Sequence[Note], room: Rect, largest: float, measure: Measure) -> Iterator[Mark]:
    if not (rows := list(_rows(notes, measure))):
        return
    across, down = max(*(row.width for row in rows), 1), sum(row.height for row in rows)
    size = max(int(min(largest, room.width / across, room.height / down)), 4)
    top, forks = room.centre[1] - size * down / 2, dict[int, float]()
    # In steps, so that a number which gains a digit does not shake the whole board.
    left = room.x + (room.width - size * across) / 2 // size * size
    for row in rows:
        middle, top = top + size * row.height / 2, top + size * row.height
        yield from _text(row, left + size * row.indent, middle, size, measure)
        if row.note.key:
            yield from _key(row.note, left + size * (row.indent - _KEY), middle, size, forks)


def _text(row: _Row, x: float, y: float, size: float, measure: Measure) -> Iterator[Mark]:
    ink = "text" if row.note.key else row.note.ink
    for texts, width in row.pieces:
        if len(texts) == 2:
            for text, drop in zip(texts, (-0.6, 0.56), strict=True):
                yield Label(x + size * width / 2, y + drop * size, text, ink, size)
            ends = x + size * _BESIDE_BAR, x + size * (width - _BESIDE_BAR)
            yield Stroke(np.column_stack([ends, (y, y)]), ink, max(size / 18, 1))
        elif texts[0].strip():
            yield Label(x, y, texts[0], ink, size, _style(row.note), anchor=0)
        x += size * width if len(texts) == 2 else measure(texts[0], size, _style(row.note))


def _key(note: Note, x: float, y: float, size: float, forks: dict[int, float]) -> Iterator[Stroke]:
    """`forks` has, for each depth of a tree, the height down to which its trunk has been drawn."""
    if note.key == "swatch":
        square = Rect(x, y - size / 2, 1.2 * size, size)
        yield from (box(square, note.ink), box(square, "off", size / 20))
        return
    line = np.array([[x + 0.25 * size * bool(note.depth), y], [x + (_KEY - 0.3) * size, y]])
    if note.depth is not None:
        if note.depth:
            yield Stroke(np.array([[line[0, 0], forks[note.depth]], line[0]]), "quiet", size / 16)
        forks[note.depth], forks[note.depth + 1] = y, y + 0.55 * size
    yield from (
        Stroke(part, note.ink, size / 7) for part in (dashes(line, size / 4) if note.key == "dashed" else [line])
    )
