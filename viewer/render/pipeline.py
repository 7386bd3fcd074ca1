"""The passes, in order. The window and every saved picture go through them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING
from weakref import WeakSet

import moderngl
import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.render import resolve_pass
from viewer.render.frame.instances import RenderScene
from viewer.render.frame.precision import check_precision
from viewer.render.frame.samples import Sample, samples_of
from viewer.render.frame.subframe import Subframe
from viewer.render.frame.view import Tile, View
from viewer.render.gl.canvas import Canvas, RenderTarget
from viewer.render.gl.glsl import ShaderLibrary
from viewer.render.gpu import ADD, Gpu
from viewer.render.raster.depth_peeling import peel_transparent_layers
from viewer.render.raster.map_binding import load_maps
from viewer.render.raster.overlay_pass import draw_overlays
from viewer.render.raster.shading_pass import draw_surfaces
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Display, Overlays
from viewer.scene.shown import as_shown

if TYPE_CHECKING:
    from viewer.render.raytrace.tracer import Tracer
    from viewer.render.shadows.shadow_maps import ShadowMaps

LARGE_MESH = 200_000  # triangles
_PLAIN_DISPLAY, _NO_OVERLAYS = Display(), Overlays()


class Pipeline:
    def __init__(self, context: moderngl.Context, shaders: ShaderLibrary) -> None:
        self.context = context
        self.gpu = Gpu(context, shaders)
        self.last_drawn: RenderScene | None = None
        self._drawn: WeakSet[Mesh] = WeakSet()

    # These two are imported when first used, which shortens the start of every run that has no need of them.
    @cached_property
    def shadows(self) -> "ShadowMaps":
        from viewer.render.shadows.shadow_maps import ShadowMaps

        return ShadowMaps(self.gpu)

    @cached_property
    def tracer(self) -> "Tracer":
        from viewer.render.raytrace.tracer import Tracer

        return Tracer(self.gpu)

    def reload_shaders(self, shaders: ShaderLibrary) -> None:
        self.gpu.meshes.forget_programs()
        self.gpu.programs.reload(shaders)
        self.gpu.textures.forget_patterns()
        self.tracer.tables.forget_maps()
        self.last_drawn = None

    def render_scene(self, scene: Scene) -> RenderScene:
        if self.last_drawn is None or not self.last_drawn.holds(scene):
            render_scene, self.last_drawn = RenderScene(scene, self.last_drawn), None  # so that its meshes can go
            self.gpu.release_unused()
            load_maps(self.gpu, render_scene)
            self.last_drawn = render_scene
        return self.last_drawn

    def subframes(self, scene: Scene, tile: Tile) -> list[Subframe]:
        """The drawings whose mean is the picture."""
        scene = as_shown(scene)
        render_scene = self.render_scene(scene)
        check_precision(scene, render_scene, tile.picture[1])
        across, down = (-1 if name in scene.settings.mistakes else 1 for name in ("mirrored", "upside-down"))
        view = View(scene.camera, render_scene, tile.picture[0] / tile.picture[1], (across, down))
        new = self._new_meshes(render_scene)
        return [Subframe(scene.settings, render_scene, view, tile, sample, False, new) for sample in samples_of(scene)]

    def _new_meshes(self, render_scene: RenderScene) -> set[Mesh]:
        if "large meshes" not in render_scene.kept:
            meshes = {instance.mesh for instance in render_scene.instances}
            render_scene.kept["large meshes"] = [mesh for mesh in meshes if mesh.model.triangle_count > LARGE_MESH]
        new = {mesh for mesh in render_scene.kept["large meshes"] if mesh not in self._drawn}
        self._drawn.update(new)
        return new

    def accumulate(self, scene: Scene, canvas: Canvas, tile: Tile) -> Iterator[float]:
        """Add the samples one by one, yielding the share done. The canvas can be resolved once it has one.

        Other pictures may be drawn between the steps, so no step relies on what an earlier one bound.
        """
        subframes = self.subframes(scene, tile)
        plan = [subframe.sample for subframe in subframes]
        canvas.sample_count = 0
        for number, subframe in enumerate(subframes):
            target = canvas.target("sample") if number else canvas.sums
            if scene.settings.shading.method == "raytrace":
                for done in self.tracer.draw(subframe, canvas, target):
                    yield (number + done) / len(subframes)
            else:
                self._rasterize(subframe, plan, canvas, target)
            if scene.settings.overlays.wireframe or scene.settings.overlays.normals:
                draw_overlays(self.gpu, subframe, target)
            if number:
                self.gpu.blend(target.texture, canvas.sums.framebuffer, ADD)
            canvas.sample_count = number + 1
            yield canvas.sample_count / len(subframes)

    def draw_direct(self, scene: Scene, canvas: Canvas, all_four: bool = False) -> bool:
        """Draws one sample, or four, straight to the canvas's pixels, if nothing needs the intensities kept."""
        settings = scene.settings
        if (
            settings.display != _PLAIN_DISPLAY
            or settings.overlays != _NO_OVERLAYS
            or settings.shading.method != "raster"
            or settings.mistakes
            or self.render_scene(as_shown(scene)).is_blended
        ):
            return False
        subframes = self.subframes(scene, Tile(canvas.size, canvas.size))
        plan = [subframe.sample for subframe in subframes]
        if not all_four:
            centred = replace(subframes[0], sample=Sample(np.zeros(2), plan[0].lights), straight_to_pixels=True)
            self._rasterize(centred, plan, canvas, canvas.pixels)
            return True
        targets = [canvas.target(name) for name in ("sums", "sample", "peel", "other peel")]  # whichever are idle
        for subframe, target in zip(subframes, targets, strict=True):
            self._rasterize(subframe, plan, canvas, target)
        resolve_pass.resolve_four(self.gpu, targets, canvas)
        return True

    def resolve(self, scene: Scene, canvas: Canvas, tile: Tile) -> None:
        """Turn the samples so far into pixels."""
        resolve_pass.resolve(self.gpu, scene.settings, canvas, tile)

    def bind_lights(self, subframe: Subframe, plan: list[Sample]) -> None:
        """Binds the lights, and their shadow maps if the subframe uses them."""
        if subframe.settings.terms.shadows and subframe.settings.shading.method == "raster":
            self.shadows.use(subframe, plan)
        self.gpu.use_lights(subframe.sample.lights, subframe.settings.terms, subframe.render_scene)

    def _rasterize(self, subframe: Subframe, plan: list[Sample], canvas: Canvas, target: RenderTarget) -> None:
        self.bind_lights(subframe, plan)
        target.framebuffer.use()
        target.framebuffer.clear(color=subframe.background)
        draw_surfaces(self.gpu, subframe)
        if subframe.render_scene.is_blended:
            peel_transparent_layers(self.gpu, subframe, canvas, target)

    def release(self) -> None:
        for name in ("shadows", "tracer", "gpu"):
            if name in vars(self):
                getattr(self, name).release()
