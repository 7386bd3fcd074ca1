"""The scene as instances in render space: the world, moved to the origin and scaled to radius 1.

That changes no angle and, with the attenuation scaled to match, no intensity. It lets float32
draw a molecule, a city, or a model in survey coordinates equally well.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import starmap
from typing import Any

import numpy as np

from viewer.geometry.box import BOX_CORNERS
from viewer.geometry.mesh import Mesh
from viewer.geometry.model import FileMaterial
from viewer.render.frame.batches import Batch, batches_of
from viewer.render.frame.instances import Instance
from viewer.render.gl.programs import Variant
from viewer.render.gl.textures import MapKey
from viewer.scene.ground import ground_under
from viewer.scene.materials.material import Material, TextureMap
from viewer.scene.materials.metal import reading_of
from viewer.scene.placement import linear_map, stretch, translation
from viewer.scene.scene import Scene
from viewer.scene.settings.conventions import Conventions
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import Object, Shading, Terms, method_of
from viewer.scene.shader_overrides import has_wrong_shading
from viewer.support.arrays import Floats, length

LARGE_MESH = 200_000  # triangles
_FARTHEST = 1e15  # its square still fits in float32
_SMALL = 0.01  # of the scene's radius
_Paints = dict[Hashable, tuple[Material, ...]]


@dataclass(frozen=True)
class TableContents:
    """What says which of the tracer's tables a scene needs. It is worked out once, and not for every strip."""

    geometry: Hashable
    attributes: Hashable
    materials: bytes
    maps: dict[tuple[MapKey, bool], TextureMap]  # the second of a key is whether it holds slopes
    triangles: int


