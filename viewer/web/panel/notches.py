"""The script makes no meshes. So a setting that makes another mesh moves in steps, and each step's is exported."""

import itertools
import math
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

STEPPED = r"objects\.\d+\.(detail|crease|slice|mark)"
MARKS = {"red": [0.9, 0.1, 0.1], "orange": [1, 0.5, 0], "green": [0.2, 0.7, 0.3], "blue": [0.2, 0.4, 0.9]}
MOST_MESHES = 30  # for one step, unless that leaves a setting with no second value
_DETAILS = [3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 20, 24, 32, 48, 64]
_CREASE_STEPS = [180, 90, 60, 45, 30, 20, 15, 10]
_FINEST = len(_DETAILS)


def cut_notches(starts: Mapping[str, Any], named: Collection[str]) -> dict[str, tuple[Any, ...]]:
    """The values of each key, which include its start. Those that the student's task has `named` are served first."""
    notches = {key: _notches(key, start, 2) for key, start in starts.items()}
    for group in ([key for key in starts if key in named], [key for key in starts if key not in named]):
        for fineness, key in itertools.product(range(3, _FINEST + 1), group):
            finer = notches | {key: _notches(key, starts[key], fineness)}
            if math.prod(map(len, finer.values())) <= MOST_MESHES * (2 if key in named else 1):
                notches = finer
    return notches


def _notches(key: str, start: Any, fineness: int) -> tuple[Any, ...]:
    match key.rpartition(".")[2]:
        case "mark":
            return start, *list(MARKS.values())[: fineness - 1]
        case "slice":
            shares = np.linspace(0.5, 1, fineness).round(3).tolist()
            return tuple(map(list, itertools.product(*(sorted({*shares, own}) for own in start))))
        case "crease":
            return tuple(sorted({*range(0, 181, _CREASE_STEPS[min(fineness - 2, len(_CREASE_STEPS) - 1)]), start}))
    details = [1, 2, *_DETAILS[:-2]] if start and start < 3 else _DETAILS
    places = np.linspace(0, len(details) - 1, fineness).round().astype(int)
    return tuple(sorted({*(details[place] for place in places), start or details[0]}))
