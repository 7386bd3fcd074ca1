"""Where in a pixel its samples lie."""

from functools import cache
from math import gcd

import numpy as np

from viewer.support.arrays import Floats

_ROTATED_GRID = np.array([[-1, -3], [3, -1], [-3, 1], [1, 3]]) / 8


@cache
def sample_offsets(count: int) -> Floats:
    """Offsets from the pixel's centre, no two in one row or column, whose mean is that centre."""
    if count == len(_ROTATED_GRID):
        return _ROTATED_GRID  # four has no good lattice
    steps = np.arange(count)
    lattices = [
        np.column_stack([steps, steps * stride % count]) for stride in range(count + 1) if gcd(stride, count) == 1
    ]
    best = max(lattices, key=lambda lattice: _closest_pair(lattice, count))
    return (best + 0.5) / count - 0.5


def _closest_pair(lattice: np.ndarray, count: int) -> int:
    """Squared, and counting the samples of neighbouring pixels."""
    gaps = np.minimum(lattice[1:], count - lattice[1:])
    return int((gaps**2).sum(axis=1).min(initial=count**2))
