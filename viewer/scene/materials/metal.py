"""glTF's metal and roughness as the equation's coefficients. shaders/texture/metal.glsl does this at each pixel."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from msgspec.structs import replace

from viewer.geometry.model import FileMaterial, ImageMap, Metal, Rgb
from viewer.scene.settings.schema import NO_MAP, Settings, specular_model_of
from viewer.support.arrays import Floats

# How a metal is taken. Under a sky its highlight reflects the surroundings, so its ambient term must not do so again.
Reading = Literal["classic", "physical", "under a sky"]
COEFFICIENTS = ("ambient", "diffuse", "specular", "shininess")
_SMOOTHEST = 0.04  # a perfect mirror would make no highlight of a point light


@dataclass(frozen=True)
class PixelMetal:
    """What a shader needs, to work out some coefficients at each pixel."""

    base: Rgb
    factors: Metal
    gives: tuple[str, ...]  # of COEFFICIENTS


def reading_of(settings: Settings) -> Reading:
    if not specular_model_of(settings.shading).has_own_fresnel:
        return "classic"
    return "physical" if settings.world.environment == NO_MAP else "under a sky"


def classic_highlight(color: Floats, roughness: float) -> dict[str, Any]:
    """About as wide as GGX's, and dimmer as it widens, since Phong's and Blinn's terms do not see to that."""
    shininess = float(np.clip(0.5 / max(roughness, 0.1) ** 4, 2, 1000))
    return {"specular": as_rgb((1 - roughness) * color), "shininess": shininess}


def mean_metal(own: FileMaterial) -> Metal:
    assert own.metal is not None
    _, green, blue = _mean_of(own.metal_texture).tolist()
    return Metal(own.metal.metallic * blue, own.metal.roughness * green)


def as_read(own: FileMaterial, reading: Reading) -> FileMaterial:
    """With the coefficients that the means of its maps give."""
    if own.metal is None or (reading == "classic" and not own.metal_texture):
        return own
    mean, base = mean_metal(own), np.array(own.diffuse)
    as_metal = mean.metallic * base * _mean_of(own.texture)
    if reading == "classic":
        return replace(own, **classic_highlight(as_metal + (1 - mean.metallic) / 2, mean.roughness))
    return replace(
        own,
        ambient=own.diffuse if reading == "physical" else None,
        diffuse=as_rgb((1 - mean.metallic) * base),
        specular=as_rgb(as_metal + 0.04 * (1 - mean.metallic)),
        shininess=2 / max(mean.roughness, _SMOOTHEST) ** 4 - 2,
    )


def varying_coefficients(own: FileMaterial, reading: Reading) -> tuple[str, ...]:
    if own.metal is None or not (own.metal_texture or (own.metal.metallic and reading != "classic")):
        return ()
    return COEFFICIENTS[{"under a sky": 0, "physical": 1, "classic": 2}[reading] :]


def as_rgb(values: Any) -> Rgb:
    red, green, blue = np.clip(values, 0, 1e6).tolist()
    return red, green, blue


def _mean_of(found: ImageMap | None) -> Floats:
    if found is None:
        return np.ones(3)
    return found.image.mean_as_srgb if found.sampling.srgb else found.image.mean
