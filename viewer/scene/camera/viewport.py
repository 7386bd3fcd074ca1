"""A camera's view in a rectangle of the screen: from the world to pixels, and back."""

import numpy as np
from msgspec.structs import replace

from viewer.scene.camera.framing import axes, eye_and_target, view_height
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Camera
from viewer.support.arrays import Floats, length
from viewer.support.rect import Rect


def window_camera(scene: Scene, rect: Rect) -> Camera:
    """The scene's camera, widened if need be so that all of a saved picture is in view."""
    camera, (width, height) = scene.camera, scene.settings.output.size
    widening = width / height * rect.height / rect.width
    if widening <= 1:
        return camera
    fov = 2 * np.degrees(np.arctan(np.tan(np.radians(camera.fov / 2)) * widening))
    return replace(camera, fov=float(fov), height=view_height(camera) * widening)


class Viewport:
    def __init__(self, camera: Camera, rect: Rect) -> None:
        self.rect = rect
        self.eye, self.target = eye_and_target(camera)
        self.frame = axes(self.eye - self.target, camera.up)
        self.distance = float(length(self.eye - self.target))
        self._pixel = view_height(camera) / rect.height
        self._parallel = camera.projection == "orthographic"

    def depth(self, points: Floats) -> Floats:
        return (self.eye - points) @ self.frame[2]

    def pixel_size(self, depth: Floats | float) -> Floats:
        """In world units. Behind the eye it is that of a point just in front."""
        share = np.maximum(np.divide(depth, self.distance), 1e-3)
        return self._pixel * (np.ones_like(share) if self._parallel else share)

    def to_screen(self, points: Floats) -> Floats:
        across = (points - self.eye) @ self.frame[:2].T * (1, -1)
        return self.rect.centre + across / self.pixel_size(self.depth(points))[..., None]

    def to_world(self, screen: Floats | tuple[float, float], depth: float) -> Floats:
        across = np.subtract(screen, self.rect.centre) * (1, -1) * self.pixel_size(depth)
        return self.eye + across @ self.frame[:2] - depth * self.frame[2]
