"""Images and patterns on the GPU. An image is kept for as long as any scene holds it."""

import weakref
from typing import NamedTuple

import moderngl
import numpy as np

from viewer.geometry.image import Image
from viewer.render.gl.programs import Programs, Variant
from viewer.scene.materials.material import TextureMap
from viewer.support.arrays import Pixels

SLOPES = Variant.on_screen("texture/slopes.frag")
PATTERN_SIDE = 1024


def pattern_variant(name: str) -> Variant:
    return Variant.on_screen("texture/bake.frag", PATTERN=f"patterns/{name}.glsl")


class MapKey(NamedTuple):
    """Maps with the same one share a texture."""

    source: "weakref.ref[Image] | str"
    repeats: tuple[bool, ...]
    nearest: bool
    holds_normals: bool


def key_of(texture_map: TextureMap) -> MapKey:
    source, sampling = texture_map.source, texture_map.sampling
    repeats = tuple(wrap == "repeat" for wrap in sampling.wrap)
    return MapKey(
        source if isinstance(source, str) else weakref.ref(source), repeats, sampling.nearest, sampling.holds_normals
    )


class Textures:
    def __init__(self, context: moderngl.Context, programs: Programs, largest_side: int) -> None:
        self._context, self._programs, self._largest_side = context, programs, largest_side
        self._white = self._upload(np.full((1, 1, 3), 255, np.uint8))
        self._made: dict[tuple[MapKey, bool], moderngl.Texture] = {}

    def get(self, texture_map: TextureMap | None, slopes: bool) -> moderngl.Texture:
        """White for no map. The first call for a map may draw, so it must not come in the middle of a pass."""
        if texture_map is None:
            return self._white
        if ((key := key_of(texture_map)), slopes) not in self._made:
            source = texture_map.source
            texture = self._made[key, slopes] = self._slopes(source, key) if slopes else self._colors(source)
            texture.repeat_x, texture.repeat_y = key.repeats
            texture.filter = moderngl.LINEAR_MIPMAP_LINEAR, moderngl.NEAREST if key.nearest else moderngl.LINEAR
        return self._made[key, slopes]

    def _colors(self, source: Image | str, heights: bool = False) -> moderngl.Texture:
        if isinstance(source, Image):
            return self._upload(source.pixels)
        # Eight bits of height would show as terraces.
        texture = self._context.texture((PATTERN_SIDE,) * 2, 4, dtype="f4" if heights else "f1")
        self._programs.fill(texture, pattern_variant(source), {"side": PATTERN_SIDE, "heights": heights})
        texture.build_mipmaps()
        return texture

    def _slopes(self, source: Image | str, key: MapKey) -> moderngl.Texture:
        heights = self._colors(source, heights=True)
        heights.repeat_x, heights.repeat_y = key.repeats
        slopes = self._context.texture(heights.size, 2, dtype="f2")
        heights.use(0)
        normals = key.holds_normals or (isinstance(source, Image) and source.is_normal_map)
        self._programs.fill(slopes, SLOPES, {"holds_normals": normals})
        heights.release()
        slopes.build_mipmaps()
        return slopes

    def _upload(self, pixels: Pixels) -> moderngl.Texture:
        step = -(-max(pixels.shape) // self._largest_side)
        pixels = np.ascontiguousarray(pixels[::step, ::step])
        texture = self._context.texture((pixels.shape[1], pixels.shape[0]), pixels.shape[2], pixels)
        texture.build_mipmaps()
        return texture

    def release_unused(self) -> None:
        for key in [key for key in self._made if not isinstance(key[0].source, str) and key[0].source() is None]:
            self._made.pop(key).release()

    def forget_patterns(self) -> None:
        for key in [key for key in self._made if isinstance(key[0].source, str)]:
            self._made.pop(key).release()

    def release(self) -> None:
        for texture in (self._white, *self._made.values()):
            texture.release()
        self._made.clear()
