"""Annotations in figures."""

from collections.abc import Iterable

from viewer.render.pipeline import Pipeline
from viewer.scene.camera.viewport import Viewport
from viewer.scene.scene import Scene
from viewer.support.errors import InputError
from viewer.support.rect import Rect
from viewer.teach.annotations.construction import diagram_of
from viewer.teach.annotations.occlusion import Occlusion
from viewer.teach.annotations.projection import Projection, type_size_in
from viewer.teach.annotations.shader_answers import ShaderAnswers
from viewer.teach.annotations.shapes import Note
from viewer.teach.drawing.marks import Label, Mark
from viewer.teach.figures.page import Page, measure


def annotate(
    page: Page | None, pipeline: Pipeline, scene: Scene, cell: Rect, size: float, there: Iterable[Mark] = ()
) -> list[Note]:
    """Over the scene's picture, and clear of the marks that are `there`. Gives what belongs on the board."""
    if not scene.settings.annotations:
        return []
    diagram, viewport = diagram_of(scene, ShaderAnswers(pipeline, scene)), Viewport(scene.camera, cell)
    if diagram.problems:
        raise InputError(diagram.problems[0])
    if page:
        hides, labels = Occlusion(pipeline, scene, viewport).hides, [mark for mark in there if isinstance(mark, Label)]
        page.marks(
            Projection(viewport, hides, type_size_in(cell.size, size), measure).marks(diagram.shapes, labels), cell
        )
    return diagram.notes
