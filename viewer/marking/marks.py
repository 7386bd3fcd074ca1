"""What a submission earned."""

from dataclasses import dataclass
from typing import Any

from viewer.diagnosis.findings import Diagnosis, Passage
from viewer.support.arrays import Pixels


@dataclass(frozen=True)
class TestMark:
    name: str
    out_of: float
    passed: bool
    reason: str = ""
    theirs: Pixels | None = None

    @property
    def points(self) -> float:
        return self.out_of if self.passed else 0


@dataclass(frozen=True)
class Marks:
    name: str
    tests: tuple[TestMark, ...]
    files: str = ""  # those that were marked
    problem: str = ""  # why it could not be run
    diagnosis: Diagnosis | None = None

    @property
    def points(self) -> float:
        return sum(each.points for each in self.tests)

    @property
    def out_of(self) -> float:
        return sum(each.out_of for each in self.tests)

    @property
    def score(self) -> str:
        return f"{self.points:g} of {self.out_of:g}"

    def hints(self, with_cures: bool) -> list[Passage]:
        """A diagnosis allows any model, where an assignment asks for one."""
        if self.diagnosis is None:
            return []
        verdict, *rest = (each for each in self.diagnosis.passages(with_cures) if each.style != "note")
        other = Passage("verdict", "Its lighting is sound in itself, but is not what this assignment asks for.")
        return [other if self.diagnosis.correct else verdict, *rest]

    def as_json(self) -> dict[str, Any]:
        tests = [
            {
                "name": x.name,
                "points": _plain(x.points),
                "out_of": _plain(x.out_of),
                "passed": x.passed,
                "reason": x.reason,
            }
            for x in self.tests
        ]
        more = {"files": self.files, "problem": self.problem or None}
        return {"name": self.name, "points": _plain(self.points), "out_of": _plain(self.out_of), "tests": tests, **more}


def _plain(points: float) -> float:
    return int(points) if points == int(points) else round(points, 6)
