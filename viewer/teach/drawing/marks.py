"""Strokes and labels, in pixels from the top left."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from viewer.support.arrays import Floats, length, unit
from viewer.support.rect import Rect
from viewer.teach.drawing.palette import Ink

Style = Literal["plain", "bold", "formula"]  # only a formula is read as markup
Measure = Callable[[str, float, Style], float]  # a text's width at a size, which is the height of its line
CIRCLE = np.array([[np.cos(turn), np.sin(turn)] for turn in np.linspace(0, 2 * np.pi, 49)])


@dataclass(frozen=True)
class Stroke:
    points: Floats
    ink: Ink
    width: float = 0  # with none, it is a shape to fill
    opacity: float = 1
    circle: tuple[tuple[float, float], float] | None = None  # its centre and radius, for a painter that has circles


@dataclass(frozen=True)
class Label:
    x: float
    y: float  # of the middle of its line
    text: str
    ink: Ink
    size: float
    style: Style = "formula"
    anchor: float = 0.5  # the share of its width that lies left of x
    outlined: bool = True  # where it lies over a picture
    opacity: float = 1


Mark = Stroke | Label


def box(rect: Rect, ink: Ink, width: float = 0, opacity: float = 1) -> Stroke:
    corners = rect.low + np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]) * rect.size
    return Stroke(corners if width else corners[:4], ink, width, opacity)


def circle(centre: Floats, radius: float, ink: Ink, width: float = 0, opacity: float = 1) -> Stroke:
    x, y = centre.tolist()
    return Stroke(centre + radius * (CIRCLE[::2] if width else CIRCLE[:-1:2]), ink, width, opacity, ((x, y), radius))


def arrow(foot: Floats, tip: Floats, ink: Ink, size: float) -> Iterator[Stroke]:
    """In proportion to type of this size."""
    head = arrow_head(foot, tip, ink, size)
    yield from (Stroke(np.array([foot, head.points.mean(axis=0)]), ink, size / 8), head)


def arrow_head(foot: Floats, tip: Floats, ink: Ink, size: float) -> Stroke:
    along = unit(tip - foot) * min(0.6 * size, float(length(tip - foot)))
    across = along[::-1] * (0.38, -0.38)
    return Stroke(np.array([tip, tip - along + across, tip - along - across]), ink)
