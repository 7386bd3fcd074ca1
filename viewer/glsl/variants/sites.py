"""The places in a shader that report something as it runs. A shader knows each by its number, from 1."""

from dataclasses import dataclass
from typing import Literal

from viewer.glsl.source import Place, Stage
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.types import Type

SiteKind = Literal["input", "value", "argument", "call", "return", "test", "discard", "undefined", "endless"]


@dataclass(frozen=True, eq=False)
class Site:
    kind: SiteKind
    stage: Stage
    place: Place
    text: str = ""  # a function's name, the word of a test, or what is wrong
    parts: tuple[tuple[str, Type], ...] = ()  # the name and type of each value. A {} in a name stands for an index
    variable: tree.Variable | None = None

    @property
    def indices(self) -> int:
        """How many it reports, before its values."""
        return self.parts[0][0].count("{}") if self.parts else 0


@dataclass(frozen=True)
class Shown:
    """A variable to draw in place of the colour."""

    name: str
    stage: Stage
    kind: SiteKind
    line: int | None = None
