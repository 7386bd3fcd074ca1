"""A rectangle on a screen or a page, from its top left."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from viewer.support.arrays import Floats


@dataclass(frozen=True)
class Rect:
    x: float
    y: float
    width: float
    height: float

    @property
    def low(self) -> tuple[float, float]:
        return self.x, self.y

    @property
    def high(self) -> tuple[float, float]:
        return self.x + self.width, self.y + self.height

    @property
    def size(self) -> tuple[float, float]:
        return self.width, self.height

    @property
    def centre(self) -> tuple[float, float]:
        return self.x + self.width / 2, self.y + self.height / 2

    def overlap(self, other: "Rect") -> float:
        """The area that they share."""
        across, down = (min(self.high[k], other.high[k]) - max(self.low[k], other.low[k]) for k in range(2))
        return max(across, 0) * max(down, 0)

    def contains(self, x: float, y: float) -> bool:
        return self.x <= x < self.high[0] and self.y <= y < self.high[1]

    def inset(self, across: float, down: float | None = None) -> "Rect":
        down = across if down is None else down
        return Rect(self.x + across, self.y + down, max(self.width - 2 * across, 1), max(self.height - 2 * down, 1))

    def split_x(self, width: float) -> tuple["Rect", "Rect"]:
        """Left and right, at a whole pixel. A negative width is the right one's."""
        left = round(self.width + width if width < 0 else width)
        return Rect(self.x, self.y, left, self.height), Rect(self.x + left, self.y, self.width - left, self.height)

    def split_y(self, height: float) -> tuple["Rect", "Rect"]:
        """Top and bottom, likewise."""
        top = round(self.height + height if height < 0 else height)
        return Rect(self.x, self.y, self.width, top), Rect(self.x, self.y + top, self.width, self.height - top)

    def at(self, shares: ArrayLike) -> Floats:
        """Points, from their shares of its sides."""
        return self.low + np.reshape(shares, (-1, 2)) * self.size

    def shares_of(self, points: Floats) -> Floats:
        return (points - self.low) / self.size
