"""Turning a function of (u, v) into polygons."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from viewer.geometry.model import CornerData, Model
from viewer.support.arrays import Floats, length, run_starts, unit

# Maps u and v in 0..1 to points. Seen from the front, u runs to the right and v runs up.
ParametricSurface = Callable[[Floats, Floats], Floats]
Curve = Callable[[Floats], Floats]

_STEP = 1e-5  # for derivatives: in float64 its error is far below what a float32 normal holds


def stack(*coordinates: Floats | float) -> Floats:
    return np.stack(np.broadcast_arrays(*coordinates), axis=-1)


def lathe(profile: Curve) -> ParametricSurface:
    """The surface swept by turning a curve of (radius, height) about Y. The seam is at the back."""

    def surface(u: Floats, v: Floats) -> Floats:
        radius, height = np.moveaxis(profile(v), -1, 0)
        angle = 2 * np.pi * (u - 0.5)
        return stack(radius * np.sin(angle), height, radius * np.cos(angle))

    return surface


def tessellate(surface: ParametricSurface, columns: int, rows: int) -> Model:
    """A grid of quads with the surface's true normals. Quads that meet at a pole become triangles."""
    u, v = (grid.ravel() for grid in np.meshgrid(np.linspace(0, 1, columns + 1), np.linspace(0, 1, rows + 1)))
    positions = surface(u, v).round(12) + 0.0  # rounding closes the seams exactly
    off_pole = v.clip(1e-8, 1 - 1e-8)
    along_u = surface(u + _STEP, off_pole) - surface(u - _STEP, off_pole)
    along_v = surface(u, off_pole + _STEP) - surface(u, off_pole - _STEP)
    normals = unit(np.cross(along_u, along_v)).astype(np.float32)

    lower_left = (np.arange(rows)[:, None] * (columns + 1) + np.arange(columns)).reshape(-1, 1)
    quads = lower_left + np.array([0, 1, columns + 2, columns + 1])
    distinct = length(positions[quads] - positions[np.roll(quads, 1, axis=1)]) > 0
    corners = quads[distinct].astype(np.int32)
    uvs = stack(u, v).astype(np.float32)
    sizes = distinct.sum(axis=1, dtype=np.int32)
    return Model(positions, corners, sizes, CornerData(normals, corners), CornerData(uvs, corners))


def with_even_uvs(piece: Model, columns: int, tile: float) -> Model:
    """A tessellated tube whose texture repeats about every `tile`, a whole number of times around, unstretched."""
    assert piece.uvs is not None
    grid = piece.positions.reshape(-1, columns + 1, 3)
    girth = length(np.diff(grid, axis=1)).sum(axis=1).max()
    repeats = max(round(girth / tile), 1)
    along = np.r_[0, length(np.diff(grid, axis=0)).mean(axis=1).cumsum()] * repeats / girth
    uvs = stack(piece.uvs.values[:, 0] * repeats, along.repeat(columns + 1))
    return replace(piece, uvs=CornerData(uvs.astype(np.float32), piece.corners))


def disc(height: float, sides: int, rings: int) -> Model:
    """A flat end of radius 1 for a lathed surface, facing away from the origin."""
    cap = tessellate(lathe(lambda v: stack(1 - v if height > 0 else v, height)), sides, rings)
    uvs = 0.5 + 0.5 * cap.positions[:, ::2] * (1, -np.sign(height))
    return replace(cap, uvs=CornerData(uvs.astype(np.float32), cap.corners))


def join(pieces: Sequence[Model]) -> Model:
    """One model from pieces made by `tessellate` or `disc`."""
    offsets = run_starts(np.array([len(piece.positions) for piece in pieces]))
    corners = np.concatenate([p.corners + offset for p, offset in zip(pieces, offsets, strict=True)])
    corners = corners.astype(np.int32)
    return Model(
        np.vstack([piece.positions for piece in pieces]),
        corners,
        np.concatenate([piece.sizes for piece in pieces]),
        CornerData(np.vstack([piece.normals.values for piece in pieces if piece.normals]), corners),
        CornerData(np.vstack([piece.uvs.values for piece in pieces if piece.uvs]), corners),
    )
