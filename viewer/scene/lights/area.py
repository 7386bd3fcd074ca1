"""An area light as the point lights that it equals."""

import numpy as np
from msgspec.structs import replace

from viewer.scene.camera.framing import as_vector
from viewer.scene.settings.schema import Light, kind_of
from viewer.support.arrays import Floats, length, unit


def sides(light: Light) -> Floats:
    """The rectangle's two sides, as vectors."""
    direction = unit(np.array(light.direction, float))
    first = np.cross(direction, (0, 1, 0))
    first = unit(first if length(first) > 1e-9 else np.cross(direction, (0, 0, 1)))
    return np.array([first, np.cross(first, direction)]) * np.reshape(light.size, (2, 1))


def cell_places(count: int) -> Floats:
    """As shares of the sides. From the middle outwards, so that the first alone is already a fair picture."""
    steps = (np.arange(count) + 0.5) / count - 0.5
    places = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    return places[np.argsort(length(places).round(9), kind="stable")]


def cells(light: Light) -> list[Light]:
    """Each is as bright as the whole, so their mean is the light. Any other kind of light is its own one cell."""
    if not kind_of(light).has_area:
        return [light]
    return [
        replace(light, kind="point", position=as_vector(light.position + step))
        for step in cell_places(light.samples) @ sides(light)
    ]
