"""Finding each label a place near what it names, clear of the other labels and, if it can be, of the lines."""

from collections.abc import Iterable, Iterator

import numpy as np

from viewer.support.arrays import Bools, Floats, unit
from viewer.support.rect import Rect
from viewer.teach.drawing.marks import Label, Mark, Measure, Stroke
from viewer.teach.drawing.outlines import distances_along
from viewer.teach.drawing.palette import Ink

TURNS, GAPS = np.radians(np.arange(-180, 180, 15)), np.arange(0.25, 8, 0.3)  # from the way and the point that are asked
_TURNS, _GAPS = (each.ravel() for each in np.meshgrid(TURNS, GAPS))
_COSTS = _GAPS + np.abs(_TURNS)
_BATCHES = np.split(np.argsort(_COSTS, kind="stable"), [12, 60, 200])  # the first nearly always has a place
ON_A_LINE, NEEDS_LEADER = 3, 0.9  # in lines of text, as a label's distance from its point is


class Labeller:
    def __init__(self, room: Rect, lines: Iterable[Stroke], measure: Measure, there: Iterable[Label] = ()) -> None:
        self._room, self._measure = room, measure
        self._inked = np.vstack([np.zeros((0, 2)), *(_along(line.points) for line in lines)])
        self._taken = np.reshape([self._box(label) for label in there], (-1, 2, 2))  # centres and half sizes

    def _box(self, label: Label) -> Floats:
        width = self._measure(label.text, label.size, label.style)
        return np.array(
            [[label.x + (0.5 - label.anchor) * width, label.y], [width / 2 + label.size / 8, 0.55 * label.size]]
        )

    def _are_free(self, centres: Floats, half: Floats) -> Bools:
        inside = (np.abs(centres - self._room.centre) + half <= np.divide(self._room.size, 2)).all(axis=1)
        return inside & (np.abs(centres[:, None] - self._taken[:, 0]) >= half + self._taken[:, 1]).any(axis=2).all(
            axis=1
        )

    def put(self, label: Label) -> Iterator[Label]:
        """Just where it is, unless that is taken."""
        box = self._box(label)
        if self._are_free(box[:1], 0.85 * box[1])[0]:
            self._taken = np.vstack([self._taken, [box * [[1], [0.85]]]])
            yield label

    def place(self, text: str, ink: Ink, size: float, point: Floats, way: Floats) -> Iterator[Mark]:
        """For choice, just beyond `point` in the direction `way`. With no room anywhere it is left out."""
        half = self._box(Label(0, 0, text, ink, size))[1]
        angles = np.arctan2(way[1], way[0]) + _TURNS
        ways = np.column_stack([np.cos(angles), np.sin(angles)])
        to_edge = (half / np.maximum(np.abs(ways), 1e-9)).min(axis=1)
        centres, costs = point + ways * (to_edge + size * _GAPS)[:, None], np.full(len(_COSTS), np.inf)
        for batch in _BATCHES:
            if costs.min() <= _COSTS[batch[0]]:
                break
            free = batch[self._are_free(centres[batch], half)]
            near = self._inked[(np.abs(self._inked - point) < 2 * half + size * _GAPS[batch].max()).all(axis=1)]
            costs[free] = _COSTS[free] + ON_A_LINE * (np.abs(near - centres[free, None]) < half).all(axis=2).any(axis=1)
        if costs[best := costs.argmin()] == np.inf:
            return
        self._taken = np.vstack([self._taken, [[centres[best], half]]])
        if _GAPS[best] > NEEDS_LEADER:
            leader = np.array([point, point + unit(centres[best] - point) * size * _GAPS[best]])
            self._inked = np.vstack([self._inked, _along(leader)])
            yield Stroke(leader, ink, size / 24, 0.8)
        x, y = centres[best].tolist()
        yield Label(x, y, text, ink, size)


def _along(points: Floats) -> Floats:
    """Points close enough together that none of a line slips between them."""
    distances = distances_along(points)
    if distances[-1] < 16:
        return points[[0, -1]]
    marks = np.linspace(0, distances[-1], min(int(distances[-1] / 8) + 2, 300))
    return np.column_stack([np.interp(marks, distances, axis) for axis in points.T])
