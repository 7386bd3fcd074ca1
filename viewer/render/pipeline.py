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
from viewer.render.frame.instances import Stage
from viewer.render.frame.samples import Exposure, exposure_count, exposures
from viewer.render.frame.subframe import Shot
from viewer.render.frame.view import Region, View
from viewer.render.gl.canvas import Canvas, Layer, Size
from viewer.render.gpu import ADD, Gpu, vertex_builder
from viewer.render.raster.overlay_pass import draw_overlays
from viewer.render.raster.shading_pass import draw_surfaces, draw_transparent_layers, load_maps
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
        self._stage: Stage | None = None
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
        stage = Stage(scene)
        if scene.settings.shading.method == "raytrace":
            self.tracer.world.prepare(stage, scene.settings)
        for prop in stage.props:
            self.gpu.meshes.prepare(prop.mesh, vertex_builder(scene.settings.shading), prop.textured, prop.bumped)
            _ = prop.mesh.is_solid

    def is_prepared(self, scene: Scene) -> bool:
        stage, shading = (
            self._stage if self._stage and self._stage.holds(scene) else Stage(scene),
            scene.settings.shading,
        )
        if shading.method == "raytrace":
            return self.tracer.world.is_ready(stage)
        return all(self.gpu.meshes.is_ready(p.mesh, vertex_builder(shading), p.textured, p.bumped) for p in stage.props)

    def reload_shaders(self) -> None:
        self.gpu.meshes.forget_programs()
        self.gpu.programs.reload()
        self.gpu.textures.forget_patterns()
        self.tracer.world.forget_maps()
        self._stage = None

    def pixels(self, scene: Scene) -> Pixels:
        size = scene.settings.output.size
        if max(size) <= TILE and exposure_count(scene) == 1 and self.sketch(scene, canvas := self.canvas("tile", size)):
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
        for _ in self.expose(scene, canvas, Region(size, (2, 2), (x - column, y - row))):
            pass
        return canvas.read_intensities()[row, column]

    def fill(self, picture: np.ndarray, scene: Scene, purpose: str) -> Iterator[float]:
        """With pixels or intensities, as its type says, tile by tile. Yields the share done."""
        width, height = scene.settings.output.size
        canvas = self.canvas(purpose, (min(width, TILE), min(height, TILE)))
        corners = list(itertools.product(range(0, width, TILE), range(0, height, TILE)))
        for number, (x, y) in enumerate(corners):
            region, place = Region((width, height), canvas.size, (x, y)), picture[y : y + TILE, x : x + TILE]
            for done in self.expose(scene, canvas, region):
                yield (number + done) / len(corners)
            if picture.dtype == np.uint8:
                self.develop(scene, canvas, region)
            tile = canvas.read_pixels() if picture.dtype == np.uint8 else canvas.read_intensities()
            place[:] = tile[: place.shape[0], : place.shape[1]]

    def canvas(self, purpose: str, size: Size) -> Canvas:
        """The same one as last time, unless the size has changed."""
        if (canvas := self._canvases.get(purpose)) is None or canvas.size != size:
            if canvas is not None:
                self.gpu.let_go()
                canvas.release()
            canvas = self._canvases[purpose] = Canvas(self.context, size)
        return canvas

    def stage(self, scene: Scene) -> Stage:
        if self._stage is None or not self._stage.holds(scene):
            self._stage = None  # so that its meshes can go
            self.gpu.release_unused()
            load_maps(self.gpu, stage := Stage(scene))
            self._stage = stage
        return self._stage

    def shots(self, scene: Scene, region: Region) -> list[Shot]:
        """The drawings whose mean is the picture."""
        scene = as_shown(scene)
        stage = self.stage(scene)
        view = View(scene.camera, stage, region.picture[0] / region.picture[1])
        return [Shot(scene.settings, stage, view, region, exposure) for exposure in exposures(scene)]

    def expose(self, scene: Scene, canvas: Canvas, region: Region) -> Iterator[float]:
        """Add the samples one by one, yielding the share done. The canvas can be developed once it has one.

        Other pictures may be drawn between the steps, so no step relies on what an earlier one bound.
        """
        shots = self.shots(scene, region)
        plan = [shot.exposure for shot in shots]
        canvas.sample_count = 0
        for number, shot in enumerate(shots):
            layer = canvas.layer("sample") if number else canvas.sums
            if scene.settings.shading.method == "raytrace":
                for done in self.tracer.draw(shot, canvas, layer):
                    yield (number + done) / len(shots)
            else:
                self._rasterize(shot, plan, canvas, layer)
            if scene.settings.overlays.wireframe or scene.settings.overlays.normals:
                draw_overlays(self.gpu, shot, layer)
            if number:
                self.gpu.blend(layer.texture, canvas.sums.framebuffer, ADD)
            canvas.sample_count = number + 1
            yield canvas.sample_count / len(shots)

    def sketch(self, scene: Scene, canvas: Canvas) -> bool:
        """Draws one sample straight to the canvas's pixels, if nothing in the scene needs the intensities kept."""
        settings = scene.settings
        if (
            settings.display != _PLAIN_DISPLAY
            or settings.overlays != _NO_OVERLAYS
            or settings.shading.method != "raster"
        ):
            return False
        shots = self.shots(scene, Region(canvas.size, canvas.size))
        if any(finish.transparency for finish in shots[0].stage.finishes):
            return False
        centred = replace(shots[0], exposure=Exposure(np.zeros(2), shots[0].exposure.lights), straight_to_pixels=True)
        self._rasterize(centred, [shot.exposure for shot in shots], canvas, canvas.pixels)
        return True

    def develop(self, scene: Scene, canvas: Canvas, region: Region) -> None:
        """Turn the samples so far into pixels."""
        resolve_pass.develop(self.gpu, scene.settings, canvas, region)

    def light(self, shot: Shot, plan: list[Exposure]) -> None:
        """Binds the lights, and their shadow maps if the shot uses them."""
        if shot.settings.terms.shadows and shot.settings.shading.method == "raster":
            self.shadows.use(shot, plan)
        self.gpu.use_lights(shot.exposure.lights, shot.settings.terms, shot.stage)

    def _rasterize(self, shot: Shot, plan: list[Exposure], canvas: Canvas, layer: Layer) -> None:
        self.light(shot, plan)
        layer.framebuffer.use()
        layer.framebuffer.clear(color=shot.background)
        draw_surfaces(self.gpu, shot)
        if any(finish.transparency for finish in shot.stage.finishes):
            draw_transparent_layers(self.gpu, shot, canvas, layer)

    def release(self) -> None:
        for canvas in self._canvases.values():
            canvas.release()
        for name in ("shadows", "tracer", "gpu"):
            if name in vars(self):
                getattr(self, name).release()
