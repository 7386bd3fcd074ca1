"""The scene as the shaders see it: moved to the origin and scaled to radius 1.

That changes no angle and, with the attenuation scaled to match, no intensity. It lets float32
draw a molecule, a city, or a model in survey coordinates equally well.
"""

import itertools
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from viewer.arrays import Floats
from viewer.meshes.mesh import Mesh
from viewer.scene.declare import Vector
from viewer.scene.materials import Finish, finish_of
from viewer.scene.placement import linear_map, to_world
from viewer.scene.scene import Scene
from viewer.scene.schema import Object

_BOX_CORNERS = np.array(list(itertools.product((0, 1), repeat=3)))
_FARTHEST = 1e15  # its square still fits in float32


@dataclass(frozen=True)
class Prop:
    """An object on the stage."""

    placed: Object
    mesh: Mesh
    finishes: tuple[Finish, ...]
    uniforms: dict[str, Any]
    mirrored: bool
    box: Floats  # eight corners around it
    radius: float

    @cached_property
    def textured(self) -> bool:
        return self.mesh.model.colors is not None or any(finish.texture for finish in self.finishes)


class Stage:
    def __init__(self, scene: Scene) -> None:
        self.centre, self.scale = scene.extent.centre, scene.extent.radius
        self.props = [self._prop(placed, mesh) for placed, mesh in scene.placed_meshes()]
        self.corners = np.vstack([prop.box for prop in self.props] or [np.zeros((1, 3))])
        self._objects, self._meshes = scene.settings.objects, scene.meshes

    def holds(self, scene: Scene) -> bool:
        return scene.meshes == self._meshes and scene.settings.objects == self._objects

    def point(self, world: Floats | Vector) -> Floats:
        return ((np.asarray(world) - self.centre) / self.scale).clip(-_FARTHEST, _FARTHEST)

    def _prop(self, placed: Object, mesh: Mesh) -> Prop:
        linear = linear_map(placed)
        matrix = np.eye(4)
        matrix[:3, :3] = linear * mesh.extent / self.scale
        matrix[3, :3] = self.point(to_world(placed, mesh.origin))
        for_normals = np.linalg.inv(linear).T
        box = self.point(to_world(placed, mesh.model.bounds[_BOX_CORNERS, range(3)]))
        return Prop(
            placed,
            mesh,
            tuple(finish_of(placed, own) for own in mesh.model.materials),
            {"object_to_world": matrix, "normal_to_world": for_normals / np.abs(for_normals).max()},
            bool(np.prod(np.sign(placed.scale)) < 0),
            box,
            float(np.linalg.norm(box[0] - box[-1])) / 2,
        )
