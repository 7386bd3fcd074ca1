"""The default lights. They are placed for a model of radius 1, then scaled, falloff and all."""

import numpy as np
from msgspec.structs import replace

from viewer.scene.camera.framing import as_vector
from viewer.scene.placement import Extent
from viewer.scene.settings.schema import Light

_KEY = Light(
    kind="spot",
    position=(-0.8, 1.4, 1.6),
    direction=(0.8, -1.4, -1.6),
    color=(1, 0.96, 0.88),
    intensity=1.45,
    attenuation=(1, 0, 0.16),
    cutoff=30,
    exponent=4,
)
_FILL = Light(position=(1.35, -0.1, 1.05), color=(0.78, 0.86, 1), intensity=0.8, attenuation=(1, 0, 0.25))
_BACK = Light(kind="directional", position=(1, 0.8, -1.5), direction=(-0.5, -0.4, 0.75), intensity=0.6)


def default_rig(extent: Extent) -> tuple[Light, ...]:
    return tuple(fitted(light, extent) for light in (_KEY, _FILL, _BACK))


def fitted(light: Light, extent: Extent) -> Light:
    """A light meant for a unit model at the origin, made to light this one the same way."""
    turn = np.array([-1, 1, -1] if extent.opening < 0 else [1, 1, 1])
    a0, a1, a2 = light.attenuation
    return replace(
        light,
        position=as_vector(extent.centre + extent.radius * turn * light.position),
        direction=as_vector(turn * light.direction),
        attenuation=(a0, a1 / extent.radius, a2 / extent.radius**2),
    )
