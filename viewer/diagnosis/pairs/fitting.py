"""Whether a shader's readings are those of our terms, in any colours, with any exponent and any falloff.

A shader may keep its colours in constants, uniforms or textures, but I is linear in them, so least squares finds them.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from viewer.support.arrays import Bools, Floats

Gate = Literal["front", "behind", "energy"]  # what becomes of the highlight as N·L goes to 0 and below
_GATES: tuple[Gate, ...] = ("front", "behind", "energy")
_EXPONENTS = 2.0 ** np.arange(0.5, 9.6, 1.25)
_TOLERANCE = 0.004  # of the brighter readings
STRAYS = 4  # readings that may be further off, as those of a speck that straddles the terminator are
SOME = slice(None, None, 8)  # of the specks, which do for a glance
_HOPELESS = 0.012  # a mean error, once the exponent is nearly right
_BRIGHTEST = 8.0  # above this a reading says only that it is large
_DEGREE = 4  # of the polynomial in log d that stands for any falloff


@dataclass(frozen=True)
class Readings:
    """What their program drew at each speck."""

    colors: Floats

    @cached_property
    def ceiling(self) -> float:
        return 1 if abs(np.nanmax(self.colors) - 1) < 1e-5 else _BRIGHTEST

    @cached_property
    def unclamped(self) -> Bools:
        """For each channel of each reading."""
        at_floor = (self.colors == 0) & (np.abs(self.colors).max(axis=0) > 0)
        return (self.colors < self.ceiling - 1e-5) & ~at_floor

    @cached_property
    def _channels(self) -> Bools:
        """All, unless that would lose the highlights: then those that are clamped least, and still vary."""
        clamped = np.where(self.colors.std(axis=0) > 0, (self.colors >= self.ceiling - 1e-5).mean(axis=0), np.inf)
        return clamped <= clamped.min() + 0.15

    @cached_property
    def exact(self) -> Bools:
        return np.asarray(self.unclamped[:, self._channels].all(axis=1))

    @cached_property
    def scale(self) -> float:
        return float(np.percentile(np.abs(self.colors[self.exact]).clip(0, self.ceiling).max(axis=1), 95))

    @cached_property
    def sums(self) -> Floats:
        return self.colors[self.exact][:, self._channels].sum(axis=1) / self.scale

    @cached_property
    def some(self) -> "Readings":
        return Readings(self.colors[SOME])

    @cached_property
    def spread(self) -> float:
        return float(self.sums.std())

    @property
    def show_light(self) -> bool:
        return bool(self.exact.mean() > 0.1 and self.scale > 0 and self.spread > 1e-3)


class OurTerms(NamedTuple):
    """What ours drew there."""

    lambert: Floats
    cosine: Floats  # the one that is raised to the exponent, wherever the light is
    distance: Floats

    def at(self, which: Bools | slice) -> "OurTerms":
        return OurTerms(*(values[which] for values in self))

    def highlights(self, exponent: float | Floats) -> dict[Gate, Floats]:
        lobe = np.exp(np.minimum(np.multiply.outer(exponent, np.log(np.maximum(self.cosine, 1e-30))), 12).clip(-60))
        return {"front": lobe * (self.lambert > 0), "behind": lobe, "energy": lobe * np.maximum(self.lambert, 0)}

    def powers(self, degree: int) -> Floats:
        logs = np.log(self.distance / 3)
        return np.cumprod([np.ones_like(logs), *[logs] * degree], axis=0)


@dataclass(frozen=True)
class Fit:
    strays: int
    exponent: float
    gate: Gate
    falloff: Floats  # a0, a1 and a2
    fades_highlight: bool
    colors: Floats  # a row each: the ambient term, that part of it which fades, the diffuse term and the highlight
    scale: float
    columns: Floats = field(default_factory=lambda: np.zeros((4, 0)))  # the shape of each of those, at each speck

    def has(self, row: int) -> bool:
        return bool(self.colors[row].max() > 2 * _TOLERANCE * self.scale)

    def term_colors(self, readings: Readings) -> Floats:
        """Of the ambient term, the diffuse term and the highlight, in other readings that have the same shapes."""
        counted = readings.unclamped
        for _ in range(2):
            colors = _colors(self.columns, readings, counted)
            gaps = np.where(counted, np.abs(self.columns.T @ colors - readings.colors), 0).max(axis=1)
            counted = counted & (gaps <= np.percentile(gaps, 99))[:, None]
        return np.array([colors[0] + colors[1], colors[2], colors[3]])


def _colors(columns: Floats, readings: Readings, counted: Bools) -> Floats:
    return np.column_stack([_solve(columns[:, rows], readings.colors[rows, k]) for k, rows in enumerate(counted.T)])


def _solve(columns: Floats, targets: Floats) -> Floats:
    """Least squares, for a stack of problems too. A column that is all zero, or repeats another, does no harm."""
    gram = columns @ columns.swapaxes(-1, -2)
    ridge = 1e-11 * np.einsum("...ii->...i", gram) + 1e-9
    return np.linalg.solve(gram + ridge[..., None] * np.eye(gram.shape[-1]), columns @ targets)


def _loose_columns(terms: OurTerms, exponents: Floats, degree: int) -> Floats:
    """With a falloff of its own for each term. There is a set for each exponent."""
    powers, (front, behind, energy) = terms.powers(degree), terms.highlights(exponents).values()
    fixed = np.vstack([powers * terms.lambert, powers])
    lobes = [powers * front[:, None], powers[: degree // 2 + 1] * (behind - front)[:, None]]
    lobes.append(powers[: degree // 2 + 1] * energy[:, None])
    return np.concatenate([np.broadcast_to(fixed, (len(exponents), *fixed.shape)), *lobes], axis=1)


def _loosely(sums: Floats, terms: OurTerms, exponents: Floats, degree: int) -> tuple[Floats, Floats]:
    """The error at each exponent, and the weights."""
    columns = _loose_columns(terms, exponents, degree)
    weights = _solve(columns, sums[:, None])
    return np.abs((weights.swapaxes(1, 2) @ columns)[:, 0] - sums).mean(axis=1), weights[..., 0]


class Glance:
    """For each of several readings, a rough error by which to choose what to fit in earnest, and a rough exponent."""

    def __init__(self, readings: Sequence[Readings]) -> None:
        self._readings, alike = readings, defaultdict[bytes, list[int]](list)
        for number, each in enumerate(readings):  # those that are clamped alike are solved together
            alike[each.exact.tobytes()].append(number)
        self._groups = [(own, np.array([readings[k].sums for k in own])) for own in alike.values()]

    def at(self, terms: OurTerms) -> dict[int, tuple[float, float]]:
        every, found = _loose_columns(terms, _EXPONENTS, degree=1), {}
        for numbers, sums in self._groups:
            columns = every if (exact := self._readings[numbers[0]].exact).all() else every[..., exact]
            errors = np.abs(_solve(columns, sums.T).swapaxes(1, 2) @ columns - sums).mean(axis=2).T
            for k, own in zip(numbers, errors, strict=True):
                found[k] = float(own.min() / self._readings[k].spread), float(_EXPONENTS[own.argmin()])
        return found


def second_glance(readings: Readings, terms: OurTerms, exponent: float) -> tuple[float, float]:
    """The same with a nearly right exponent. A faint wrong highlight no longer passes for a right one."""
    own = terms.at(readings.exact)
    for step in (0.8, 0.2, 0.05):
        errors, _ = _loosely(readings.sums, own, tried := exponent * np.exp(step * np.linspace(-1, 1, 5)), degree=2)
        exponent = float(tried[errors.argmin()])
    return float(errors.min() / readings.spread), exponent


def has_highlight(readings: Readings, terms: OurTerms) -> bool:
    """Whether an ambient and a diffuse term leave anything over."""
    powers = (own := terms.at(readings.exact)).powers(2)
    columns = np.vstack([powers, powers * own.lambert])
    return bool(np.abs(_solve(columns, readings.sums) @ columns - readings.sums).max() > 3 * _TOLERANCE)


def fit(readings: Readings, terms: OurTerms, exponent: float, may_fade: bool, is_close: bool = False) -> Fit:
    """`exponent` is roughly right; with `is_close`, to a few per cent."""
    exact, degree = terms.at(readings.exact), _DEGREE if may_fade and np.ptp(terms.distance) > 0.01 else 0
    for step in 0.6 / 2.0 ** np.arange(11) if not is_close else 0.04 / 2.0 ** np.arange(7):
        tried = exponent * np.exp([0, -step, step])
        errors, weights = _loosely(readings.sums, exact, tried, degree)
        exponent = float(tried[errors.argmin()])
        if step < 0.1 and errors.min() > _HOPELESS:
            break
    falloffs = [np.ones_like(terms.distance)]
    fading = weights[0, : degree + 1] @ terms.powers(degree)
    if fading.min() > 0 and fading[terms.distance.argmin()] > 1.005 * fading[terms.distance.argmax()]:
        falloffs.append(fading / np.median(fading))
    fits = [
        _strictly(readings, terms, exponent, gate, falloff, fades_highlight)
        for number, falloff in enumerate(falloffs)
        for fades_highlight in (True, False)[: number + 1]
        for gate in _GATES
    ]
    return min(fits, key=lambda each: max(each.strays, STRAYS))


def _strictly(
    readings: Readings, terms: OurTerms, exponent: float, gate: Gate, f: Floats, fades_highlight: bool
) -> Fit:
    highlight = terms.highlights(exponent)[gate] * (f if fades_highlight else 1)
    columns = np.array([np.ones_like(f), f * (np.ptp(f) > 0), f * terms.lambert, highlight])
    counted, tolerance = readings.unclamped, _TOLERANCE * readings.scale
    for _ in range(2):  # the second time, without the strays
        colors = _colors(columns, readings, counted)
        colors = np.where(colors > -tolerance, colors, 0)
        ours = np.minimum(columns.T @ colors, readings.ceiling)
        ours = np.where(readings.colors == 0, np.maximum(ours, 0), ours)
        gaps = np.nan_to_num(np.abs(ours - np.minimum(readings.colors, readings.ceiling)), nan=np.inf).max(axis=1)
        gaps /= np.maximum(np.abs(ours).max(axis=1) / readings.scale, 1)
        counted = readings.unclamped & (gaps <= np.partition(gaps, -STRAYS - 1)[-STRAYS - 1])[:, None]
    falloff = _solve(np.vander(terms.distance, 3, increasing=True).T, 1 / f) if np.ptp(f) else np.array([1.0, 0, 0])
    strays = int((gaps > tolerance).sum())
    return Fit(strays, exponent, gate, falloff, fades_highlight, colors.clip(0), readings.scale, columns)
