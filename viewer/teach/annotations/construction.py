"""From each kind of annotation to its shapes."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from viewer.scene.annotations.calculator import Calculator
from viewer.scene.annotations.expressions import as_vectors, one_number
from viewer.scene.annotations.maths import HELPERS, angle, turn
from viewer.scene.annotations.script import is_formula
from viewer.scene.annotations.templates import filled
from viewer.scene.camera.framing import as_vector
from viewer.scene.scene import Scene
from viewer.scene.settings.annotation_schema import INKS, Annotation, kinds_of
from viewer.support.arrays import Floats, length, unit
from viewer.support.colors import css_color
from viewer.support.errors import InputError
from viewer.teach.annotations.ray_diagram import ray_diagram
from viewer.teach.annotations.shader_answers import ShaderAnswers
from viewer.teach.annotations.shapes import Diagram, Dot, Note, Patch, Path, Shape, Tag
from viewer.teach.drawing.palette import Ink

MOST_REPEATS, MOST_SHAPES = 400, 4000
FACETED = 8  # a cone with more corners than this is round
FARTHEST = 1e18


def diagram_of(scene: Scene, answers: ShaderAnswers) -> Diagram:
    """An annotation that cannot be worked out costs only itself."""
    diagram, calculator = Diagram(), Calculator(scene, answers)
    for number, annotation in enumerate(scene.settings.annotations):
        try:
            parts = [
                part
                for k in range(_repeats(annotation, calculator))
                for part in _Item(scene, answers, calculator, annotation, number, k).parts()
            ]
            if len(diagram.shapes) + len(diagram.notes) + len(parts) > MOST_SHAPES:
                raise InputError(f"there would be more than {MOST_SHAPES} shapes")
        except InputError as error:
            diagram.problems.append(f"annotations.{number}.{kinds_of(annotation)[0]} cannot be drawn: {error}")
            continue
        diagram.notes += [part for part in parts if isinstance(part, Note)]
        diagram.shapes += [part for part in parts if not isinstance(part, Note)]
    return diagram


def _repeats(annotation: Annotation, calculator: Calculator) -> int:
    if annotation.let is not None or annotation.slider is not None:
        return 0
    count = 1 if annotation.repeat is None else one_number(calculator.all_of(annotation.repeat, {})[0])
    if not 0 <= count <= MOST_REPEATS:
        raise InputError(f"repeat is {count:g}, and must be from 0 to {MOST_REPEATS}")
    return round(count)


@dataclass(frozen=True)
class _Item:
    """One of an annotation's repeats."""

    scene: Scene
    answers: ShaderAnswers
    calculator: Calculator
    annotation: Annotation
    number: int
    k: int

    def _values(self, text: str) -> list[Floats]:
        return self.calculator.all_of(text, {"k": np.array([float(self.k)])})

    def _number(self, text: str | None, unset: float) -> float:
        return unset if text is None else one_number(self._values(text)[0])

    def _text(self, text: str, value: float = 0) -> str:
        own = {"k": np.array([float(self.k)]), "value": np.array([value])}
        return filled(text, lambda formula: self.calculator.value_of(formula, own))

    def _ink(self) -> Ink:
        if (color := self.annotation.color) in INKS:
            return color
        rgb = self._values(color)[0] if is_formula(color) else np.array(css_color(color))
        if rgb.ndim > 1:
            raise InputError("its colour cannot be a curve in t")
        return as_vector(np.nan_to_num(rgb * np.ones(3)).clip(0, 1))

    def parts(self) -> Iterator[Shape | Note]:
        annotation, kind = self.annotation, kinds_of(self.annotation)[0]
        if not abs(self._number(annotation.when, 1)) > 0:
            return
        if annotation.note is not None:
            ink = self._ink()
            for line in self._text(annotation.note).strip("\n").split("\n"):
                yield Note(line.strip(), ink, None if isinstance(ink, str) or not line.strip() else "swatch")
            return
        given = [as_vectors(value) for value in self._values(getattr(annotation, kind))]
        points = np.vstack(given)
        if kind not in ("line", "arrow", "guide", "cone") and len(points) > len(given):
            raise InputError("it cannot be a curve in t")
        if len(points) < (fewest := {"line": 2, "arrow": 2, "guide": 3, "cone": 4}.get(kind, 1)):
            raise InputError(f"it needs {fewest} points or more")
        if (np.abs(points) < FARTHEST).all():  # not so where a ray has hit nothing
            for part in getattr(self, f"_{kind}")(points, self._ink()):
                if not (isinstance(part, Tag) and not part.text) and not (
                    isinstance(part, Path) and part.style == "none"
                ):
                    yield part

    def _tag(self, point: Floats, ink: Ink, way: Floats | None, value: float = 0, sideways: bool = False) -> Tag:
        return Tag(point, self._text(self.annotation.text, value), ink, way, sideways, self.annotation.centred)

    def _label(self, points: Floats, ink: Ink) -> Iterator[Shape]:
        yield self._tag(points[0], ink, points[1] if len(points) > 1 else None)

    def _point(self, points: Floats, ink: Ink) -> Iterator[Shape]:
        yield Dot(points[0], ink, (self.number, self.k) if self.annotation.drags else None)
        yield from self._label(points, ink if isinstance(ink, str) else "text")

    def _line(self, points: Floats, ink: Ink) -> Iterator[Shape]:
        yield Path(points, ink, self.annotation.style)
        before, after = points[(len(points) - 2) // 2 :][:2]
        yield self._tag((before + after) / 2, ink, after - before, sideways=True)

    def _arrow(self, points: Floats, ink: Ink) -> Iterator[Shape]:
        yield Path(points, ink, self.annotation.style, "head")
        yield self._tag(points[-1], ink, points[-1] - points[-2])

    def _dimension(self, points: Floats, ink: Ink) -> Iterator[Shape]:
        yield Path(points, ink, self.annotation.style, "bars")
        span = points[1] - points[0]
        yield self._tag(points.mean(axis=0), ink, span, float(length(span)), sideways=True)

    def _angle(self, points: Floats, ink: Ink) -> Iterator[Shape]:
        apex, first, second = points
        radius = self._number(self.annotation.radius, float(length(first)) / 3)
        if not (first.any() and second.any() and abs(radius) < FARTHEST):
            return
        degrees, axis = float(angle(first, second)[0]), np.cross(unit(first), unit(second))
        axis = axis if length(axis) > 1e-9 else HELPERS["around"](first, np.zeros(1))
        arc = apex + radius * turn(unit(first), axis, np.linspace(0, degrees, 33)[:, None])
        yield from (Patch(np.vstack([apex, arc]), ink, self.annotation.opacity), Path(arc, ink, self.annotation.style))
        yield self._tag(arc[16], ink, arc[16] - apex, degrees)

    def _guide(self, points: Floats, ink: Ink) -> Iterator[Shape]:
        yield from self._face(points, ink)
        offsets = points - points[0]
        area = float(length(np.cross(offsets, np.roll(offsets, -1, axis=0)).sum(axis=0))) / 2
        yield self._tag(points.mean(axis=0), ink if isinstance(ink, str) else "text", None, area)

    def _face(self, points: Floats, ink: Ink) -> Iterator[Shape]:
        yield Patch(points, ink, self.annotation.opacity)
        yield Path(np.vstack([points, points[0]]), ink, self.annotation.style)

    def _cone(self, points: Floats, ink: Ink) -> Iterator[Shape]:
        apex, base = points[0], points[1:]
        yield Patch(points, ink, self.annotation.opacity, is_solid=True)
        yield Path(np.vstack([base, base[0]]), ink, self.annotation.style)
        if len(base) <= FACETED:
            yield from (Path(np.array([apex, corner]), ink, self.annotation.style) for corner in base)
        yield self._tag((apex + base.mean(axis=0)) / 2, ink, None)

    def _rays(self, points: Floats, _: Ink) -> Iterator[Shape | Note]:
        if points[1].any():
            count, names = self._number(self.annotation.count, np.inf), self.annotation.text.split(",")
            yield from ray_diagram(self.scene, self.answers, points[0], unit(points[1]), count, names)
