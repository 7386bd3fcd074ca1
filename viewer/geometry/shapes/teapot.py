"""shadeview's own teapot, drawn with Bézier curves. assets/make_teapot.py saves it as an OBJ."""

import numpy as np

from viewer.geometry.model import Model
from viewer.geometry.shapes.tessellation import Curve, ParametricSurface, join, lathe, stack, tessellate, with_even_uvs
from viewer.support.arrays import Floats, unit

DETAIL = 32
_TEXTURE_TILE = 1.5

# Profiles of (radius, height) from the bottom up, each with its rows of polygons at DETAIL.
_TURNED = [
    (1, [(0, 0.02), (0.17, 0.02), (0.33, 0.02), (0.5, 0)]),
    (3, [(0.5, 0), (0.6, 0), (0.58, 0.06), (0.53, 0.085)]),
    (18, [(0.53, 0.085), (0.8, 0.15), (1, 0.36), (1, 0.63), (1, 0.9), (0.8, 1.12), (0.5, 1.2)]),
    (5, [(0.5, 1.2), (0.56, 1.27), (0.45, 1.3), (0.44, 1.22)]),
    (5, [(0.445, 1.23), (0.4, 1.36), (0.16, 1.36), (0.06, 1.41)]),
    (10, [(0.06, 1.41), (0.03, 1.45), (0.135, 1.47), (0.135, 1.545), (0.135, 1.61), (0.06, 1.64), (0, 1.64)]),
]
# Spines of (x, y, tube radius). Both begin inside the body.
_SPOUT = [
    *[(0.74, 0.46, 0.25), (1.12, 0.44, 0.22), (1.24, 0.62, 0.15), (1.31, 0.84, 0.118)],
    *[(1.37, 1.03, 0.09), (1.44, 1.17, 0.072), (1.62, 1.24, 0.07)],
]
_HANDLE = [
    *[(-0.72, 0.98, 0.085), (-1.08, 1.24, 0.07), (-1.56, 1.24, 0.078), (-1.56, 0.85, 0.076)],
    *[(-1.56, 0.53, 0.074), (-1.22, 0.38, 0.05), (-0.74, 0.34, 0.08)],
]


def teapot(detail: int) -> Model:
    def scaled(count: int, least: int = 1) -> int:
        return max(round(count * detail / DETAIL), least)

    def piece(surface: ParametricSurface, columns: int, rows: int) -> Model:
        return with_even_uvs(tessellate(surface, scaled(columns, 3), rows), scaled(columns, 3), _TEXTURE_TILE)

    return join(
        [
            *(piece(lathe(_bezier(profile)), 40, scaled(rows, min(rows, 3))) for rows, profile in _TURNED),
            piece(_tube(_bezier(_SPOUT)), 14, scaled(18, 2)),
            piece(_lip(_bezier(_SPOUT)), 14, scaled(5, 4)),
            piece(_tube(_bezier(_HANDLE), breadth=1.4), 10, scaled(28, 2)),
        ]
    )


def _bezier(points: object) -> Curve:
    """Cubic pieces end to end, each taking an equal share of 0..1."""
    controls = np.array(points, float)
    pieces = len(controls) // 3

    def curve(t: Floats) -> Floats:
        piece = np.floor(t * pieces).clip(0, pieces - 1).astype(int)
        s = (t * pieces - piece)[..., None]
        weights = (1 - s) ** 3, 3 * s * (1 - s) ** 2, 3 * s**2 * (1 - s), s**3
        return np.sum([weight * controls[3 * piece + i] for i, weight in enumerate(weights)], axis=0)

    return curve


def _cross_section(spine: Curve, u: Floats, v: Floats, breadth: float = 1) -> tuple[Floats, Floats, Floats]:
    """The spine's point and direction at v, and the step from there to the tube's wall."""
    x, y, radius = np.moveaxis(spine(v), -1, 0)
    dx, dy = np.moveaxis(unit((spine(v + 1e-4) - spine(v - 1e-4))[..., :2]), -1, 0)
    sine, cosine = np.sin(2 * np.pi * u), np.cos(2 * np.pi * u)
    outward = radius[..., None] * stack(dy * sine, -dx * sine, breadth * cosine)
    return stack(x, y, 0.0), stack(dx, dy, 0.0), outward


def _tube(spine: Curve, breadth: float = 1) -> ParametricSurface:
    def surface(u: Floats, v: Floats) -> Floats:
        centre, _, outward = _cross_section(spine, u, v, breadth)
        return centre + outward

    return surface


def _lip(spine: Curve) -> ParametricSurface:
    """The wall rolls over at the tube's end and runs a little way back down the inside."""
    roll = _bezier([(1, 0), (1, 0.05), (0.66, 0.07), (0.7, -0.02), (0.7, -0.06), (0.5, -0.07), (0, -0.07)])

    def surface(u: Floats, v: Floats) -> Floats:
        centre, forward, outward = _cross_section(spine, u, np.ones_like(v))
        share, advance = np.split(roll(v), 2, axis=-1)
        return centre + share * outward + advance * forward

    return surface
