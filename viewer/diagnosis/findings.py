"""What a diagnosis found, as JSON and in words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from viewer.diagnosis.causes import Cause
from viewer.glsl.source import Place, ShaderError
from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.support.arrays import Pixels
from viewer.teach.drawing.marks import Style
from viewer.teach.drawing.palette import Ink
from viewer.teach.drawing.prose import Paragraph

Verdict = Literal["matches", "explained", "unexplained"]
State = Literal["right", "wrong", "absent", "unknown"]
TERMS = {"ambient": "the ambient term", "diffuse": "the diffuse term", "specular": "the highlight"}
UNKNOWN_TERMS: Mapping[str, State] = dict.fromkeys(TERMS, "unknown")
REPORT_SUFFIXES = (".png", ".svg", ".pdf", ".html")
_STATES: dict[State, str] = {"right": "Right", "wrong": "Wrong", "absent": "Not there", "unknown": "Cannot tell"}
_LOOKS: dict[str, tuple[Ink, Style, float]] = {
    **{"verdict": ("text", "bold", 1.25), "heading": ("text", "bold", 1), "text": ("text", "plain", 1)},
    **{"code": ("accent", "plain", 1), "note": ("quiet", "plain", 0.9)},
}


class Finding(NamedTuple):
    cause: Cause
    twins: tuple[Cause, ...] = ()  # that would draw the same picture


@dataclass(frozen=True)
class Fault:
    """Something that has been shown to be wrong. It may be one of the classic mistakes, and then has that id."""

    id: str
    meaning: str
    terms: tuple[str, ...] = ()
    place: Place | None = None
    variable: str = ""
    cure: str = ""  # GLSL
    instead_of: str = ""  # the GLSL that the cure replaces

    def as_json(self) -> dict[str, Any]:
        place = {"file": self.place and self.place.name, "line": self.place and self.place.line}
        more = {"variable": self.variable, "cure": self.cure, "instead_of": self.instead_of}
        return {"id": self.id, "meaning": self.meaning, "terms": list(self.terms), **place} | {
            name: text or None for name, text in more.items()
        }


class Suspect(NamedTuple):
    """One setting that would reproduce a picture."""

    key: str
    value: Any
    meaning: str


class Passage(NamedTuple):
    style: Literal["verdict", "heading", "text", "code", "note"]
    text: str


def listed(words: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


@dataclass(frozen=True)
class Diagnosis:
    subject: str  # the name of their file or files
    verdict: Verdict
    findings: tuple[Finding, ...]
    theirs: Pixels
    ours: Pixels
    difference: str = ""  # what differs, in words
    notes: tuple[str, ...] = ()
    inputs: dict[str, tuple[str, str]] = field(default_factory=dict)  # of a shader: the type of each, and its role
    unfed: tuple[str, ...] = ()
    wants_mapping: bool = False  # knowing more of its inputs might explain it
    correct: bool | None = None
    terms: Mapping[str, State] = field(default_factory=lambda: UNKNOWN_TERMS)
    faults: tuple[Fault, ...] = ()
    suspects: tuple[Suspect, ...] = ()
    doubts: tuple[str, ...] = ()  # why it cannot tell

    def as_json(self) -> dict[str, Any]:
        cures = {name: each.cure for name, each in MISTAKES.items()} | {x.id: x.cure for x in self.faults if x.cure}
        causes = [
            {"id": cause.id, "kind": cause.kind, "or": [twin.id for twin in twins], "meaning": cause.meaning}
            | ({"cure": cures[cause.id]} if cause.kind == "mistake" else {})
            for cause, twins in self.findings
        ]
        answer = {
            **{"verdict": self.verdict, "correct": self.correct, "terms": dict(self.terms), "causes": causes},
            **{"faults": [each.as_json() for each in self.faults], "suspects": [x._asdict() for x in self.suspects]},
            **{"difference": self.difference, "notes": [*self.doubts, *self.notes]},
        }
        roles = {name: role for name, (_, role) in self.inputs.items()}
        return answer | ({"inputs": roles, "unfed": list(self.unfed)} if self.inputs else {})

    @property
    def headline(self) -> str:
        if self.correct:
            return "It matches." if self.verdict == "matches" else "No mistake: it only makes other choices."
        if self.correct is None:
            return "shadeview cannot tell whether it is right."
        if self.faults:
            return "It has a mistake." if len(self.faults) == 1 else f"It has {len(self.faults)} mistakes."
        return "One wrong number would explain it." if self.suspects else "It is wrong, and no known cause explains it."

    def passages(self, with_cures: bool = True) -> list[Passage]:
        passages = [Passage("verdict", self.headline), *(Passage("text", each) for each in self.doubts)]
        groups = {word: [TERMS[term] for term in TERMS if self.terms[term] == state] for state, word in _STATES.items()}
        if self.terms != UNKNOWN_TERMS:
            passages.append(Passage("text", " ".join(f"{word}: {listed(x)}." for word, x in groups.items() if x)))
        passages += [Passage("text", self.difference)] * bool(self.difference)
        twins = {cause.id: others for cause, others in self.findings}
        for fault in self.faults:
            passages += _of_fault(fault, with_cures)
            passages += (Passage("note", f"This would look the same: {x.meaning}") for x in twins.get(fault.id, ())[:3])
        if self.suspects:
            passages.append(Passage("heading", "What would give your picture"))
            passages += (Passage("text", each.meaning) for each in self.suspects)
        if others := [each for each in self.findings if each.cause.id not in {fault.id for fault in self.faults}]:
            is_choice = all(each.cause.kind != "mistake" for each in others)
            passages.append(Passage("heading", "Choices, which are no fault" if is_choice else "What would explain it"))
            for cause, alike in others:
                passages.append(Passage("text", cause.meaning))
                passages += (Passage("note", f"This would look the same: {each.meaning}") for each in alike[:3])
        return passages + [Passage("note", note) for note in self.notes]

    def paragraphs(self) -> list[Paragraph]:
        return [Paragraph(text, *_LOOKS[style], is_code=style == "code") for style, text in self.passages()]

    def as_text(self) -> str:
        return f"{self.subject}: {plain_text(self.passages())}"


def refusal_as_json(error: ShaderError) -> dict[str, Any]:
    """For shaders that do not compile. Their program may add what they lack, so that is no verdict."""
    blank, place = np.zeros((1, 1, 4), np.uint8), error.place
    where = {"file": place and place.name, "line": place and place.line, "cause": error.cause}
    return Diagnosis("", "unexplained", (), blank, blank, doubts=(str(error),)).as_json() | {"error": where}


def plain_text(passages: list[Passage]) -> str:
    before = {"verdict": "", "heading": "\n", "text": "  ", "code": "      ", "note": "  Note: "}
    return "\n".join(before[style] + text for style, text in passages)


def _of_fault(fault: Fault, with_cure: bool) -> Iterator[Passage]:
    yield Passage("heading", f"Mistake: {fault.id}")
    if fault.place:
        variable = f", where {fault.variable} gets its value" if fault.variable else ""
        yield Passage("text", f"Look at {fault.place.name}, line {fault.place.line}{variable}.")
    yield Passage("text", fault.meaning)
    if fault.cure and with_cure:
        yield from (Passage("text", "In place of"), Passage("code", fault.instead_of)) if fault.instead_of else ()
        yield from (
            Passage("text", "write" if fault.instead_of else "Write something like"),
            Passage("code", fault.cure),
        )
