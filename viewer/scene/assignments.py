"""An assignment: a scene, and the tests that a submission must pass in it."""

from dataclasses import dataclass
from pathlib import Path

from viewer.scene.program.program_text import ProgramText
from viewer.scene.scene import Scene


@dataclass(frozen=True)
class Test:
    name: str
    points: float
    scene: Scene  # as the solution draws it


@dataclass(frozen=True)
class Assignment:
    file: Path
    title: str
    tests: tuple[Test, ...]
    solution: ProgramText | None  # with none, a submission is a picture
    starter: ProgramText | None
