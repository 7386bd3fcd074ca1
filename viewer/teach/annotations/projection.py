"""A diagram's shapes as marks over the picture. `size` is that of the type."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from viewer.scene.camera.viewport import Viewport
from viewer.support.arrays import Bools, Floats, length, unit
from viewer.teach.annotations.shapes import Dot, Patch, Path, Shape, Tag
from viewer.teach.drawing import outlines
from viewer.teach.drawing.labelling import Labeller
from viewer.teach.drawing.marks import CIRCLE, Label, Mark, Measure, Stroke, arrow_head

DIMMED, DIMMED_TEXT = 0.45, 0.7
WIDTHS = {"solid": 1 / 9, "dashed": 1 / 12, "thin": 1 / 20}
STEP = 5  # pixels between the points of a line that are tested for being hidden
LINES_IN_A_PICTURE = 17


def type_size_in(picture: tuple[float, float], largest: float) -> int:
    return max(int(min(largest, min(picture) / LINES_IN_A_PICTURE)), 6)


class Projection:
    def __init__(self, viewport: Viewport, hides: Callable[[Floats], Bools], size: float, measure: Measure) -> None:
        self._viewport, self._hides, self._size, self._measure = viewport, hides, size, measure
        self._nearest = 0.01 * viewport.distance

    def marks(self, shapes: Sequence[Shape], clear_of: Sequence[Label] = (), handles: bool = False) -> list[Mark]:
        """Labels keep clear of each other, and of those given. With `handles`, what can be dragged is ringed."""
        fills = [mark for shape in shapes if isinstance(shape, Patch) for mark in self._patch(shape)]
        lines = [mark for shape in shapes if isinstance(shape, Path) for mark in self._path(shape)]
        lines.sort(key=lambda stroke: stroke.opacity)  # what is hidden goes under what is not
        lines += [mark for shape in shapes if isinstance(shape, Dot) for mark in self._dot(shape, handles)]
        labeller = Labeller(self._viewport.rect, lines, self._measure, clear_of)
        tags = sorted((shape for shape in shapes if isinstance(shape, Tag)), key=lambda tag: not tag.centred)
        return [*fills, *lines, *(mark for tag in tags for mark in self._tag(tag, labeller))]

    def _in_front(self, points: Floats) -> Floats:
        return self._viewport.depth(points) - self._nearest

    def _patch(self, patch: Patch) -> Iterator[Stroke]:
        if len(points := outlines.clipped_polygon(patch.points, self._in_front(patch.points))) < 3:
            return
        screen, dimming = self._viewport.to_screen(points), DIMMED if self._hides(points).all() else 1
        screen = outlines.convex_hull(screen) if patch.is_solid else screen
        if len(screen) >= 3:
            # Just short of 1, at which a shape over a picture would be outlined.
            yield Stroke(screen, patch.ink, opacity=min(patch.opacity * dimming, 0.999))
            if patch.is_solid:
                yield Stroke(np.vstack([screen, screen[0]]), patch.ink, self._size * WIDTHS["thin"], 0.8 * dimming)

    def _path(self, path: Path) -> Iterator[Stroke]:
        size, width = self._size, self._size * WIDTHS[path.style]
        for points in outlines.clipped_line(path.points, self._in_front(path.points)):
            corners = self._viewport.to_screen(points)
            points = outlines.subdivided(points, (length(np.diff(corners, axis=0)) // STEP + 1).clip(1, 400))
            screen, hidden = self._viewport.to_screen(points), self._hides(points)
            ends = list(self._ends(path, screen)) if np.allclose(points[-1], path.points[-1]) else []
            if path.ends == "head" and ends:  # the line stops inside the head, or it would blunt it
                kept = outlines.distances_along(screen[::-1])[::-1] > 0.4 * size
                screen, hidden = np.vstack([screen[kept], ends[0].points.mean(axis=0)]), np.r_[hidden[kept], hidden[-1]]
            for run, is_hidden in outlines.runs(screen, hidden):
                opacity = DIMMED if is_hidden else 0.85 if path.style == "thin" else 1
                pieces = outlines.dashes(run, 0.45 * size) if path.style == "dashed" else [outlines.simplified(run)]
                yield from (Stroke(piece, path.ink, width * (0.7 if is_hidden else 1), opacity) for piece in pieces)
            yield from (replace(end, opacity=DIMMED if hidden[-1] else end.opacity) for end in ends)

    def _ends(self, path: Path, screen: Floats) -> Iterator[Stroke]:
        back = screen[-1] - screen[max(len(screen) - 3, 0)]
        if (span := float(outlines.distances_along(screen)[-1])) < 1 or not back.any():
            return
        if path.ends == "head":
            size = self._size * (0.65 if path.style == "thin" else 1)
            head = arrow_head(screen[-1] - unit(back) * span, screen[-1], path.ink, size)
            yield replace(head, opacity=0.9 if path.style == "thin" else 1)
        elif path.ends == "bars":
            across = np.outer([-1, 1], unit(back)[::-1] * (1, -1)) * 0.25 * self._size
            yield from (Stroke(end + across, path.ink, self._size * WIDTHS["dashed"]) for end in screen[[0, -1]])

    def _dot(self, dot: Dot, handles: bool) -> Iterator[Stroke]:
        if self._in_front(dot.point) > 0:
            centre, hidden = self._viewport.to_screen(dot.point), self._hides(dot.point[None])[0]
            if dot.handle and handles:
                yield Stroke(centre + 0.5 * self._size * CIRCLE[:-1:2], "accent", opacity=0.3)
                yield Stroke(centre + 0.5 * self._size * CIRCLE[::2], "accent", self._size / 11)
            radius = self._size * (0.2 if isinstance(dot.ink, str) else 0.3)  # a colour needs room to be seen
            yield Stroke(centre + radius * CIRCLE[:-1:3], dot.ink, opacity=DIMMED_TEXT if hidden else 1)

    def _tag(self, tag: Tag, labeller: Labeller) -> Iterator[Mark]:
        viewport, point = self._viewport, self._viewport.to_screen(tag.point)
        if self._in_front(tag.point) <= 0 or not viewport.rect.contains(*point):
            return
        opacity = DIMMED_TEXT if self._hides(tag.point[None])[0] else 1
        if tag.centred:
            label = Label(point[0], point[1], tag.text, tag.ink, self._size, opacity=opacity)
            is_dark = not isinstance(tag.ink, str) and max(tag.ink) < 0.3
            yield from labeller.put(replace(label, outlined=not is_dark))
            return
        way = np.array([1.0, -1.0])
        if tag.way is not None:
            way = viewport.to_screen(tag.point + unit(tag.way) * self._nearest / 2) - point
        if tag.sideways:
            way = way[::-1] * (1, -1) * (1 if way[0] > 0 else -1)
        for mark in labeller.place(tag.text, tag.ink, self._size, point, way if way.any() else np.array([1, -1])):
            yield replace(mark, opacity=min(mark.opacity, opacity))
