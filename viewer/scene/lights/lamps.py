"""Lamps: a glowing sphere that casts no shadow, with a light at its centre as the bulb."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Light

_LIGHT_POSITION = re.compile(r"lights\.(\d+)\.position")


def lamps_of(scene: Scene, light: Light) -> list[int]:
    objects = enumerate(scene.settings.objects)
    return [number for number, placed in objects if placed.position == light.position and not placed.casts_shadow]


def lamp_around(scene: Scene, light: Light) -> dict[str, Any]:
    """The bulb is behind all of the sphere that is seen, so the sphere shows only by its emission."""
    glow = np.array(light.color) / (max(light.color) or 1)
    material = {"emission": 0.9 * glow, "diffuse": 0.3, "specular": 0.1}
    lamp = {"scale": scene.extent.radius / 14, "position": light.position, "casts_shadow": False, "material": material}
    return {f"objects.{len(scene.meshes)}": lamp}


def with_lamps(scene: Scene, changes: Mapping[str, Any]) -> dict[str, Any]:
    """A light that moves takes its lamp along."""
    followers = {
        f"objects.{number}.position": position
        for key, position in changes.items()
        if (moved := _LIGHT_POSITION.fullmatch(key)) and position is not None and int(moved[1]) < len(scene.lights)
        for number in lamps_of(scene, scene.lights[int(moved[1])])
    }
    return followers | dict(changes)
