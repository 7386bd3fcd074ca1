"""A finish as the shaders take it, and the macros that leave out what a scene does not use."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np

from viewer.render.frame.instances import Prop
from viewer.scene.camera.framing import as_vector
from viewer.scene.materials.material import Finish, Map
from viewer.scene.placement import linear_map
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import Object, Settings, Terms
from viewer.scene.shown import FACTORS
from viewer.support.arrays import unit

_OFF = (0.0, 0.0, 0.0)


def equation_macros(settings: Settings, finishes: Iterable[Finish], shadows: str) -> dict[str, str | int]:
    """`shadows` names the file in shaders/shadows to use if they are on."""
    shading, terms = settings.shading, settings.terms
    part = {"after lighting.glsl": "teach/parts.glsl", "PART": FACTORS[shading.show]} if shading.show in FACTORS else {}
    return {
        **part,
        "SPECULAR_TERM": f"specular/{shading.specular}.glsl",
        "VISIBILITY": f"shadows/{shadows if terms.shadows else 'none'}.glsl",
        "FRESNEL": terms.fresnel and terms.specular,
        "ENERGY_CONSERVING": shading.energy_conserving and shading.specular != "ward",
        "TRANSLUCENT": any(finish.translucency for finish in finishes),
        **{"LIGHT_COUNT": "light_count", "ANY_DIRECTIONAL": True, "ANY_FALLOFF": True, "ANY_SPOT": True},
        "EXPLAINING": False,
        "FLAT_SHADING": shading.interpolation == "flat",
    }


@lru_cache(maxsize=256)
def _grain_on_stage(grain: Vector, placed: Object) -> Vector:
    return as_vector(unit(unit(np.array(grain, float)) @ linear_map(placed)))


def material_values(prop: Prop, finish: Finish, terms: Terms) -> dict[str, Any]:
    """The members of Material in shaders/material.glsl."""
    return {
        "emission": finish.emission if terms.emission else _OFF,
        "ambient": finish.ambient if terms.ambient else _OFF,
        "diffuse": finish.diffuse if terms.diffuse else _OFF,
        "specular": finish.specular if terms.specular else _OFF,
        "shininess": finish.shininess,
        "transparency": finish.transparency,
        "translucency": finish.translucency,
        "reflectivity": finish.reflectivity,
        "ior": finish.ior,
        "paint_glows": finish.paint_glows,
        "roughness": finish.roughness,
        "grain": _grain_on_stage(finish.grain, prop.placed),
    }


def material_uniforms(prop: Prop, finish: Finish, terms: Terms) -> dict[str, Any]:
    return {f"material.{name}": value for name, value in material_values(prop, finish, terms).items()}


def maps_of(finish: Finish) -> dict[str, Map | None]:
    """By their names in the shaders."""
    return {"color": finish.texture, "gloss": finish.specular_texture, "slope": finish.bump}


def placement(prop: Prop, finish: Finish, placed: Map | None) -> tuple[float, float, float, float]:
    """The scale and offset from UVs to a map. A pattern is kept about square; an image lies as the UVs say."""
    if placed is None:
        return 1, 1, 0, 0
    across, up = prop.mesh.pattern_repeats if isinstance(placed.source, str) else placed.scale
    return across * finish.texture_scale, up * finish.texture_scale, *placed.offset


def slope_scale(finish: Finish) -> tuple[float, float]:
    if finish.bump is None:
        return 0, 0
    along_u, along_v = np.sign(finish.bump.scale) * finish.bump.strength * finish.bump_strength
    return along_u, along_v
