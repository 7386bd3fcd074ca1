"""A model made ready to draw. Each part is worked out when it is first asked for."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from viewer.geometry import polygons
from viewer.geometry.model import CornerData, Model
from viewer.geometry.normals import vertex_normals
from viewer.geometry.solidity import is_solid
from viewer.geometry.topology import back_to_back
from viewer.geometry.uvs import complete_uvs, square_repeats
from viewer.support import progress
from viewer.support.arrays import Bools, Floats, Ints, dot, length, unit

_OUTLINE_POINTS = 20_000
_VISIBLE_BEND, _DENTED_SHARE = 4, 0.2  # degrees, and a share of the area
_TOO_FEW_TO_ASK = 2000  # triangles, which it costs nothing to draw twice
_MOST_JUDGED = 300_000  # triangles, beyond which asking would slow the opening of a model


@dataclass(frozen=True, eq=False)
class Mesh:
    """A model with the settings that settle its normals."""

    model: Model
    crease: float
    weighted: bool = False  # by area and angle

    @cached_property
    def origin(self) -> Floats:
        return self.model.bounds.mean(axis=0)

    @cached_property
    def extent(self) -> float:
        return float(length(self.model.bounds[1] - self.origin)) or 1.0

    def localize(self, points: Floats) -> Floats:
        """Points moved and scaled into the unit ball, where float32 holds them well."""
        return ((points - self.origin) / self.extent).astype(np.float32)

    @cached_property
    def outline(self) -> Floats:
        """Enough of the positions to frame the mesh by, with the outermost along each axis."""
        points = self.model.used_positions
        if len(points) <= _OUTLINE_POINTS:
            return points
        outermost = [find(column) for column in points.T for find in (np.argmin, np.argmax)]
        return np.vstack([points[:: len(points) // _OUTLINE_POINTS], points[outermost]])

    @cached_property
    def area_vectors(self) -> Floats:
        progress.report("Measuring polygons", 0)
        return polygons.area_vectors(self.model)

    @cached_property
    def _oriented(self) -> tuple[CornerData, Bools]:
        area_vectors = self.area_vectors
        progress.report("Working out normals", 0)
        return vertex_normals(self.model, area_vectors, self.crease, self.weighted)

    @cached_property
    def computes_normals(self) -> bool:
        return self.model.normals is None or bool((self.model.normals.rows < 0).any())

    @property
    def normals(self) -> CornerData:
        return self._oriented[0]

    @cached_property
    def looks_dented(self) -> bool:
        """Whether small faces bend the normals of large flat ones, which weighting would mend."""
        if self.weighted or not self.computes_normals or self.model.triangle_count > _MOST_JUDGED:
            return False
        areas = length(self.area_vectors)
        if areas.max() < 4 * np.median(areas):
            return False
        fronts = self.model.per_corner(unit(self.front_area_vectors()))
        bent, mended = (
            np.degrees(np.arccos(np.minimum.reduceat(dot(n.values[n.rows], fronts), self.model.starts).clip(-1, 1)))
            for n in (self.normals, Mesh(self.model, self.crease, weighted=True).normals)
        )
        return bool(areas[(bent > _VISIBLE_BEND) & (mended < 0.4 * bent)].sum() > _DENTED_SHARE * areas.sum())

    def front_area_vectors(self) -> Floats:
        """Area vectors that point out of each polygon's front, even where its winding was wrong."""
        reverse = self._oriented[1]
        return np.where(reverse[:, None], -self.area_vectors, self.area_vectors) if reverse.any() else self.area_vectors

    @cached_property
    def net_area(self) -> tuple[Floats, float]:
        """The sum of the area vectors, which is zero for a closed surface, and the sum of their lengths."""
        return np.einsum("ij->j", self.front_area_vectors()), float(length(self.area_vectors).sum())

    @cached_property
    def triangles(self) -> Ints:
        """Three corners each, polygon after polygon, anticlockwise from the front."""
        triangles = polygons.triangulate(self.model, self.area_vectors)
        reverse = np.repeat(self._oriented[1], self.model.sizes - 2)
        triangles[reverse] = triangles[reverse, ::-1]
        return triangles

    @cached_property
    def is_solid(self) -> bool:
        return is_solid(self.localize(self.model.positions), self.model.corners[self.triangles])

    @cached_property
    def may_lie_back_to_back(self) -> bool:
        """With one another or with another mesh's, so that it would show if the polygon that faces away were drawn."""
        model = self.model
        if model.triangle_count <= _TOO_FEW_TO_ASK:
            return True
        may_differ = len(model.materials) > 1 or model.colors or (model.uvs and model.materials[0].maps)
        return bool(may_differ and back_to_back(model, self.area_vectors).any())

    @cached_property
    def inside_out(self) -> Bools:
        """For each material, whether its polygons make a closed shell that faces inwards."""
        model, fronts = self.model, self.front_area_vectors()
        rows = np.zeros(len(fronts), int) if model.material_rows is None else model.material_rows
        *net, area, volume = (
            np.bincount(rows, each, len(model.materials))
            for each in (*fronts.T, length(fronts), dot(fronts, self.polygon_centres()))
        )
        return (volume < 0) & (length(np.transpose(net)) < 0.2 * area)

    @cached_property
    def uvs(self) -> CornerData:
        return complete_uvs(self.model, self.front_area_vectors())

    @cached_property
    def pattern_repeats(self) -> tuple[int, int]:
        some = self.triangles[:: len(self.triangles) // _OUTLINE_POINTS + 1]
        points = self.localize(self.model.positions[self.model.corners[some]])
        return square_repeats(points.astype(float), self.uvs.values[self.uvs.rows[some]])

    def polygon_means(self, at_corners: Floats) -> Floats:
        return self.model.corner_sums(at_corners) / self.model.sizes[:, None].astype(np.float32)

    def polygon_centres(self) -> Floats:
        """The mean of each polygon's corners, localised."""
        return self.polygon_means(self.localize(self.model.positions).take(self.model.corners, axis=0))

    def area(self, linear: Floats) -> float:
        """The surface's area after a linear map, given for row vectors."""
        triangles = self.model.corners[polygons.triangulate(self.model, self.area_vectors)]
        points = (self.model.positions - self.origin) @ linear
        total = 0.0
        for batch in np.array_split(triangles, len(triangles) // 2**16 + 1):
            a, b, c = points.take(batch.T, axis=0)
            total += float(length(np.cross(b - a, c - a)).sum()) / 2
        return total
