"""The render targets that a picture passes through."""

from collections.abc import Callable
from typing import Any

import moderngl
import numpy as np

from viewer.render.gl.driver import check_errors
from viewer.support.arrays import Floats, Pixels

Size = tuple[int, int]


class RenderTarget:
    """A texture that can be drawn into, with its depths."""

    def __init__(self, context: moderngl.Context, size: Size, dtype: str) -> None:
        self.texture = context.texture(size, 4, dtype=dtype)
        self.depth = context.depth_texture(size)
        self.depth.compare_func = ""
        self.texture.filter = self.depth.filter = moderngl.NEAREST, moderngl.NEAREST
        self.framebuffer = context.framebuffer(self.texture, self.depth)
        self._staging: np.ndarray = np.empty(0)

    def read(self, viewport: tuple[int, int, int, int] | None = None) -> np.ndarray:
        """Height × width × 4, top row first. A viewport counts from the bottom left."""
        viewport = viewport or (0, 0, self.texture.width, self.texture.height)
        shape = viewport[3], viewport[2], 4
        if self._staging.shape != shape:  # kept, because fresh memory is slower to get than to fill
            self._staging = np.empty(shape, {"f4": np.float32, "u4": np.uint32}.get(self.texture.dtype, np.uint8))
        self.framebuffer.read_into(self._staging, viewport, components=4, dtype=self.texture.dtype)
        check_errors(self.texture.ctx)
        return self._staging[::-1].copy()

    def release(self) -> None:
        for resource in (self.framebuffer, self.texture, self.depth):
            resource.release()


class Canvas:
    """The render targets of one picture. Samples are accumulated in `sums`, and resolved into `pixels`."""

    def __init__(self, context: moderngl.Context, size: Size) -> None:
        self.size = size
        self.sample_count = 0
        self.kept: dict[str, Any] = {}  # what passes have made for this canvas; it is released with it
        self._context = context

    def target(self, name: str, dtype: str = "f4") -> RenderTarget:
        """Made when first asked for."""
        if name not in self.kept:
            self.kept[name] = RenderTarget(self._context, self.size, dtype)
        return self.kept[name]

    @property
    def sums(self) -> RenderTarget:
        return self.target("sums")

    @property
    def pixels(self) -> RenderTarget:
        return self.target("pixels", "f1")

    def read_pixels(self) -> Pixels:
        return self.pixels.read()

    def read_intensities(self) -> Floats:
        """The mean intensity of the samples that hit something, and their share as alpha."""
        sums = self.sums.read()
        hits = sums[..., 3:]
        return np.concatenate([sums[..., :3] / np.where(hits > 0, hits, 1), hits / self.sample_count], axis=-1)

    def release(self) -> None:
        for resource in self.kept.values():
            resource.release()
        self.kept.clear()


class CanvasPool:
    """A canvas for each purpose, kept from one picture to the next."""

    def __init__(self, context: moderngl.Context, before_release: Callable[[], None]) -> None:
        self._context, self._before_release = context, before_release
        self._canvases: dict[str, Canvas] = {}

    def get(self, purpose: str, size: Size) -> Canvas:
        """The same one as last time, unless the size has changed."""
        if (canvas := self._canvases.get(purpose)) is None or canvas.size != size:
            if canvas is not None:
                self._before_release()
                canvas.release()
            canvas = self._canvases[purpose] = Canvas(self._context, size)
        return canvas

    def release(self) -> None:
        for canvas in self._canvases.values():
            canvas.release()
