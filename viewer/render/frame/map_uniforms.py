"""A material's maps as shaders/texture/map.glsl takes them."""

import math
from collections.abc import Sequence
from typing import Any, get_args

import numpy as np

from viewer.geometry.image import Image
from viewer.geometry.model import Sampling, Wrap
from viewer.render.frame.instances import Instance
from viewer.scene.materials.material import Material, TextureMap
from viewer.support.colors import LUMA

_CHANNELS = {
    **dict(zip(("red", "green", "blue", "alpha"), map(tuple, np.eye(4).tolist()), strict=True)),
    "luminance": (*LUMA.tolist(), 0.0),
}
MAP_SLOTS = ("color", "gloss", "glow", "alpha", "slope")  # as the shaders name them, in the order of the tracer's table
_PLAINLY, _WRAPS = Sampling(), get_args(Wrap)


def maps_of(material: Material) -> dict[str, TextureMap | None]:
    maps = material.texture, material.specular_texture, material.emission_texture, material.alpha_texture, material.bump
    return dict(zip(MAP_SLOTS, maps, strict=True))


def map_macros(instances: Sequence[Instance]) -> dict[str, str | int]:
    materials = [material for instance in instances if instance.textured for material in instance.materials]
    samplings = {found.sampling for material in materials for found in maps_of(material).values() if found}
    return {
        "TEXTURED": bool(materials),
        "BUMPED": any(material.bump for material in materials),
        "GLOW_MAPPED": any(material.emission_texture for material in materials),
        "HAS_ALPHA": any(material.has_alpha for material in materials),
        "SECOND_UVS": any(instance.mesh.model.second_uvs for instance in instances),
        "PLAIN_MAPS": not any(s.wrap != _PLAINLY.wrap or s.nearest or s.second_uvs or s.srgb for s in samplings),
    }


def map_layout(instance: Instance, material: Material, texture_map: TextureMap | None) -> dict[str, Any]:
    """The members of Map. A pattern is kept about square; an image lies as the UVs say."""
    sampling = texture_map.sampling if texture_map else _PLAINLY
    across, up = (
        instance.mesh.pattern_repeats if texture_map and isinstance(texture_map.source, str) else sampling.scale
    )
    across, up = across * material.texture_scale, up * material.texture_scale
    cos, sin = math.cos(sampling.rotation), math.sin(sampling.rotation)
    return {
        "scale_and_turn": (across * cos, across * sin, -up * sin, up * cos),
        "offset": sampling.offset,
        "wrap": tuple(map(_WRAPS.index, sampling.wrap)),
        "on_second_uvs": sampling.second_uvs,
        "srgb": sampling.srgb,
    }


def slope_to_uv(material: Material) -> tuple[float, ...]:
    if not material.bump:  # beside parts that have one, it reads a white map
        return 0.0, 0.0, 0.0, 0.0
    sampling = material.bump.sampling
    along_u, along_v = (np.sign(sampling.scale) * sampling.strength * material.bump_strength).tolist()
    cos, sin = math.cos(sampling.rotation), math.sin(sampling.rotation)
    return along_u * cos, -along_v * sin, along_u * sin, along_v * cos


def alpha_values(material: Material) -> dict[str, Any]:
    channel = "alpha"  # which is 1 where there is no map
    if found := material.alpha_texture:
        has_alpha = isinstance(found.source, Image) and found.source.has_alpha
        channel = found.sampling.channel or ("alpha" if has_alpha else "luminance")
    cutoff = -1 if material.alpha_cutoff is None else material.alpha_cutoff
    return {"alpha_channel": _CHANNELS[channel], "alpha_cutoff": cutoff}
