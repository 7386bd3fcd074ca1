"""The scene as instances in render space: the world, moved to the origin and scaled to radius 1.

That changes no angle and, with the attenuation scaled to match, no intensity. It lets float32
draw a molecule, a city, or a model in survey coordinates equally well.
"""

import weakref
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from viewer.geometry.box import BOX_CORNERS
from viewer.geometry.mesh import Mesh
from viewer.scene.ground import ground_under
from viewer.scene.materials.material import Material, material_of
from viewer.scene.placement import is_mirrored, linear_map, stretch, to_world
from viewer.scene.scene import Scene
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import Object
from viewer.scene.variations import has_wrong_shading
from viewer.support.arrays import Floats

_FARTHEST = 1e15  # its square still fits in float32
_SMALL = 0.01  # of the scene's radius


@dataclass(frozen=True)
class Instance:
    """A mesh with its transform into render space, and its materials."""

    placed: Object
    mesh: Mesh
    materials: tuple[Material, ...]
    matrix: Floats  # from the mesh's localised positions
    mirrored: bool
    box: Floats  # eight corners around it
    is_exact: bool  # a true sphere, for the tracer
    stops_all_light: bool  # however transparent it is

    @cached_property
    def radius(self) -> float:
        return (
            float(np.linalg.norm(np.diff(self.mesh.model.bounds, axis=0) / self.mesh.extent @ self.matrix[:3, :3])) / 2
        )

    @cached_property
    def for_normals(self) -> Floats:
        inverse_transpose = np.linalg.inv(linear_map(self.placed)).T
        return inverse_transpose / np.abs(inverse_transpose).max()

    @cached_property
    def uniforms(self) -> dict[str, Any]:
        size = float(np.linalg.norm(self.matrix[:3, :3], axis=1).max())
        return {"object_to_world": self.matrix, "normal_to_world": self.for_normals, "object_size": size}

    @cached_property
    def bumped(self) -> bool:
        return any(material.bump for material in self.materials)

    @cached_property
    def textured(self) -> bool:
        mapped = any(m.texture or m.specular_texture or m.emission_texture or m.has_alpha for m in self.materials)
        return mapped or self.bumped or self.mesh.model.colors is not None

    @cached_property
    def shape(self) -> Hashable:
        """Equal for instances whose triangles are in the same places. It does not keep the mesh alive."""
        return weakref.ref(self.mesh), self.matrix.tobytes(), self.is_exact

    def light_passed(self, material: Material) -> float:
        """The share of a shadow ray that gets through it."""
        return 1 if not self.placed.casts_shadow else 0 if self.stops_all_light else material.transparency

    def transform(self, localized: Floats) -> Floats:
        return localized @ self.matrix[:3, :3] + self.matrix[3, :3]


class RenderScene:
    def __init__(self, scene: Scene) -> None:
        self.centre, self.scale = scene.extent.centre, scene.extent.radius
        radii = np.array([mesh.extent * stretch(placed) for placed, mesh in scene.placed_meshes()]) / self.scale
        self.is_vast = bool((radii < _SMALL).any())
        if self.is_vast:  # float32 is finest near the origin, so that goes among the small objects
            centres = [to_world(placed, mesh.origin) for placed, mesh in scene.placed_meshes()]
            self.centre = np.average(centres, axis=0, weights=(radii.min() / radii) ** 2)
        ground = [ground_under(scene.extent)] if scene.settings.world.ground else []
        self.instances = [self._instance(scene, placed, mesh) for placed, mesh in (*scene.placed_meshes(), *ground)]
        self.in_listed_order = self.instances[len(scene.meshes) :] + self.instances[: len(scene.meshes)]  # ground first
        self.is_mistaken = has_wrong_shading(scene.settings)
        self.corners = np.vstack([instance.box for instance in self.instances] or [np.zeros((1, 3))])
        self.materials = [material for instance in self.instances for material in instance.materials]
        self.least_radius = min((instance.radius for instance in self.instances), default=1)
        self._source = _source_of(scene)

    def holds(self, scene: Scene) -> bool:
        return _source_of(scene) == self._source

    def to_render_space(self, world: Floats | Vector) -> Floats:
        return ((np.asarray(world) - self.centre) / self.scale).clip(-_FARTHEST, _FARTHEST)

    def to_world(self, point: Floats) -> Floats:
        return point * self.scale + self.centre

    def _instance(self, scene: Scene, placed: Object, mesh: Mesh) -> Instance:
        matrix = np.eye(4)
        matrix[:3, :3] = linear_map(placed) * mesh.extent / self.scale
        matrix[3, :3] = self.to_render_space(to_world(placed, mesh.origin))
        materials = tuple(material_of(placed, own, scene.images) for own in mesh.model.materials)
        is_exact = placed.exact and placed.mesh == "sphere" and scene.settings.shading.method == "raytrace"
        bounds = np.array([[-1.0] * 3, [1.0] * 3]) if is_exact else mesh.model.bounds
        box = self.to_render_space(to_world(placed, bounds[BOX_CORNERS, range(3)]))
        stops_all_light = scene.settings.conventions.glass_shadows == "full"
        return Instance(placed, mesh, materials, matrix, is_mirrored(placed), box, is_exact, stops_all_light)


def _source_of(scene: Scene) -> object:
    settings = scene.settings
    meets_spheres = settings.shading.method == "raytrace" and any(placed.exact for placed in settings.objects)
    return (
        scene.meshes,
        scene.images,
        settings.objects,
        settings.world.ground,
        meets_spheres,
        settings.conventions.glass_shadows,
        has_wrong_shading(settings),
    )
