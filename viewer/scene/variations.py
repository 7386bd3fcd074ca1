"""Which departures from the plain equation have any effect in a scene. Each is named as its shader is."""

from collections.abc import Iterable

from viewer.scene.mistakes.catalogue import IN_SHADING
from viewer.scene.settings.schema import Light, Settings


def has_more_colors(lights: Iterable[Light]) -> bool:
    return any(light.enabled and (any(light.ambient) or light.specular is not None) for light in lights)


def has_wrong_shading(settings: Settings) -> bool:
    return not IN_SHADING.isdisjoint(settings.mistakes)


def variations_of(settings: Settings) -> list[str]:
    """In the order in which they are applied."""
    shading, given, lights = settings.shading, settings.conventions, settings.lights or ()
    is_raster, per_pixel = shading.method == "raster", shading.interpolation == "phong"
    used = {
        "soft_cone": any(light.kind == "spot" and light.inner_cutoff is not None for light in lights),
        "highlight_behind": given.highlight_behind and shading.specular in ("phong", "blinn"),
        "facet_fresnel": shading.specular == "ggx" and settings.terms.specular,
        "light_colors": has_more_colors(lights),
        "clamp_vertices": given.clamp_vertices and shading.interpolation == "gouraud",
        "distant_viewer": given.distant_viewer and is_raster,
        "long_normals": not given.unit_vertex_normals and per_pixel,
        "position_on_screen": given.position_on_screen and not shading.perspective_correct and per_pixel and is_raster,
        "adding_glass": given.glass != "blend" and not is_raster,
    }
    return [name for name, is_used in used.items() if is_used]
