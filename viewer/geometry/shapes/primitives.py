"""The built-in solids. Each fits in −1..1; `detail` counts the polygons around it or along a side."""

import numpy as np

from viewer.geometry.model import Model
from viewer.geometry.shapes.tessellation import disc, join, lathe, stack, tessellate

_TUBE_RADIUS = 0.3


def sphere(detail: int) -> Model:
    meridian = lathe(lambda v: stack(np.sin(np.pi * v), -np.cos(np.pi * v)))
    return tessellate(meridian, max(detail, 3), max(detail // 2, 2))


def cylinder(detail: int) -> Model:
    sides, rows = max(detail, 3), max(detail // 4, 1)
    wall = tessellate(lathe(lambda v: stack(1.0, 2 * v - 1)), sides, rows)
    return join([wall, disc(-1, sides, rows), disc(1, sides, rows)])


def cone(detail: int) -> Model:
    sides = max(detail, 3)
    wall = tessellate(lathe(lambda v: stack(1 - v, 2 * v - 1)), sides, max(detail // 2, 1))
    return join([wall, disc(-1, sides, max(detail // 4, 1))])


def torus(detail: int) -> Model:
    ring, tube = 1 - _TUBE_RADIUS, _TUBE_RADIUS
    surface = lathe(lambda v: stack(ring - tube * np.cos(2 * np.pi * v), -tube * np.sin(2 * np.pi * v)))
    return tessellate(surface, max(detail, 3), max(detail // 2, 3))


def plane(detail: int) -> Model:
    return tessellate(lambda u, v: stack(2 * u - 1, 0.0, 1 - 2 * v), detail, detail)


def cube(detail: int) -> Model:
    def face(right: np.ndarray, up: np.ndarray) -> Model:
        axes = np.array([right, up, np.cross(right, up)])
        return tessellate(lambda u, v: stack(2 * u - 1, 2 * v - 1, 1.0) @ axes, detail, detail)

    x, y, z = np.eye(3)
    return join([face(x, y), face(-x, y), face(z, y), face(-z, y), face(x, z), face(x, -z)])
