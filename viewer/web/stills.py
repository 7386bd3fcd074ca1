"""A step's pictures as a JPEG, for a browser that cannot draw."""

import math
from collections.abc import Sequence

import numpy as np

from viewer.formats.images.pixel_files import jpeg_of
from viewer.render.frame.samples import sample_count
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels
from viewer.scene.lessons import Hideable
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Output, method_of
from viewer.scene.shown import is_path_traced
from viewer.support.arrays import Pixels
from viewer.support.pixels import over
from viewer.teach.drawing.palette import BACKDROP

_WIDTH = 840
_MOST_PATHS = 2**20  # in a step
_COVER = 43, 51, 69


def stills_of(pipeline: Pipeline, scenes: Sequence[Scene], hidden: Sequence[Hideable]) -> list[bytes]:
    """If some pictures are hidden until the answer is asked for: one without those, and then one with them."""
    pictures = [_picture(pipeline, scene, _WIDTH // len(scenes)) for scene in scenes]
    asking = [np.full_like(each, _COVER) if k in hidden else each for k, each in enumerate(pictures, 1)]
    versions = [asking, pictures] if any(isinstance(each, int) for each in hidden) else [pictures]
    return [jpeg_of(np.hstack(version), 80) for version in versions]


def _picture(pipeline: Pipeline, scene: Scene, widest: int) -> Pixels:
    """Few readers ever see it, so a slow method gets one sample to a pixel, and the path tracer fewer pixels."""
    output = scene.settings.output
    scale = min(widest / output.size[0], 0.7 * _WIDTH / output.size[1])
    shrink = 1.0
    if is_path_traced(scene.settings):
        paths = sample_count(scene) * output.size[0] * output.size[1] * scale**2
        shrink = max(math.sqrt(paths / (_MOST_PATHS * widest / _WIDTH)), 1)
    size, small = ([max(round(side * scale / each), 1) for side in output.size] for each in (1, shrink))
    samples = output.samples if method_of(scene.settings.shading).is_quick else 1
    pixels = over(render_pixels(pipeline, scene.with_tables(output=Output((small[0], small[1]), samples))), BACKDROP)
    return pixels[np.ix_(*(np.arange(size[k]) * small[k] // size[k] for k in (1, 0)))]
