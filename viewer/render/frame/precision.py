"""Refusing a scene whose sizes differ by more than floating point can hold, which would come out blank or torn."""

import math

import numpy as np

from viewer.render.frame.render_scene import RenderScene
from viewer.scene.camera.framing import eye_and_target, view_height
from viewer.scene.placement import stretch, to_world
from viewer.scene.scene import Scene
from viewer.support.arrays import length
from viewer.support.errors import InputError

_SMALLEST_IN_WORLD = 1e-13  # of its distance from the origin: float64 then has some 500 steps across an object
_SMALLEST_IN_RENDER_SPACE = 2e-6  # of the scene's radius; float32 and the nearest near plane both end about here


def check_precision(scene: Scene, render_scene: RenderScene, rows: int) -> None:
    """`rows` is the picture's height. An object that would cover no pixel is no loss, unless they all are."""
    if render_scene.least_radius * render_scene.scale < _SMALLEST_IN_WORLD * math.hypot(*render_scene.centre.tolist()):
        _refuse_far_from_origin(scene)
    if render_scene.least_radius >= _SMALLEST_IN_RENDER_SPACE:
        return
    instances, (eye, target) = render_scene.instances[: len(scene.meshes)], eye_and_target(scene.camera)
    radii = np.array([instance.radius for instance in instances])
    centres = np.array([instance.box.mean(axis=0) for instance in instances])
    heights = np.full(len(radii), view_height(scene.camera) / render_scene.scale)
    if scene.camera.projection == "perspective":
        heights *= length(centres - render_scene.to_render_space(eye)) * render_scene.scale / length(eye - target)
    seen = 2 * radii * rows > heights
    lost = (radii < _SMALLEST_IN_RENDER_SPACE) & (seen | ~seen.any())
    if lost.any():
        small = int(lost.argmax())
        far = int((length(centres - centres[small]) + radii).argmax())
        reach = (length(centres[far] - centres[small]) + radii[far]) * render_scene.scale
        raise InputError(
            f"objects.{small} cannot be drawn together with objects.{far}: it is "
            f"{2 * radii[small] * render_scene.scale:.3g} across, and the other reaches {reach:.3g} from it. "
            f"Keep a scene within {1 / _SMALLEST_IN_RENDER_SPACE:,.0f} times the size of what is to be seen"
        )


def _refuse_far_from_origin(scene: Scene) -> None:
    for number, (placed, mesh) in enumerate(scene.placed_meshes()):
        size, distance = 2 * mesh.extent * stretch(placed), length(to_world(placed, mesh.origin))
        if size < 2 * _SMALLEST_IN_WORLD * distance:
            cause = f"it is {size:.3g} across and {distance:.3g} from the origin, where numbers are too coarse for it"
            raise InputError(f"objects.{number} cannot be drawn: {cause}. Move it nearer, or scale it up")
