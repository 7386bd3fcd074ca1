"""Polygons' own normals, and their division into triangles."""

from collections.abc import Iterator

import numpy as np

from viewer.geometry.model import Model
from viewer.support import parallel
from viewer.support.arrays import Floats, Ints, dot, run_offsets, run_starts

_BATCH_CORNERS = 2**18  # keeps the temporary arrays small enough to stay in the cache


def _batches(model: Model, smallest: int = 3) -> Iterator[tuple[Ints, Floats]]:
    """Polygons of equal size, with their corners' positions measured from the first corner."""
    for size in smallest + np.flatnonzero(np.bincount(model.sizes)[smallest:]):
        alike = np.flatnonzero(model.sizes == size)
        step = max(1, _BATCH_CORNERS // int(size))
        for first in range(0, len(alike), step):
            polygons = alike[first : first + step]
            corners = model.corners[model.starts[polygons, None] + np.arange(size)]
            points = model.positions.take(corners, axis=0)
            yield polygons, points - points[:, :1]


def _of_triangles(positions: Floats, triangles: Ints) -> Floats:
    a, b, c = positions.take(triangles.T, axis=0)
    return np.cross(b - a, c - a) / 2


def area_vectors(model: Model) -> Floats:
    """Newell's normal of each polygon, as long as the polygon's area."""
    if model.triangle_count == len(model.sizes):
        pieces = np.array_split(model.corners.reshape(-1, 3), len(model.corners) // _BATCH_CORNERS * 4 + 1)
        return np.concatenate(list(parallel.in_order(lambda piece: _of_triangles(model.positions, piece), pieces)))
    vectors = np.empty((len(model.sizes), 3))
    for polygons, points in _batches(model):
        vectors[polygons] = np.cross(points[:, 1:-1], points[:, 2:]).sum(axis=1) / 2
    return vectors


def triangulate(model: Model, normals: Floats) -> Ints:
    """Triangles as three corners each: n − 2 for a polygon of n corners, wound as it is."""
    if model.triangle_count == len(model.sizes):
        return np.arange(len(model.corners), dtype=np.int32).reshape(-1, 3)
    counts = model.sizes - 2
    apex = np.repeat(model.starts, counts)
    second = apex + run_offsets(counts).astype(np.int32) + 1
    triangles = np.column_stack([apex, second, second + 1])

    first_triangle = run_starts(counts)
    for polygons, points in _batches(model, smallest=4):
        fan = np.cross(points[:, 1:-1], points[:, 2:])
        folded = (dot(fan, normals[polygons, None]) < 0).any(axis=1)
        concave = polygons[folded]
        if points.shape[1] == 4:
            division = np.array([[1, 2, 3], [1, 3, 0]])  # a quad has only one other diagonal
        else:
            outlines = zip(points[folded], normals[concave], strict=True)
            division = np.array([_clip_ears(outline, normal) for outline, normal in outlines])
        if len(concave):
            rows = first_triangle[concave, None] + np.arange(points.shape[1] - 2)
            triangles[rows] = model.starts[concave, None, None] + division
    return triangles


def _clip_ears(points: Floats, normal: Floats) -> Ints:
    import mapbox_earcut

    outline = np.delete(points, np.abs(normal).argmax(), axis=1)
    ends = np.array([len(points)], np.uint32)
    ears = mapbox_earcut.triangulate_float64(np.ascontiguousarray(outline), ends).reshape(-1, 3)
    a, b, c = points[ears.T]
    if dot(np.cross(b - a, c - a), normal).sum() < 0:
        ears = ears[:, ::-1]
    # Earcut leaves out corners that lie on a straight edge; empty triangles make up the count.
    division = np.zeros((len(points) - 2, 3), np.int32)
    division[: len(ears)] = ears[: len(division)]
    return division
