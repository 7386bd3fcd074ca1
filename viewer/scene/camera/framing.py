"""A camera with nothing left unset."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from viewer.scene.placement import Extent
from viewer.scene.settings.declare import SettingError, Vector
from viewer.scene.settings.schema import Camera
from viewer.support.arrays import Floats, length

_FILL = 0.86  # of the picture's height or width
_THREE_QUARTER_VIEW = np.array([0.55, 0.38, 1])
_VIEW_INTO_OPENING = np.array([0.12, 0.1, 1])


def as_vector(values: Floats) -> Vector:
    x, y, z = values.tolist()
    return x, y, z


def _cross(a: Sequence[float], b: Sequence[float]) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _unit(vector: Sequence[float]) -> Vector:
    size = math.hypot(*vector) or 1
    return vector[0] / size, vector[1] / size, vector[2] / size


def axes(backward: Floats, up: Vector) -> Floats:
    """Right, up and backward as rows. Looking straight along `up`, −Z or else +Y is up instead.

    It is worked out in every frame, and for three numbers NumPy is ten times slower than plain Python.
    """
    back = _unit(backward.tolist())
    sideways = (_cross(_unit(choice), back) for choice in (up, (0, 0, -1), (0, 1, 0)))
    right = _unit(next((side for side in sideways if math.hypot(*side) > 1e-6), (1, 0, 0)))
    return np.array([right, _cross(back, right), back])


def eye_and_target(camera: Camera) -> tuple[Floats, Floats]:
    assert camera.position is not None and camera.target is not None, "the camera must be framed first"
    return np.array(camera.position, float), np.array(camera.target, float)


def view_height(camera: Camera) -> float:
    """How much a framed camera sees from top to bottom, at its target."""
    if camera.projection == "orthographic" and camera.height:
        return camera.height
    return 2 * math.dist(camera.position or (), camera.target or ()) * math.tan(math.radians(camera.fov / 2))


def framed(camera: Camera, extent: Extent, aspect: float) -> Camera:
    target = extent.centre if camera.target is None else np.array(camera.target, float)
    if camera.position is not None:
        if not length(target - camera.position) > 0:
            raise SettingError("camera.position", "is the centre of the objects, so give a camera.target too")
        return replace(camera, target=as_vector(target))

    backward = _VIEW_INTO_OPENING * (extent.opening, 1, extent.opening) if extent.opening else _THREE_QUARTER_VIEW
    frame = axes(backward, camera.up)
    x, y, z = ((extent.points - target) @ frame.T).T
    half_height = np.maximum(np.abs(y), np.abs(x) / aspect) / _FILL
    # Far enough that the eye stays outside a long, thin model, and apart from the target in float64.
    nearest = max(z.max() + extent.radius / 2, 1e-14 * length(target))
    distance = max((z + half_height / np.tan(np.radians(camera.fov / 2))).max(), nearest)
    height = camera.height
    if height is None and camera.projection == "orthographic":
        height = float(2 * half_height.max()) or extent.radius
    return replace(camera, position=as_vector(target + distance * frame[2]), target=as_vector(target), height=height)
