"""Following rays from the eye, as Whitted did: one to each light, one reflected and one refracted."""

from collections.abc import Iterator, Sequence

from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.samples import Sample
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.canvas import Canvas, RenderTarget
from viewer.render.gpu import Gpu
from viewer.render.integrators.integrator import Explainer, Integrator
from viewer.render.raytrace.tracer import Tracer
from viewer.scene.scene import Scene
from viewer.scene.settings.methods import METHODS
from viewer.scene.settings.schema import Settings


class RayTracer(Integrator):
    method = METHODS["raytrace"]

    def __init__(self, gpu: Gpu) -> None:
        super().__init__(gpu)
        self._tracer = Tracer(gpu)

    def draw(self, subframe: Subframe, plan: Sequence[Sample], canvas: Canvas, target: RenderTarget) -> Iterator[float]:
        return self._tracer.draw(subframe, canvas, target)

    def explainer(self, scene: Scene, subframes: Sequence[Subframe]) -> Explainer:
        from viewer.render.explain.probe import Probe
        from viewer.render.explain.ray_tree import TracedWalk

        return TracedWalk(scene, Probe(self._gpu, subframes, self._gpu.use_lighting))

    def prepare(self, render_scene: RenderScene, settings: Settings) -> None:
        self._gpu.tables.prepare(render_scene, settings)
        self._gpu.prepare_meshes(render_scene, settings.shading)  # overlays and annotations rasterise the depths

    def is_prepared(self, render_scene: RenderScene, settings: Settings) -> bool:
        return self._gpu.tables.is_ready(render_scene)
