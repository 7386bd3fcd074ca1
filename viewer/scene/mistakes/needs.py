"""What a scene must have for a mistake to show in it."""

from collections.abc import Sequence

from viewer.scene.mistakes.catalogue import IN_SHADING
from viewer.scene.settings.schema import Light, Settings, fades, kind_of, method_of, specular_model_of
from viewer.scene.settings.specular_models import models_in_words

_ANY_POWER = models_in_words(lambda model: model.is_power, "highlight", "or")


def lacking(mistake: str, settings: Settings, lights: Sequence[Light]) -> str:
    """What this one lacks, or nothing. With nothing lacking, the mistake may still happen to be out of sight."""
    shading, terms, shining = settings.shading, settings.terms, [light for light in lights if light.enabled]
    if method_of(shading).follows_paths and mistake in IN_SHADING:
        return "rasterising or ray tracing"
    model = specular_model_of(shading)
    traced = "ray tracing", method_of(shading).follows_rays
    shadows = "shadows", terms.shadows
    phong = "Phong's highlight", model.cosine == "V·R"
    a_place = "a light with a position", any(kind_of(light).has_position for light in shining)
    fading = "a light that fades", terms.attenuation and any(map(fades, shining))
    two_lights = "two lights", len(shining) > 1
    needs = {
        "normal-not-renormalised": [
            ("Phong shading", shading.interpolation == "phong" or not settings.conventions.unit_vertex_normals)
        ],
        "light-vector-not-unit": [a_place],
        "light-position-as-direction": [a_place],
        "reflection-reversed": [phong],
        "highlight-from-v-dot-l": [phong],
        "half-vector-not-unit": [("Blinn's highlight", model.cosine == "N·H")],
        "highlight-not-clamped": [(_ANY_POWER, model.is_power)],
        "highlight-not-attenuated": [fading],
        "attenuation-from-eye": [fading],
        "cutoff-in-degrees": [("a spotlight", terms.spot and any(kind_of(light).has_cone for light in shining))],
        "last-light-only": [two_lights],
        "ambient-per-light": [two_lights],
        "last-object-wins": [("two objects", len(settings.objects) + settings.world.ground > 1)],
        "shadow-acne": [shadows],
        "shadow-ray-past-light": [traced, shadows, a_place],
        "refraction-ratio-inverted": [traced],
        "no-total-internal-reflection": [traced],
    }
    return " and ".join(name for name, is_there in needs.get(mistake, ()) if not is_there)
