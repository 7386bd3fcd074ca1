"""Steps sorted onto the lines that gave them. A line that ran several times has a visit for each."""

from collections.abc import Sequence
from dataclasses import dataclass

from viewer.glsl.source import Place
from viewer.render.program.steps import Step


@dataclass(frozen=True)
class Visit:
    place: Place
    steps: tuple[Step, ...]
    turn: int  # which visit to its line this is, from 1


def visits_of(steps: Sequence[Step]) -> list[Visit]:
    """A visit lasts while the steps stay on one line, and until something on it happens a second time."""
    runs: list[list[Step]] = []
    for step in (each for each in steps if each.kind != "call"):
        last = runs[-1] if runs else []
        is_again = any((each.kind, each.name, each.text) == (step.kind, step.name, step.text) for each in last)
        if last and last[0].place == step.place and not is_again:
            last.append(step)
        else:
            runs.append([step])
    turns: dict[Place, int] = {}
    visits = []
    for run in runs:
        turns[run[0].place] = turns.get(run[0].place, 0) + 1
        visits.append(Visit(run[0].place, tuple(run), turns[run[0].place]))
    return visits
