"""Whether two pictures are the same, apart from outlines, anti-aliasing, rounding and JPEG's noise."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from viewer.formats.images.submissions import Submission
from viewer.support.arrays import Bools, Ints, Pixels

LEVELS = 2  # by which a pixel may be off
_KINK = 4  # levels by which a pixel must depart from a straight ramp to be on an outline
_LARGE = 16  # a difference counts for no more than this


def rgb_of(pixels: Pixels) -> Pixels:
    """A transparent background counts as black."""
    if pixels[..., 3].min() == 255:
        return np.ascontiguousarray(pixels[..., :3])
    return ((pixels[..., :3].astype(np.uint16) * pixels[..., 3:] + 127) // 255).astype(np.uint8)


def largest_channel(values: np.ndarray) -> np.ndarray:
    """Many times faster than max(axis=-1)."""
    return np.maximum(np.maximum(values[..., 0], values[..., 1]), values[..., 2])


def _neighbours(values: np.ndarray) -> list[np.ndarray]:
    """The 3 × 3 around each pixel, row by row."""
    padded = np.pad(values, ((1, 1), (1, 1), *[(0, 0)] * (values.ndim - 2)), mode="edge")
    return [padded[y : y + len(values), x : x + values.shape[1]] for y in range(3) for x in range(3)]


def bounds_of(picture: Pixels) -> tuple[Ints, Ints]:
    """The least and most that another program might rightly draw: on an outline, anything between the neighbours."""
    around = _neighbours(picture.astype(np.int16))
    kinks = (np.abs(around[k] + around[8 - k] - 2 * around[4]) for k in range(4))
    on_outline = largest_channel(reduce(np.maximum, kinks))[..., None] >= _KINK
    low, high = (np.where(on_outline, reduce(pick, around), around[4]) for pick in (np.minimum, np.maximum))
    return low - LEVELS, high + LEVELS


def outside(picture: Pixels, low: Ints, high: Ints) -> Bools:
    return largest_channel((picture < low) | (picture > high))


def mean_error(first: Pixels, second: Pixels) -> float:
    return float(np.minimum(np.abs(first.astype(np.int16) - second), _LARGE).mean())


class Likeness(NamedTuple):
    wrong: Bools
    error: float  # the smaller, the closer; it tells apart pictures that both pass


def likeness(submission: Submission, theirs: Pixels, ours: Pixels, darkest: Pixels | None = None) -> Likeness:
    """With `darkest`, each pixel may be anything from that up to ours."""
    (low, high), stored = bounds_of(ours), submission.stored_alike(ours)
    if darkest is not None:
        low = np.minimum(low, bounds_of(darkest)[0])
    if submission.jpeg:
        noise = np.abs(stored.astype(np.int16) - ours)
        slack = reduce(np.maximum, _neighbours(noise)) // 2 + _step(submission)
        low, high = np.minimum(low, stored) - slack, np.maximum(high, stored) + slack
    return Likeness(outside(theirs, low, high), mean_error(theirs, stored))


def _step(submission: Submission) -> int:
    """How far a block's pixels move when one of its lowest frequencies is rounded the other way."""
    return max(max(table[:3]) for table in submission.jpeg["qtables"].values()) // 4 + 1


def inside_border(pixels: Pixels, size: tuple[int, int]) -> Pixels | None:
    """The part of this size that is left when plain rows and columns, and perhaps a title bar, are cut away."""
    (height, width), (own_width, own_height) = pixels.shape[:2], size
    if width < own_width or height < own_height or abs(width * own_height - height * own_width) < max(size):
        return None
    changes = largest_channel(np.abs(np.diff(pixels.astype(np.int16), axis=0))) > 0
    across = largest_channel(np.abs(np.diff(pixels.astype(np.int16), axis=1))) > 0
    starts = []
    for counts, side, other in (
        (changes.sum(axis=1), own_height, own_width),
        (across.sum(axis=0), own_width, own_height),
    ):
        is_edge = np.r_[True, counts > 0.9 * other, True]
        starts.append(np.flatnonzero(is_edge[:-side] & is_edge[side:]))
    if not all(len(each) == 1 for each in starts):
        return None
    top, left = (int(each[0]) for each in starts)
    return pixels[top : top + own_height, left : left + own_width]


def in_patches(wrong: Bools) -> int:
    """How many pixels are wrong all round. Noise and outlines make few such, and a small highlight makes many."""
    return int(reduce(np.logical_and, _neighbours(wrong)).sum())
