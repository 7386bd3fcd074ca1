"""Colour models as solids: each point shows the colour that has its coordinates."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from viewer.geometry.box import BOX_CORNERS, BOX_EDGES
from viewer.geometry.model import CornerData, FileMaterial, Model, Rgb
from viewer.geometry.shapes.tessellation import stack
from viewer.support.arrays import Floats, length, run_starts, unit
from viewer.support.colors import MODELS

DETAIL = 12
_BLACK = (0.0, 0.0, 0.0)
_GLOWING = FileMaterial(diffuse=_BLACK, specular=_BLACK, emission=(1, 1, 1), paint_glows=True)
_OUTLINE_GREY, _ROD, _BEAD, _OVERHANG = 0.55, 0.005, 0.07, 0.04
_HEXAGON = stack(np.cos(np.arange(7) * np.pi / 3), 0.0, -np.sin(np.arange(7) * np.pi / 3))

Patch = tuple[Floats, Floats | float]  # a grid of points, and their colours


@dataclass(frozen=True)
class Solid:
    model: str
    place: Callable[[Floats], Floats]  # of coordinates that each run from 0 to 1
    edges: Floats

    @property
    def spans(self) -> Floats:
        return np.array(MODELS[self.model].ranges)[:, 1]

    def coordinates(self, color: Rgb) -> Floats:
        return MODELS[self.model].from_rgb(np.clip(color, 0, 1)) / self.spans

    def build(self, detail: int, kept: Rgb = (1, 1, 1), mark: Rgb | None = None) -> Model:
        """The outline is always whole, so that a slice is seen in its place."""
        patches = [*self._faces(detail, kept), *((_rod(*edge), _OUTLINE_GREY) for edge in self.edges)]
        if mark is not None:
            patches += _bead(self.place(self.coordinates(mark)), np.clip(mark, 0, 1))
            patches += [(_rod(*ends), 1.0) for ends in self._lines_through(self.coordinates(mark))]
        return _model(patches)

    def _lines_through(self, coordinates: Floats) -> Iterator[Floats]:
        """Along each coordinate, and a little out of the solid, to show where the mark is even when it is hidden."""
        for axis in np.eye(3):
            points = self.place(coordinates * (1 - axis) + np.linspace(0, 1, 7)[:, None] * axis)
            points[[0, -1]] += _OVERHANG * np.outer([-1, 1], unit((points[-1] - points[0]).round(9)))
            yield from (ends for ends in np.stack([points[:-1], points[1:]], 1) if length(ends[1] - ends[0]) > 1e-6)

    def _faces(self, detail: int, kept: Rgb) -> Iterator[Patch]:
        # Colours blend exactly, provided that no polygon crosses a sixth of the hues.
        steps = [
            np.unique(np.r_[np.linspace(0, 1, detail + 1), np.arange(7) / 6].round(12).clip(0, end)) for end in kept
        ]
        for axis, side in itertools.product(range(3), (0, -1)):
            axes = [values[[side]] if other == axis else values for other, values in enumerate(steps)]
            grid = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).squeeze(axis)
            yield self.place(grid), MODELS[self.model].to_rgb(grid * self.spans)


def _in_hexcone(hsv: Floats) -> Floats:
    hue, saturation, value = np.moveaxis(hsv, -1, 0)
    x, _, z = (np.interp(6 * hue, range(7), axis) * saturation * value for axis in _HEXAGON.T)
    return stack(x, 2 * value - 1, z)


def _rod(start: Floats, end: Floats) -> Floats:
    across = np.linalg.svd((end - start)[None])[2][1:]
    ring = _ROD * np.array([[1, 0], [0, 1], [-1, 0], [0, -1], [1, 0]]) @ across
    return np.array([start + ring, end + ring])


def _bead(centre: Floats, color: Floats) -> list[Patch]:
    """A bead of the colour, ringed in white."""
    up, around = np.meshgrid(np.linspace(0, np.pi, 13), np.linspace(0, 2 * np.pi, 25))
    ball = unit(stack(np.sin(up) * np.cos(around), np.cos(up), np.sin(up) * np.sin(around)))
    patches: list[Patch] = [(centre + _BEAD * ball, color)]
    for turn, axis in enumerate(np.eye(3)):
        hoop = np.roll(ball[:, 6], turn - 1, axis=-1)
        patches.append((centre + 1.03 * _BEAD * np.array([hoop - 0.12 * axis, hoop + 0.12 * axis]), 1.0))
    return patches


def _model(patches: list[Patch]) -> Model:
    starts = run_starts(np.array([points.size // 3 for points, _ in patches]))
    quads = []
    for (points, _), start in zip(patches, starts, strict=True):
        numbers = start + np.arange(points.size // 3).reshape(points.shape[:2])
        quads.append(
            np.stack([numbers[:-1, :-1], numbers[1:, :-1], numbers[1:, 1:], numbers[:-1, 1:]], -1).reshape(-1, 4)
        )
    positions = np.vstack([points.reshape(-1, 3) for points, _ in patches])
    colors = np.vstack([np.broadcast_to(color, points.shape).reshape(-1, 3) for points, color in patches])
    a, b, c, d = positions[np.vstack(quads).T]
    corners = np.vstack(quads)[length(np.cross(c - a, d - b)) > 1e-12].ravel().astype(np.int32)
    painted = CornerData(colors.astype(np.float32), corners)
    return Model(positions, corners, np.full(len(corners) // 4, 4, np.int32), colors=painted, materials=(_GLOWING,))


_CUBE_EDGES = 2.0 * BOX_CORNERS[BOX_EDGES] - 1
_RIM = _HEXAGON + np.array([0, 1, 0])
_HEXCONE_EDGES = np.array([*itertools.pairwise(_RIM), *((corner, (0, -1, 0)) for corner in _RIM[:6])])

SOLIDS = {
    "rgb-cube": Solid("RGB", lambda rgb: 2 * rgb - 1, _CUBE_EDGES),
    "cmy-cube": Solid("CMY", lambda cmy: 2 * cmy - 1, _CUBE_EDGES),
    "hsv-hexcone": Solid("HSV", _in_hexcone, _HEXCONE_EDGES),
}
