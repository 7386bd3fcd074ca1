"""The one seam between a scene and the files that it names."""

import re
from pathlib import Path
from typing import Protocol

from viewer.geometry.image import Image
from viewer.geometry.model import Model
from viewer.scene.program.program_text import ProgramText
from viewer.scene.settings.program_schema import Program
from viewer.scene.settings.schema import Object
from viewer.scene.sky.environment import Environment


class Loader(Protocol):
    def locate(self, name: str, source: Path | None) -> str:
        """The full name of a file. A relative one starts beside the file `source`, or else in the current folder."""

    def exists(self, file: str) -> bool: ...

    def model(self, placed: Object) -> Model: ...

    def image(self, file: str) -> Image: ...

    def environment(self, file: str) -> Environment: ...

    def program(self, program: Program) -> ProgramText: ...

    def from_memory(self, mesh: object) -> tuple[str, Model]:
        """A program's own mesh, and the name by which settings know it."""


def memory_name(digest: str) -> str:
    """A mesh from memory is named for its contents, so that scenes with equal settings are equal."""
    return f"memory-{digest[:12]}"


def is_from_memory(name: str) -> bool:
    return bool(re.fullmatch(r"memory-[0-9a-f]{12}", name))
