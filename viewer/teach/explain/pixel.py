"""Explaining one pixel of a scene's picture."""

import math

import numpy as np

from viewer.render.explain.breakdown import Explanation
from viewer.render.frame.samples import sample_count
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import intensity_at
from viewer.scene.camera.framing import as_vector
from viewer.scene.camera.viewport import Viewport
from viewer.scene.scene import Scene
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import method_of
from viewer.support.errors import InputError
from viewer.support.rect import Rect
from viewer.teach.explain.coverage import check_explained

MOST_RAYS, _ACNE_TRIES = 256, 24
SAME_PLACE = 1e-3  # of a point's distance from the eye
OUT_OF_SIGHT = "The point cannot be seen from here. Orbit back to it, or click another."


def check_pixel(scene: Scene, x: int, y: int) -> None:
    width, height = scene.settings.output.size
    if not (0 <= x < width and 0 <= y < height):
        raise InputError(f"pixel {x},{y} is outside the picture, which runs from 0,0 to {width - 1},{height - 1}")


def explain(pipeline: Pipeline, scene: Scene, x: int, y: int, most_rays: int = MOST_RAYS) -> Explanation:
    check_pixel(scene, x, y)
    check_explained(pipeline.gpu.programs.library, scene)
    drawn, shading = intensity_at(pipeline, scene, x, y), scene.settings.shading
    explainer = pipeline.explainer(scene)
    # Acne comes of rounding, so a hair's breadth decides it. The rays that fell as the picture's did are taken.
    hairs = np.arange(_ACNE_TRIES if "shadow-acne" in scene.settings.mistakes else 1) * 1e-3
    tries = (explainer.from_pixel(x + hair, y, most_rays) for hair in hairs)
    rays = min(tries, key=lambda own: np.abs(np.sum([step.adds for step in own], axis=0) - drawn[:3]).max().round(3))
    total = np.sum([step.adds for step in rays], axis=0)
    # Over a transparent background, the picture holds the colour of what is there, and its coverage apart.
    total /= drawn[3] or 1
    samples = sample_count(scene) if method_of(shading).follows_paths else scene.settings.output.samples
    color = as_vector(drawn[:3])
    return Explanation(
        (x, y), color, float(drawn[3]), as_vector(total), shading.method, shading.specular, samples, rays
    )


def explain_point(pipeline: Pipeline, scene: Scene, point: Vector, most_rays: int = MOST_RAYS) -> Explanation | None:
    """A point of a surface as the scene's camera sees it, or None if that cannot see it."""
    check_explained(pipeline.gpu.programs.library, scene)
    rays, shading = pipeline.explainer(scene).through(np.array(point), most_rays), scene.settings.shading
    if not rays[0].surface or math.dist(rays[0].end, point) > SAME_PLACE * math.dist(
        point, scene.camera.position or ()
    ):
        return None
    total = as_vector(np.sum([step.adds for step in rays], axis=0))
    x, y = Viewport(scene.camera, Rect(0, 0, *scene.settings.output.size)).to_screen(np.array(point)).tolist()
    return Explanation((int(x), int(y)), total, 1, total, shading.method, shading.specular, 1, rays)
