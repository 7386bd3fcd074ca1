"""A shader's text, and the file and line that each part of it came from."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import Literal, NamedTuple

from viewer.support.errors import InputError

Stage = Literal["vertex", "fragment"]
STAGES: tuple[Stage, Stage] = ("vertex", "fragment")

# Mesa writes 0:12(5): error, NVIDIA 0(12) : error, and the others ERROR: 0:12:
_COMPLAINT = re.compile(r"(?mi)^(?:ERROR: \d+:(\d+)|\d+[:(](\d+)[()\d ]*: (?:preprocessor )?error)[: ]*(.*)")


class Place(NamedTuple):
    file: str
    line: int

    @property
    def name(self) -> str:
        return PurePath(self.file).name


class ShaderError(InputError):
    """A user's shader cannot be used."""

    place: Place | None = None
    cause = ""

    @classmethod
    def on(cls, place: Place, cause: str) -> "ShaderError":
        error = cls.at(place.file, place.line, cause)
        error.place, error.cause = place, cause
        return error


@dataclass(frozen=True)
class ShaderText:
    """GLSL as a user wrote it. It may be only a part of its file."""

    file: str
    text: str
    lines: tuple[int, ...] = ()  # the file's line for each of its own, if they differ
    includes: Mapping[str, "ShaderText"] = field(default_factory=dict, hash=False)  # by the name after #include

    def place(self, line: int) -> Place:
        return Place(self.file, self.lines[min(line, len(self.lines)) - 1] if self.lines else line)


@dataclass(frozen=True)
class ShaderSource:
    """GLSL as a driver gets it."""

    text: str
    origins: tuple[tuple[str | Path, int], ...]  # the file and line that each line of the text came from

    def first_error(self, log: str) -> ShaderError | None:
        """A compiler's complaint, moved to the file and line that it is about."""
        if not (found := _COMPLAINT.search(log)):
            return None
        file, line = self.origins[min(max(int(found[1] or found[2]), 1), len(self.origins)) - 1]
        return ShaderError.on(Place(str(file), line), found[3].strip())
