"""Following paths from the eye as they bounce at random, as Kajiya did."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from viewer.render.frame.samples import Sample, samples_of
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.canvas import Canvas, RenderTarget
from viewer.render.gpu import Gpu
from viewer.render.integrators.integrator import Explainer
from viewer.render.integrators.ray_tracer import RayTracer
from viewer.render.pathtrace.path_pass import PathPass
from viewer.scene.scene import Scene
from viewer.scene.settings.methods import METHODS
from viewer.scene.shown import without_paths


class PathTracer(RayTracer):
    """It finds what a ray meets in the ray tracer's tables."""

    method = METHODS["pathtrace"]

    def __init__(self, gpu: Gpu) -> None:
        super().__init__(gpu)
        self._pass = PathPass(gpu)

    def draw(self, subframe: Subframe, plan: Sequence[Sample], canvas: Canvas, target: RenderTarget) -> Iterator[float]:
        return self._pass.draw(subframe, target)

    def explainer(self, scene: Scene, subframes: Sequence[Subframe]) -> Explainer:
        from viewer.render.explain.path_probe import PathProbe
        from viewer.render.explain.ray_tree import PathWalk

        local = without_paths(subframes[0].settings)
        samples = samples_of(scene.with_tables(shading=local.shading, lights=local.lights, output=local.output))
        traced = [replace(subframes[0], settings=local, sample=sample) for sample in samples]
        return PathWalk(scene, PathProbe(self._gpu, traced, self._gpu.use_lighting, subframes))
