"""The mistakes that come to the same as having other lights, and so need no shader."""

import math

from msgspec.structs import replace

from viewer.scene.camera.framing import as_vector, axes, eye_and_target
from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Light


def with_wrong_lights(scene: Scene) -> Scene:
    """Those mistakes are struck from its list, so that none is made twice."""
    settings = scene.settings
    if not (made := [name for name in settings.mistakes if MISTAKES[name].made_in == "scene"]):
        return scene
    lights, world = list(scene.lights), settings.world
    shining = [number for number, light in enumerate(lights) if light.enabled]
    if "light-in-view-space" in made:
        eye, target = eye_and_target(scene.camera)
        frame = axes(eye - target, scene.camera.up)
        lights = [
            replace(
                light, position=as_vector(eye + light.position @ frame), direction=as_vector(light.direction @ frame)
            )
            for light in lights
        ]
    if "cutoff-in-degrees" in made:
        lights = list(map(_as_if_radians, lights))
    if "ambient-per-light" in made:
        red, green, blue = (channel * len(shining) for channel in world.ambient)
        world = replace(world, ambient=(red, green, blue))
    if "last-light-only" in made:
        lights = [replace(light, enabled=number in shining[-1:]) for number, light in enumerate(lights)]
    others = tuple(name for name in settings.mistakes if name not in made)
    return scene.with_tables(lights=tuple(lights), world=world, mistakes=others)


def _as_if_radians(light: Light) -> Light:
    def misread(degrees: float) -> float:
        return max(math.degrees(math.acos(math.cos(degrees))), 1e-3)

    return replace(light, cutoff=misread(light.cutoff), inner_cutoff=light.inner_cutoff and misread(light.inner_cutoff))
