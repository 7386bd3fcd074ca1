"""The numbers that annotations take from the shaders, each asked for once."""

from functools import cached_property

import numpy as np

from viewer.render.explain.breakdown import RaySegment
from viewer.render.integrators.integrator import Explainer
from viewer.render.pipeline import Pipeline
from viewer.scene.annotations.queries import RayHit
from viewer.scene.scene import Scene
from viewer.support.arrays import Floats
from viewer.teach.explain.coverage import check_explained
from viewer.teach.plots.brdf_sampler import BrdfSampler

MOST_KEPT, MOST_IN_A_TREE = 4096, 12


class ShaderAnswers:
    """They hold for any camera and any annotations, so the window keeps them while only those change."""

    def __init__(self, pipeline: Pipeline, scene: Scene) -> None:
        self._pipeline, self._scene = pipeline, scene
        self._hits: dict[bytes, RayHit | None] = {}

    @cached_property
    def _as_drawn(self) -> Explainer:
        return self._pipeline.explainer(self._scene)

    @cached_property
    def _traced(self) -> Explainer:
        return self._pipeline.explainer(self._scene.replace({"shading.method": "raytrace"}))

    def hit(self, start: Floats, direction: Floats) -> RayHit | None:
        if not np.isfinite(ray := np.r_[start, direction]).all() or not self._scene.meshes:
            return None
        if ray.tobytes() not in self._hits:
            if len(self._hits) > MOST_KEPT:
                self._hits.clear()
            self._hits[ray.tobytes()] = self._as_drawn.first_hit(start, direction)
        return self._hits[ray.tobytes()]

    def tree(self, start: Floats, direction: Floats) -> list[RaySegment]:
        check_explained(self._pipeline.gpu.programs.library, self._scene)
        return self._traced.from_point(start, direction, MOST_IN_A_TREE)

    def reflected_light(self, placed: int, towards_light: Floats, towards_eye: Floats) -> Floats:
        check_explained(self._pipeline.gpu.programs.library, self._scene)
        return BrdfSampler(self._pipeline, self._scene, placed).surface("reflected", towards_light, towards_eye)
