"""A camera's view in a rectangle of the screen: from the world to pixels, and back."""

import math

import numpy as np
from msgspec.structs import replace

from viewer.scene.camera.framing import axes, eye_and_target, view_height
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Camera
from viewer.support.arrays import Floats
from viewer.support.rect import Rect


def window_camera(scene: Scene, rect: Rect) -> Camera:
    """The scene's camera, widened if need be so that all of a saved picture is in view."""
    camera, (width, height) = scene.camera, scene.settings.output.size
    widening = width / height * rect.height / rect.width
    if widening <= 1:
        return camera
    fov = 2 * math.degrees(math.atan(math.tan(math.radians(camera.fov / 2)) * widening))
    return replace(camera, fov=fov, height=view_height(camera) * widening)


class Viewport:
    def __init__(self, camera: Camera, rect: Rect) -> None:
        self.rect = rect
        self.eye, self.target = eye_and_target(camera)
        self.frame = axes(self.eye - self.target, camera.up)
        self.distance = math.dist(self.eye.tolist(), self.target.tolist())
        self._pixel = view_height(camera) / rect.height
        self._parallel = camera.projection == "orthographic"
        self._to_pixels = self.frame.T / np.array([self._pixel, -self._pixel, -self.distance])
        self._centre = np.array(rect.centre)

    def depth(self, points: Floats) -> Floats:
        return (self.eye - points) @ self.frame[2]

    def pixel_size(self, depth: Floats | float) -> Floats:
        """In world units. Behind the eye it is that of a point just in front."""
        share = np.maximum(depth / self.distance, 1e-3)
        return self._pixel * (np.ones_like(share) if self._parallel else share)

    def to_screen(self, points: Floats) -> Floats:
        seen = (points - self.eye) @ self._to_pixels
        return self._centre + (seen[..., :2] if self._parallel else seen[..., :2] / np.maximum(seen[..., 2:], 1e-3))

    def to_world(self, screen: Floats | tuple[float, float], depth: float) -> Floats:
        (x, y), pixel = (screen - self._centre).tolist(), float(self.pixel_size(depth))
        return self.eye + np.array([x * pixel, -y * pixel, -depth]) @ self.frame
