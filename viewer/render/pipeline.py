"""From a scene to its subframes, and from their sum to pixels. The window and every saved picture come this way."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING
from weakref import WeakSet

import moderngl
import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.render import resolve_pass
from viewer.render.frame.precision import check_precision
from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.samples import Sample, samples_of
from viewer.render.frame.subframe import Subframe
from viewer.render.frame.view import Tile, View
from viewer.render.gl.canvas import Canvas, RenderTarget
from viewer.render.gl.includes import ShaderLibrary
from viewer.render.gpu import ADD, Gpu
from viewer.render.integrators.by_name import integrator_class
from viewer.render.integrators.integrator import Explainer, Integrator
from viewer.render.raster.map_binding import load_maps
from viewer.render.raster.overlay_pass import draw_overlays
from viewer.scene.scene import Scene
from viewer.scene.settings.methods import MethodName
from viewer.scene.settings.schema import Display, Overlays, Settings
from viewer.scene.shown import as_shown

if TYPE_CHECKING:
    from viewer.render.integrators.program import ProgramIntegrator

_PLAIN_DISPLAY, _NO_OVERLAYS = Display(), Overlays()


class Pipeline:
    def __init__(self, context: moderngl.Context, shaders: ShaderLibrary) -> None:
        self.context = context
        self.gpu = Gpu(context, shaders)
        self.last_drawn: RenderScene | None = None
        self._drawn: WeakSet[Mesh] = WeakSet()
        self._integrators: dict[MethodName, Integrator] = {}

    @cached_property
    def programs(self) -> "ProgramIntegrator":
        """What draws with a user's own shaders. It is imported when first used."""
        from viewer.render.integrators.program import ProgramIntegrator

        return ProgramIntegrator(self.gpu)

    def integrator(self, settings: Settings) -> Integrator:
        if settings.program.draws:
            return self.programs
        if (method := settings.shading.method) not in self._integrators:
            self._integrators[method] = integrator_class(method)(self.gpu)
        return self._integrators[method]

    def reload_shaders(self, shaders: ShaderLibrary) -> None:
        self.gpu.reload_shaders(shaders)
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
        return [
            Subframe(scene.settings, render_scene, view, tile, sample, False, new, scene.program, scene.environment)
            for sample in samples_of(scene)
        ]

    def _new_meshes(self, render_scene: RenderScene) -> set[Mesh]:
        new = {mesh for mesh in render_scene.large_meshes if mesh not in self._drawn}
        self._drawn.update(new)
        return new

    def accumulate(self, scene: Scene, canvas: Canvas, tile: Tile) -> Iterator[float]:
        """Add the samples one by one, yielding the share done. The canvas can be resolved once it has one.

        Other pictures may be drawn between the steps, so no step relies on what an earlier one bound.
        """
        subframes = self.subframes(scene, tile)
        integrator = self.integrator(subframes[0].settings)
        plan = [subframe.sample for subframe in subframes]
        canvas.sample_count, total = 0, sum(len(sample.paths) for sample in plan)
        for number, subframe in enumerate(subframes):
            target, weight = canvas.target("sample") if number else canvas.sums, len(subframe.sample.paths)
            for done in integrator.draw(subframe, plan, canvas, target):
                yield (canvas.sample_count + done * weight) / total
            if scene.settings.overlays.wireframe or scene.settings.overlays.normals:
                draw_overlays(self.gpu, subframe, target)
            if number:
                self.gpu.blend(target.texture, canvas.sums.framebuffer, ADD, weight)
            canvas.sample_count += weight
            yield canvas.sample_count / total

    def draw_direct(self, scene: Scene, canvas: Canvas, all_four: bool = False) -> bool:
        """Draws one sample, or four, straight to the canvas's pixels, if nothing needs the intensities kept."""
        settings = scene.settings
        if (
            settings.display != _PLAIN_DISPLAY
            or settings.overlays != _NO_OVERLAYS
            or not self.integrator(settings).method.is_quick
            or settings.mistakes
        ):
            return False
        subframes = self.subframes(scene, Tile(canvas.size, canvas.size))
        if self.integrator(settings).needs_floats(subframes[0]):
            self._drawn -= set(subframes[0].new_meshes)  # their first picture is still to come
            return False
        plan = [subframe.sample for subframe in subframes]
        if not all_four:
            centred = replace(subframes[0], sample=Sample(np.zeros(2), plan[0].lights), straight_to_pixels=True)
            self._draw_at_once(centred, plan, canvas, canvas.pixels)
            return True
        targets = [canvas.target(name) for name in ("sums", "sample", "peel", "other peel")]  # whichever are idle
        for subframe, target in zip(subframes, targets, strict=True):
            self._draw_at_once(subframe, plan, canvas, target)
        resolve_pass.resolve_four(self.gpu, targets, canvas)
        return True

    def resolve(self, scene: Scene, canvas: Canvas, tile: Tile) -> None:
        """Turn the samples so far into pixels."""
        resolve_pass.resolve(self.gpu, scene.settings, canvas, tile)

    def explainer(self, scene: Scene) -> Explainer:
        centred, size = scene.replace({"output.samples": 1}), scene.settings.output.size
        subframes = self.subframes(centred, Tile(size, size))
        return self.integrator(subframes[0].settings).explainer(scene, subframes)

    def prepare(self, scene: Scene) -> None:
        """The slow work before a large scene's first picture. It makes no OpenGL call, so any thread may do it."""
        self.integrator(scene.settings).prepare(RenderScene(as_shown(scene)), scene.settings)

    def is_prepared(self, scene: Scene) -> bool:
        shown, last = as_shown(scene), self.last_drawn
        render_scene = last if last and last.holds(shown) else RenderScene(shown)
        return self.integrator(scene.settings).is_prepared(render_scene, scene.settings)

    def _draw_at_once(self, subframe: Subframe, plan: list[Sample], canvas: Canvas, target: RenderTarget) -> None:
        for _ in self.integrator(subframe.settings).draw(subframe, plan, canvas, target):
            pass

    def release(self) -> None:
        for integrator in self._integrators.values():
            integrator.release()
        if "programs" in vars(self):
            self.programs.release()
        self.gpu.release()
