"""Adding, dragging and circling lights. Each function gives the changes to make to a scene."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from viewer.scene.camera.framing import as_vector, axes, eye_and_target
from viewer.scene.camera.viewport import Viewport
from viewer.scene.lights import falloff
from viewer.scene.placement import Extent, rotation
from viewer.scene.scene import Scene
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.light_kinds import LIGHT_KINDS, LightKindName
from viewer.scene.settings.schema import Camera, Light, kind_of
from viewer.support.arrays import Floats, length, unit

_GOLDEN_ANGLE = 2.39996  # keeps each new light clear of the ones before it


def _sky_radius(scene: Scene) -> float:
    """Directional lights have no place, so they are shown on a sphere of this size around the objects."""
    away = math.dist(scene.camera.position or (), scene.extent.centre.tolist())
    return min(1.2 * scene.extent.radius, 0.6 * away or scene.extent.radius)


def place_of(scene: Scene, light: Light) -> Floats:
    if not kind_of(light).has_position:
        return scene.extent.centre - np.array(light.direction) * (_sky_radius(scene) / math.hypot(*light.direction))
    return np.array(light.position, float)


def reach(scene: Scene, light: Light) -> float:
    """How far the light is from what it lights."""
    return max(float(length(scene.extent.centre - light.position)), scene.extent.radius / 10)


def aim_of(scene: Scene, light: Light) -> Floats:
    return aim_at(scene.extent.centre, scene.extent.radius, light)


def aim_at(centre: Floats, radius: float, light: Light) -> Floats:
    """The point on a spot's axis that is level with objects of this centre and radius."""
    direction, away = unit(np.array(light.direction, float)), centre - light.position
    return light.position + direction * max(float(away @ direction), float(length(away)) / 4, radius / 40)


def camera_at(scene: Scene, light: Light) -> Camera:
    """From here no shadow of this light can be seen."""
    centre, radius, kind = scene.extent.centre, scene.extent.radius, kind_of(light)
    if not kind.has_position:
        eye = centre - unit(np.array(light.direction, float)) * 3 * radius
        return Camera(as_vector(eye), as_vector(centre), projection="orthographic", height=2.1 * radius)
    aimed = kind.has_cone or not length(centre - light.position) > 0
    half_angle = light.cutoff if kind.has_cone else np.degrees(np.arcsin(min(radius / reach(scene, light), 1)))
    target = aim_of(scene, light) if aimed else centre
    return Camera(light.position, as_vector(target), fov=float(np.clip(2.1 * half_angle, 1, 100)))


def added(scene: Scene) -> dict[str, Any]:
    """A point light in front of the objects, as they are seen now."""
    eye, target = eye_and_target(scene.camera)
    angle = _GOLDEN_ANGLE * len(scene.lights)
    offset = np.array([0.8 * np.cos(angle), 0.25 + 0.2 * np.sin(angle), 0.9]) @ axes(eye - target, scene.camera.up)
    position = as_vector(scene.extent.centre + scene.extent.radius * offset)
    return {f"lights.{len(scene.lights)}": Light(position=position, direction=as_vector(-offset), intensity=0.5)}


def dragged(scene: Scene, number: int, viewport: Viewport, pointer: Floats, steps_nearer: float = 0) -> dict[str, Any]:
    light = scene.lights[number]
    place = place_of(scene, light)
    if not kind_of(light).has_position:
        return {f"lights.{number}.direction": unit(scene.extent.centre - _on_sky(scene, viewport, pointer, place))}
    depth = max(float(viewport.depth(place)) - 0.04 * steps_nearer * viewport.distance, 0.05 * viewport.distance)
    position = viewport.to_world(pointer, depth)
    aim = aim_of(scene, light)  # a spot goes on shining at the same place
    return {f"lights.{number}.position": position, f"lights.{number}.direction": unit(aim - position)}


def _on_sky(scene: Scene, viewport: Viewport, pointer: Floats, previous: Floats) -> Floats:
    """Where the pointer's ray meets the sky: on the side the light is on, or in front once it has left the rim."""
    start = viewport.to_world(pointer, viewport.distance)
    ray = unit(viewport.to_world(pointer, 2 * viewport.distance) - start)
    closest = start + ray * ((scene.extent.centre - start) @ ray)
    half_chord = np.sqrt(max(_sky_radius(scene) ** 2 - float(length(closest - scene.extent.centre)) ** 2, 0))
    behind = unit(previous - scene.extent.centre) @ ray > 0.1
    return closest + ray * (half_chord if behind else -half_chord)


def _without_lamps(scene: Scene) -> Extent:
    kept = [(placed, mesh) for placed, mesh in scene.placed_meshes() if placed.casts_shadow]
    return Extent.of(*zip(*kept, strict=True)) if 0 < len(kept) < len(scene.meshes) else scene.extent


def circled(scene: Scene, numbers: Iterable[int], degrees: float) -> dict[str, Any]:
    """Around the objects that cast shadows: a lamp moves too, and would pull the centre after it."""
    turn, centre = rotation(scene.camera.up, degrees), _without_lamps(scene).centre
    changes = {}
    for number in numbers:
        light = scene.lights[number]
        changes[f"lights.{number}.position"] = centre + (light.position - centre) @ turn
        changes[f"lights.{number}.direction"] = light.direction @ turn
    return changes


def with_kind(scene: Scene, number: int, kind: LightKindName) -> dict[str, Any]:
    """The light goes on coming from where its marker is, towards the objects."""
    light, key = scene.lights[number], f"lights.{number}"
    place = place_of(scene, light)
    towards = unit(scene.extent.centre - place)
    keeps_aim = kind_of(light).has_direction or not towards.any()
    unsized = LIGHT_KINDS[kind].has_area and light.size == Light().size
    return {
        f"{key}.size": [scene.extent.radius / 2] * 2 if unsized else light.size,
        f"{key}.kind": kind,
        f"{key}.position": place,
        f"{key}.direction": light.direction if keeps_aim else towards,
    }


def with_falloff(scene: Scene, number: int, attenuation: Vector) -> dict[str, Any]:
    """The intensity makes up for the new law at the objects' centre, in whatever units they are."""
    light = scene.lights[number]
    distance = reach(scene, light)
    gain = falloff.divisor(attenuation, distance) / falloff.divisor(light.attenuation, distance)
    return {f"lights.{number}.attenuation": attenuation, f"lights.{number}.intensity": light.intensity * gain}
