"""What has been found out about a pair of shaders, for one kind of light."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from viewer.diagnosis.causes import Cause
from viewer.diagnosis.findings import UNKNOWN_TERMS, Fault, Finding, State
from viewer.diagnosis.pairs.harness import Harness, Match
from viewer.diagnosis.pairs.input_bindings import InputBindings
from viewer.glsl.inputs.naming import words_of
from viewer.glsl.inputs.roles import Input

_BRIGHTNESS = "col|intens|power|streng|bright|amb|dif|spec"
LIT_TERMS = ("diffuse", "specular")
_STAND_INS = {"zero", "one", "far", "farther", "white", "black", "flat-normals", "shadow-matrix", "first-weight"}


@dataclass
class Judgement:
    match: Match | None = None  # of the shader, or of it repaired
    findings: list[Finding] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    terms: dict[str, State] = field(default_factory=lambda: dict(UNKNOWN_TERMS))
    drawn_with: tuple[Cause, ...] = ()  # how it interpolates
    is_reproduced: bool = False  # its findings are all that there is to say of how it draws

    def accuse(self, fault: Fault) -> None:
        if all((fault.meaning, fault.place) != (each.meaning, each.place) for each in self.faults):
            self.faults.append(fault)
        self.terms |= dict.fromkeys(fault.terms, "wrong")

    def doubt(self, why: str, terms: Iterable[str] = ()) -> None:
        self.doubts += [why] * (why not in self.doubts)
        self.terms |= {term: "unknown" for term in terms if self.terms[term] != "wrong"}


def stand_ins(harness: Harness, bindings: InputBindings) -> list[str]:
    """The inputs whose values are our own choice, and might be hiding something."""
    return [each.name for each in harness.inputs if _is_stand_in(each, bindings.roles.get(each.name))]


def _is_stand_in(each: Input, role: object) -> bool:
    """A number such as lightSize is fed as a brightness only because it belongs to a light."""
    is_loose = role == "light-color" and each.kind == "float" and not re.search(_BRIGHTNESS, words_of(each.name))
    return not isinstance(role, str) or role in _STAND_INS or is_loose


def terms_changed(harness: Harness, match: Match, other: InputBindings) -> tuple[str, ...]:
    """Those that are not the same with other bindings."""

    def differs(part: str) -> bool:
        first, second = (harness.intensities(replace(x, part=part), match.encoding) for x in (match.bindings, other))  # type: ignore[arg-type]
        return bool((abs(first - second) > 0.004 * np.maximum(abs(first), match.fit.scale)).any(axis=1).mean() > 0.004)

    return tuple(term for term, part in zip(LIT_TERMS, ("body", "highlight"), strict=True) if differs(part))
