"""A material as the shaders take it, and the macros that leave out what a scene does not use."""

import math
from collections.abc import Container, Iterable
from typing import Any

from viewer.render.frame.instances import Instance
from viewer.render.frame.map_uniforms import metal_values
from viewer.scene.materials.material import Material
from viewer.scene.materials.metal import reading_of
from viewer.scene.placement import linear_map
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import Object, Settings, Terms, specular_model_of
from viewer.scene.shader_overrides import has_wrong_shading, shader_overrides
from viewer.scene.shown import FACTORS

_OFF = (0.0, 0.0, 0.0)
_OUTERMOST = ("distant_viewer", "position_on_screen")  # they settle the P and V that all the others are given
_FILES = {"sky": "sky/lighting.glsl"}
SKY_BLURS = 10  # copies of the sky, for lobes of sharpness 1, 2, 4 and so on
_MISTAKES = ("switches", "normals", "vectors", "terms", "wrong_rays")


def equation_macros(
    settings: Settings,
    materials: Iterable[Material],
    shadows: str,
    without: Container[str] = (),
    first: Iterable[str] = (),
) -> dict[str, str | int]:
    """`shadows` names the file in shaders/shadows to use if they are on. `first` has more files of replacements."""
    shading, terms, overrides = settings.shading, settings.terms, shader_overrides(settings)
    model = specular_model_of(shading)
    used = [name for name in overrides if name not in without]
    files = [*first, *(_FILES.get(name, f"conventions/{name}.glsl") for name in used if name not in _OUTERMOST)]
    if shading.show in FACTORS:
        files.append("teach/factors.glsl")
    mistakes = _mistake_macros(settings) if has_wrong_shading(settings) else {}
    if mistakes:
        own = (*_MISTAKES, "blended_normal") if shading.interpolation == "phong" else _MISTAKES
        files += [f"mistakes/{name}.glsl" for name in own if name not in without]
    files += [f"conventions/{name}.glsl" for name in used if name in _OUTERMOST]
    translucent = any(material.translucency for material in materials)
    return {
        "replacements": " ".join(files),
        "FACTOR": FACTORS.get(shading.show, ""),
        **{name.upper(): name in overrides for name in ("highlight_behind", "facet_fresnel", "light_colors")},
        "SPECULAR_TERM": f"specular/{shading.specular}.glsl",
        **{"LOBE": f"lobes/{model.sampled_as}.glsl", "SKY_BLURS": SKY_BLURS, "SKY_LIGHTS": "sky" in used},
        **{"LOBE_OF_H": model.vector == "H", "PHYSICAL": reading_of(settings) != "classic"},
        "VISIBILITY": f"shadows/{shadows if terms.shadows else 'none'}.glsl",
        "FRESNEL": terms.fresnel and terms.specular and not model.has_own_fresnel,
        "ENERGY_CONSERVING": shading.energy_conserving and model.is_power,
        "TRANSLUCENT": translucent,
        "LIT_FROM_BEHIND": translucent or "highlight_behind" in overrides,
        **{"LIGHT_COUNT": "light_count", "ANY_DIRECTIONAL": True, "ANY_FALLOFF": True, "ANY_SPOT": True},
        "EXPLAINING": False,
        "FLAT_SHADING": shading.interpolation == "flat",
        **mistakes,
    }


def _mistake_macros(settings: Settings) -> dict[str, str | int]:
    model = specular_model_of(settings.shading)
    lobes = {"LOBE_IS_A_POWER": model.is_power, "LOBE_IS_BLINNS": model.cosine == "N·H"}
    return {**lobes, "MISTAKEN": True, "LIT_FROM_BEHIND": True}


def _world_grain(grain: Vector, placed: Object) -> Vector:
    size = math.hypot(*grain)
    x, y, z = ([each / size for each in grain] @ linear_map(placed)).tolist()
    size = math.hypot(x, y, z)
    return x / size, y / size, z / size


def _material_values(instance: Instance, material: Material, terms: Terms) -> dict[str, Any]:
    """The members of Material in shaders/material.glsl."""
    return {
        "emission": material.emission if terms.emission else _OFF,
        "ambient": material.ambient if terms.ambient else _OFF,
        "diffuse": material.diffuse if terms.diffuse else _OFF,
        "specular": material.specular if terms.specular else _OFF,
        "shininess": material.shininess,
        "transparency": material.transparency,
        "translucency": material.translucency,
        "reflectivity": material.mirroring[0],
        "ior": material.ior,
        "paint_glows": material.paint_glows,
        "roughness": material.roughness,
        "grain": _world_grain(material.grain, instance.placed),
    }


def material_uniforms(instance: Instance, material: Material, terms: Terms) -> dict[str, Any]:
    own = {f"material.{name}": value for name, value in _material_values(instance, material, terms).items()}
    return own | metal_values(material, terms)
