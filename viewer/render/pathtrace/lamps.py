"""The list of glowing triangles that shaders/pathtrace/lamps.glsl chooses from."""

from dataclasses import dataclass

import numpy as np

from viewer.render.frame.instances import Instance
from viewer.render.frame.render_scene import RenderScene
from viewer.render.raytrace.packing import corners_of
from viewer.support.arrays import Floats, Ints, length


@dataclass(frozen=True, eq=False)
class Lamps:
    table: Ints
    power: float  # the sum of area times brightness

    @classmethod
    def of(cls, render_scene: RenderScene) -> "Lamps":
        triangles, powers, first = [np.zeros(0, int)], [np.zeros(0)], 0
        for instance in render_scene.instances:
            if any(any(material.emission) for material in instance.materials):
                own = _powers(instance)
                triangles.append(first + np.flatnonzero(own))
                powers.append(own[own > 0])
            first += 1 if instance.is_exact else instance.mesh.model.triangle_count
        ends = np.r_[0, np.concatenate(powers).cumsum()]
        chances = (ends / (ends[-1] or 1)).astype(np.float32).view(np.int32)
        table = np.column_stack([chances[:-1], chances[1:], np.concatenate(triangles), np.zeros(len(ends) - 1)])
        return cls(table.astype(np.int32), float(ends[-1]) or 1)


def _powers(instance: Instance) -> Floats:
    brightness = np.array([material.emission for material in instance.materials]).mean(axis=1)
    if instance.is_exact:  # the area of a round one of the same volume
        return 4 * np.pi * abs(np.linalg.det(instance.matrix[:3, :3] / instance.mesh.extent)) ** (2 / 3) * brightness
    corners = corners_of(instance, 0).astype(float)
    a, b, c = corners[..., :3].swapaxes(0, 1)
    return length(np.cross(b - a, c - a)) / 2 * brightness[corners[:, 0, 3].astype(int)]
