"""The scene in the window: rough at once, then refined while nothing moves."""

import time
from collections.abc import Iterator

from imgui_bundle import imgui
from msgspec.structs import replace

from viewer.render.canvas import Canvas
from viewer.render.pipeline import Pipeline
from viewer.render.view import Region
from viewer.scene.scene import Scene
from viewer.window import theme
from viewer.window.lens import Rect, window_camera

_FRAME_BUDGET = 0.012  # seconds
_CHECKER_COLORS = (0.36, 0.37, 0.4, 1), (0.28, 0.29, 0.32, 1)


class Picture:
    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline = pipeline
        self._canvas: Canvas | None = None
        self._scene: Scene | None = None
        self._samples: Iterator[float] = iter(())
        self.done = 0.0

    def draw(self, scene: Scene, rect: Rect) -> None:
        density = imgui.get_io().display_framebuffer_scale
        size = max(round(rect.width * density.x), 1), max(round(rect.height * density.y), 1)
        if self._canvas is None or scene is not self._scene or size != self._canvas.size:
            self._canvas = self._pipeline.resized(self._canvas, size)
            widened = Scene(replace(scene.settings, camera=window_camera(scene, rect)), scene)
            self._samples = self._pipeline.expose(widened, self._canvas, Region(size, size))
            self._scene, self.done = scene, 0
        if self.done < 1:
            self._refine(scene, self._canvas)

        if scene.settings.world.background == "transparent":
            _draw_checkers(rect)
        image = imgui.ImTextureRef(self._canvas.pixels.texture.glo)
        imgui.get_window_draw_list().add_image(image, rect.low, rect.high, (0, 1), (1, 0))

    def _refine(self, scene: Scene, canvas: Canvas) -> None:
        deadline = time.monotonic() + _FRAME_BUDGET
        for done in self._samples:
            self.done = done
            self._pipeline.context.finish()  # or the clock would show only the time to queue the work
            if time.monotonic() > deadline:
                break
        self._pipeline.develop(scene, canvas, Region(canvas.size, canvas.size))


def _draw_checkers(rect: Rect) -> None:
    canvas, side = imgui.get_window_draw_list(), round(max(rect.size) / 40) + 1
    canvas.add_rect_filled(rect.low, rect.high, theme.ink(_CHECKER_COLORS[0]))
    dark = theme.ink(_CHECKER_COLORS[1])
    for row, y in enumerate(range(int(rect.y), int(rect.high[1]), side)):
        for x in range(int(rect.x) + side * (row % 2), int(rect.high[0]), 2 * side):
            canvas.add_rect_filled((x, y), (x + side, y + side), dark)
