"""Texture coordinates for polygons that have none."""

import numpy as np

from viewer.arrays import Floats
from viewer.meshes.model import CornerData, Model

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
