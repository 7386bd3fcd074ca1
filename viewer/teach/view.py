"""What is shown of a scene: a comparison, a plot, an explained pixel. It feeds the window, figures and animations."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from viewer.scene.choices import MODE_KEY, Choice, coarsening
from viewer.scene.lessons import Hideable, Step
from viewer.scene.scene import Scene
from viewer.scene.settings.declare import Vector
from viewer.teach.drawing.prose import Paragraph
from viewer.teach.explain.focus import Choosing
from viewer.teach.explain.pin import Pin
from viewer.teach.plots.curves import Subject

Layout = Literal["single", "panes", "wipe", "difference"]


@dataclass(frozen=True)
class View:
    layout: Layout = "single"
    choices: tuple[Choice | None, ...] = (None,)  # one for each picture; None is the scene as it is
    wipe: float = 0.5
    plot: str | None = None
    subject: Subject = field(default_factory=Subject)
    line: tuple[float, float, float, float] = 0.05, 0.5, 0.95, 0.5  # as shares of a picture
    explained: Pin | Vector | None = None  # or a point in the world
    choosing: Choosing = field(default_factory=Choosing)
    magnified: tuple[float, float] | None = None  # as shares of a picture
    markers: bool = False
    in_lesson: bool = False  # its meshes are as the teacher chose, and only the vectors taught so far are drawn
    hidden: tuple[Hideable, ...] = ()

    @classmethod
    def of(cls, step: Step, answered: bool = True) -> "View":
        words = step.words
        return cls(
            "panes" if step.compared else "single",
            step.compared or (None,),
            plot=words.plot,
            line=words.line,
            explained=words.explain,
            magnified=(0.5, 0.5) if words.magnify else None,
            markers=words.markers,
            in_lesson=True,
            hidden=() if answered else words.hide,
        )

    def scenes(self, scene: Scene) -> list[Scene]:
        base = common_scene(scene, self.choices, self.in_lesson)
        return [base.replace(choice.changes) if choice else base for choice in self.choices]


def wants_coarse_meshes(choices: Sequence[Choice | None], in_lesson: bool) -> bool:
    """On a fine mesh the shading modes all look alike."""
    return {choice.key for choice in choices if choice} == {MODE_KEY} and not in_lesson


def common_scene(scene: Scene, choices: Sequence[Choice | None], in_lesson: bool) -> Scene:
    """What the choices are made in."""
    return scene.replace(coarsening(scene)) if wants_coarse_meshes(choices, in_lesson) else scene


def labels_of(choices: Sequence[Choice | None], scenes: Sequence[Scene]) -> list[str]:
    """The scene as it is gets named by its own value of the setting that is compared."""
    key = next((choice.key for choice in choices if choice), None)
    shown = (choice or (key and Choice.in_use(key, scene)) for choice, scene in zip(choices, scenes, strict=True))
    return [choice.label if choice else "as it is" for choice in shown]


def columns_for(count: int, room: tuple[float, float], aspect: float, under: float = 0) -> int:
    """The number that makes the pictures largest. `under` is kept below each. A ragged last row counts against it."""

    def height(columns: int) -> float:
        return min(room[0] / columns / aspect, room[1] / math.ceil(count / columns) - under) * (
            0.7 if count % columns else 1
        )

    return max(range(1, count + 1), key=height)


def paragraphs_of(step: Step, answered: bool) -> tuple[Paragraph, ...]:
    words = step.words
    paragraphs = Paragraph(words.text), Paragraph(words.task and f"Try: {words.task}", "emission")
    if answered and words.answer:
        return *paragraphs, Paragraph(f"Answer: {words.answer}", "attenuation", is_code=bool(words.solution))
    return paragraphs
