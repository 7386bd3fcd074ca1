"""The pinned pixel's steps, kept up to date, and how far through them the user is."""

from collections import Counter

from viewer.glsl.source import Place
from viewer.render.program.steps import PixelSteps, Step
from viewer.support.errors import InputError
from viewer.teach.drawing.marks import Mark
from viewer.teach.explain.pixel import OUT_OF_SIGHT
from viewer.teach.stepping import marks
from viewer.teach.stepping.lines import Visit, visits_of
from viewer.teach.stepping.pixel_steps import in_words, steps_at, undefined_in
from viewer.teach.stepping.wording import remarks, written
from viewer.window.state.session import Session
from viewer.window.viewport.panes import Pane, Panes
from viewer.window.widgets import typeset
from viewer.window.widgets.theme import em


class Stepper:
    def __init__(self, session: Session, panes: Panes) -> None:
        self.pixel: PixelSteps | None = None
        self.words: list[str] = []
        self.vertex = 0
        self.visits: list[Visit] = []  # those of that vertex, and then the pixel's
        self.turns: Counter[Place] = Counter()
        self.arrows: list[str] = []  # the names of the vectors that are drawn
        self.undefined: dict[Place, str] = {}  # anywhere in the picture, while that is marked
        self._session, self._panes = session, panes
        self._at: int | None = None  # None is the end
        self._asked: object = None
        self._marked: object = None

    @property
    def pane(self) -> Pane | None:
        """That of the pin, if a program draws it. A target gives way to the pane whose shaders are in the editor."""
        tools, program = self._session.tools, self._session.scene.program
        if tools.dock != "explain" or not tools.pin or not program or not self._panes.all:
            return None
        pinned = self._panes.all[min(tools.pin.pane, len(self._panes.all) - 1)]
        own = (
            each
            for each in (pinned, *self._panes.all)
            if each.scene.program and each.scene.program.pair is program.pair
        )
        return next(own, pinned) if pinned.scene.settings.program.draws else None

    @property
    def at(self) -> int:
        return len(self.visits) - 1 if self._at is None else min(self._at, len(self.visits) - 1)

    def go_to(self, number: int) -> None:
        self._at = None if number >= len(self.visits) - 1 else max(number, 0)
        if self.visits:
            self._session.workbench.show_file(self.visits[self.at].place.file)

    def turn(self, place: Place, by: int) -> None:
        """To the visit to this line before or after the one that it shows."""
        wanted = self.latest()[place].turn + by
        self.go_to(
            next((k for k, each in enumerate(self.visits) if (each.place, each.turn) == (place, wanted)), self.at)
        )

    def choose_vertex(self, number: int) -> None:
        self.vertex = number
        self._sort()
        if self.pixel and (own := (self.pixel.vertices or self.pixel.strays)[number].steps):
            self._session.workbench.show_file(own[-1].place.file)

    def latest(self) -> dict[Place, Visit]:
        return {visit.place: visit for visit in self.visits[: self.at + 1]}

    def update(self) -> None:
        session, pane, pin = self._session, self.pane, self._session.tools.pin
        self._update_marks()
        if pane is None or pin is None:
            self.pixel, self._asked, self.words = None, None, []
            self._sort()
            return
        if (asked := (pane.widened, pane.widened.loaded, pin)) != self._asked:
            self._asked, self.pixel = asked, None
            try:
                self.pixel = steps_at(session.pipeline, pane.widened, pin)
                self.words = [*remarks(self.pixel, pane.scene.settings.program)] if self.pixel else [OUT_OF_SIGHT]
                self.words += self._of_the_others(pane)
            except InputError as error:
                self.words = [str(error)]
            if session.tools.is_new_pin and self.pixel and self.pixel.vertices:
                self._at, self.vertex = (
                    None,
                    max(range(3), key=[each.weight for each in self.pixel.vertices].__getitem__),
                )
            self._sort()
        session.tools.is_new_pin = False

    def _of_the_others(self, own: Pane) -> list[str]:
        """The colour at the same pixel of each picture beside it."""
        from viewer.render.tiling import intensity_at

        pixel, others = self.pixel, [each for each in self._panes.all if each is not own and each.size == own.size]
        if not pixel or not pixel.vertices:
            return []
        colors = ((each.label, intensity_at(self._session.pipeline, each.widened, *pixel.pixel)) for each in others)
        return [f"“{label}” has {written(color[:3].tolist())} here." for label, color in colors]

    def _update_marks(self) -> None:
        session = self._session
        pane = next((each for each in self._panes.all if each.scene.settings.program.draws), None)
        if pane is None or not pane.scene.settings.program.mark_undefined:
            self.undefined, self._marked = {}, None
        elif pane.picture.done == 1 and (asked := (pane.widened, pane.widened.loaded)) != self._marked:
            self._marked, self.undefined = asked, {}
            with session.reporting():
                for (place, what), share in undefined_in(session.pipeline, pane.widened).items():
                    self.undefined.setdefault(place, in_words(place, what, share))

    def _sort(self) -> None:
        pixel, program = self.pixel, self._session.scene.program
        self.visits = []
        if pixel and program and (vertices := pixel.vertices or pixel.strays):
            self.visits = visits_of([*vertices[self.vertex].steps, *pixel.steps])
        self.turns = Counter(visit.place for visit in self.visits)

    def uniforms_on(self, file: str) -> dict[int, list[Step]]:
        """By the line that declares them. Matrices and long arrays would not fit."""
        found: dict[int, list[Step]] = {}
        for step in self.pixel.uniforms if self.pixel else ():
            if step.place.file == file and not (isinstance(step.value, list) and isinstance(step.value[0], list)):
                found.setdefault(step.place.line, []).append(step)
        return found

    def marks(self) -> list[Mark]:
        if not self.pixel or not (pane := self.pane):
            return []
        steps = [*self.pixel.uniforms, *(step for visit in self.visits[: self.at + 1] for step in visit.steps)]
        latest = {step.name: step for step in steps}
        vectors = [latest[name] for name in self.arrows if name in latest]
        return list(marks.in_picture(self.pixel, vectors, pane.viewport, round(em(1.25)), typeset.width))
