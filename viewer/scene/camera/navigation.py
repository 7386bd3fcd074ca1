"""Moving the camera. Each function gives the changes to make to a scene."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from viewer.scene.camera.framing import axes, cross, eye_and_target, view_height
from viewer.scene.camera.viewport import Viewport
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Camera
from viewer.support.arrays import length, unit

_NEAREST_TO_POLE = 0.5  # degrees; at the pole itself "up" would be lost
_CLOSEST, _FARTHEST = 1e-3, 1e3  # times the objects' radius


def orbit(camera: Camera, around: float, over: float) -> dict[str, Any]:
    """Degrees around `up`, and towards it."""
    assert camera.position and camera.target
    # In plain Python, as `axes` is: it is worked out in every frame of a drag.
    offset, length_of_up = [a - b for a, b in zip(camera.position, camera.target, strict=True)], math.hypot(*camera.up)
    up, right = [each / length_of_up for each in camera.up], axes(np.array(offset), camera.up)[0].tolist()
    from_pole = math.degrees(math.acos(min(max(_dot(offset, up) / math.hypot(*offset), -1), 1)))
    tilt = min(max(from_pole - over, _NEAREST_TO_POLE), 180 - _NEAREST_TO_POLE) - from_pole
    turned = _turned(_turned(offset, right, tilt), up, around)
    return {"camera.position": [a + b for a, b in zip(camera.target, turned, strict=True)]}


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _turned(vector: Sequence[float], axis: Sequence[float], degrees: float) -> list[float]:
    """Rodrigues 1840."""
    cos, sin, across = math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), cross(axis, vector)
    return [vector[k] * cos + across[k] * sin + axis[k] * _dot(axis, vector) * (1 - cos) for k in range(3)]


def pan(viewport: Viewport, right: float, down: float) -> dict[str, Any]:
    """What lies at the target's depth follows the pointer exactly."""
    shift = np.array([-right, down]) @ viewport.frame[:2] * viewport.pixel_size(viewport.distance)
    return {"camera.position": viewport.eye + shift, "camera.target": viewport.target + shift}


def zoom(scene: Scene, steps: float) -> dict[str, Any]:
    camera, radius = scene.camera, scene.extent.radius
    eye, target = eye_and_target(camera)
    # An orthographic eye stays put: coming closer would only cut into the objects.
    parallel = camera.projection == "orthographic"
    size = view_height(camera) if parallel else float(length(eye - target))
    wanted = np.clip(size * 0.88**steps, min(_CLOSEST * radius, size), max(_FARTHEST * radius, size))
    return {"camera.height": wanted} if parallel else {"camera.position": target + (eye - target) * wanted / size}


def switch_projection(camera: Camera, projection: str) -> dict[str, Any]:
    """What lies at the target keeps its size."""
    eye, target = eye_and_target(camera)
    distance = view_height(camera) / (2 * np.tan(np.radians(camera.fov / 2)))
    return {
        "camera.projection": projection,
        "camera.position": target + unit(eye - target) * distance,
        "camera.height": view_height(camera) if projection == "orthographic" else None,
    }
