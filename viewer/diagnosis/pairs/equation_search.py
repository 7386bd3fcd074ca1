"""The fewest mistakes with which our equation gives a shader's readings, however its inputs may be meant."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from viewer.diagnosis.pairs.fitting import STRAYS, Glance, Readings, fit, second_glance
from viewer.diagnosis.pairs.harness import Harness, Match
from viewer.diagnosis.pairs.hypotheses import Hypothesis, hypotheses
from viewer.diagnosis.pairs.input_bindings import InputBindings
from viewer.diagnosis.pairs.probes import SPECKS
from viewer.support import progress

_MOST_CANDIDATES = 300
_MOST_KEPT = (200, 8, 3)  # sets of readings, in the search for no mistake, for one and for two
MOST_GLANCED_AGAIN, _MOST_FITTED = 30, 10
ROUGH_ERROR, CLOSE_ERROR = 0.15, 0.03


class Trial(NamedTuple):
    bindings: InputBindings
    encoding: str
    readings: Readings


class EquationSearch:
    def __init__(self, harness: Harness, candidates: Iterable[InputBindings]) -> None:
        self._harness, self._trials = harness, list(_trials(harness, candidates))
        self._least_errors = [0.0] * len(self._trials)

    def likeliest(self, count: int) -> list[Trial]:
        """Those that came nearest in the last search."""
        return [self._trials[k] for k in self._best(count)]

    def _best(self, count: int) -> list[int]:
        return sorted(range(len(self._trials)), key=self._least_errors.__getitem__)[:count]

    def matches(self, count: int) -> list[Match]:
        """All those with this many mistakes, the likeliest first."""
        trials, kept = self._trials, sorted(self._best(_MOST_KEPT[count]))
        kinds = sorted({trials[k].bindings.is_directional for k in kept})
        ideas = [idea for kind in kinds for idea in hypotheses(count, kind)]
        own = {kind: [k for k in kept if trials[k].bindings.is_directional == kind] for kind in kinds}
        looks = {kind: Glance([trials[k].readings.some for k in own[kind]]) for kind in kinds}
        glances: dict[tuple[int, Hypothesis], tuple[float, float]] = {}
        for number, idea in enumerate(ideas):
            progress.report("", number / len(ideas))
            found_at = looks[idea.is_directional].at(self._harness.some_terms(idea))
            glances |= {(own[idea.is_directional][k], idea): each for k, each in found_at.items()}
        self._least_errors = [
            min((e for (n, _), (e, _) in glances.items() if n == k), default=9) for k in range(len(trials))
        ]
        found = []
        closer = {
            (k, idea): second_glance(trials[k].readings.some, self._harness.some_terms(idea), glances[k, idea][1])
            for k, idea in sorted(glances, key=glances.__getitem__)[:MOST_GLANCED_AGAIN]
        }
        for k, idea in sorted(closer, key=closer.__getitem__)[:_MOST_FITTED]:
            error, exponent = closer[k, idea]
            is_near_best = error < min(CLOSE_ERROR, 4 * min(closer.values())[0] + 0.004)
            if is_near_best and (match := fitted(self._harness, trials[k], idea, exponent)):
                missing = -match.fit.has(2) - match.fit.has(3)
                rank = bool(match.bindings.lenience), missing, not match.fit.fades_highlight, idea.distant_viewer
                found.append(((*rank, k, ideas.index(idea)), match))
        return [match for _, match in sorted(found, key=lambda each: each[0])]


def fitted(harness: Harness, trial: Trial, idea: Hypothesis, exponent: float) -> Match | None:
    """Correct work gets the benefit of the doubt."""
    is_sure = 2 < exponent < 50  # a sharp highlight falls on too few specks for a glance to measure it
    found = fit(trial.readings, harness.terms(idea), exponent, harness.reading.has_distances, is_close=is_sure)
    is_close = found.strays <= STRAYS * (1 if idea.mistakes else 3)
    return Match(trial.bindings, trial.encoding, idea, found) if is_close and (found.has(2) or found.has(3)) else None


def _trials(harness: Harness, candidates: Iterable[InputBindings]) -> Iterator[Trial]:
    """Of bindings that give the same readings, the first."""
    seen = set()
    for _, bindings in zip(range(_MOST_CANDIDATES), candidates, strict=False):
        progress.report("", 0)
        first = harness.theirs(bindings, harness.probes[0], SPECKS)
        if (key := (first.astype(np.float32).tobytes(), bindings.is_directional)) not in seen:
            seen.add(key)
            colors = harness.colors(bindings)
            tried = (Trial(bindings, x, Readings(harness.intensities(bindings, x, colors))) for x in harness.encodings)
            yield from (trial for trial in tried if trial.readings.show_light and trial.readings.some.show_light)
