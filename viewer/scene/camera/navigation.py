"""Moving the camera. Each function gives the changes to make to a scene."""

import math
from typing import Any

import numpy as np

from viewer.scene.camera.framing import axes, eye_and_target, view_height
from viewer.scene.camera.viewport import Viewport
from viewer.scene.placement import rotation
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Camera
from viewer.support.arrays import length, unit

NEAREST_TO_POLE = 0.5  # degrees; at the pole itself "up" would be lost
CLOSEST, FARTHEST = 1e-3, 1e3  # times the objects' radius


def orbit(camera: Camera, around: float, over: float) -> dict[str, Any]:
    """Degrees around `up`, and towards it."""
    eye, target = eye_and_target(camera)
    offset, up = eye - target, unit(np.array(camera.up, float))
    from_pole = math.degrees(math.acos(min(max(float(unit(offset) @ up), -1), 1)))
    tilt = min(max(from_pole - over, NEAREST_TO_POLE), 180 - NEAREST_TO_POLE) - from_pole
    turned = offset @ rotation(axes(offset, camera.up)[0], tilt) @ rotation(up, around)
    return {"camera.position": (target + turned).tolist()}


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
    wanted = np.clip(size * 0.88**steps, min(CLOSEST * radius, size), max(FARTHEST * radius, size))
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
