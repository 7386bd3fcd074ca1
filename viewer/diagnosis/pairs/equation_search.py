"""The fewest mistakes with which our equation gives a shader's readings, however its inputs may be meant."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from viewer.diagnosis.pairs.fitting import STRAYS, Readings, fit, glance
from viewer.diagnosis.pairs.harness import Harness, Match, decoded
from viewer.diagnosis.pairs.hypotheses import Hypothesis, hypotheses
from viewer.diagnosis.pairs.input_bindings import InputBindings
from viewer.support import progress

_MOST_CANDIDATES = 300
_MOST_KEPT = (200, 40, 5)  # sets of readings, in the search for no mistake, for one and for two
_MOST_FITTED, _ROUGH_ERROR = 24, 0.15
_SPANS = ((0.1, 0.2), (0.2, 0.45), (0.45, 1))  # of the progress


class _Trial(NamedTuple):
    bindings: InputBindings
    encoding: str
    readings: Readings


def matches(harness: Harness, candidates: Iterable[InputBindings], most_mistakes: int = 2) -> list[Match]:
    """All those with the fewest mistakes, the likeliest first."""
    trials = list(_trials(harness, candidates))
    least_errors = [0.0] * len(trials)
    for count, (start, end) in enumerate(_SPANS[: most_mistakes + 1]):
        kept = sorted(sorted(range(len(trials)), key=least_errors.__getitem__)[: _MOST_KEPT[count]])
        kinds = sorted({trials[k].bindings.is_directional for k in kept})
        ideas = [idea for kind in kinds for idea in hypotheses(count, kind)]
        glances: dict[tuple[int, Hypothesis], tuple[float, float]] = {}
        for number, idea in enumerate(ideas):
            progress.report("", start + (end - start) * number / len(ideas))
            with progress.listening(lambda *_: None):
                terms = harness.terms(idea)
            own = (k for k in kept if trials[k].bindings.is_directional == idea.is_directional)
            glances |= {(k, idea): glance(trials[k].readings, terms) for k in own}
        least_errors = [min((e for (n, _), (e, _) in glances.items() if n == k), default=9) for k in range(len(trials))]
        found = []
        for k, idea in sorted(glances, key=glances.__getitem__)[:_MOST_FITTED]:
            if glances[k, idea][0] < _ROUGH_ERROR:
                fitted = fit(trials[k].readings, harness.terms(idea), glances[k, idea][1])
                # Correct work gets the benefit of the doubt.
                if fitted.strays <= STRAYS * (1 if count else 3) and (fitted.has(2) or fitted.has(3)):
                    match = Match(trials[k].bindings, trials[k].encoding, idea, fitted)
                    found.append(((not fitted.fades_highlight, idea.distant_viewer, k, ideas.index(idea)), match))
        if found:
            return [match for _, match in sorted(found, key=lambda each: each[0])]
    return []


def _trials(harness: Harness, candidates: Iterable[InputBindings]) -> Iterator[_Trial]:
    """Of bindings that give the same readings, the first."""
    seen = set()
    for _, bindings in zip(range(_MOST_CANDIDATES), candidates, strict=False):
        progress.report("", 0)
        colors = harness.colors(bindings)
        if (key := (colors.astype(np.float32).tobytes(), bindings.is_directional)) not in seen:
            seen.add(key)
            tried = (_Trial(bindings, name, Readings(decoded(colors, name))) for name in harness.encodings)
            yield from (trial for trial in tried if trial.readings.show_light)
