"""The lights, laid out as shaders/lights.glsl declares them."""

import math
from collections.abc import Sequence

import numpy as np

from viewer.render.frame.render_scene import RenderScene
from viewer.scene.settings.schema import Light, Terms, kind_of
from viewer.support import limits

_LIGHT = np.dtype(
    [
        ("position", "3f4"),
        ("directional", "i4"),
        ("direction", "3f4"),
        ("cos_cutoff", "f4"),
        ("intensity", "3f4"),
        ("exponent", "f4"),
        ("attenuation", "3f4"),
        ("sharpness", "f4"),
    ]
)
BLOCK = np.dtype([("count", "i4"), ("padding", "3i4"), ("lights", _LIGHT, limits.LIGHTS)])

NO_CONE, HARD = -2, 1e12
BRIGHTEST = 1e12  # leaves room in float32 to multiply by a material and by f_att beside the light


def scaled_attenuation(light: Light, terms: Terms, render_scene: RenderScene) -> tuple[list[float], float]:
    """The coefficients, and what they have been divided by to stay within float32. The intensity is divided too."""
    a0, a1, a2 = light.attenuation if terms.attenuation and kind_of(light).has_position else (1, 0, 0)
    attenuation = [a0, a1 * render_scene.scale, a2 * render_scene.scale**2]
    largest = max(attenuation) or 1e-300
    if render_scene.is_mistaken and 1e-15 < largest < 1e15:  # a shader that leaves f_att out needs its true size
        largest = 1
    return [coefficient / largest for coefficient in attenuation], largest


def light_block(shining: Sequence[Light], terms: Terms, render_scene: RenderScene) -> bytes:
    """A switched-off part of the equation is sent as the value that makes its factor 1."""
    block = np.zeros((), BLOCK)
    block["count"] = len(shining)
    for row, light in enumerate(shining):
        directional, cone = not kind_of(light).has_position, kind_of(light).has_cone and terms.spot
        attenuation, largest = scaled_attenuation(light, terms, render_scene)
        norm = math.hypot(*light.direction) or 1
        block["lights"][row] = (
            render_scene.to_render_space(light.position),
            directional,
            [component / norm for component in light.direction],
            math.cos(math.radians(light.cutoff)) if cone else NO_CONE,
            [min(channel * light.intensity / largest, BRIGHTEST) for channel in light.color],
            light.exponent if cone else 0,
            attenuation,
            _sharpness(light) if cone else HARD,
        )
    return block.tobytes()


def _sharpness(light: Light) -> float:
    inner = light.cutoff if light.inner_cutoff is None else light.inner_cutoff
    return 1 / max(math.cos(math.radians(inner)) - math.cos(math.radians(light.cutoff)), 1 / HARD)


def more_colors_block(shining: Sequence[Light], terms: Terms, render_scene: RenderScene) -> bytes:
    """As shaders/conventions/light_colors.glsl declares it."""
    block = np.zeros((limits.LIGHTS, 2, 4), np.float32)
    for row, light in enumerate(shining):
        colors = np.array([light.ambient, light.specular or light.color]) * light.intensity
        block[row, :, :3] = np.minimum(colors / scaled_attenuation(light, terms, render_scene)[1], BRIGHTEST)
    return block.tobytes()


def light_macros(shining: Sequence[Light]) -> dict[str, str | int]:
    """With the count known, the compiler unrolls the loop over lights, which in software is several times faster.

    They do not depend on the switches in [terms], so that switching compiles nothing.
    """
    return {
        "LIGHT_COUNT": len(shining),
        "ANY_DIRECTIONAL": any(not kind_of(light).has_position for light in shining),
        "ANY_FALLOFF": any(light.attenuation != (1, 0, 0) for light in shining),
        "ANY_SPOT": any(kind_of(light).has_cone for light in shining),
    }