class RenderScene:
    def __init__(self, scene: Scene, earlier: "RenderScene | None" = None) -> None:
        """Materials that an `earlier` one has are not worked out again."""
        self.extent, self.centre, self.scale = scene.extent, scene.extent.centre, scene.extent.radius
        ground = [ground_under(scene.extent)] if scene.settings.world.ground else []
        objects = [*scene.settings.objects, *(placed for placed, _ in ground)]
        meshes = [*scene.meshes, *(mesh for _, mesh in ground)]
        linear = np.array([linear_map(placed) for placed in objects]).reshape(-1, 3, 3)
        shifts = np.array([translation(placed) for placed in objects], float).reshape(-1, 1, 3)
        origins = (np.array([mesh.origin for mesh in meshes]).reshape(-1, 1, 3) @ linear + shifts)[:, 0]

        radii = np.array([mesh.extent * stretch(placed) for placed, mesh in scene.placed_meshes()]) / self.scale
        self.is_vast = bool((radii < _SMALL).any())
        if self.is_vast:  # float32 is finest near the origin, so that goes among the small objects
            self.centre = np.average(origins[: len(radii)], axis=0, weights=(radii.min() / radii) ** 2)

        meets_spheres = method_of(scene.settings.shading).heeds("exact")
        exact = [meets_spheres and placed.exact and placed.mesh == "sphere" for placed in objects]
        bounds = np.array([mesh.model.bounds for mesh in meshes]).reshape(-1, 2, 3)
        self.radii = length((np.diff(bounds, axis=1) @ linear)[:, 0]) / (2 * self.scale)
        bounds[np.array(exact, bool)] = [[-1], [1]]
        boxes = self.to_render_space(bounds[:, BOX_CORNERS, range(3)] @ linear + shifts)
        matrices = np.tile(np.eye(4), (len(objects), 1, 1))
        matrices[:, :3, :3] = linear * np.reshape([mesh.extent for mesh in meshes], (-1, 1, 1)) / self.scale
        matrices[:, 3, :3] = self.to_render_space(origins)
        for_normals = np.linalg.inv(linear).transpose(0, 2, 1)
        for_normals /= np.abs(for_normals).max(axis=(1, 2), keepdims=True)
        mirrored = (np.linalg.slogdet(linear).sign < 0).tolist()
        transforms = matrices, for_normals, length(matrices[:, :3, :3]).max(axis=1).tolist(), mirrored

        self._paints: _Paints
        self._painting: object = _painting_of(scene)
        known = earlier._paints if earlier and earlier._painting == self._painting else {}
        materials, self._paints = _materials_of(objects, meshes, scene, known)
        stops_all_light = [scene.settings.conventions.glass_shadows == "full"] * len(objects)
        columns = objects, meshes, materials, *transforms, boxes, exact, self.radii.tolist(), stops_all_light
        self.instances = list(starmap(Instance, zip(*columns, strict=True)))

        self.in_listed_order = self.instances[len(scene.meshes) :] + self.instances[: len(scene.meshes)]  # ground first
        self.is_mistaken = has_wrong_shading(scene.settings)
        self.corners = boxes.reshape(-1, 3) if objects else np.zeros((1, 3))
        self.materials = [material for own in self._paints.values() for material in own]  # each once
        self.is_blended = any(material.is_blended for material in self.materials)
        self.least_radius = float(self.radii.min()) if objects else 1
        self._source = _source_of(scene)

        # What the passes have worked out from it.
        self.variants: dict[Hashable, Variant] = {}
        self.variants_source: Hashable = None  # the settings and lights that those are for
        self.casters: list[object] | None = None  # all that the shadows depend on, for each batch
        self.table_contents: dict[tuple[Terms, Shading, Conventions], TableContents] = {}
        self.lamps: Any = None  # the path tracer's list of them
        self.placings: tuple[Floats, Floats, Floats] | None = None  # the matrices that a user's program gets
        self._batches: dict[bool, list[Batch]] = {}

    @cached_property
    def large_meshes(self) -> set[Mesh]:
        return {instance.mesh for instance in self.instances if instance.mesh.model.triangle_count > LARGE_MESH}

    @cached_property
    def shapes(self) -> Hashable:
        """Equal for scenes whose triangles are in the same places. It is a frozenset, which remembers its hash."""
        return frozenset(enumerate(instance.shape for instance in self.instances))

    @cached_property
    def single_batches(self) -> list[Batch]:
        return [Batch([instance]) for instance in self.instances]

    def batches(self, colors_may_differ: bool) -> list[Batch]:
        if colors_may_differ not in self._batches:
            self._batches[colors_may_differ] = batches_of(self.instances, colors_may_differ)
        return self._batches[colors_may_differ]

    def holds(self, scene: Scene) -> bool:
        return _source_of(scene) == self._source

    def to_render_space(self, world: Floats | Vector) -> Floats:
        return np.minimum(np.maximum((world - self.centre) / self.scale, -_FARTHEST), _FARTHEST)

    def to_world(self, point: Floats) -> Floats:
        return point * self.scale + self.centre


def _materials_of(
    objects: Sequence[Object], meshes: Sequence[Mesh], scene: Scene, known: _Paints
) -> tuple[list[tuple[Material, ...]], _Paints]:
    """Each object's, and the distinct ones. Objects that are painted alike share one tuple."""
    paints: _Paints = {}
    materials = []
    for placed, mesh in zip(objects, meshes, strict=True):
        key = mesh.model, placed.material, placed.parts, placed.mend_materials
        if (own := paints.get(key)) is None:
            own = paints[key] = known.get(key) or tuple(_material(scene, placed, each) for each in key[0].materials)
        materials.append(own)
    return materials, paints


def _material(scene: Scene, placed: Object, own: FileMaterial) -> Material:
    material = scene.material(placed, own)
    return replace(material, two_sided=False) if scene.settings.conventions.cull_back_faces else material


def _painting_of(scene: Scene) -> object:
    """What materials depend on, besides the objects."""
    return scene.images, reading_of(scene.settings), scene.settings.conventions.cull_back_faces


def _source_of(scene: Scene) -> object:
    settings = scene.settings
    meets_spheres = method_of(settings.shading).heeds("exact") and any(placed.exact for placed in settings.objects)
    return (
        scene.meshes,
        _painting_of(scene),
        settings.objects,
        settings.world.ground,
        meets_spheres,
        settings.conventions.glass_shadows,
        has_wrong_shading(settings),
    )
