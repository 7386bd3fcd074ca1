"""The current equation in words and symbols, term by term."""

from dataclasses import dataclass

from viewer.scene.settings.schema import Settings, mode_of
from viewer.scene.shown import FACTORS
from viewer.teach.explain.breakdown import LOBES

_WHERE = {
    "flat": "once for each polygon, at its centre, with its own normal",
    "gouraud": "at each vertex, then the intensities are interpolated",
    "phong": "at each pixel, with the interpolated normal",
}


@dataclass(frozen=True)
class Formula:
    formula: str
    term: str = ""  # the switch in [terms] that it belongs to


def pieces(settings: Settings) -> list[Formula]:
    """Only what the scene uses, beyond the parts of the first lesson."""
    shading = settings.shading
    energy = " (N·L) c_n" * (shading.energy_conserving and shading.specular != "ward")
    return [
        Formula("I  ="),
        Formula("k_e", "emission"),
        Formula("+"),
        Formula("k_a I_a", "ambient"),
        Formula("+  Σ I_l"),
        Formula("f_att", "attenuation"),
        Formula("f_spot", "spot"),
        *[Formula("vis", "shadows")] * settings.terms.shadows,
        Formula("["),
        Formula("k_d (N·L)", "diffuse"),
        Formula("+"),
        Formula(f"{'W(θ)' if settings.terms.fresnel else 'k_s'} {LOBES[shading.specular]}{energy}", "specular"),
        Formula("]"),
        *[Formula("+ rays")] * (shading.method == "raytrace"),
    ]


def heading(settings: Settings) -> tuple[str, str]:
    """The mode's name, and where it evaluates the equation."""
    shading = settings.shading
    name = mode_of(shading) or shading.interpolation
    on_screen = shading.interpolation != "flat" and not shading.perspective_correct
    if shading.show != "everything":
        of_light = f", for light {shading.show_light}" * (shading.show in FACTORS and shading.show != "normals")
        return f"Only {shading.show.replace('n-dot-l', 'N·L')}", f"one part of the equation{of_light}"
    if shading.method == "raytrace":
        return (
            "Ray tracing",
            f"{name.title()} shading at each hit, then up to {shading.bounces} reflections or refractions",
        )
    return f"{name.title()} shading", _WHERE[shading.interpolation] + " on the screen" * on_screen
