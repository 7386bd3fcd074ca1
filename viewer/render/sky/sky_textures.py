"""The textures of the last few skies that were drawn."""

from collections.abc import Callable, Hashable

import moderngl
import numpy as np

from viewer.render.frame.subframe import SKY_UNITS, Subframe
from viewer.render.gl.programs import Programs, Variant
from viewer.render.raytrace.eye_rays import eye_uniforms
from viewer.render.sky.importance import chances_of
from viewer.render.sky.prefiltering import blurred_copies
from viewer.scene.settings.schema import Shading, method_of, specular_model_of
from viewer.scene.sky.environment import Environment
from viewer.support.arrays import Floats

BACKDROP = Variant.on_screen("sky/backdrop.frag")
_KEPT = 9  # textures, for pictures side by side


def has_long_tails(shading: Shading) -> bool:
    return specular_model_of(shading).sampled_as == "ggx"


class SkyTextures:
    def __init__(self, context: moderngl.Context, programs: Programs) -> None:
        self._context, self._programs = context, programs
        self._kept: dict[Hashable, moderngl.Texture] = {}

    def use(self, sky: Environment, shading: Shading) -> None:
        self._bind("sky_texels", sky, lambda: sky.radiance)
        if method_of(shading).follows_paths:
            self._bind("sky_chances", sky, lambda: chances_of(sky.radiance))
        else:
            tails = has_long_tails(shading)
            self._bind("sky_blurs", (sky, tails), lambda: blurred_copies(sky.radiance, tails))

    def draw_backdrop(self, sky: Environment, subframe: Subframe) -> None:
        self._bind("sky_texels", sky, lambda: sky.radiance)
        self._context.enable_only(moderngl.NOTHING)
        self._programs.cover_screen(BACKDROP, subframe.uniforms | eye_uniforms(subframe))

    def _bind(self, name: str, source: Hashable, make: Callable[[], Floats]) -> None:
        if (texture := self._kept.pop((name, source), None)) is None:
            values = np.ascontiguousarray(make(), np.float32)
            texture = self._context.texture((values.shape[1], len(values)), values.shape[2], values, dtype="f4")
            texture.filter = moderngl.NEAREST, moderngl.NEAREST
        self._kept[name, source] = texture
        texture.use(SKY_UNITS[name])
        if len(self._kept) > _KEPT:
            self._kept.pop(next(iter(self._kept))).release()

    def release(self) -> None:
        while self._kept:
            self._kept.popitem()[1].release()
