"""The off-screen images that a picture passes through."""

import moderngl
import numpy as np

from viewer.arrays import Floats, Pixels

Size = tuple[int, int]


class Layer:
    """A texture that can be drawn into."""

    def __init__(self, context: moderngl.Context, size: Size, dtype: str, depth: bool = False) -> None:
        self.texture = context.texture(size, 4, dtype=dtype)
        self.texture.filter = moderngl.NEAREST, moderngl.NEAREST
        self.depth = context.depth_renderbuffer(size) if depth else None
        self.framebuffer = context.framebuffer(self.texture, self.depth)

    def read(self) -> np.ndarray:
        """Height × width × 4, top row first."""
        width, height = self.texture.size
        values = np.empty((height, width, 4), np.float32 if self.texture.dtype == "f4" else np.uint8)
        self.framebuffer.read_into(values, components=4, dtype=self.texture.dtype)
        return values[::-1]

    def release(self) -> None:
        for resource in (self.framebuffer, self.texture, self.depth):
            if resource is not None:
                resource.release()


class Canvas:
    """Samples are drawn one at a time and summed; the sums then become pixels."""

    def __init__(self, context: moderngl.Context, size: Size) -> None:
        self.size = size
        self.sample_count = 0
        self.sums = Layer(context, size, "f4", depth=True)
        self.pixels = Layer(context, size, "f1")
        self._context = context
        self._scratch: Layer | None = None

    @property
    def scratch(self) -> Layer:
        """Where each sample after the first is drawn."""
        if self._scratch is None:
            self._scratch = Layer(self._context, self.size, "f4", depth=True)
        return self._scratch

    def read_pixels(self) -> Pixels:
        return self.pixels.read()

    def read_intensities(self) -> Floats:
        """The mean intensity of the samples that hit something, and their share as alpha."""
        sums = self.sums.read()
        hits = sums[..., 3:]
        return np.concatenate([sums[..., :3] / np.where(hits > 0, hits, 1), hits / self.sample_count], axis=-1)

    def release(self) -> None:
        for layer in (self.sums, self.pixels, self._scratch):
            if layer is not None:
                layer.release()
