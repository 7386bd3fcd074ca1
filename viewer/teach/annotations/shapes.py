"""What annotations come to once their formulas are worked out: shapes in the world, and lines for the board."""

from dataclasses import dataclass, field
from typing import Literal

from viewer.support.arrays import Floats
from viewer.teach.drawing.palette import Ink


@dataclass(frozen=True)
class Path:
    points: Floats
    ink: Ink
    style: str = "solid"
    ends: Literal["plain", "head", "bars"] = "plain"


@dataclass(frozen=True)
class Patch:
    points: Floats
    ink: Ink
    opacity: float
    is_solid: bool = False  # the points are not an outline, and it covers all that lies between them


@dataclass(frozen=True)
class Dot:
    point: Floats
    ink: Ink
    handle: tuple[int, int] | None = None  # if it can be dragged: its annotation, and k


@dataclass(frozen=True)
class Tag:
    point: Floats
    text: str
    ink: Ink
    way: Floats | None = None  # where it should go from there
    sideways: bool = False  # square to that, as beside a line
    centred: bool = False


@dataclass(frozen=True)
class Note:
    text: str
    ink: Ink = "text"
    key: Literal["swatch", "solid", "dashed"] | None = None  # before the text, which then has the usual ink
    depth: int | None = None  # in a tree, where the key is its branch
    is_plain: bool = False


Shape = Path | Patch | Dot | Tag


@dataclass
class Diagram:
    shapes: list[Shape] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)  # with the annotations that could not be drawn
