"""A material's maps as shaders/texture/map.glsl takes them."""

import math
from collections.abc import Sequence
from operator import attrgetter
from typing import Any, get_args

import numpy as np

from viewer.geometry.image import Image
from viewer.geometry.model import FILE_MAP_NAMES, MAP_NAMES, Metal, Sampling, Wrap
from viewer.render.frame.instances import Instance
from viewer.scene.materials.material import Material, TextureMap
from viewer.scene.materials.metal import COEFFICIENTS, PixelMetal
from viewer.scene.settings.schema import Terms
from viewer.support.colors import LUMA

_CHANNELS = {
    **dict(zip(("red", "green", "blue", "alpha"), map(tuple, np.eye(4).tolist()), strict=True)),
    "luminance": (*LUMA.tolist(), 0.0),
}
# As the shaders name them, in the order of the tracer's table.
MAP_SLOTS = ("color", "gloss", "glow", "alpha", "slope", "metal", "occlusion")
_maps_in = attrgetter(*MAP_NAMES, *FILE_MAP_NAMES)
_PLAINLY, _WRAPS = Sampling(), get_args(Wrap)
_NO_METAL = PixelMetal((0, 0, 0), Metal(0, 0), ())


def maps_of(material: Material) -> dict[str, TextureMap | None]:
    return dict(zip(MAP_SLOTS, _maps_in(material), strict=True))


def map_macros(instances: Sequence[Instance]) -> dict[str, str | int]:
    materials = [material for instance in instances if instance.textured for material in instance.materials]
    samplings = {found.sampling for material in materials for found in maps_of(material).values() if found}
    return {
        "TEXTURED": bool(materials),
        "BUMPED": any(material.bump for material in materials),
        "GLOW_MAPPED": any(material.emission_texture for material in materials),
        "METAL_MAPPED": any(material.metal or material.occlusion_texture for material in materials),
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


def metal_values(material: Material, terms: Terms) -> dict[str, Any]:
    """The members of Metal in shaders/texture/metal.glsl. A term that is switched off keeps its zero."""
    metal, occlusion = material.metal or _NO_METAL, material.occlusion_texture
    return {
        **{"metal.base": metal.base, "metal.metallic": metal.factors.metallic},
        "metal.gives": tuple(float(name in metal.gives and getattr(terms, name, True)) for name in COEFFICIENTS),
        **{
            "metal.roughness": metal.factors.roughness,
            "metal.occlusion": occlusion.sampling.strength if occlusion else 0,
        },
    }


def has_cover(material: Material) -> bool:
    """Whether its alpha map alone says where it is, so that this can be averaged ahead of time."""
    return bool(material.alpha_texture) and not material.paint_has_alpha
