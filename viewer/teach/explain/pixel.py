"""Explaining one pixel of a scene's picture."""

import numpy as np

from viewer.render.explain.breakdown import Explanation
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import intensity_at
from viewer.scene.camera.framing import as_vector
from viewer.scene.scene import Scene
from viewer.support.errors import InputError

MOST_RAYS = 256


def explain(pipeline: Pipeline, scene: Scene, x: int, y: int, most_rays: int = MOST_RAYS) -> Explanation:
    (width, height), shading = scene.settings.output.size, scene.settings.shading
    if not (0 <= x < width and 0 <= y < height):
        raise InputError(f"pixel {x},{y} is outside the picture, which runs from 0,0 to {width - 1},{height - 1}")
    drawn = intensity_at(pipeline, scene, x, y)
    rays = pipeline.explainer(scene).from_pixel(x, y, most_rays)
    total = np.sum([step.adds for step in rays], axis=0)
    # Over a transparent background, the picture holds the colour of what is there, and its coverage apart.
    total /= drawn[3] or 1
    samples = scene.settings.output.samples
    color = as_vector(drawn[:3])
    return Explanation(
        (x, y), color, float(drawn[3]), as_vector(total), shading.method, shading.specular, samples, rays
    )
