"""A mesh as the arrays that a GPU draws. Positions are localised; see Mesh.localize."""

from dataclasses import dataclass

import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.geometry.model import CornerData, Model
from viewer.geometry.uvs import uv_gradients
from viewer.support.arrays import Bools, Floats, Ints, dot, length, unit

_MOST_NORMALS_SHOWN = 20_000  # more would hide the surface


@dataclass(frozen=True)
class Vertices:
    attributes: dict[str, Floats]  # by their names in the vertex shaders
    indices: Ints
    runs: tuple[int, ...] = ()  # how many of the indices belong to each material, in order


def smooth_vertices(mesh: Mesh, textured: bool = False, bumped: bool = False) -> Vertices:
    """For Gouraud and Phong shading: corners that agree in everything share a vertex."""
    model = mesh.model
    painting = [mesh.uvs, model.second_uvs, model.colors] if textured else []
    numbers, corners = _distinct(model.corners, [mesh.normals, *painting, model.tangents if bumped else None])
    attributes = {
        "position": mesh.localize(model.positions).take(model.corners[corners], axis=0),
        "normal": mesh.normals.values.take(mesh.normals.rows[corners], axis=0),
    }
    triangles = numbers.take(mesh.triangles)
    if textured:
        attributes |= {"uv": mesh.uvs.values[mesh.uvs.rows[corners]], "tint": _tints(model)[corners]}
        attributes |= _second_uvs(model, corners)
    if bumped:
        tangents = _tangents(attributes, triangles, triangles, len(corners))
        if given := model.tangents:
            tangents = _preferring(
                given.values[given.rows[corners]], given.rows[corners] >= 0, attributes["normal"], tangents
            )
        attributes |= {"tangent": tangents[0], "bitangent": tangents[1], "bump_uv": attributes["uv"]}
    return _by_material(mesh, attributes, triangles)


def flat_vertices(mesh: Mesh, textured: bool = False, bumped: bool = False) -> Vertices:
    """For flat shading: every corner is a vertex, and carries its polygon's centre and normal."""
    model = mesh.model
    positions = mesh.localize(model.positions).take(model.corners, axis=0)
    centres, normals = mesh.polygon_centres(), unit(mesh.front_area_vectors()).astype(np.float32)
    heights = np.abs(dot(positions - model.per_corner(centres), model.per_corner(normals)))
    shared = {
        "polygon_centre": centres,
        "polygon_normal": normals,
        "polygon_warp": np.maximum.reduceat(heights, model.starts)[:, None],
    }
    attributes = {"position": positions}
    if textured:
        attributes["uv"], shared["tint"] = mesh.uvs.values[mesh.uvs.rows], mesh.polygon_means(_tints(model))
        attributes |= _second_uvs(model, slice(None))
    if bumped:
        polygons = model.per_corner(np.arange(len(centres)))[mesh.triangles]
        tangents = _tangents(attributes, mesh.triangles, polygons, len(centres))
        if given := model.tangents:
            are_given = np.minimum.reduceat(given.rows, model.starts) >= 0
            tangents = _preferring(mesh.polygon_means(given.values[given.rows]), are_given, normals, tangents)
        shared["tangent"], shared["bitangent"] = tangents
        shared["bump_uv"] = mesh.polygon_means(attributes["uv"])
    attributes |= {name: model.per_corner(values) for name, values in shared.items()}
    return _by_material(mesh, attributes, mesh.triangles)


def _tangents(attributes: dict[str, Floats], triangles: Ints, owners: Ints, count: int) -> list[Floats]:
    """The mean directions in which u and v grow, over the triangles' corners that each owner has."""
    gradients = uv_gradients(attributes["position"][triangles].astype(float), attributes["uv"][triangles])
    return [
        unit(np.column_stack([np.bincount(owners.ravel(), axis.repeat(3), count) for axis in gradient.T]))
        for gradient in gradients
    ]


