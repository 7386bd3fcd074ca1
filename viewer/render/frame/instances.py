"""One object as the passes take it."""

import weakref
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from viewer.geometry.mesh import Mesh
from viewer.geometry.vertices import Vertices, flat_vertices, smooth_vertices
from viewer.scene.materials.material import Material
from viewer.scene.settings.schema import Object, Shading
from viewer.support.arrays import Floats

_DARKEST_BODY = 0.5  # the sum of red, green and blue


@dataclass(eq=False)
class Instance:
    """A mesh with its transform into render space, and its materials."""

    placed: Object
    mesh: Mesh
    materials: tuple[Material, ...]
    matrix: Floats  # from the mesh's localised positions
    for_normals: Floats
    size: float  # the most by which `matrix` lengthens an axis
    mirrored: bool
    box: Floats  # eight corners around it
    is_exact: bool  # a true sphere, for the tracer
    radius: float
    stops_all_light: bool  # however transparent it is

    @cached_property
    def uniforms(self) -> dict[str, Any]:
        return {"object_to_world": self.matrix, "normal_to_world": self.for_normals, "object_size": self.size}

    @cached_property
    def bumped(self) -> bool:
        return any(material.bump for material in self.materials)

    @cached_property
    def textured(self) -> bool:
        return any(material.is_mapped for material in self.materials) or self.mesh.model.colors is not None

    @cached_property
    def shape(self) -> Hashable:
        """Equal for instances whose triangles are in the same places. It does not keep the mesh alive."""
        return weakref.ref(self.mesh), self.matrix.tobytes(), self.is_exact

    def light_passed(self, material: Material) -> float:
        """The share of a shadow ray that gets through it."""
        return 1 if not self.placed.casts_shadow else 0 if self.stops_all_light else material.transparency

    def is_outline(self, material: Material) -> bool:
        """A cartoon's: a dark one-sided shell, turned inside out."""
        if material.two_sided or material.texture or sum(material.diffuse) + sum(material.emission) > _DARKEST_BODY:
            return False
        return any(self.mesh.inside_out[k] for k, own in enumerate(self.materials) if own is material)

    def transform(self, localized: Floats) -> Floats:
        return localized @ self.matrix[:3, :3] + self.matrix[3, :3]


def vertex_builder(shading: Shading) -> Callable[..., Vertices]:
    return flat_vertices if shading.interpolation == "flat" else smooth_vertices
