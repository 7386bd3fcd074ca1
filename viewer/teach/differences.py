"""Where two pictures differ, and by how much."""

from dataclasses import dataclass

import numpy as np

from viewer.support.arrays import Bools, Pixels
from viewer.support.errors import InputError
from viewer.support.pixels import as_pixels

DIFFERENCE_GAIN = 4
TOLERANCE = 2  # drivers round a little differently


def _gaps(first: Pixels, second: Pixels) -> np.ndarray:
    """The colour under a pixel that is wholly transparent in both does not count."""
    return np.abs(first.astype(np.int16) - second) * (first[..., 3:] | second[..., 3:] > 0)


def amplified(first: Pixels, second: Pixels, gain: float = DIFFERENCE_GAIN) -> Pixels:
    gaps = _gaps(first, second)
    return as_pixels(np.maximum(gaps[..., :3], gaps[..., 3:]) * (gain / 255))


@dataclass(frozen=True)
class Comparison:
    expected: Pixels
    actual: Pixels
    tolerance: float  # in levels of 255
    allowed: float  # the share of pixels that may be further off

    def __post_init__(self) -> None:
        if not (0 <= self.tolerance <= 255 and 0 <= self.allowed <= 1):
            raise InputError("the tolerance must be from 0 to 255, and the allowed share from 0 to 1")

    @property
    def same_size(self) -> bool:
        return self.expected.shape == self.actual.shape

    def _wrong(self, actual: Pixels) -> Bools:
        return _gaps(self.expected, actual).max(axis=-1) > self.tolerance

    @property
    def matches(self) -> bool:
        return self.same_size and bool(self._wrong(self.actual).mean() <= self.allowed)

    def picture(self) -> Pixels:
        """The difference, brightened until small ones can be seen."""
        largest = max(int(_gaps(self.expected, self.actual).max()), 1)
        return amplified(self.expected, self.actual, max(255 / largest, DIFFERENCE_GAIN))

    def report(self) -> str:
        if not self.same_size:
            first, second = (f"{picture.shape[1]} × {picture.shape[0]}" for picture in (self.expected, self.actual))
            return f"The sizes differ: {first} and {second}."
        gaps, wrong = _gaps(self.expected, self.actual).max(axis=-1), self._wrong(self.actual)
        if not wrong.any():
            return f"The pictures match: the largest difference is {gaps.max()} of 255."
        rows, columns = np.nonzero(wrong)
        y, x = divmod(int(gaps.argmax()), gaps.shape[1])
        lines = [
            f"{len(rows):,} pixels ({wrong.mean():.3%}) are off by over {self.tolerance:g}; {self.allowed:.3%} may be.",
            f"They lie between pixels {columns.min()},{rows.min()} and {columns.max()},{rows.max()}.",
            f"The largest difference is {gaps.max()} of 255, at {x},{y}: "
            f"{self.expected[y, x].tolist()} and {self.actual[y, x].tolist()}. The mean is {gaps.mean():.2f}.",
        ]
        if self._wrong(self.actual[::-1]).sum() < len(rows) / 4:
            lines.append("One seems to be upside down. Row 0 is the top.")
        return "\n".join(lines)
