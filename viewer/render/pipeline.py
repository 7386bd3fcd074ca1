"""The passes, in order. The window and every saved picture go through this one class."""

import itertools
from collections.abc import Iterator

import moderngl
import numpy as np

from viewer import progress
from viewer.arrays import Floats, Pixels
from viewer.render import display
from viewer.render.canvas import Canvas, Layer, Size
from viewer.render.exposures import Exposure, exposures
from viewer.render.gpu import ADD, Gpu, vertex_builder
from viewer.render.overlays import draw_overlays
from viewer.render.raytrace.tracer import Tracer
from viewer.render.shadows.maps import ShadowMaps
from viewer.render.shot import Shot
from viewer.render.stage import Stage
from viewer.render.surfaces import draw_surfaces, draw_transparent_layers, load_maps
from viewer.render.view import Region, View
from viewer.scene.scene import Scene

# Large pictures are drawn in tiles, which bounds the GPU's memory and the length of each draw.
# Every size of halftone cell divides a tile.
TILE = 2040


class Pipeline:
    def __init__(self, context: moderngl.Context) -> None:
        self.context = context
        self.gpu = Gpu(context)
        self.shadows = ShadowMaps(self.gpu)
        self.tracer = Tracer(self.gpu)
        self._stage: Stage | None = None
        self._tile: Canvas | None = None

    def prepare(self, scene: Scene) -> None:
        """Work out a scene's vertices before it is drawn. Any thread may call this."""
        stage = Stage(scene)
        if scene.settings.shading.method == "raytrace":
            self.tracer.world.prepare(stage, scene.settings)
        for prop in stage.props:
            self.gpu.meshes.prepare(prop.mesh, vertex_builder(scene.settings.shading), prop.textured, prop.bumped)

    def pixels(self, scene: Scene) -> Pixels:
        picture = np.empty((*scene.settings.output.size[::-1], 4), np.uint8)
        for canvas, region, place in self._tiles(scene, picture):
            self.develop(scene, canvas, region)
            place[:] = canvas.read_pixels()[: place.shape[0], : place.shape[1]]
        return picture

    def intensities(self, scene: Scene) -> Floats:
        """I, before it is clamped."""
        picture = np.empty((*scene.settings.output.size[::-1], 4), np.float32)
        for canvas, _, place in self._tiles(scene, picture):
            place[:] = canvas.read_intensities()[: place.shape[0], : place.shape[1]]
        return picture

    def _tiles(self, scene: Scene, picture: np.ndarray) -> Iterator[tuple[Canvas, Region, np.ndarray]]:
        """A finished canvas for each tile, and the part of the picture that it belongs in."""
        width, height = scene.settings.output.size
        size = min(width, TILE), min(height, TILE)
        canvas = self._tile = self.resized(self._tile, size)
        corners = list(itertools.product(range(0, width, TILE), range(0, height, TILE)))
        for number, (x, y) in enumerate(corners):
            region = Region((width, height), size, (x, y))
            for done in self.expose(scene, canvas, region):
                progress.report("Rendering", (number + done) / len(corners))
            yield canvas, region, picture[y : y + TILE, x : x + TILE]

    def resized(self, canvas: Canvas | None, size: Size) -> Canvas:
        if canvas is not None and canvas.size == size:
            return canvas
        if canvas is not None:
            canvas.release()
        return Canvas(self.context, size)

    def stage(self, scene: Scene) -> Stage:
        if self._stage is None or not self._stage.holds(scene):
            self._stage = Stage(scene)
            self.gpu.release_unused()
            load_maps(self.gpu, self._stage)
        return self._stage

    def expose(self, scene: Scene, canvas: Canvas, region: Region) -> Iterator[float]:
        """Add the samples one by one, yielding the share done. The canvas can be developed once it has one.

        Other pictures may be drawn between the steps, so no step relies on what an earlier one bound.
        """
        stage, plan = self.stage(scene), exposures(scene)
        view = View(scene.camera, stage, region.picture[0] / region.picture[1])
        canvas.sample_count = 0
        for number, exposure in enumerate(plan):
            shot = Shot(scene.settings, stage, view, region, exposure)
            layer = canvas.layer("sample") if number else canvas.sums
            if scene.settings.shading.method == "raytrace":
                for done in self.tracer.draw(shot, canvas, layer):
                    yield (number + done) / len(plan)
            else:
                self._rasterize(shot, plan, canvas, layer)
            if scene.settings.overlays.wireframe or scene.settings.overlays.normals:
                draw_overlays(self.gpu, shot, layer)
            if number:
                self.gpu.blend(layer.texture, canvas.sums.framebuffer, ADD)
            canvas.sample_count = number + 1
            yield canvas.sample_count / len(plan)

    def develop(self, scene: Scene, canvas: Canvas, region: Region) -> None:
        """Turn the samples so far into pixels."""
        display.develop(self.gpu, scene.settings, canvas, region)

    def _rasterize(self, shot: Shot, plan: list[Exposure], canvas: Canvas, layer: Layer) -> None:
        if shot.settings.terms.shadows:
            self.shadows.use(shot, plan)
        self.gpu.use_lights(shot.exposure.lights, shot.settings.terms, shot.stage)
        layer.framebuffer.use()
        layer.framebuffer.clear(color=shot.background)
        self.context.enable_only(moderngl.DEPTH_TEST)
        draw_surfaces(self.gpu, shot)
        if any(finish.transparency for finish in shot.stage.finishes):
            draw_transparent_layers(self.gpu, shot, canvas, layer)

    def release(self) -> None:
        for resource in (self._tile, self.shadows, self.tracer.world, self.gpu):
            if resource is not None:
                resource.release()
