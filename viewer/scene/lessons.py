"""A lesson: steps, each with its words and its scene."""

from dataclasses import dataclass
from typing import Any, Literal

import msgspec

from viewer.scene.choices import Choice
from viewer.scene.scene import Scene
from viewer.scene.settings.declare import Table, Vector
from viewer.scene.settings.schema import Share
from viewer.support.errors import InputError

PlotName = Literal["line", "highlight", "attenuation", "spot", "fresnel", "brdf", "energy", "irradiance"]
Hideable = int | Literal["plot", "board", "annotations"]  # a number is a picture's, counted from 1
MOST_PANES = 6


class Words(Table, frozen=True):
    """A step as it is written."""

    text: str = ""
    task: str = msgspec.field(default="", name="try")
    equation: str | None = None
    controls: tuple[str, ...] | None = None
    set: dict[str, Any] = msgspec.field(default_factory=dict)
    compare: str | tuple[dict[str, Any], ...] | None = None
    labels: tuple[str, ...] = ()
    plot: PlotName | None = None
    line: tuple[Share, Share, Share, Share] = (0.05, 0.5, 0.95, 0.5)
    explain: Vector | None = None
    magnify: bool = False
    markers: bool = True
    annotations: tuple[dict[str, Any], ...] = ()
    answer: str = ""
    solution: str = ""  # a fragment shader. It makes the step an exercise: to edit the scene's own until they match
    hide: tuple[Hideable, ...] = ()  # until the answer is asked for


@dataclass(frozen=True)
class Step:
    words: Words
    scene: Scene
    equation: str
    controls: tuple[str, ...]
    compared: tuple[Choice, ...]

    @property
    def asks(self) -> bool:
        return bool(self.words.answer or self.words.hide)


@dataclass(frozen=True)
class Lesson:
    title: str
    steps: tuple[Step, ...]
    chapter: str = ""
    summary: str = ""  # what it is about, in plain words

    def step(self, number: int) -> Step:
        """Counted from 1, as people count slides."""
        if not 1 <= number <= len(self.steps):
            raise InputError(f"there is no step {number}: this lesson has {len(self.steps)}")
        return self.steps[number - 1]
