"""A rectangle on a screen or a page, from its top left."""

from dataclasses import dataclass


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
