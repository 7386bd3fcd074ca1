"""A material as the shaders take it, and the macros that leave out what a scene does not use."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np

from viewer.render.frame.instances import Instance
from viewer.scene.camera.framing import as_vector
from viewer.scene.materials.material import Material
from viewer.scene.placement import linear_map
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import Object, Settings, Terms
from viewer.scene.shown import FACTORS
from viewer.support.arrays import unit

_OFF = (0.0, 0.0, 0.0)


def equation_macros(settings: Settings, materials: Iterable[Material], shadows: str) -> dict[str, str | int]:
    """`shadows` names the file in shaders/shadows to use if they are on."""
    shading, terms = settings.shading, settings.terms
    part = {"after lighting.glsl": "teach/parts.glsl", "PART": FACTORS[shading.show]} if shading.show in FACTORS else {}
    return {
        **part,
        "SPECULAR_TERM": f"specular/{shading.specular}.glsl",
        "VISIBILITY": f"shadows/{shadows if terms.shadows else 'none'}.glsl",
        "FRESNEL": terms.fresnel and terms.specular,
        "ENERGY_CONSERVING": shading.energy_conserving and shading.specular != "ward",
        "TRANSLUCENT": any(material.translucency for material in materials),
        **{"LIGHT_COUNT": "light_count", "ANY_DIRECTIONAL": True, "ANY_FALLOFF": True, "ANY_SPOT": True},
        "EXPLAINING": False,
        "FLAT_SHADING": shading.interpolation == "flat",
    }


@lru_cache(maxsize=256)
def _world_grain(grain: Vector, placed: Object) -> Vector:
    return as_vector(unit(unit(np.array(grain, float)) @ linear_map(placed)))


def material_values(instance: Instance, material: Material, terms: Terms) -> dict[str, Any]:
    """The members of Material in shaders/material.glsl."""
    return {
        "emission": material.emission if terms.emission else _OFF,
        "ambient": material.ambient if terms.ambient else _OFF,
        "diffuse": material.diffuse if terms.diffuse else _OFF,
        "specular": material.specular if terms.specular else _OFF,
        "shininess": material.shininess,
        "transparency": material.transparency,
        "translucency": material.translucency,
        "reflectivity": material.reflectivity,
        "ior": material.ior,
        "paint_glows": material.paint_glows,
        "roughness": material.roughness,
        "grain": _world_grain(material.grain, instance.placed),
    }


def material_uniforms(instance: Instance, material: Material, terms: Terms) -> dict[str, Any]:
    return {f"material.{name}": value for name, value in material_values(instance, material, terms).items()}
