"""An image that is laid over a surface."""

from functools import cached_property

import numpy as np

from viewer.support.arrays import Pixels


class Image:
    def __init__(self, file: str, data: bytes, pixels: Pixels) -> None:
        self.file = file
        self.data = data  # still encoded, so that it is small enough to travel inside a saved picture
        self.pixels = pixels  # RGB, bottom row first, as UVs count

    @cached_property
    def is_normal_map(self) -> bool:
        """Exporters put both heights and normals after `bump`. Normals show as unit vectors that lean on blue."""
        step = max(self.pixels.shape) // 64 + 1
        vectors = self.pixels[::step, ::step].reshape(-1, 3) / 127.5 - 1
        x, y, z = np.median(vectors, axis=0)
        return bool(max(abs(x), abs(y)) < 0.4 < z and abs(np.median(np.linalg.norm(vectors, axis=1)) - 1) < 0.2)
