"""Which overrides of the plain shaders have any effect in a scene. Each is named as its shader is."""

from collections.abc import Iterable

from viewer.scene.mistakes.catalogue import IN_SHADING
from viewer.scene.settings.schema import NO_MAP, Light, Settings, kind_of, method_of, specular_model_of


def has_more_colors(lights: Iterable[Light]) -> bool:
    return any(light.enabled and (any(light.ambient) or light.specular is not None) for light in lights)


def has_wrong_shading(settings: Settings) -> bool:
    return not IN_SHADING.isdisjoint(settings.mistakes)


def shader_overrides(settings: Settings) -> list[str]:
    """In the order in which they are applied."""
    shading, given, lights = settings.shading, settings.conventions, settings.lights or ()
    method, model, per_pixel = method_of(shading), specular_model_of(shading), shading.interpolation == "phong"
    on_screen = per_pixel and not shading.perspective_correct
    used = {
        "soft_cone": any(kind_of(light).has_cone and light.inner_cutoff is not None for light in lights),
        "highlight_behind": given.highlight_behind and model.is_power,
        "facet_fresnel": model.has_own_fresnel and settings.terms.specular,
        "light_colors": has_more_colors(lights),
        "sky": settings.world.environment != NO_MAP and not method.follows_paths,
        "clamp_vertices": given.clamp_vertices and shading.interpolation == "gouraud",
        "distant_viewer": given.distant_viewer and method.heeds("distant_viewer"),
        "long_normals": not given.unit_vertex_normals and per_pixel,
        "position_on_screen": given.position_on_screen and on_screen and method.heeds("position_on_screen"),
        "adding_glass": given.glass != "blend" and method.heeds("glass"),
    }
    return [name for name, is_used in used.items() if is_used]
