"""Stepping through one pixel of a scene's picture, and finding what is undefined in all of it."""

import math

from msgspec.structs import replace

from viewer.glsl.source import Place
from viewer.render.frame.view import Tile
from viewer.render.pipeline import Pipeline
from viewer.render.program.stepping import Stepper
from viewer.render.program.steps import PixelSteps
from viewer.render.tiling import TILE_SIDE, intensity_at, quad_of
from viewer.scene.camera.framing import as_vector
from viewer.scene.camera.viewport import Viewport
from viewer.scene.scene import Scene
from viewer.support.rect import Rect
from viewer.teach.explain.pin import Pin, is_same_eye
from viewer.teach.explain.pixel import check_pixel

SAME_PLACE = 12  # pixels' widths. On a surface that is seen from the side, one pixel reaches a long way


def _centred(scene: Scene) -> Scene:
    return scene.with_tables(output=replace(scene.settings.output, samples=1))


def step_through(pipeline: Pipeline, scene: Scene, x: int, y: int) -> PixelSteps:
    check_pixel(scene, x, y)
    drawn, (tile, within) = intensity_at(pipeline, scene, x, y), quad_of(scene.settings.output.size, x, y)
    subframes = pipeline.subframes(_centred(scene), tile)
    samples = max(scene.settings.output.samples, len(subframes))
    drawing = pipeline.programs.pass_for(subframes[len(subframes) // 2])
    return Stepper(pipeline.programs.compiled, drawing, within).steps(PixelSteps((x, y), as_vector(drawn[:3]), samples))


def steps_at(pipeline: Pipeline, scene: Scene, pin: Pin) -> PixelSteps | None:
    """At the pixel that now shows the pinned point, or None if none does."""
    size = scene.settings.output.size
    clicked = scene.with_tables(camera=pin.camera, output=replace(scene.settings.output, size=pin.size))
    first = step_through(pipeline, clicked, *pin.pixel)
    if not first.vertices or (is_same_eye(scene.camera, pin.camera) and size == pin.size):
        return first
    viewport = Viewport(scene.camera, Rect(0, 0, *size))
    x, y, depth = viewport.place(first.point.tolist())
    if not (depth > 0 and 0 <= x < size[0] and 0 <= y < size[1]):
        return None
    seen = step_through(pipeline, scene, int(x), int(y))
    return (
        seen if seen.vertices and math.dist(seen.point, first.point) < SAME_PLACE * viewport.pixel_size(depth) else None
    )


def undefined_in(pipeline: Pipeline, scene: Scene) -> dict[tuple[Place, str], float]:
    """For each line and fault, the share of the picture at which it is the first, the largest share first."""
    size = scene.settings.output.size
    stride = max(size) // TILE_SIDE + 1
    width, height = (max(side // stride, 1) for side in size)
    subframe = pipeline.subframes(_centred(scene), Tile(size, (width, height), stride=stride))[0]
    shares: dict[tuple[Place, str], float] = {}
    for site, count in pipeline.programs.undefined_in(subframe).items():
        shares[site.place, site.text] = shares.get((site.place, site.text), 0) + count / (width * height)
    return shares


def in_words(place: Place, what: str, share: float) -> str:
    amount = f"{share:.1%}" if share >= 0.001 else "under 0.1%"
    return f"{place.name}, line {place.line}: {what}, in {amount} of the picture"
