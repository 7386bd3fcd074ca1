"""A stepped pixel as marks: its triangle and its vectors on the picture, and its lines as a listing."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from viewer.render.program.steps import PixelSteps, Step
from viewer.scene.camera.viewport import Viewport
from viewer.support.arrays import Floats, length, unit
from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.teach.drawing.labelling import Labeller
from viewer.teach.drawing.marks import CIRCLE, Label, Mark, Measure, Stroke, arrow
from viewer.teach.drawing.palette import ON_DARK, SERIES
from viewer.teach.stepping.lines import visits_of
from viewer.teach.stepping.wording import said

_SMALLEST = 0.5  # of the size asked for. A listing that needs less keeps only its last lines


def in_world(step: Step, to_world: Mapping[str, Floats]) -> Floats | None:
    """A vector's direction, if it is one and its space is known."""
    if not isinstance(step.value, list) or np.shape(step.value) not in ((3,), (4,)) or step.space not in to_world:
        return None
    vector = to_world[step.space or ""] @ np.array(step.value[:3], float)
    return vector if np.isfinite(vector).all() and vector.any() else None


def ink_of(name: str, number: int) -> str:
    return name.upper() if len(name) == 1 and name.upper() in ON_DARK else SERIES[number % len(SERIES)]


def in_picture(
    pixel: PixelSteps, vectors: Iterable[Step], viewport: Viewport, size: float, measure: Measure
) -> Iterator[Mark]:
    """A vector of up to length 1 is drawn to scale, and a longer one as if it had that length."""
    corners = np.array([each.point for each in pixel.vertices or pixel.strays])
    if not len(corners) or not np.isfinite(corners).all() or not (viewport.depth(corners) > 0).all():
        return
    on_screen = viewport.to_screen(corners)
    strokes = [Stroke(on_screen[[0, 1, 2, 0]], "text", size / 12)]
    is_roomy = length(on_screen - on_screen[[1, 2, 0]]).min() > 1.5 * size
    names = [(str(k), "text", at, at - on_screen.mean(axis=0)) for k, at in enumerate(on_screen, 1) if is_roomy]
    if pixel.vertices and np.isfinite(point := pixel.point).all():
        foot, depth = viewport.to_screen(point), float(viewport.depth(point))
        reach = min(min(viewport.rect.size) / 4 * float(viewport.pixel_size(depth)), depth / 2)
        strokes.append(Stroke(foot + 0.3 * size * CIRCLE, "text", size / 8))
        for number, step in enumerate(vectors):
            if (vector := in_world(step, pixel.to_world)) is not None:
                tip = viewport.to_screen(point + reach * vector / max(float(length(vector)), 1))
                strokes += arrow(foot, tip, ink_of(step.name, number), size) if length(tip - foot) > 2 else ()
                names.append((f"`{step.name}`", ink_of(step.name, number), tip, unit(tip - foot + 1e-6)))
    yield from strokes
    labeller = Labeller(viewport.rect, strokes, measure)
    for text, ink, at, way in names:
        yield from labeller.place(text, ink, round(size), at, way)


def listing(pixel: PixelSteps, files: Mapping[str, str], rect: Rect, size: float, measure: Measure) -> Iterator[Mark]:
    """Each line that the pixel ran, in turn, over what it gave."""
    rows: list[tuple[str, str, float]] = []
    for visit in visits_of([step for step in pixel.steps if step.kind != "input"]):
        code = "".join(files[visit.place.file].split("\n")[visit.place.line - 1 :][:1])
        ink = "diffuse" if any(step.kind == "undefined" for step in visit.steps) else "attenuation"
        rows += [
            (f"{visit.place.line}   {' '.join(code.split())}", "text", 0),
            (",   ".join(map(said, visit.steps)), ink, 2.5),
        ]
    if len(rows) > (most := 2 * int(rect.height / (2.4 * _SMALLEST * size))):
        rows = [(f"… {(len(rows) - most) // 2 + 1} earlier steps are left out", "quiet", 0), *rows[2 - most :]]
    widest = max((measure(printable(text), size, "plain") + indent * size for text, _, indent in rows), default=1)
    size = max(int(min(size, rect.height / 1.2 / max(len(rows), 1), size * rect.width / widest)), 6)
    top = rect.centre[1] - 0.6 * size * len(rows)
    for number, (text, ink, indent) in enumerate(rows):
        yield Label(
            rect.x + indent * size, top + 1.2 * size * (number + 0.5), printable(text), ink, size, "plain", 0, False
        )
