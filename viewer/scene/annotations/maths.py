"""The functions of a formula that need no scene. Angles are in degrees. Each docstring is a row of the manual."""

import functools
from collections.abc import Callable

import numpy as np

from viewer.scene.annotations.expressions import as_numbers, as_vectors, one_number
from viewer.support import arrays
from viewer.support.arrays import Floats
from viewer.support.colors import LUMA, MODELS
from viewer.support.errors import InputError


def _dot(a: Floats, b: Floats) -> Floats:
    return arrays.dot(as_vectors(a), as_vectors(b))[..., None]


def length(v: Floats) -> Floats:
    """Its length."""
    return np.sqrt(_dot(v, v))


def unit(v: Floats) -> Floats:
    """It, with length 1."""
    return v / length(v)


def cross(a: Floats, b: Floats) -> Floats:
    """The cross product."""
    return np.cross(as_vectors(a), as_vectors(b))


def angle(a: Floats, b: Floats) -> Floats:
    """The angle between two directions."""
    return np.degrees(np.arctan2(length(cross(a, b)), _dot(a, b)))


def turn(v: Floats, axis: Floats, degrees: Floats) -> Floats:
    """It, turned anticlockwise about an axis."""
    axis, radians = unit(axis), np.radians(as_numbers(degrees))
    return arrays.rotated(as_vectors(v), axis, radians)


def around(axis: Floats, degrees: Floats) -> Floats:
    """A unit vector square to the axis. Over 360° it goes once around."""
    upright = np.abs(unit(axis)[..., 1:2]) > 0.99
    return turn(unit(cross(np.where(upright, (0, 0, -1), (0, 1, 0)), axis)), axis, degrees)


def meet(start: Floats, direction: Floats, point: Floats, normal: Floats) -> Floats:
    """Where a line meets the plane through a point."""
    return start + direction * _dot(point - start, normal) / _dot(direction, normal)


def mix(a: Floats, b: Floats, share: Floats) -> Floats:
    """That share of the way from a to b."""
    return a + (b - a) * share


def clamp(x: Floats, low: Floats, high: Floats) -> Floats:
    """It, kept between the two."""
    return np.minimum(np.maximum(x, low), high)


def pick(k: Floats, *choices: Floats) -> Floats:
    """The k-th, counted from 0 and going round again after the last."""
    if not choices or not np.isfinite(one_number(k)):
        raise InputError("pick needs a whole number, and something to pick from")
    return choices[int(one_number(k)) % len(choices)]


def noise(k: Floats) -> Floats:
    """A number from 0 to 1 that looks random, and is always the same for the same k."""
    return np.sin(k * 12.9898 + 4.1414) * 43758.5453 % 1


def luma(rgb: Floats) -> Floats:
    """A colour's Y, which for a grey is its intensity."""
    return _dot(rgb, LUMA)


def to_hsv(rgb: Floats) -> Floats:
    """[H, S, V], with H in degrees."""
    return MODELS["HSV"].from_rgb(as_vectors(rgb))


def from_hsv(hsv: Floats) -> Floats:
    """[R, G, B]."""
    return MODELS["HSV"].to_rgb(as_vectors(hsv))


def _extreme(of_two: Callable[[Floats, Floats], Floats]) -> Callable[..., Floats]:
    def extreme(first: Floats, *others: Floats) -> Floats:
        """Alone, it is of a vector's components."""
        return functools.reduce(
            of_two, others or np.split(first, first.shape[-1], -1), first if others else first[..., :1]
        )

    return extreme


DOCUMENTED = length, unit, cross, angle, turn, around, meet, mix, clamp, pick, noise, luma, to_hsv, from_hsv
MATHS: dict[str, Callable[..., Floats]] = {
    **{function.__name__: function for function in DOCUMENTED},
    **{"dot": _dot, "min": _extreme(np.minimum), "max": _extreme(np.maximum)},
    **{"sin": lambda x: np.sin(np.radians(x)), "cos": lambda x: np.cos(np.radians(x))},
    **{"tan": lambda x: np.tan(np.radians(x)), "atan": lambda x: np.degrees(np.arctan(x))},
    **{"asin": lambda x: np.degrees(np.arcsin(x)), "acos": lambda x: np.degrees(np.arccos(x))},
    **{"sqrt": lambda x: np.sqrt(x), "exp": lambda x: np.exp(x)},
    **{"abs": lambda x: np.abs(x), "floor": lambda x: np.floor(x)},
}
