"""Images on the GPU, kept for as long as any scene holds them."""

import weakref
from typing import Any

import moderngl
import numpy as np

from viewer.arrays import Pixels
from viewer.meshes.images import Image
from viewer.meshes.model import ImageMap


class Textures:
    def __init__(self, context: moderngl.Context) -> None:
        self._context = context
        self._white = self._upload(np.full((1, 1, 3), 255, np.uint8))
        self._uploaded: dict[weakref.ref[Image], moderngl.Texture] = {}

    def bind(self, name: str, unit: int, placed: ImageMap | None) -> dict[str, Any]:
        """Binds a map, or white for none, and gives the uniforms that go with it."""
        if placed is None:
            self._white.use(unit)
            return {f"{name}_map": unit, f"{name}_placement": (1, 1, 0, 0)}
        if (key := weakref.ref(placed.image)) not in self._uploaded:
            self._uploaded[key] = self._upload(placed.image.pixels)
        texture = self._uploaded[key]
        texture.repeat_x = texture.repeat_y = not placed.clamp
        texture.use(unit)
        return {f"{name}_map": unit, f"{name}_placement": (*placed.scale, *placed.offset)}

    def _upload(self, pixels: Pixels) -> moderngl.Texture:
        step = -(-max(pixels.shape) // self._context.info["GL_MAX_TEXTURE_SIZE"])
        pixels = np.ascontiguousarray(pixels[::step, ::step])
        texture = self._context.texture((pixels.shape[1], pixels.shape[0]), 3, pixels)
        texture.build_mipmaps()
        return texture

    def release_unused(self) -> None:
        for key in [key for key in self._uploaded if key() is None]:
            self._uploaded.pop(key).release()

    def release(self) -> None:
        for texture in (self._white, *self._uploaded.values()):
            texture.release()
        self._uploaded.clear()
