"""A shader that draws one of its variables in place of its colour."""

import re

from viewer.glsl.pair import Pair
from viewer.glsl.source import STAGES, Stage
from viewer.glsl.variants.drawing import Setup
from viewer.glsl.variants.sites import Shown, SiteKind
from viewer.glsl.variants.watching import Noted, Watching
from viewer.support.errors import InputError, suggestion


class Showing(Watching):
    """A pixel at which the variable is never given a value is black."""

    def __init__(self, setup: Setup, stage: Stage) -> None:
        super().__init__(setup, stage)
        self._shown = setup.shown
        self.offered: list[Shown] = []

    def note(self, kind: SiteKind, noted: Noted) -> list[str]:
        effects, shown = [], self._shown
        for part in (each for each in noted.parts if not each.type.is_matrix):
            self.offered.append(Shown(part.name, self.stage, kind, self.place.line))
            if (
                not shown
                or (shown.stage, shown.kind) != (self.stage, kind)
                or shown.line not in (None, self.place.line)
            ):
                continue
            if (wanted := _indices_in(shown.name, part.name)) is not None:
                tests = [f"{index} == {number}" for index, number in zip(noted.indices, wanted, strict=False)]
                color = f"vec3({part.text}{', 0.0' * (part.type.rows == 2)})"
                effects.append(f"sv_shown = {' && '.join(tests) or 'true'} ? {color} : sv_shown")
        return effects

    def start(self) -> None:
        if self._shown and self._shown.stage == "vertex":
            self.need(f"{'out' if self.stage == 'vertex' else 'in'} vec3 sv_shown;")
        else:
            self.need("vec3 sv_shown;")
        if self._shown and self._shown.stage == self.stage:
            self.add("sv_shown = vec3(0.0);")
        super().start()
        for each in self.shader.variables.values():
            if (each.storage == "uniform" and each in self.setup.pair.used) or each in self.constants:
                self.place = each.place
                self.run(self.note("input", Noted.of(each)))

    def color(self) -> str:
        return "sv_shown"


def _indices_in(wanted: str, name: str) -> tuple[str, ...] | None:
    """None if `wanted` is not that name. An array's own name stands for whichever element was set last."""
    if found := re.fullmatch(re.escape(name).replace(r"\{\}", r"(\d{1,9})"), wanted):
        return tuple(str(int(each)) for each in found.groups())
    return () if re.sub(r"\[[^\]]*\]", "", name) == wanted else None


def find_shown(pair: Pair, asked: str) -> Shown:
    """From "total", "total:22" for its value on one line, or "total:vertex". Raises InputError."""
    name, *more = (word.strip() for word in asked.split(":"))
    line = next((int(word) for word in more if re.fullmatch("[0-9]{1,9}", word)), None)
    offered = []
    for stage in reversed([each for each in STAGES if each in more] or STAGES):
        (printer := Showing(Setup(pair), stage)).source("")
        offered += printer.offered
    named = [each for each in offered if _indices_in(name, each.name) is not None]
    if not named:
        names = dict.fromkeys(re.sub(r"\[[^\]]*\]", "", each.name) for each in offered)
        hint = next((f"did you mean {each!r}?" for each in names if each.lower() == name.lower()), "")
        raise InputError(
            f"is {asked!r}, which is no number or vector in the shaders; {hint or suggestion(name, names)}"
        )
    if not (placed := [each for each in named if line in (None, each.line)]):
        lines = ", ".join(dict.fromkeys(str(each.line) for each in named))
        raise InputError(f"is {asked!r}, but {name} is given its values on these lines: {lines}")
    best = min(placed, key=lambda each: (each.stage != "fragment", ("value", "input", "argument").index(each.kind)))
    return Shown(name, best.stage, best.kind, line)
