"""A texture of one colour, for a sampler that has no image."""

from typing import Any

import moderngl
import numpy as np

from viewer.support.arrays import Floats


class Texels:
    """Floats, because eight bits cannot hold the half that a flat normal needs."""

    def __init__(self, context: moderngl.Context) -> None:
        self._context, self._made = context, dict[tuple[str, int], tuple[bytes, Any]]()

    def use(self, kind: str, color: Floats, unit: int) -> None:
        texel, (held, texture) = color.astype("f4").tobytes(), self._made.get((kind, unit), (b"", None))
        if texel != held:
            if texture is not None:
                texture.release()
            self._made[kind, unit] = texel, (texture := self._make(kind, texel))
        texture.use(unit)

    def _make(self, kind: str, texel: bytes) -> Any:
        context = self._context
        makers = {
            "samplerCube": lambda: context.texture_cube((1, 1), 4, texel * 6, dtype="f4"),
            "sampler3D": lambda: context.texture3d((1, 1, 1), 4, texel, dtype="f4"),
            "sampler2DArray": lambda: context.texture_array((1, 1, 1), 4, texel, dtype="f4"),
            "sampler2DShadow": lambda: context.depth_texture((1, 1), np.float32(1).tobytes()),
        }
        return makers.get(kind, lambda: context.texture((1, 1), 4, texel, dtype="f4"))()

    def release(self) -> None:
        while self._made:
            self._made.popitem()[1][1].release()
