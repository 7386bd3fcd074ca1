"""Which teaching tools are out, and how they are set. None of this is part of the scene."""

from dataclasses import dataclass
from typing import Literal

from viewer.render.gl.canvas import Size
from viewer.scene.choices import FOUR_MODES, Choice
from viewer.scene.lessons import Step
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import Camera

Layout = Literal["single", "panes", "wipe", "difference"]


@dataclass(frozen=True)
class Pin:
    """A pixel as it was seen when it was clicked. The camera can then move off, to look at its vectors."""

    camera: Camera
    size: Size
    pixel: tuple[int, int]
    pane: int


@dataclass
class Tools:
    layout: Layout = "single"
    panes: tuple[Choice, ...] = tuple(FOUR_MODES)
    sides: tuple[Choice | None, Choice | None] = FOUR_MODES[1], None  # None is the scene as it is
    wipe: float = 0.5
    dock: Literal["explain", "plot"] | None = None
    pin: Pin | None = None
    is_new_pin: bool = False
    dock_before: Literal["plot"] | None = None  # to go back to, if the new pin is on nothing
    wanted_point: Vector | Literal["pointer"] | None = None  # to be pinned once the picture's place is known
    ray: int = 0
    site: int | None = None  # None is the one with most weight
    light: int | None = None  # None is the brightest
    plot: str = "highlight"
    incidence: float = 45
    line: tuple[float, float, float, float] = 0.05, 0.5, 0.95, 0.5  # as shares of a pane
    magnifier: bool = False
    magnified: tuple[float, float] = 0.5, 0.5  # as shares of the view
    exporting: bool = False

    @classmethod
    def for_step(cls, step: Step | None) -> "Tools":
        if step is None:
            return cls()
        words = step.words
        tools = cls(line=words.line, magnifier=words.magnify, wanted_point=words.explain)
        if step.compared:
            tools.layout, tools.panes = "panes", step.compared
        if words.plot:
            tools.dock, tools.plot = "plot", words.plot
        return tools

    @property
    def choices(self) -> tuple[Choice | None, ...]:
        return (None,) if self.layout == "single" else self.panes if self.layout == "panes" else self.sides

    @property
    def draws_line(self) -> bool:
        return self.dock == "plot" and self.plot == "line"

    def explain(self, pin: Pin) -> None:
        self.dock_before = "plot" if self.dock == "plot" else None
        self.is_new_pin = True
        self.dock, self.pin, self.ray, self.site, self.light = "explain", pin, 0, None, None
