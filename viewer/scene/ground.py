"""The floor that `world.ground` puts under the objects. The camera and lights are not fitted to it."""

from functools import cache

import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.geometry.shapes.tessellation import disc
from viewer.scene.camera.framing import as_vector
from viewer.scene.materials.material import grey
from viewer.scene.placement import Extent
from viewer.scene.settings.schema import MaterialOverride, Object

RADIUS = 2.6  # times that of the objects
GAP = 2e-4  # keeps a model's own flat underside from flickering through it
_MATT = MaterialOverride(diffuse=(0.5, 0.53, 0.58), specular=grey(0))


@cache
def _disc() -> Mesh:
    """Finely divided, so that flat and Gouraud shading can show a shadow on it. It lies at y = 1."""
    return Mesh(disc(1, 96, 32), crease=60)


def ground_under(extent: Extent) -> tuple[Object, Mesh]:
    size = RADIUS * extent.radius
    level = extent.points[:, 1].min() - GAP * extent.radius
    position = as_vector(np.array([extent.centre[0], level - size, extent.centre[2]]))
    placed = Object(mesh="ground", scale=(size, size, size), position=position, casts_shadow=False, material=_MATT)
    return placed, _disc()
