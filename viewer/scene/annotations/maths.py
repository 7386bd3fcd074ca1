"""The functions of a formula that need no scene. Angles are in degrees. Each docstring is a row of the manual."""

import functools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from viewer.scene.annotations.expressions import as_numbers, as_vectors, evaluate, one_number, parse
from viewer.support import arrays
from viewer.support.arrays import Floats
from viewer.support.colors import LUMA, MODELS
from viewer.support.errors import InputError


def _dot(a: Floats, b: Floats) -> Floats:
    return arrays.dot(as_vectors(a), as_vectors(b))[..., None]


def cross(a: Floats, b: Floats) -> Floats:
    """The cross product."""
    return np.cross(as_vectors(a), as_vectors(b))


def angle(a: Floats, b: Floats) -> Floats:
    """The angle between two directions."""
    return np.degrees(np.arctan2(arrays.length(cross(a, b))[..., None], _dot(a, b)))


def turn(v: Floats, axis: Floats, degrees: Floats) -> Floats:
    """It, turned anticlockwise about an axis."""
    axis, radians = as_vectors(axis) / arrays.length(axis)[..., None], np.radians(as_numbers(degrees))
    return arrays.rotated(as_vectors(v), axis, radians)


def pick(k: Floats, *choices: Floats) -> Floats:
    """The k-th, counted from 0 and going round again after the last."""
    if not choices or not np.isfinite(one_number(k)):
        raise InputError("pick needs a whole number, and something to pick from")
    return choices[int(one_number(k)) % len(choices)]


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


@dataclass(frozen=True)
class Helper:
    """A function that is itself a formula, so that a web page needs no copy of it."""

    parameters: tuple[str, ...]
    formula: str
    help: str

    def __call__(self, *given: Floats) -> Floats:
        values = dict(zip(self.parameters, given, strict=True))
        return evaluate(parse(self.formula)[0], values.__getitem__, lambda name, own: MATHS[name](*own))


HELPERS = {
    "length": Helper(("v",), "sqrt(v · v)", "Its length."),
    "unit": Helper(("v",), "v / sqrt(v · v)", "It, with length 1."),
    "around": Helper(
        ("axis", "degrees"),
        "turn(unit(cross(mix([0, 1, 0], [0, 0, -1], abs(unit(axis).y) > 0.99), axis)), axis, degrees)",
        "A unit vector square to the axis. Over 360° it goes once around.",
    ),
    "meet": Helper(
        ("start", "direction", "point", "normal"),
        "start + direction * ((point - start) · normal) / (direction · normal)",
        "Where a line meets the plane through a point.",
    ),
    "mix": Helper(("a", "b", "share"), "a + (b - a) * share", "That share of the way from a to b."),
    "clamp": Helper(("x", "low", "high"), "min(max(x, low), high)", "It, kept between the two."),
    "noise": Helper(
        ("k",),
        f"sin((k * 12.9898 + 4.1414) * {180 / np.pi}) * 43758.5453 % 1",
        "A number from 0 to 1 that looks random, and is always the same for the same k.",
    ),
    "luma": Helper(("rgb",), f"rgb · {LUMA.tolist()}", "A colour's Y, which for a grey is its intensity."),
}
DOCUMENTED = cross, angle, turn, pick, to_hsv, from_hsv
MATHS: dict[str, Callable[..., Floats]] = {
    **HELPERS,
    **{function.__name__: function for function in DOCUMENTED},
    **{"dot": _dot, "min": _extreme(np.minimum), "max": _extreme(np.maximum)},
    **{"sin": lambda x: np.sin(np.radians(x)), "cos": lambda x: np.cos(np.radians(x))},
    **{"tan": lambda x: np.tan(np.radians(x)), "atan": lambda x: np.degrees(np.arctan(x))},
    **{"asin": lambda x: np.degrees(np.arcsin(x)), "acos": lambda x: np.degrees(np.arccos(x))},
    **{"sqrt": lambda x: np.sqrt(x), "exp": lambda x: np.exp(x)},
    **{"abs": lambda x: np.abs(x), "floor": lambda x: np.floor(x)},
}
