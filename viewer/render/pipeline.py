"""The passes, in order. The window and every saved picture go through this one class."""

import itertools
from collections.abc import Iterator

import moderngl
import numpy as np

from viewer import progress
from viewer.arrays import Floats, Pixels
from viewer.render.canvas import Canvas, Layer, Size
from viewer.render.gpu import Gpu
from viewer.render.lights import BLOCK, light_block
from viewer.render.overlays import draw_overlays, line_width
from viewer.render.programs import LIGHTS_BINDING, Variant
from viewer.render.sampling import sample_offsets
from viewer.render.stage import Stage
from viewer.render.surfaces import draw_surfaces, vertex_builder
from viewer.render.view import Region, View
from viewer.scene.scene import Scene

ACCUMULATE = Variant(("post/screen.vert", "post/accumulate.frag"))
DISPLAY = Variant(("post/screen.vert", "post/display.frag"))

# Large pictures are drawn in tiles, which bounds the GPU's memory and the length of each draw.
TILE = 2040


class Pipeline:
    def __init__(self, context: moderngl.Context) -> None:
        self.context = context
        self._gpu = Gpu(context)
        self._lights = context.buffer(reserve=BLOCK.itemsize, dynamic=True)
        self._stage: Stage | None = None
        self._tile: Canvas | None = None

    def prepare(self, scene: Scene) -> None:
        """Work out a scene's vertices before it is drawn. Any thread may call this."""
        for prop in Stage(scene).props:
            self._gpu.meshes.prepare(prop.mesh, vertex_builder(scene.settings.shading), prop.textured)

    def pixels(self, scene: Scene) -> Pixels:
        picture = np.empty((*scene.settings.output.size[::-1], 4), np.uint8)
        for canvas, place in self._tiles(scene, picture):
            self.develop(scene, canvas)
            place[:] = canvas.read_pixels()[: place.shape[0], : place.shape[1]]
        return picture

    def intensities(self, scene: Scene) -> Floats:
        """I, before it is clamped."""
        picture = np.empty((*scene.settings.output.size[::-1], 4), np.float32)
        for canvas, place in self._tiles(scene, picture):
            place[:] = canvas.read_intensities()[: place.shape[0], : place.shape[1]]
        return picture

    def _tiles(self, scene: Scene, picture: np.ndarray) -> Iterator[tuple[Canvas, np.ndarray]]:
        """A finished canvas for each tile, and the part of the picture that it belongs in."""
        width, height = scene.settings.output.size
        size = min(width, TILE), min(height, TILE)
        canvas = self._tile = self.resized(self._tile, size)
        corners = list(itertools.product(range(0, width, TILE), range(0, height, TILE)))
        for number, (x, y) in enumerate(corners):
            for done in self.expose(scene, canvas, Region((width, height), size, (x, y))):
                progress.report("Rendering", (number + done) / len(corners))
            yield canvas, picture[y : y + TILE, x : x + TILE]

    def resized(self, canvas: Canvas | None, size: Size) -> Canvas:
        if canvas is not None and canvas.size == size:
            return canvas
        if canvas is not None:
            canvas.release()
        return Canvas(self.context, size)

    def expose(self, scene: Scene, canvas: Canvas, region: Region) -> Iterator[float]:
        """Add the samples one by one, yielding the share done. The canvas can be developed after any."""
        if self._stage is None or not self._stage.holds(scene):
            self._stage = Stage(scene)
        stage = self._stage
        self._gpu.release_unused()
        view = View(scene.camera, stage, region.picture[0] / region.picture[1])
        lights = light_block(scene, stage)

        offsets = sample_offsets(scene.settings.output.samples)
        for number, offset in enumerate(offsets):
            self._lights.write(lights)
            self._lights.bind_to_uniform_block(LIGHTS_BINDING)
            self._draw_sample(scene, stage, canvas.scratch if number else canvas.sums, view, region, offset)
            if number:
                self._accumulate(canvas)
            canvas.sample_count = number + 1
            yield canvas.sample_count / len(offsets)

    def develop(self, scene: Scene, canvas: Canvas) -> None:
        """Turn the samples so far into pixels."""
        canvas.pixels.framebuffer.use()
        self.context.enable_only(moderngl.NOTHING)
        canvas.sums.texture.use(0)
        uniforms = {"sample_count": canvas.sample_count, "srgb": scene.settings.display.encoding == "srgb"}
        self._gpu.programs.cover_screen(DISPLAY, uniforms)

    def _draw_sample(
        self, scene: Scene, stage: Stage, layer: Layer, view: View, region: Region, offset: Floats
    ) -> None:
        settings, camera = scene.settings, view.uniforms(region, offset)
        background = settings.world.background
        layer.framebuffer.use()
        layer.framebuffer.clear(color=(0, 0, 0, 0) if background == "transparent" else (*background, 1))
        self.context.enable_only(moderngl.DEPTH_TEST)

        overlaid = settings.overlays.wireframe or settings.overlays.normals
        if overlaid:
            # Surfaces step back by as much as they slope across a line, so that they do not cut into it.
            self.context.polygon_offset = line_width(region), 4
        draw_surfaces(self._gpu, settings, stage, camera)
        if overlaid:
            self.context.polygon_offset = 0, 0
            draw_overlays(self._gpu, settings, stage, camera, region)

    def _accumulate(self, canvas: Canvas) -> None:
        canvas.sums.framebuffer.use()
        self.context.enable_only(moderngl.BLEND)
        self.context.blend_func = moderngl.ONE, moderngl.ONE
        canvas.scratch.texture.use(0)
        self._gpu.programs.cover_screen(ACCUMULATE, {})

    def release(self) -> None:
        for resource in (self._tile, self._gpu, self._lights):
            if resource is not None:
                resource.release()
