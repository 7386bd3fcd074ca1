"""The camera as matrices."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from viewer.render.frame.render_scene import RenderScene
from viewer.render.gl.canvas import Size
from viewer.scene.camera.framing import axes, eye_and_target, view_height
from viewer.scene.settings.schema import Camera
from viewer.support.arrays import Floats
from viewer.support.matrices import matrix44, view_matrix


@dataclass(frozen=True)
class Tile:
    """The part of a picture that one canvas holds. Pixel (0, 0) is the top left."""

    picture: Size
    size: Size
    corner: tuple[int, int] = (0, 0)
    stride: int = 1  # above 1, the canvas holds only the middle pixel of each square of this side

    def crop(self, offset: Sequence[float]) -> Floats:
        """From the picture's clip space to the canvas's, with each pixel sampled `offset` from its centre."""
        covered = self.size[0] * self.stride, self.size[1] * self.stride
        (x, left), (y, top) = (
            (whole / part, (2 * (corner + shift) + part - whole) / part)
            for whole, part, corner, shift in zip(self.picture, covered, self.corner, offset, strict=True)
        )
        return np.array([[x, 0, 0, 0], [0, y, 0, 0], [0, 0, 1, 0], [-left, top, 0, 1]])


class View:
    def __init__(
        self, camera: Camera, render_scene: RenderScene, aspect: float, flips: tuple[int, int] = (1, 1)
    ) -> None:
        """A −1 in `flips` reverses the picture's columns, or its rows."""
        position, target = eye_and_target(camera)
        eye, frame = render_scene.to_render_space(position), axes(position - target, camera.up)
        distance = math.dist(position.tolist(), target.tolist()) / render_scene.scale
        half_height = view_height(camera) / render_scene.scale / 2

        # The depth range hugs the objects, with a margin so that rounding cannot clip them.
        depths = eye @ frame[2] - render_scene.corners @ frame[2]
        nearest, farthest = float(depths.min()), float(depths.max())
        margin = 0.02 + 1e-5 * max(-nearest, farthest)
        near, far = nearest - margin, max(farthest, 0) + margin
        asked = None if camera.near is None else min(camera.near / render_scene.scale, 1e12)
        near, far = (near, far) if asked is None else (max(near, asked), max(far, 1.01 * asked))
        if camera.projection == "orthographic":
            x, y = half_height * aspect, half_height
            projection = matrix44.create_orthogonal_projection(-x, x, -y, y, max(near, 0), far)
            self.eye = np.append(frame[2], 0)
        else:
            # With the eye among the objects, a nearer plane than this would waste the 24 bits of depth.
            near = max(near, asked or min(distance / 100, far / 1000), far * 1e-7)
            y = near * half_height / distance
            projection = matrix44.create_perspective_projection_from_bounds(-y * aspect, y * aspect, -y, y, near, far)
            self.eye = np.array([*eye.tolist(), 1])

        self.camera = camera
        self.place, self.frame, self.backward, self.flips = eye, frame, frame[2], flips
        self.world_to_clip = view_matrix(eye, frame) @ projection
        if flips != (1, 1):
            self.world_to_clip *= (*flips, 1, 1)
        self.is_clear_of_all = nearest > max(near, 0) + 1e-6  # no object reaches the near plane

    def is_wholly_beyond_near_plane(self, points: Floats) -> bool:
        ahead = self.world_to_clip[:, 2] + self.world_to_clip[:, 3]
        return bool((points @ ahead[:3] + ahead[3]).min() > 0)

    def uniforms(self, tile: Tile, offset: Sequence[float]) -> dict[str, Any]:
        return {"world_to_clip": self.world_to_clip @ tile.crop(offset), "eye": self.eye, "backward": self.backward}
