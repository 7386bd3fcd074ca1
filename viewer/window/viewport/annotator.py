"""The panes' annotations, worked out again only when something that they follow has changed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from viewer.scene.annotations.script import script_of
from viewer.scene.settings.schema import Camera
from viewer.support.arrays import Floats
from viewer.support.rect import Rect
from viewer.teach.annotations.board import board_marks
from viewer.teach.annotations.construction import diagram_of
from viewer.teach.annotations.handles import dragged_to
from viewer.teach.annotations.occlusion import Occlusion
from viewer.teach.annotations.projection import Projection, type_size_in
from viewer.teach.annotations.shader_answers import ShaderAnswers
from viewer.teach.annotations.shapes import Diagram, Dot
from viewer.teach.drawing.captions import cover
from viewer.teach.drawing.marks import Label, Mark
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.viewport.panes import Pane, Panes
from viewer.window.widgets import typeset
from viewer.window.widgets.theme import em

Handle = tuple[int, tuple[int, int]]  # a pane, and a dot's own handle


@dataclass
class _Kept:
    """Each thing beside what it was made for."""

    answers: ShaderAnswers
    world: object
    diagram: Diagram = field(default_factory=Diagram)
    question: object = None
    marks: list[Mark] = field(default_factory=list)
    view: object = None


class Annotator:
    def __init__(self, session: Session, panes: Panes) -> None:
        self._session, self._panes = session, panes
        self._kept: dict[int, _Kept] = {}
        self._board: tuple[object, list[Mark]] = None, []

    def start_afresh(self) -> None:
        self._kept.clear()

    def _shown(self) -> list[tuple[int, Pane]]:
        panes, tools = list(enumerate(self._panes.all)), self._session.tools
        if not self._session.is_annotated or "annotations" in tools.hidden:
            return []
        return [pair for pair in (panes if tools.layout == "panes" else panes[:1]) if pair[0] + 1 not in tools.hidden]

    def _up_to_date(self, number: int, pane: Pane) -> _Kept:
        session, scene, annotations = self._session, pane.scene, pane.scene.settings.annotations
        world = replace(scene.settings, camera=Camera(), annotations=()), scene.meshes, scene.images
        if number not in self._kept or self._kept[number].world != world:
            self._kept[number] = _Kept(ShaderAnswers(session.pipeline, scene), world)
        kept, script = self._kept[number], script_of(annotations)
        question = annotations, script.follows_camera and scene.camera
        if question != kept.question and (not script.traces or session.can_trace(scene)):
            kept.question, kept.view = question, None
            with session.reporting():
                kept.diagram = diagram_of(scene, kept.answers)
            session.notices.warn(kept.diagram.problems)
        return kept

    def draw(self, there: Sequence[Mark]) -> None:
        """Clear of the labels that are `there`."""
        labels = [mark for mark in there if isinstance(mark, Label)]
        for number, pane in self._shown():
            kept, size = self._up_to_date(number, pane), type_size_in(pane.picture_rect.size, em(1.35))
            if (view := (pane.widened.camera, pane.rect, size, labels)) != kept.view:
                kept.view, kept.marks = view, []
                with self._session.reporting():
                    hides = Occlusion(self._session.pipeline, pane.widened, pane.viewport).hides
                    projection = Projection(pane.viewport, hides, size, typeset.width)
                    kept.marks = projection.marks(kept.diagram.shapes, labels, handles=True)
            widgets.draw_marks(kept.marks, pane.rect)

    def draw_board(self, rect: Rect) -> None:
        if "board" in self._session.tools.hidden:
            widgets.draw_marks(cover(rect, em()))
            return
        notes = self._up_to_date(0, self._panes.all[0]).diagram.notes
        if (asked := (notes, rect, em())) != self._board[0]:
            room = rect.inset(min(em(0.8), rect.width / 30), min(em(0.5), rect.height / 30))
            self._board = asked, list(board_marks(notes, room, em(1.5), typeset.width))
        widgets.draw_marks(self._board[1])

    def handle_under(self, pointer: Floats) -> Handle | None:
        gaps = {
            (number, dot.handle): math.dist(pane.viewport.to_screen(dot.point), pointer)
            for number, pane in self._shown()
            if pane.rect.contains(*pointer)
            for dot in self._up_to_date(number, pane).diagram.shapes
            if isinstance(dot, Dot) and dot.handle
        }
        return min((handle for handle, gap in gaps.items() if gap < em(1.1)), key=gaps.__getitem__, default=None)

    def drag(self, handle: Handle, pointer: Floats) -> None:
        if self.has(handle):
            pane = self._panes.all[handle[0]]
            with self._session.reporting():
                answers = self._up_to_date(handle[0], pane).answers
                self._session.edit(dragged_to(pane.scene, answers, handle[1], pane.viewport, pointer), "drag")

    def has(self, handle: Handle) -> bool:
        """A key may turn the page in the middle of a drag."""
        shapes = (self._up_to_date(*pair).diagram.shapes for pair in self._shown() if pair[0] == handle[0])
        return any(isinstance(dot, Dot) and dot.handle == handle[1] for dot in next(shapes, []))
