"""What a diagnosis found, as JSON and in words."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from viewer.diagnosis.causes import Cause
from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.support.arrays import Pixels
from viewer.teach.drawing.marks import Style
from viewer.teach.drawing.palette import Ink
from viewer.teach.drawing.prose import Paragraph

Verdict = Literal["matches", "explained", "unexplained"]
REPORT_SUFFIXES = (".png", ".svg", ".pdf", ".html")
_LOOKS: dict[str, tuple[Ink, Style, float]] = {
    **{"verdict": ("text", "bold", 1.25), "heading": ("text", "bold", 1), "text": ("text", "plain", 1)},
    **{"code": ("accent", "plain", 1), "note": ("quiet", "plain", 0.9)},
}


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
    inputs: dict[str, tuple[str, str]] = field(default_factory=dict)  # of a shader: the type of each, and its role
    unfed: tuple[str, ...] = ()
    wants_mapping: bool = False  # knowing more of its inputs might explain it

    def as_json(self) -> dict[str, Any]:
        causes = [
            {"id": cause.id, "kind": cause.kind, "or": [twin.id for twin in twins], "meaning": cause.meaning}
            | ({"cure": MISTAKES[cause.id].cure} if cause.kind == "mistake" else {})
            for cause, twins in self.findings
        ]
        answer = {"verdict": self.verdict, "causes": causes, "difference": self.difference, "notes": list(self.notes)}
        roles = {name: role for name, (_, role) in self.inputs.items()}
        return answer | ({"inputs": roles, "unfed": list(self.unfed)} if self.inputs else {})

    @property
    def headline(self) -> str:
        if self.verdict != "explained":
            return "It matches." if self.verdict == "matches" else "It differs, and no known cause reproduces it."
        mistakes = [finding for finding in self.findings if finding.cause.kind == "mistake"]
        if not mistakes:
            return "No mistake: it only makes other choices."
        if all(any(twin.kind != "mistake" for twin in finding.twins) for finding in mistakes):
            return "A mistake would explain it, and so would another choice."
        return "One mistake explains it." if len(mistakes) == 1 else f"{len(mistakes)} mistakes explain it."

    def passages(self) -> list[Passage]:
        passages = [Passage("verdict", self.headline)]
        if self.difference:
            passages.append(Passage("text", self.difference))
        for cause, twins in sorted(self.findings, key=lambda finding: finding.cause.kind != "mistake"):
            passages += [Passage("heading", f"{cause.kind.capitalize()}: {cause.id}"), Passage("text", cause.meaning)]
            if cause.kind == "mistake":
                passages += [Passage("text", "Write:"), Passage("code", MISTAKES[cause.id].cure)]
            for twin in twins[:3]:
                passages.append(Passage("note", f"{twin.id} would look the same here. {twin.meaning}"))
        return passages + [Passage("note", note) for note in self.notes]

    def paragraphs(self) -> list[Paragraph]:
        return [Paragraph(text, *_LOOKS[style]) for style, text in self.passages()]

    def as_text(self) -> str:
        before = {"verdict": f"{self.subject}: ", "heading": "\n", "text": "  ", "code": "      ", "note": "  Note: "}
        return "\n".join(before[style] + text for style, text in self.passages())
