"""The functions of a formula that ask about the scene. Each docstring is a row of the manual."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.scene.annotations.expressions import as_vectors, one_number
from viewer.scene.annotations.maths import HELPERS
from viewer.scene.camera.framing import as_vector
from viewer.scene.dither import ranks
from viewer.scene.placement import linear_map, to_world
from viewer.scene.settings.schema import Light, Settings, kind_of
from viewer.support.arrays import Floats
from viewer.support.errors import InputError

unit = HELPERS["unit"]


@dataclass(frozen=True)
class RayHit:
    point: Floats
    normal: Floats
    reflected: Floats
    refracted: Floats
    intensity: Floats


class Shaders(Protocol):
    """What only the GLSL knows. The equation and Snell's law stand there alone."""

    def hit(self, start: Floats, direction: Floats) -> RayHit | None: ...

    def reflected_light(self, placed: int, towards_light: Floats, towards_eye: Floats) -> Floats: ...


def _index(value: Floats, count: int, what: str) -> int:
    if (number := one_number(value)) not in range(count):
        raise InputError(f"there is no {what} {number:g}")
    return int(number)


class Queries:
    """It is given a scene's members and not the scene, since a Scene checks its formulas against these names."""

    def __init__(
        self,
        settings: Settings,
        meshes: Sequence[Mesh],
        lights: Sequence[Light],
        marker_of: Callable[[Light], Floats],
        shaders: Shaders,
    ) -> None:
        self._settings, self._meshes, self._lights = settings, meshes, lights
        self._marker_of, self._shaders = marker_of, shaders

    def _object(self, number: Floats) -> int:
        return _index(number, len(self._meshes), "object")

    def _light(self, number: Floats) -> Light:
        return self._lights[_index(number, len(self._lights), "light")]

    def _corner(self, number: Floats, k: Floats) -> int:
        count = len(self._meshes[self._object(number)].model.corners)
        return _index(k % count, count, "corner")

    def _at_hit(self, name: str, start: Floats, direction: Floats) -> Floats:
        if as_vectors(start).ndim > 1 or as_vectors(direction).ndim > 1:
            raise InputError("a ray cannot be a curve in t; use `repeat`")
        hit = self._shaders.hit(start, unit(direction))
        return getattr(hit, name) if hit else np.full(3, np.nan)

    def place(self, object: Floats, point: Floats) -> Floats:
        """Where a point of an object's own space is in the world."""
        return to_world(self._settings.objects[self._object(object)], as_vectors(point))

    def facing(self, object: Floats, normal: Floats) -> Floats:
        """The same for a normal."""
        return unit(as_vectors(normal) @ np.linalg.inv(linear_map(self._settings.objects[self._object(object)])).T)

    def corner(self, object: Floats, k: Floats) -> Floats:
        """The k-th corner of its polygons, counted from 0 and going round again after the last."""
        model = self._meshes[self._object(object)].model
        return self.place(object, model.positions[model.corners[self._corner(object, k)]])

    def corner_normal(self, object: Floats, k: Floats) -> Floats:
        """That corner's vertex normal."""
        normals = self._meshes[self._object(object)].normals
        return self.facing(object, normals.values[normals.rows[self._corner(object, k)]].astype(float))

    def color_place(self, object: Floats, rgb: Floats) -> Floats:
        """Where a colour is in a colour solid."""
        solid = SOLIDS.get(self._settings.objects[self._object(object)].mesh)
        if solid is None or as_vectors(rgb).ndim > 1:
            raise InputError("color_place needs a colour solid, and one colour")
        return self.place(object, solid.place(solid.coordinates(as_vector(rgb))))

    def light(self, number: Floats) -> Floats:
        """Where a light's marker is."""
        return self._marker_of(self._light(number))

    def to_light(self, number: Floats, point: Floats) -> Floats:
        """L, for any kind of light."""
        light = self._light(number)
        return unit(light.position - point if kind_of(light).has_position else 0 * as_vectors(point) - light.direction)

    def hit(self, start: Floats, direction: Floats) -> Floats:
        """Where a ray first meets a surface."""
        return self._at_hit("point", start, direction)

    def hit_normal(self, start: Floats, direction: Floats) -> Floats:
        """N there."""
        return self._at_hit("normal", start, direction)

    def reflected(self, start: Floats, direction: Floats) -> Floats:
        """The direction in which it is mirrored there."""
        return self._at_hit("reflected", start, direction)

    def refracted(self, start: Floats, direction: Floats) -> Floats:
        """The direction in which it is bent there. Past the critical angle that is the mirrored one."""
        return self._at_hit("refracted", start, direction)

    def shade(self, start: Floats, direction: Floats) -> Floats:
        """The surface's intensity there, as the scene's shading mode gives it."""
        return self._at_hit("intensity", start, direction)

    def shine(self, object: Floats, to_light: Floats, to_eye: Floats) -> Floats:
        """Diffuse + specular for an object's material, on a surface that faces +Y."""
        return self._shaders.reflected_light(self._object(object), unit(to_light), unit(to_eye))

    def rank(self, x: Floats, y: Floats) -> Floats:
        """The dither or halftone matrix's entry for a pixel."""
        matrix = ranks(self._settings.display)
        row, column = (_index(value % len(matrix), len(matrix), "pixel") for value in (y, x))
        return np.array([matrix[row, column]], float)


QUERIES = {name: function for name, function in vars(Queries).items() if not name.startswith("_")}
