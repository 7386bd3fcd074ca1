"""Where objects are in the world. Matrices are pyrr's: a row vector goes on their left."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import Object, Row
from viewer.support import limits
from viewer.support.arrays import Floats, dot, length
from viewer.support.matrices import matrix33

_Y_UP, _Z_UP = np.eye(3), np.array([[1, 0, 0], [0, 0, -1], [0, 1, 0]])
_OPEN_SHARE = 0.05  # how much of a surface's area must be unbalanced for it to count as facing one way


def rotation(axis: Floats | Vector, degrees: float) -> Floats:
    """Anticlockwise, looking back along the axis. (pyrr's create_from_x_rotation turns the other way.)"""
    return matrix33.create_from_axis_rotation(np.array(axis, float), np.radians(degrees))


@lru_cache(maxsize=2 * limits.OBJECTS)
def _linear(scale: Vector, angles: Vector, up: str, matrix: tuple[Row, ...] | None) -> Floats:
    upright = _Z_UP if up == "z" else _Y_UP
    if matrix:
        return upright @ np.array(matrix, float)[:3, :3].T
    # About X, then Y, then Z, written out: with pyrr, each object would take a quarter of a millisecond.
    (cx, sx), (cy, sy), (cz, sz) = ((math.cos(turn), math.sin(turn)) for turn in map(math.radians, angles))
    turned = [
        [cy * cz, cy * sz, -sy],
        [sx * sy * cz - cx * sz, sx * sy * sz + cx * cz, sx * cy],
        [cx * sy * cz + sx * sz, cx * sy * sz - sx * cz, cx * cy],
    ]
    return (upright * scale) @ turned


def linear_map(placed: Object) -> Floats:
    return _linear(placed.scale, placed.rotation, placed.up, placed.matrix)


def translation(placed: Object) -> Vector:
    return (placed.matrix[0][3], placed.matrix[1][3], placed.matrix[2][3]) if placed.matrix else placed.position


def stretch(placed: Object) -> float:
    """The most by which it makes anything longer."""
    return float(np.linalg.norm(linear_map(placed), 2)) if placed.matrix else max(map(abs, placed.scale))


def matrix_of(placed: Object) -> list[list[float]]:
    """Its `matrix`, or the one that would do the same as its scale, rotation and position."""
    rows = np.column_stack([_linear(placed.scale, placed.rotation, "y", placed.matrix).T, translation(placed)])
    return [*(np.where(np.abs(rows) < 1e-15 * stretch(placed), 0, rows)).tolist(), [0, 0, 0, 1]]


def to_world(placed: Object, points: Floats) -> Floats:
    return points @ linear_map(placed) + translation(placed)


@dataclass(frozen=True)
class Extent:
    """How large some objects are, and which way they face."""

    points: Floats
    centre: Floats
    radius: float
    opening: int  # +1 or −1 for a surface that is open towards +Z or −Z, such as a room; else 0

    @classmethod
    def of(cls, objects: Sequence[Object], meshes: Sequence[Mesh]) -> "Extent":
        pairs = list(zip(objects, meshes, strict=True))
        if not pairs:
            return cls(np.vstack([np.eye(3), -np.eye(3)]), np.zeros(3), 1.0, 0)
        copies: dict[Mesh, list[Object]] = {}
        for placed, mesh in pairs:
            copies.setdefault(mesh, []).append(placed)
        points = np.vstack([_outline_of_all(mesh, placed) for mesh, placed in copies.items()])
        centre = (points.min(axis=0) + points.max(axis=0)) / 2
        radius = float(np.sqrt(dot(points - centre, points - centre).max())) or 1.0
        return cls(points, centre, radius, _opening(*pairs[0]) if len(pairs) == 1 else 0)


def _outline_of_all(mesh: Mesh, copies: Sequence[Object]) -> Floats:
    shifts = np.array([translation(placed) for placed in copies], float)[:, None]
    return (mesh.outline @ np.array([linear_map(placed) for placed in copies]) + shifts).reshape(-1, 3)


def _opening(placed: Object, mesh: Mesh) -> int:
    net, total = mesh.net_area
    if length(net) <= _OPEN_SHARE * total:
        return 0
    facing = net @ np.linalg.inv(linear_map(placed)).T
    return int(np.sign(facing[2])) if abs(facing[2]) > 0.7 * length(facing) else 0
