"""Vertex normals: the file's where it has usable ones, and otherwise computed."""

import numpy as np

from viewer.geometry.model import CornerData, Model
from viewer.geometry.topology import Adjacency, back_to_back, components
from viewer.support import parallel
from viewer.support.arrays import Bools, Floats, Ints, dot, length, unit

# An edge of exactly the crease angle is smooth, whichever way rounding falls in a file of six decimals.
_COSINE_SLACK = 1e-5
_AT_ONCE = 2**15  # triangles, whose temporary arrays stay in the cache
_COPLANAR = np.cos(np.radians(0.25))


def vertex_normals(model: Model, area_vectors: Floats, crease: float, weighted: bool) -> tuple[CornerData, Bools]:
    """A normal for every corner, and the polygons to reverse so that their fronts agree with it."""
    given, may_turn = model.normals, _two_sided(model)
    if given is not None and model.triangle_count == len(model.sizes) and given.rows.min() >= 0:  # the usual large file
        return _sparing_twins(model, area_vectors, given, _disagreeing_triangles(given, area_vectors) & may_turn)

    polygon_normals, areas = unit(area_vectors), length(area_vectors) if weighted else None
    if given is None:
        adjacency = Adjacency(model)
        reverse = adjacency.misfits() & may_turn
        return _computed(model, adjacency, polygon_normals, reverse, crease, areas), reverse

    missing = given.rows < 0
    at_corners = given.values.take(given.rows, axis=0)
    at_corners[missing] = 0
    agreement = dot(model.corner_sums(at_corners), polygon_normals)
    if not missing.any():
        return _sparing_twins(model, area_vectors, given, (agreement < 0) & may_turn)

    adjacency = Adjacency(model)
    reverse = np.where(agreement == 0, adjacency.misfits(), agreement < 0) & may_turn
    computed = _computed(model, adjacency, polygon_normals, reverse, crease, areas)
    rows = np.where(missing, computed.rows + len(given.values), given.rows)
    return CornerData(np.vstack([given.values, computed.values]), rows), reverse


def _two_sided(model: Model) -> Bools:
    """Of each polygon, or of all. A one-sided polygon is wound as it is meant to be, since that says where it shows."""
    of_materials = np.array([material.two_sided is not False for material in model.materials])
    return of_materials if model.material_rows is None else of_materials[model.material_rows]


def _sparing_twins(model: Model, area_vectors: Floats, given: CornerData, reverse: Bools) -> tuple[CornerData, Bools]:
    """Exporters give polygons that stand back to back the same normals. There it is the normals that must turn."""
    if not reverse.any() or not (twins := reverse & back_to_back(model, area_vectors)).any():
        return given, reverse
    rows = np.where(model.per_corner(twins), given.rows + len(given.values), given.rows)
    return CornerData(np.vstack([given.values, -given.values]), rows), reverse & ~twins


def _disagreeing_triangles(given: CornerData, area_vectors: Floats) -> Bools:
    def disagree(first: int) -> Bools:
        a, b, c = given.values.take(given.rows[3 * first : 3 * (first + _AT_ONCE)].reshape(-1, 3).T, axis=0)
        return dot(a + b + c, area_vectors[first : first + _AT_ONCE]) < 0

    return np.concatenate(list(parallel.in_order(disagree, range(0, len(area_vectors), _AT_ONCE))))


def _weights(model: Model, areas: Floats, coplanar: tuple[Ints, Ints]) -> Floats:
    """For each corner, its angle times its face's area. A face is all the polygons that join it in one plane.

    With these a large face stays flat, however it was cut up, and the narrow ones that round its edge do the turning.
    """
    faces = components(len(areas), *coplanar)
    points, following = model.positions.take(model.corners, axis=0), model.next_corners()
    onward = unit(points[following] - points)
    back = np.empty_like(onward)
    back[following] = -onward
    return model.per_corner(np.bincount(faces, areas)[faces]) * np.arccos(dot(onward, back).clip(-1, 1))


def _computed(
    model: Model, adjacency: Adjacency, normals: Floats, reverse: Bools, crease: float, areas: Floats | None
) -> CornerData:
    """The normalised sum of the unit normals of each smooth fan of polygons around a vertex."""
    normals = np.where(reverse[:, None], -normals, normals).astype(np.float32)
    p, q = adjacency.polygons[adjacency.a], adjacency.polygons[adjacency.b]
    smooth = adjacency.opposed == (reverse[p] == reverse[q])
    cosines = dot(normals.take(p, axis=0), normals.take(q, axis=0))
    smooth &= cosines >= np.cos(np.radians(crease)) - _COSINE_SLACK
    if model.smoothing is not None:
        smooth &= (model.smoothing[p] == model.smoothing[q]) & (model.smoothing[p] != 0)

    fans = _fans(adjacency, smooth)
    shares: Floats | int = 1
    if areas is not None:
        weights = _weights(model, areas, (p[cosines > _COPLANAR], q[cosines > _COPLANAR]))
        shares = weights / np.maximum(np.bincount(fans, weights), 1e-300)[fans]
    sums = np.column_stack([np.bincount(fans, shares * model.per_corner(axis)) for axis in normals.T])
    # At a knife edge the sum cancels out, and any one polygon's normal is better than none.
    cancelled = np.flatnonzero((length(sums) < 1e-6)[fans])
    sums[fans[cancelled]] = normals[adjacency.polygons[cancelled]]
    return CornerData(unit(sums).astype(np.float32), fans)


def _fans(adjacency: Adjacency, smooth: Bools) -> Ints:
    """A number for each corner, shared by the corners at one vertex that smooth edges join."""
    a, b, opposed = adjacency.a[smooth], adjacency.b[smooth], adjacency.opposed[smooth]
    vertices, following = adjacency.vertices, adjacency.following

    # Most vertices have a smooth partner, and no other, for every side around them, and so a single fan.
    odd_sides = np.r_[np.flatnonzero(np.bincount(np.r_[a, b], minlength=len(vertices)) != 1), adjacency.a[~smooth]]
    split = np.zeros(vertices.max() + 1, bool)
    split[vertices[odd_sides]] = split[vertices[following[odd_sides]]] = True
    at_split = split[vertices]

    ends = np.r_[a, following[a]]
    partners = np.r_[np.where(opposed, following[b], b), np.where(opposed, b, following[b])]
    needed = at_split[ends]
    rank = np.cumsum(at_split, dtype=np.int32) - 1
    fans = vertices.copy()
    fans[at_split] = len(split) + components(rank[-1] + 1, rank[ends[needed]], rank[partners[needed]])
    return fans
