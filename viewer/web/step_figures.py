"""What a step shows beside its pictures or over them, and the script cannot make: annotations, plots, explanations."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from viewer.render.frame.render_scene import RenderScene
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_intensities
from viewer.scene.annotations.calculator import slider_key
from viewer.scene.annotations.script import names_in, script_of
from viewer.scene.camera.viewport import Viewport
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Output
from viewer.support.arrays import Floats
from viewer.support.errors import InputError
from viewer.support.rect import Rect
from viewer.teach.annotations.board import board_marks
from viewer.teach.annotations.construction import diagram_of
from viewer.teach.annotations.occlusion import Occlusion
from viewer.teach.annotations.shader_answers import ShaderAnswers
from viewer.teach.annotations.shapes import Diagram, Path, Shape, Tag
from viewer.teach.drawing.marks import Mark
from viewer.teach.explain import diagram
from viewer.teach.explain.blackboard import set_equations
from viewer.teach.explain.focus import Focus
from viewer.teach.explain.pixel import explain
from viewer.teach.explain.worked_example import equations
from viewer.teach.figures.page import measure
from viewer.teach.plots import curves
from viewer.teach.view import View, labels_of
from viewer.web.pack import Json
from viewer.web.page_controls import INCIDENCE, POINT, Control, edited
from viewer.web.page_marks import drawing_of, shapes_of
from viewer.web.plot_marks import plot_marks

_ROOM, _BOARD, _TYPE = Rect(0, 0, 560, 340), Rect(0, 0, 900, 900), 24
_ROWS = 240  # of the pictures that a plot or an explanation is taken from
_POINTS_ACROSS, _MOST_POINTS = 9, 14


class StepFigures:
    def __init__(self, pipeline: Pipeline, scene: Scene, view: View, task: str) -> None:
        self._pipeline, self._scene, self._view = pipeline, scene, view
        self._explains = bool(view.explained or re.search(r"\b[Cc]lick", task)) and bool(scene.meshes)
        self._answers: dict[int, tuple[Scene, ShaderAnswers, Occlusion]] = {}
        self._spaces = [RenderScene(each) for each in view.scenes(scene)]

    @property
    def exist(self) -> bool:
        return bool(self._scene.settings.annotations or self._view.plot or self._explains)

    @property
    def budget(self) -> int:
        """How many are worth making. Those that draw a picture, or trace a ray for each light, cost more."""
        return 120 if self._view.plot else 200

    def own_controls(self) -> Iterator[Control]:
        if self._explains and self._pixels:
            span = 0, len(self._pixels) - 1
            yield Control(POINT, "Point", "slider", 0, "The point that is explained.", span=span, is_whole=True)
        if self._view.plot == "brdf":
            yield Control(INCIDENCE, "Light's angle", "slider", self._view.subject.incidence, span=(0, 85))

    def entry(self, moved: Mapping[str, Any]) -> Json:
        scenes = self._view.scenes(edited(self._scene, moved))
        diagrams = [self._diagram(number, scene) for number, scene in enumerate(scenes)]
        drawings = {"board": drawing_of(board_marks(diagrams[0].notes, _BOARD, _TYPE, measure), 0.6 * _ROOM.width)}
        entry: dict[str, Any] = {}
        if self._view.plot:
            drawings["plot"] = drawing_of(self._plot(scenes, moved), _ROOM.width)
        if self._explains and self._pixels:
            small = self._small(scenes[0])
            explanation = explain(self._pipeline, small, *self._pixels[moved.get(POINT, 0)])
            focus = Focus.of(small, explanation, self._view.choosing)
            diagrams[0].shapes += self._vectors(focus)
            drawings["vectors"] = drawing_of(
                diagram.side_view(focus, replace(_ROOM, height=230), _TYPE, measure, False), _ROOM.width
            )
            drawings["working"] = drawing_of(set_equations(equations(focus), _ROOM, 1.5 * _TYPE, measure), _ROOM.width)
            entry["point"] = self._local(0, np.array(focus.point.P)) if focus.point else None
        shapes = [self._shapes(number, *pair) for number, pair in enumerate(zip(scenes, diagrams, strict=True))]
        return entry | {"shapes": shapes, "drawings": {name: drawing for name, drawing in drawings.items() if drawing}}

    def _kept_for(self, number: int, scene: Scene) -> tuple[Scene, ShaderAnswers, Occlusion]:
        """Most sliders change only the annotations."""
        bare = scene.with_tables(annotations=())
        if number not in self._answers or self._answers[number][0] != bare:
            viewport = Viewport(scene.camera, Rect(0, 0, *scene.settings.output.size))
            self._answers[number] = (
                bare,
                ShaderAnswers(self._pipeline, scene),
                Occlusion(self._pipeline, scene, viewport),
            )
        return self._answers[number]

    def _diagram(self, number: int, scene: Scene) -> Diagram:
        if not scene.settings.annotations:
            return Diagram()
        drawn = diagram_of(scene, self._kept_for(number, scene)[1])
        if drawn.problems and scene.settings.annotations == self._scene.settings.annotations:
            raise InputError(drawn.problems[0])
        return drawn

    def _local(self, number: int, points: Floats) -> Floats:
        return np.nan_to_num(self._spaces[number].to_render_space(points)).round(4)

    def _shapes(self, number: int, scene: Scene, drawn: Diagram) -> Json:
        if not drawn.shapes:
            return []
        annotations = scene.settings.annotations
        sliders = script_of(annotations).sliders
        drags = {
            k: [slider_key(scene, sliders[name]) for name in names_in(each.drags)] for k, each in enumerate(annotations)
        }
        hides = self._kept_for(number, scene)[2].hides
        return list(shapes_of(drawn.shapes, lambda points: self._local(number, points), hides, drags))

    def _plot(self, scenes: list[Scene], moved: Mapping[str, Any]) -> Iterator[Mark]:
        sides = list(zip(labels_of(self._view.choices, scenes), scenes, strict=True))
        if self._view.plot == "line":
            pictures = [(label, render_intensities(self._pipeline, self._small(scene))) for label, scene in sides]
            ends = np.reshape(self._view.line, (2, 2)) * np.subtract(pictures[0][1].shape[1::-1], 1)
            return plot_marks(curves.line_plot(pictures, *ends), _ROOM, _TYPE)
        subject = replace(self._view.subject, incidence=moved.get(INCIDENCE, self._view.subject.incidence))
        return plot_marks(curves.compared(self._view.plot or "", self._pipeline, sides, subject), _ROOM, _TYPE)

    def _small(self, scene: Scene) -> Scene:
        width, height = scene.settings.output.size
        return scene.with_tables(output=Output((min(max(round(_ROWS * width / height), 2), 2000), _ROWS), 1))

    @cached_property
    def _pixels(self) -> list[tuple[int, int]]:
        """The step's own point, the objects' middles, the brightest point, and some that are far from all those."""
        scene = self._small(self._view.scenes(self._scene)[0])
        picture = render_intensities(self._pipeline, scene.replace({"world.background": "transparent"}))
        viewport, size = Viewport(scene.camera, Rect(0, 0, *scene.settings.output.size)), scene.settings.output.size
        own = [self._view.explained] if isinstance(self._view.explained, tuple) else []
        middles = [self._spaces[0].to_world(each.box.mean(axis=0)) for each in self._spaces[0].instances[:4]]
        wanted = [
            *viewport.to_screen(np.array([*own, *middles])),
            divmod(picture[..., :3].sum(axis=-1).argmax(), size[0])[::-1],
        ]
        places = np.array(wanted).clip(0, np.subtract(size, 1)).astype(int).tolist()
        pixels = list(dict.fromkeys((x, y) for x, y in places if picture[y, x, 3]))
        margin = _ROWS // (4 * _POINTS_ACROSS)
        inside = np.logical_and.reduce(
            [np.roll(picture[..., 3] > 0, way * margin, axis) for way in (-1, 1) for axis in (0, 1)]
        )
        others = np.argwhere(inside & (picture[..., 3] > 0))[::7, ::-1]
        while pixels and len(others) and len(pixels) < _MOST_POINTS:
            x, y = others[np.linalg.norm(others[:, None] - pixels, axis=-1).min(axis=1).argmax()].tolist()
            pixels.append((x, y))
        return pixels

    def _vectors(self, focus: Focus) -> Iterator[Shape]:
        if focus.point:
            foot, viewport = np.array(focus.point.P), Viewport(focus.scene.camera, Rect(0, 0, 1, 1))
            for name, vector in diagram.vectors(focus).items():
                tip = foot + np.array(vector) * float(viewport.pixel_size(viewport.depth(foot))) / 4
                yield from (Path(np.array([foot, tip]), name, ends="head"), Tag(tip, name, name, np.array(vector)))
