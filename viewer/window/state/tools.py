"""Which teaching tools are out, and how they are set. None of this is part of the scene."""

from dataclasses import dataclass, field
from typing import Literal

from viewer.scene.choices import FOUR_MODES, Choice
from viewer.scene.lessons import Hideable, Step
from viewer.scene.settings.declare import Vector
from viewer.teach.explain.focus import Choosing
from viewer.teach.explain.pin import Pin
from viewer.teach.plots.curves import Subject
from viewer.teach.view import Layout, View


@dataclass
class Tools:
    layout: Layout = "single"
    panes: tuple[Choice | None, ...] = tuple(FOUR_MODES)
    sides: tuple[Choice | None, Choice | None] = FOUR_MODES[1], None  # None is the scene as it is
    wipe: float = 0.5
    dock: Literal["explain", "plot"] | None = None
    # An explanation that a click opens lies over the picture, which must not move from under the pointer.
    floats: Literal["top", "bottom", "undecided"] | None = None
    pin: Pin | None = None
    is_new_pin: bool = False
    dock_before: Literal["plot", "explain"] | None = None  # to go back to, if the new pin is on nothing
    pin_before: Pin | None = None
    wanted_point: Vector | Literal["pointer"] | None = None  # to be pinned once the picture's place is known
    choosing: Choosing = field(default_factory=Choosing)
    full_table: bool = False
    plot: str = "highlight"
    incidence: float = 45
    line: tuple[float, float, float, float] = View.line
    magnifier: bool = False
    magnified: tuple[float, float] = 0.5, 0.5  # as shares of the view
    annotations: bool = True
    hidden: tuple[Hideable, ...] = ()
    asking: bool = False  # a step's answer is kept back
    exporting: bool = False

    @classmethod
    def for_step(cls, step: Step | None) -> "Tools":
        view = View.of(step, answered=False) if step else View()
        tools = cls(view.layout, line=view.line, magnifier=bool(view.magnified), hidden=view.hidden)
        tools.asking = step is not None and step.asks
        tools.panes = view.choices if view.layout == "panes" else tools.panes
        if view.plot:
            tools.dock, tools.plot = "plot", view.plot
        if isinstance(view.explained, tuple):
            tools.dock, tools.wanted_point = "explain", view.explained
        return tools

    def view(self, subject: Subject, markers: bool, in_lesson: bool) -> View:
        return View(
            self.layout,
            self.choices,
            self.wipe,
            self.plot if self.dock == "plot" else None,
            subject,
            self.line,
            self.pin if self.dock == "explain" else None,
            self.choosing,
            self.magnified if self.magnifier else None,
            markers,
            in_lesson,
            self.hidden,
        )

    def show_answer(self) -> None:
        self.asking, self.hidden = False, ()

    @property
    def choices(self) -> tuple[Choice | None, ...]:
        return (None,) if self.layout == "single" else self.panes if self.layout == "panes" else self.sides

    @property
    def draws_line(self) -> bool:
        return self.dock == "plot" and self.plot == "line"

    @property
    def dock_takes_room(self) -> bool:
        return self.dock == "plot" or (self.dock == "explain" and not self.floats)

    def explain(self, pin: Pin) -> None:
        if self.dock != "explain":
            self.floats = None if self.dock else "undecided"
        self.dock_before, self.pin_before, self.is_new_pin = self.dock, self.pin, True
        self.dock, self.pin, self.choosing = "explain", pin, Choosing()

    def unpin(self) -> None:
        """The new pin was on nothing."""
        self.dock, self.pin = self.dock_before, self.pin_before
