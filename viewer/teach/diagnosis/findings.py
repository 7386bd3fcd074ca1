"""What a diagnosis found, as JSON and in words."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.support.arrays import Pixels
from viewer.teach.diagnosis.causes import Cause

Verdict = Literal["matches", "explained", "unexplained"]


class Finding(NamedTuple):
    cause: Cause
    twins: tuple[Cause, ...] = ()  # that would draw the same picture


class Passage(NamedTuple):
    style: Literal["verdict", "heading", "text", "code", "note"]
    text: str


@dataclass(frozen=True)
class Diagnosis:
    subject: str  # the name of their file or files
    verdict: Verdict
    findings: tuple[Finding, ...]
    theirs: Pixels
    ours: Pixels
    difference: str = ""  # what differs, in words
    notes: tuple[str, ...] = ()
    inputs: dict[str, str] = field(default_factory=dict)  # of a shader: what each was fed
    unfed: tuple[str, ...] = ()

    def as_json(self) -> dict[str, Any]:
        causes = [
            {"id": cause.id, "kind": cause.kind, "or": [twin.id for twin in twins], "meaning": cause.meaning}
            | ({"cure": MISTAKES[cause.id].cure} if cause.kind == "mistake" else {})
            for cause, twins in self.findings
        ]
        answer = {"verdict": self.verdict, "causes": causes, "difference": self.difference, "notes": list(self.notes)}
        return answer | ({"inputs": self.inputs, "unfed": list(self.unfed)} if self.inputs else {})

    @property
    def headline(self) -> str:
        if self.verdict != "explained":
            return "It matches." if self.verdict == "matches" else "It differs, and no known cause reproduces it."
        count = sum(finding.cause.kind == "mistake" for finding in self.findings)
        return ("No mistake: it only makes other choices.", "One mistake explains it.", "Two mistakes explain it.")[
            count
        ]

    def passages(self) -> list[Passage]:
        passages = [Passage("verdict", self.headline), *[Passage("text", self.difference)] * bool(self.difference)]
        for cause, twins in sorted(self.findings, key=lambda finding: finding.cause.kind != "mistake"):
            passages += [Passage("heading", f"{cause.kind.capitalize()}: {cause.id}"), Passage("text", cause.meaning)]
            if cause.kind == "mistake":
                passages += [Passage("text", "Write:"), Passage("code", MISTAKES[cause.id].cure)]
            for twin in twins[:3]:
                passages.append(Passage("note", f"{twin.id} would look the same here. {twin.meaning}"))
        return passages + [Passage("note", note) for note in self.notes]

    def as_text(self) -> str:
        before = {"verdict": f"{self.subject}: ", "heading": "\n", "text": "  ", "code": "      ", "note": "  Note: "}
        return "\n".join(before[style] + text for style, text in self.passages())
