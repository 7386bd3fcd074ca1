"""What the script cannot work out is worked out here, for each notch of the controls that it depends on."""

import itertools
import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from viewer.support import progress
from viewer.support.errors import InputError
from viewer.web.pack import Json, Pack
from viewer.web.page_controls import POINT, Control

_DETAILS = [3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 20, 24, 32, 48, 64]
_HUES = {"red": (0.9, 0.1, 0.1), "orange": (1, 0.5, 0), "green": (0.2, 0.7, 0.3), "blue": (0.2, 0.4, 0.9)}
_FEWEST, _MOST = 3, 61


def cut_notches(controls: Sequence[Control], budget: int, task: str) -> list[Control]:
    """Notches those that have none, as finely as `budget` combinations allow. Gives those that there was room for.

    The first are served first, unless the student's `task` names others.
    """
    named = {control.key for control in controls if f"“{control.label}”" in task}
    ranked = sorted(controls, key=lambda control: control.key not in named)
    counts: dict[str, int] = {}

    def size(tried: Mapping[str, int]) -> int:
        return math.prod(
            len(each.values or _notches(each, tried[each.key], task)) for each in ranked if each.key in tried
        )

    for _, group in itertools.groupby(ranked, lambda each: each.key.rstrip("0123") if each.part else each.key):
        more = {each.key: _FEWEST for each in group}
        is_needed = all(key.startswith("annotations.") or key in named for key in more)
        counts |= more if size(counts | more) <= budget * (3 if is_needed else 1.25) else {}
    leaders = named or {
        each.key for each in ranked if each.label == ranked[0].label or each.key.startswith("annotations.")
    }
    for count, key in itertools.product(range(_FEWEST + 1, _MOST + 1), counts):
        finer = {key: count if key in leaders else _FEWEST + (count - _FEWEST) // (8 if named else 2)}
        counts |= finer if size(counts | finer) <= budget else {}
    for control in (kept := [each for each in ranked if each.key in counts]):
        control.values = control.values or _notches(control, counts[control.key], task)
    return kept


def _notches(control: Control, most: int, task: str) -> list[Any]:
    if control.key == POINT:  # the likeliest come first
        return [*range(min(2 * most, int(control.span[1]) + 1))]
    if control.key.endswith(".mark"):
        control.widget, control.names = "choice", ["its own", *_HUES]
        return [control.start, *map(list, _HUES.values())]
    if control.widget == "color":
        hue = np.divide(control.start, max(control.start)) if max(control.start) else np.ones(3)
        strengths = _numbers((0, max(*control.start, 1)), max(control.start), most, False, [])
        return [control.start if each == max(control.start) else (each * hue).round(4).tolist() for each in strengths]
    if control.key.endswith(".detail"):
        return sorted(
            {*_DETAILS[:: math.ceil(len(_DETAILS) / most)], *([1, 2] if control.start < 3 else []), control.start}
        )
    named = [float(word) for word in re.findall(r"(?<![\w.])\d+(?:\.\d+)?", task) if f"“{control.label}”" in task]
    is_meant = f"the {control.part} of" in task
    low, high = control.span
    wanted = [number for number in named if is_meant or (low <= number <= high and not control.part)]
    return _numbers(control.span, control.start, most, control.is_whole, wanted)


def _numbers(span: tuple[float, float], start: float, most: int, is_whole: bool, wanted: list[float]) -> list[float]:
    """Round ones, with the ends, the start and any that are wanted."""
    low, high = span
    if low > 0 and high / low >= 100:
        marks = np.clip([float(f"{mark:.2g}") for mark in np.geomspace(low, high, most)], low, high)
    else:
        rough = (high - low) / (most - 1) or 1
        steps = [10 ** math.floor(math.log10(rough)) * each for each in (1, 2, 2.5, 5, 10)]
        steps = [1, 2, 3, 5, 10, 15, 30, 45, 60, 90] if 60 <= high - low <= 360 else steps
        step = next((each for each in steps if each >= rough * 0.999), rough)
        marks = np.arange(math.ceil(low / step), math.floor(high / step) + 1) * step
    numbers = {round(float(mark)) if is_whole else float(f"{mark:.10g}") for mark in (*marks, *wanted)}
    gap = (high - low) / most / 2
    ends = {end for end in span if all(abs(end - number) > gap for number in numbers)}
    nearest = min(numbers | ends, key=lambda number: abs(number - start))
    gives_way = math.isclose(nearest, start) or (most <= _FEWEST + 1 and nearest not in wanted)
    return sorted((numbers | ends) - ({nearest} if gives_way else set()) | {start})


def tabulate(pack: Pack, controls: Sequence[Control], entry: Callable[[dict[str, Any]], Json]) -> Json:
    """The last control changes fastest. A combination that makes no valid scene has no entry."""
    numbers: list[int | None] = []
    combinations = list(itertools.product(*(control.values for control in controls)))
    for done, values in enumerate(combinations):
        moved = {control.key: value for control, value in zip(controls, values, strict=True) if value != control.start}
        try:
            with progress.listening(lambda *_: None):
                numbers.append(pack.add(entry(moved)))
        except InputError:
            if not moved:
                raise
            numbers.append(None)
        progress.report("", done / len(combinations))
    return {"keys": [control.key for control in controls], "entries": numbers}