def _preferring(given: Floats, are_given: Bools, normals: Floats, computed: list[Floats]) -> list[Floats]:
    """A file's own tangents are those that its normal maps were made with."""
    own = unit(given[:, :3]), unit(np.cross(normals, given[:, :3]) * given[:, 3:])
    return [np.where(are_given[:, None], *pair) for pair in zip(own, computed, strict=True)]


def edge_lines(mesh: Mesh, with_diagonals: bool) -> Vertices:
    """Each edge once. The diagonals are those that only triangulation adds."""
    model = mesh.model
    if with_diagonals:
        start, end = model.corners[mesh.triangles].ravel(), model.corners[np.roll(mesh.triangles, 1, axis=1)].ravel()
    else:
        start, end = model.corners, model.corners[model.next_corners()]
    edges = np.sort(np.minimum(start, end).astype(np.int64) << 32 | np.maximum(start, end))
    edges = edges[np.r_[True, edges[1:] != edges[:-1]]]
    positions = mesh.localize(model.positions)
    ends = np.column_stack([edges >> 32, edges & 0xFFFFFFFF])
    return Vertices({"position": positions, "normal": np.zeros_like(positions)}, ends)


def normal_lines(mesh: Mesh, flat: bool) -> Vertices:
    """A line for each normal that the lighting uses. Its foot has no normal; its tip is moved along one."""
    if flat:
        feet, normals = mesh.polygon_centres(), unit(mesh.front_area_vectors())
    else:
        feet, normals = (smooth_vertices(mesh).attributes[name] for name in ("position", "normal"))
    shown = np.flatnonzero(length(normals) > 0)[:: len(feet) // _MOST_NORMALS_SHOWN + 1]
    tips = np.stack([np.zeros_like(normals[shown]), normals[shown]], axis=1).reshape(-1, 3)
    attributes = {"position": np.repeat(feet[shown], 2, axis=0), "normal": tips}
    return Vertices(attributes, np.arange(len(tips)))


def _tints(model: Model) -> Floats:
    """Each corner's vertex colour and alpha, or white."""
    if model.colors is None:
        return np.broadcast_to(np.ones(4, np.float32), (len(model.corners), 4))
    values = model.colors.values
    return np.pad(values, ((0, 1), (0, 4 - values.shape[1])), constant_values=1)[model.colors.rows]


def _second_uvs(model: Model, corners: Ints | slice) -> dict[str, Floats]:
    return {"second_uv": model.second_uvs.values[model.second_uvs.rows[corners]]} if model.second_uvs else {}


def _distinct(positions: Ints, attached: list[CornerData | None]) -> tuple[Ints, Ints]:
    """Each corner's vertex, and one corner of each vertex."""
    numbers = positions.astype(np.int32)
    for rows in (data.rows for data in attached if data and not np.array_equal(data.rows, positions)):
        # Only the corners that disagree with the others at their vertex need sorting.
        usual = np.empty(numbers.max() + 1, rows.dtype)
        usual[numbers] = rows
        odd = np.flatnonzero(usual[numbers] != rows)
        pairs = numbers[odd].astype(np.int64) << 32 | (rows[odd] + 1)
        numbers[odd] = len(usual) + np.unique(pairs, return_inverse=True)[1]
    corners = np.full(numbers.max() + 1, -1, np.int32)
    corners[numbers] = np.arange(len(numbers), dtype=np.int32)
    used = corners >= 0
    return (numbers, corners) if used.all() else ((np.cumsum(used, dtype=np.int32) - 1)[numbers], corners[used])


def _by_material(mesh: Mesh, attributes: dict[str, Floats], triangles: Ints) -> Vertices:
    model = mesh.model
    if model.material_rows is None:
        return Vertices(attributes, triangles, (triangles.size,))
    materials = np.repeat(model.material_rows, model.sizes - 2)
    runs = 3 * np.bincount(materials, minlength=len(model.materials))
    return Vertices(attributes, triangles[np.argsort(materials, kind="stable")], tuple(runs.tolist()))
