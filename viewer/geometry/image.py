"""An image that is laid over a surface."""

from functools import cached_property

import numpy as np

from viewer.support.arrays import Floats, Pixels, length
from viewer.support.colors import from_srgb

_EDGE = 4  # texels


class Image:
    def __init__(self, file: str, data: bytes, pixels: Pixels) -> None:
        self.file = file
        self.data = data  # still encoded, so that it is small enough to travel inside a saved picture
        self.pixels = pixels  # RGB or RGBA, bottom row first, as UVs count

    @cached_property
    def has_alpha(self) -> bool:
        """An alpha of 0 all over is padding, as in many a TGA and BMP."""
        return bool(self.pixels[..., 3:].any())

    @cached_property
    def is_cut_out(self) -> bool:
        """As an alpha map it is all or nothing, but for thin soft edges."""
        alphas = self.pixels[..., 3 if self.has_alpha else 1]
        rows, columns = (side // _EDGE for side in alphas.shape)
        if min(rows, columns) < 16:  # its texels are so large that the blend between them shows
            return False
        partial = (alphas > 12) & (alphas < 243)
        patches = partial[: rows * _EDGE, : columns * _EDGE].reshape(rows, _EDGE, columns, _EDGE).all(axis=(1, 3))
        return bool(patches.mean() < 0.0005 and partial.sum() < 0.2 * (alphas >= 243).sum())

    @cached_property
    def _as_vectors(self) -> Floats:
        step = max(self.pixels.shape) // 64 + 1
        return self.pixels[::step, ::step, :3].reshape(-1, 3) / 127.5 - 1

    @cached_property
    def mean(self) -> Floats:
        return (self._as_vectors.mean(axis=0) + 1) / 2

    @cached_property
    def mean_as_srgb(self) -> Floats:
        """Of the light that its texels stand for."""
        return from_srgb((self._as_vectors + 1) / 2).mean(axis=0)

    @property
    def is_grey(self) -> bool:
        return bool(np.ptp(self._as_vectors, axis=1).max() < 0.05)

    @cached_property
    def is_normal_map(self) -> bool:
        """Exporters put both heights and normals after `bump`. Normals show as unit vectors that face outwards."""
        x, y, z = np.median(self._as_vectors, axis=0)
        errors = np.abs(length(self._as_vectors) - 1)
        if max(abs(x), abs(y)) < 0.4 < z:
            return bool(np.median(errors) < 0.2)
        # Where most of them lean, it takes more to tell them from a photograph.
        return bool(z > 0 and np.quantile(errors, 0.75) < 0.08 and not self.is_grey)
