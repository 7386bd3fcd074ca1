"""A camera's view in a rectangle of the screen: from the world to pixels, and back."""

import math
from collections.abc import Sequence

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
        self._eye, self._rows = self.eye.tolist(), self.frame.tolist()
        self.distance = math.dist(self._eye, self.target.tolist())
        self._pixel = view_height(camera) / rect.height
        self._parallel = camera.projection == "orthographic"

    def place(self, point: Sequence[float]) -> tuple[float, float, float]:
        """One point's x, y and depth. For a single point plain Python is several times quicker than `to_screen`."""
        a, b, c = (own - eye for own, eye in zip(point, self._eye, strict=True))
        right, up, back = (a * x + b * y + c * z for x, y, z in self._rows)
        pixel, (x, y) = self._pixel * (1 if self._parallel else max(-back / self.distance, 1e-3)), self.rect.centre
        return x + right / pixel, y - up / pixel, -back

    def depth(self, points: Floats) -> Floats:
        return (self.eye - points) @ self.frame[2]

    def pixel_size(self, depth: Floats | float) -> Floats:
        """In world units. Behind the eye it is that of a point just in front."""
        share = np.maximum(depth / self.distance, 1e-3)
        return self._pixel * (np.ones_like(share) if self._parallel else share)

    def to_screen(self, points: Floats) -> Floats:
        seen = (points - self.eye) @ (self.frame.T / (self._pixel, -self._pixel, -self.distance))
        return self.rect.centre + (seen[..., :2] if self._parallel else seen[..., :2] / np.maximum(seen[..., 2:], 1e-3))

    def to_world(self, screen: Floats | tuple[float, float], depth: float) -> Floats:
        (x, y), (across, down), pixel = screen, self.rect.centre, self.pixel_size(depth)
        return self.eye + np.array([(x - across) * pixel, (down - y) * pixel, -depth]) @ self.frame
