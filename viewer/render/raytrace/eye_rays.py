"""The eye's rays, as shaders/raytrace/eye.glsl takes them."""

from typing import Any

import numpy as np

from viewer.render.frame.subframe import Subframe
from viewer.support.arrays import length, unit


def eye_uniforms(subframe: Subframe) -> dict[str, Any]:
    """Origins and directions are linear in the pixel's place, so three pixels settle them all."""
    places = np.array([[1, 0], [0, 1], [0, 0]]) / subframe.tile.size * 2 - 1
    to_world = np.linalg.inv(subframe.uniforms["world_to_clip"])
    near, far = (np.c_[places, [depth] * 3, [1] * 3] @ to_world for depth in (-1, 1))
    origins = near[:, :3] / near[:, 3:]
    directions = far[:, :3] / far[:, 3:] - origins
    directions /= abs(directions[2] @ unit(np.cross(origins[0] - origins[2], origins[1] - origins[2])))
    origins[:2] -= origins[2]
    directions[:2] -= directions[2]
    return {"pixel_to_origin": origins, "pixel_to_direction": directions, "pixel_angle": float(length(directions[0]))}
