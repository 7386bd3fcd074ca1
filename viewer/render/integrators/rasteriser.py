"""Drawing the polygons one by one: shadow maps, then the opaque surfaces, then the transparent ones."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from viewer.render.frame.instances import vertex_builder
from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.samples import Sample
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.canvas import Canvas, RenderTarget
from viewer.render.integrators.integrator import Explainer, Integrator
from viewer.render.raster.depth_peeling import peel_transparent_layers
from viewer.render.raster.shading_pass import draw_surfaces
from viewer.scene.scene import Scene
from viewer.scene.settings.methods import METHODS
from viewer.scene.settings.schema import Settings

if TYPE_CHECKING:
    from viewer.render.shadows.shadow_maps import ShadowMaps


class Rasteriser(Integrator):
    """Shadows and explanations are imported when first used, which shortens the start of a run without them."""

    method = METHODS["raster"]

    @cached_property
    def shadows(self) -> "ShadowMaps":
        from viewer.render.shadows.shadow_maps import ShadowMaps

        return ShadowMaps(self._gpu)

    def draw(self, subframe: Subframe, plan: Sequence[Sample], canvas: Canvas, target: RenderTarget) -> Iterator[float]:
        self._bind_lights(subframe, plan)
        self._gpu.clear(target, subframe)
        draw_surfaces(self._gpu, subframe)
        if subframe.render_scene.is_blended:
            peel_transparent_layers(self._gpu, subframe, canvas, target)
        yield from ()

    def explainer(self, scene: Scene, subframes: Sequence[Subframe]) -> Explainer:
        from viewer.render.explain.probe import Probe
        from viewer.render.explain.ray_tree import RasterWalk

        plan = [subframe.sample for subframe in subframes]
        return RasterWalk(scene, Probe(self._gpu, subframes, lambda subframe: self._bind_lights(subframe, plan)))

    def prepare(self, render_scene: RenderScene, settings: Settings) -> None:
        self._gpu.prepare_meshes(render_scene, settings.shading)

    def is_prepared(self, render_scene: RenderScene, settings: Settings) -> bool:
        meshes, build = self._gpu.meshes, vertex_builder(settings.shading)
        return all(meshes.is_ready(each.mesh, build, each.textured, each.bumped) for each in render_scene.instances)

    def release(self) -> None:
        if "shadows" in vars(self):
            self.shadows.release()

    def _bind_lights(self, subframe: Subframe, plan: Sequence[Sample]) -> None:
        if subframe.settings.terms.shadows:
            self.shadows.use(subframe, plan)
        self._gpu.use_lighting(subframe)
