"""Images and patterns on the GPU. An image is kept for as long as any scene holds it."""

import weakref
from collections.abc import Hashable
from typing import Literal, NamedTuple

import moderngl
import numpy as np

from viewer.geometry.image import Image
from viewer.render.gl.programs import Programs, Variant
from viewer.scene.materials.material import TextureMap
from viewer.support.arrays import Pixels

SLOPES = Variant.on_screen("texture/slopes.frag")
NORMALS = Variant.on_screen("texture/normals.frag")
COVER = Variant.on_screen("texture/cover.frag", PLAIN_MAPS=True)
PATTERN_SIDE = 1024
_GL_SRGB8_ALPHA8 = 0x8C43

Form = Literal["colors", "slopes", "decoded", "normals"]  # the last two are for a user's program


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


def holds_normals(texture_map: TextureMap) -> bool:
    source = texture_map.source
    return texture_map.sampling.holds_normals or (isinstance(source, Image) and source.is_normal_map)


class Textures:
    def __init__(self, context: moderngl.Context, programs: Programs, largest_side: int) -> None:
        self._context, self._programs, self._largest_side = context, programs, largest_side
        self._white = self._upload(np.full((1, 1, 3), 255, np.uint8))
        self._made: dict[tuple[MapKey, Hashable], moderngl.Texture] = {}

    def get(self, texture_map: TextureMap | None, slopes: bool) -> moderngl.Texture:
        """White for no map. The first call for a map may draw, so it must not come in the middle of a pass."""
        return self._white if texture_map is None else self.in_form(texture_map, "slopes" if slopes else "colors")

    def in_form(self, texture_map: TextureMap, form: Form) -> moderngl.Texture:
        if ((key := key_of(texture_map)), form) not in self._made:
            texture = self._made[key, form] = self._make(texture_map, key, form)
            texture.repeat_x, texture.repeat_y = key.repeats
            texture.filter = moderngl.LINEAR_MIPMAP_LINEAR, moderngl.NEAREST if key.nearest else moderngl.LINEAR
        return self._made[key, form]

    def cover(
        self, alpha_map: TextureMap | None, alpha_channel: tuple[float, ...], alpha_cutoff: float
    ) -> moderngl.Texture:
        """Where a surface with this alpha map is there. The first call may draw, as that of `get` may."""
        if alpha_map is None:
            return self._white
        if (name := (key := key_of(alpha_map), (alpha_channel, alpha_cutoff))) not in self._made:
            alphas = self.in_form(alpha_map, "colors")
            cover = self._made[name] = self._context.texture(alphas.size, 1)
            alphas.use(0)
            self._programs.fill(cover, COVER, {"alpha_channel": alpha_channel, "alpha_cutoff": alpha_cutoff})
            cover.build_mipmaps()
            cover.repeat_x, cover.repeat_y = key.repeats
        return self._made[name]

    def _make(self, texture_map: TextureMap, key: MapKey, form: Form) -> moderngl.Texture:
        source = texture_map.source
        if form == "slopes":
            return self._slopes(texture_map, key)
        if form == "decoded" and isinstance(source, Image):
            return self._upload(source.pixels, _GL_SRGB8_ALPHA8)
        if form != "normals" or holds_normals(texture_map):
            return self._colors(source)
        normals = self._context.texture((slopes := self.in_form(texture_map, "slopes")).size, 4, dtype="f2")
        slopes.use(0)
        self._programs.fill(normals, NORMALS, {})
        normals.build_mipmaps()
        return normals

    def _colors(self, source: Image | str, heights: bool = False) -> moderngl.Texture:
        if isinstance(source, Image):
            return self._upload(source.pixels)
        # Eight bits of height would show as terraces.
        texture = self._context.texture((PATTERN_SIDE,) * 2, 4, dtype="f4" if heights else "f1")
        self._programs.fill(texture, pattern_variant(source), {"side": PATTERN_SIDE, "heights": heights})
        texture.build_mipmaps()
        return texture

    def _slopes(self, texture_map: TextureMap, key: MapKey) -> moderngl.Texture:
        heights = self._colors(texture_map.source, heights=True)
        heights.repeat_x, heights.repeat_y = key.repeats
        slopes = self._context.texture(heights.size, 2, dtype="f2")
        heights.use(0)
        self._programs.fill(slopes, SLOPES, {"holds_normals": holds_normals(texture_map)})
        heights.release()
        slopes.build_mipmaps()
        return slopes

    def _upload(self, pixels: Pixels, stored_as: int | None = None) -> moderngl.Texture:
        step = -(-max(pixels.shape) // self._largest_side)
        pixels = np.ascontiguousarray(pixels[::step, ::step])
        texture = self._context.texture(
            (pixels.shape[1], pixels.shape[0]), pixels.shape[2], pixels, internal_format=stored_as
        )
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
