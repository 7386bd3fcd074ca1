"""A sky, as a latitude-longitude image. Its top is +Y, its centre looks along −Z, and +X is to the right of that."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from viewer.support.arrays import Floats

WIDEST = 4096  # texels. A wider image is averaged down to this


@dataclass(frozen=True, eq=False)
class Environment:
    radiance: Floats  # float32 RGB, top row first
    file: str = ""
    data: bytes = b""  # the file's contents, to travel inside a saved picture

    def along(self, direction: Floats, degrees: float) -> Floats:
        """As shaders/sky/map.glsl has it, when it is turned so far."""
        (x, y, z), (height, width) = direction.tolist(), self.radiance.shape[:2]
        across = (math.atan2(x, -z) / math.tau + 0.5 + degrees / 360) * width - 0.5
        down = math.atan2(math.hypot(x, z), y) / math.pi * height - 0.5
        rows, columns = (math.floor(each) + np.arange(2) for each in (down, across))
        texels = self.radiance[np.ix_(rows.clip(0, height - 1), columns % width)]
        return np.einsum("r,c,rck->k", [1 - down % 1, down % 1], [1 - across % 1, across % 1], texels)


def polar_angles(height: int) -> Floats:
    """Of the rows' centres, from +Y."""
    return (np.arange(height) + 0.5) * np.pi / height


def directions(width: int, height: int) -> Floats:
    """Of the texels' centres."""
    down, around = np.meshgrid(polar_angles(height), 2 * polar_angles(width) - np.pi, indexing="ij")
    return np.stack([np.sin(down) * np.sin(around), np.cos(down), -np.sin(down) * np.cos(around)], axis=-1)


def resized(radiance: Floats, width: int, height: int) -> Floats:
    """Each new texel is the mean of the sky that it covers, so a small sun keeps all of its light."""
    rows = _means(radiance, *(-np.cos(np.linspace(0, np.pi, count + 1)) for count in (len(radiance), height)))
    columns = _means(rows.swapaxes(0, 1), *(np.linspace(0, 1, count + 1) for count in (rows.shape[1], width)))
    return np.ascontiguousarray(columns.swapaxes(0, 1))


def no_wider_than(radiance: Floats, most: int) -> Floats:
    height, width = radiance.shape[:2]
    fits = width <= most and height <= most // 2
    return radiance if fits else resized(radiance, min(width, most), min(height, most // 2))


def _means(values: Floats, old_edges: Floats, new_edges: Floats) -> Floats:
    means = np.empty((len(new_edges) - 1, *values.shape[1:]), np.float32)
    for k, (low, high) in enumerate(pairwise(new_edges)):
        shares = np.diff(old_edges.clip(low, high)) / (high - low)
        first, last = np.flatnonzero(shares)[[0, -1]]
        means[k] = np.tensordot(shares[first : last + 1].astype(np.float32), values[first : last + 1], 1)
    return means
