"""Finding each label a place near what it names, clear of the other labels and, if it can be, of the lines."""

from collections.abc import Iterable, Iterator

import numpy as np

from viewer.support.arrays import Floats, length, unit
from viewer.support.rect import Rect
from viewer.teach.drawing.marks import Label, Mark, Measure, Stroke
from viewer.teach.drawing.palette import Ink

_TURNS, _GAPS = np.meshgrid(np.radians(np.arange(-180, 180, 15)), np.arange(0.1, 8, 0.3))
_ON_A_LINE, _NEEDS_LEADER = 5, 0.9  # in lines of text, as a label's distance from its point is


class Labeller:
    def __init__(self, room: Rect, lines: Iterable[Stroke], measure: Measure) -> None:
        self._room, self._measure = room, measure
        self._taken: list[tuple[Floats, Floats]] = []  # centres and half sizes
        self._inked = np.vstack([np.zeros((0, 2)), *(_along(line.points) for line in lines)])

    def place(self, text: str, ink: Ink, size: float, point: Floats, way: Floats) -> Iterator[Mark]:
        """For choice, just beyond `point` in the direction `way`. With no room anywhere it is left out."""
        half = np.array([self._measure(text, size, "formula") / 2 + size / 8, 0.55 * size])
        angles = np.arctan2(way[1], way[0]) + _TURNS.ravel()
        ways = np.column_stack([np.cos(angles), np.sin(angles)])
        to_edge = (half / np.maximum(np.abs(ways), 1e-9)).min(axis=1)
        centres = point + ways * (to_edge + size * _GAPS.ravel())[:, None]
        free = (np.abs(centres - self._room.centre) + half <= np.divide(self._room.size, 2)).all(axis=1)
        for centre, other in self._taken:
            free &= (np.abs(centres - centre) >= half + other).any(axis=1)
        if not free.any():
            return
        centres, gaps = centres[free], _GAPS.ravel()[free]
        crossed = (np.abs(self._inked - centres[:, None]) < half).all(axis=2).any(axis=1)
        best = (gaps + np.abs(_TURNS.ravel()[free]) + _ON_A_LINE * crossed).argmin()
        self._taken.append((centres[best], half))
        if gaps[best] > _NEEDS_LEADER:
            leader = np.array([point, point + unit(centres[best] - point) * size * gaps[best]])
            self._inked = np.vstack([self._inked, _along(leader)])
            yield Stroke(leader, ink, size / 24, 0.8)
        x, y = centres[best].tolist()
        yield Label(x, y, text, ink, size)


def _along(points: Floats) -> Floats:
    """Points close enough together that none of a line slips between them."""
    if len(points) > 2:
        return points[::2]
    return np.linspace(points[0], points[-1], min(int(length(points[-1] - points[0]) / 8) + 2, 60))
