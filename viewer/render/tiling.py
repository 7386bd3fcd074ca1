"""Whole pictures in memory, drawn tile by tile."""

import itertools
from collections.abc import Iterator

import numpy as np

from viewer.render.frame.samples import sample_count
from viewer.render.frame.view import Tile
from viewer.render.pipeline import Pipeline
from viewer.scene.scene import Scene
from viewer.support import progress
from viewer.support.arrays import Floats, Pixels

# This bounds the GPU's memory and the length of each draw. Every size of halftone cell divides it.
TILE_SIDE = 2040
_MOST_PIXELS_OF_FOUR = 1920 * 1200  # for keeping four samples at once, in 180 MB


def render_pixels(pipeline: Pipeline, scene: Scene) -> Pixels:
    size = scene.settings.output.size
    count = sample_count(scene)
    fits = max(size) <= TILE_SIDE and (count == 1 or (count == 4 and size[0] * size[1] <= _MOST_PIXELS_OF_FOUR))
    if fits and pipeline.draw_direct(scene, canvas := pipeline.gpu.canvases.get("tile", size), all_four=count == 4):
        return canvas.read_pixels()
    return _filled(pipeline, scene, np.uint8)


def render_intensities(pipeline: Pipeline, scene: Scene) -> Floats:
    """I, before it is clamped."""
    return _filled(pipeline, scene, np.float32)


def _filled(pipeline: Pipeline, scene: Scene, kind: type) -> np.ndarray:
    picture: np.ndarray = np.empty((*scene.settings.output.size[::-1], 4), kind)
    for done in fill(pipeline, picture, scene, "tile"):
        progress.report("Rendering", done)
    return picture


def quad_of(size: tuple[int, int], x: int, y: int) -> tuple[Tile, tuple[int, int]]:
    """The four pixels that share their derivatives, and which of them this one is."""
    column, row = x % 2, (y + min(size[1], TILE_SIDE)) % 2
    return Tile(size, (2, 2), (x - column, y - row)), (column, row)


def intensity_at(pipeline: Pipeline, scene: Scene, x: int, y: int) -> Floats:
    """One pixel of `render_intensities`, drawn with the three others that it shares its choice of mipmap with."""
    canvas, (tile, (column, row)) = (
        pipeline.gpu.canvases.get("pixel", (2, 2)),
        quad_of(scene.settings.output.size, x, y),
    )
    for _ in pipeline.accumulate(scene, canvas, tile):
        pass
    return canvas.read_intensities()[row, column]


def fill(pipeline: Pipeline, picture: np.ndarray, scene: Scene, purpose: str) -> Iterator[float]:
    """With pixels or intensities, as its type says. Yields the share done."""
    width, height = scene.settings.output.size
    canvas = pipeline.gpu.canvases.get(purpose, (min(width, TILE_SIDE), min(height, TILE_SIDE)))
    corners = list(itertools.product(range(0, width, TILE_SIDE), range(0, height, TILE_SIDE)))
    for number, (x, y) in enumerate(corners):
        tile, place = Tile((width, height), canvas.size, (x, y)), picture[y : y + TILE_SIDE, x : x + TILE_SIDE]
        for done in pipeline.accumulate(scene, canvas, tile):
            yield (number + done) / len(corners)
        if picture.dtype == np.uint8:
            pipeline.resolve(scene, canvas, tile)
        drawn = canvas.read_pixels() if picture.dtype == np.uint8 else canvas.read_intensities()
        place[:] = drawn[: place.shape[0], : place.shape[1]]


def render_sparsely(pipeline: Pipeline, scene: Scene, stride: int) -> Pixels:
    """The middle pixel of each whole square of an odd side, for a quick look. Textures come out more blurred."""
    width, height = scene.settings.output.size
    canvas = pipeline.gpu.canvases.get("sparse", (width // stride, height // stride))
    tile = Tile((width, height), canvas.size, stride=stride)
    for _ in pipeline.accumulate(scene, canvas, tile):
        pass
    pipeline.resolve(scene, canvas, tile)
    return canvas.read_pixels()
