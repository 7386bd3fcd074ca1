"""Texture coordinates for polygons that have none, and how they run across a surface."""

import numpy as np

from viewer.geometry.model import CornerData, Model
from viewer.support.arrays import Floats, length, unit

# Right and up in the image, for a polygon that faces +X, +Y, +Z, −X, −Y and −Z.
_SIDES = np.array(
    [
        [[0, 0, -1], [0, 1, 0]],
        [[1, 0, 0], [0, 0, -1]],
        [[1, 0, 0], [0, 1, 0]],
        [[0, 0, 1], [0, 1, 0]],
        [[1, 0, 0], [0, 0, 1]],
        [[-1, 0, 0], [0, 1, 0]],
    ]
)


def complete_uvs(model: Model, fronts: Floats) -> CornerData:
    """The file's UVs. A polygon that lacks any gets the image from the side of the bounding cube that it faces."""
    given = model.uvs or CornerData(np.zeros((0, 2), np.float32), np.full(len(model.corners), -1, np.int32))
    lacking = model.per_corner(model.corner_sums((given.rows < 0).astype(np.int32)) > 0)
    if not lacking.any():
        return given
    sides = model.per_corner(np.hstack([fronts, -fronts]).argmax(axis=1))[lacking]
    pairs, rows = np.unique(model.corners[lacking].astype(np.int64) * 6 + sides, return_inverse=True)
    low, high = model.bounds
    points = (model.positions[pairs // 6] - (low + high) / 2) / ((high - low).max() or 1)
    projected = 0.5 + np.einsum("nij,nj->ni", _SIDES[pairs % 6], points)
    completed = given.rows.copy()
    completed[lacking] = rows + len(given.values)
    return CornerData(np.vstack([given.values, projected], dtype=np.float32), completed)


def uv_gradients(points: Floats, uvs: Floats) -> tuple[Floats, Floats]:
    """For triangles, given corner by corner: the directions in which u and v grow, each times twice the area."""
    first, second = points[:, 1] - points[:, 0], points[:, 2] - points[:, 0]
    normals = unit(np.cross(first, second))
    across = np.stack([np.cross(second, normals), np.cross(normals, first)], axis=1)
    along_u, along_v = np.einsum("nek,nex->knx", uvs[:, 1:] - uvs[:, :1], across)
    return along_u, along_v


def square_repeats(points: Floats, uvs: Floats) -> tuple[int, int]:
    """How often to repeat a pattern along u and v for its tiles to be about square, and still meet at seams."""
    along_u, along_v = map(length, uv_gradients(points, uvs))
    usable = (along_u > 0) & (along_v > 0)
    if not usable.any():
        return 1, 1
    areas = length(np.cross(points[:, 1] - points[:, 0], points[:, 2] - points[:, 0]))
    stretch = float(np.exp(np.average(np.log(along_v[usable] / along_u[usable]), weights=areas[usable] + 1e-30)))
    return min(max(round(stretch + 0.1), 1), 8), min(max(round(1 / stretch + 0.1), 1), 8)
