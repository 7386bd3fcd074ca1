"""The passes, in order. The window and every saved picture go through this one class."""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import moderngl
import numpy as np

from viewer.render import resolve_pass
from viewer.render.frame.instances import RenderScene
from viewer.render.frame.samples import Sample, sample_count, samples_of
from viewer.render.frame.subframe import Subframe
from viewer.render.frame.view import Tile, View
from viewer.render.gl.canvas import Canvas, RenderTarget, Size
from viewer.render.gpu import ADD, Gpu, vertex_builder
from viewer.render.raster.overlay_pass import draw_overlays
from viewer.render.raster.shading_pass import draw_surfaces, load_maps, peel_transparent_layers
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Display, Overlays
from viewer.scene.shown import as_shown
from viewer.support import progress
from viewer.support.arrays import Floats, Pixels

if TYPE_CHECKING:
    from viewer.render.raytrace.tracer import Tracer
    from viewer.render.shadows.shadow_maps import ShadowMaps

# Large pictures are drawn in tiles, which bounds the GPU's memory and the length of each draw.
# Every size of halftone cell divides a tile.
TILE = 2040
_PLAIN_DISPLAY, _NO_OVERLAYS = Display(), Overlays()


class Pipeline:
    def __init__(self, context: moderngl.Context, shaders: Path | None = None) -> None:
        self.context = context
        self.gpu = Gpu(context, shaders)
        self._render_scene: RenderScene | None = None
        self._canvases: dict[str, Canvas] = {}

    # These two are imported when first used, which shortens the start of every run that has no need of them.
    @cached_property
    def shadows(self) -> "ShadowMaps":
        from viewer.render.shadows.shadow_maps import ShadowMaps

        return ShadowMaps(self.gpu)

    @cached_property
    def tracer(self) -> "Tracer":
        from viewer.render.raytrace.tracer import Tracer

        return Tracer(self.gpu)

    def prepare(self, scene: Scene) -> None:
        """Work out a scene's vertices and hierarchy before it is drawn. Any thread may call this."""
        render_scene = RenderScene(scene)
        if scene.settings.shading.method == "raytrace":
            self.tracer.tables.prepare(render_scene, scene.settings)
        for instance in render_scene.instances:
            self.gpu.meshes.prepare(
                instance.mesh, vertex_builder(scene.settings.shading), instance.textured, instance.bumped
            )
            _ = instance.mesh.is_solid

    def is_prepared(self, scene: Scene) -> bool:
        render_scene, shading = (
            self._render_scene if self._render_scene and self._render_scene.holds(scene) else RenderScene(scene),
            scene.settings.shading,
        )
        if shading.method == "raytrace":
            return self.tracer.tables.is_ready(render_scene)
        return all(
            self.gpu.meshes.is_ready(p.mesh, vertex_builder(shading), p.textured, p.bumped)
            for p in render_scene.instances
        )

    def reload_shaders(self) -> None:
        self.gpu.meshes.forget_programs()
        self.gpu.programs.reload()
        self.gpu.textures.forget_patterns()
        self.tracer.tables.forget_maps()
        self._render_scene = None

    def pixels(self, scene: Scene) -> Pixels:
        size = scene.settings.output.size
        if (
            max(size) <= TILE
            and sample_count(scene) == 1
            and self.draw_direct(scene, canvas := self.canvas("tile", size))
        ):
            return canvas.read_pixels()
        return self._filled(scene, np.uint8)

    def intensities(self, scene: Scene) -> Floats:
        """I, before it is clamped."""
        return self._filled(scene, np.float32)

    def _filled(self, scene: Scene, kind: type) -> np.ndarray:
        picture: np.ndarray = np.empty((*scene.settings.output.size[::-1], 4), kind)
        for done in self.fill(picture, scene, "tile"):
            progress.report("Rendering", done)
        return picture

    def intensity_at(self, scene: Scene, x: int, y: int) -> Floats:
        """One pixel of `intensities`, drawn with the three others that it shares its choice of mipmap with."""
        size = scene.settings.output.size
        column, row = x % 2, (y + min(size[1], TILE)) % 2
        canvas = self.canvas("pixel", (2, 2))
        for _ in self.accumulate(scene, canvas, Tile(size, (2, 2), (x - column, y - row))):
            pass
        return canvas.read_intensities()[row, column]

    def fill(self, picture: np.ndarray, scene: Scene, purpose: str) -> Iterator[float]:
        """With pixels or intensities, as its type says, tile by tile. Yields the share done."""
        width, height = scene.settings.output.size
        canvas = self.canvas(purpose, (min(width, TILE), min(height, TILE)))
        corners = list(itertools.product(range(0, width, TILE), range(0, height, TILE)))
        for number, (x, y) in enumerate(corners):
            tile, place = Tile((width, height), canvas.size, (x, y)), picture[y : y + TILE, x : x + TILE]
            for done in self.accumulate(scene, canvas, tile):
                yield (number + done) / len(corners)
            if picture.dtype == np.uint8:
                self.resolve(scene, canvas, tile)
            drawn = canvas.read_pixels() if picture.dtype == np.uint8 else canvas.read_intensities()
            place[:] = drawn[: place.shape[0], : place.shape[1]]

    def canvas(self, purpose: str, size: Size) -> Canvas:
        """The same one as last time, unless the size has changed."""
        if (canvas := self._canvases.get(purpose)) is None or canvas.size != size:
            if canvas is not None:
                self.gpu.let_go()
                canvas.release()
            canvas = self._canvases[purpose] = Canvas(self.context, size)
        return canvas

    def render_scene(self, scene: Scene) -> RenderScene:
        if self._render_scene is None or not self._render_scene.holds(scene):
            self._render_scene = None  # so that its meshes can go
            self.gpu.release_unused()
            load_maps(self.gpu, render_scene := RenderScene(scene))
            self._render_scene = render_scene
        return self._render_scene

    def subframes(self, scene: Scene, tile: Tile) -> list[Subframe]:
        """The drawings whose mean is the picture."""
        scene = as_shown(scene)
        render_scene = self.render_scene(scene)
        view = View(scene.camera, render_scene, tile.picture[0] / tile.picture[1])
        return [Subframe(scene.settings, render_scene, view, tile, sample) for sample in samples_of(scene)]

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

    def draw_direct(self, scene: Scene, canvas: Canvas) -> bool:
        """Draws one sample straight to the canvas's pixels, if nothing in the scene needs the intensities kept."""
        settings = scene.settings
        if (
            settings.display != _PLAIN_DISPLAY
            or settings.overlays != _NO_OVERLAYS
            or settings.shading.method != "raster"
        ):
            return False
        subframes = self.subframes(scene, Tile(canvas.size, canvas.size))
        if any(material.transparency for material in subframes[0].render_scene.materials):
            return False
        centred = replace(subframes[0], sample=Sample(np.zeros(2), subframes[0].sample.lights), straight_to_pixels=True)
        self._rasterize(centred, [subframe.sample for subframe in subframes], canvas, canvas.pixels)
        return True

    def resolve(self, scene: Scene, canvas: Canvas, tile: Tile) -> None:
        """Turn the samples so far into pixels."""
        resolve_pass.resolve(self.gpu, scene.settings, canvas, tile)

    def light(self, subframe: Subframe, plan: list[Sample]) -> None:
        """Binds the lights, and their shadow maps if the subframe uses them."""
        if subframe.settings.terms.shadows and subframe.settings.shading.method == "raster":
            self.shadows.use(subframe, plan)
        self.gpu.use_lights(subframe.sample.lights, subframe.settings.terms, subframe.render_scene)

    def _rasterize(self, subframe: Subframe, plan: list[Sample], canvas: Canvas, target: RenderTarget) -> None:
        self.light(subframe, plan)
        target.framebuffer.use()
        target.framebuffer.clear(color=subframe.background)
        draw_surfaces(self.gpu, subframe)
        if any(material.transparency for material in subframe.render_scene.materials):
            peel_transparent_layers(self.gpu, subframe, canvas, target)

    def release(self) -> None:
        for canvas in self._canvases.values():
            canvas.release()
        for name in ("shadows", "tracer", "gpu"):
            if name in vars(self):
                getattr(self, name).release()
