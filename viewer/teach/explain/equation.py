"""The current equation in words and symbols, term by term."""

from dataclasses import dataclass

from viewer.scene.settings.conventions import COURSE_TITLES, Conventions
from viewer.scene.settings.keys import course_of
from viewer.scene.settings.schema import Settings, mode_of
from viewer.scene.shown import FACTORS
from viewer.scene.variations import variations_of
from viewer.teach.explain.breakdown import LOBES, coefficient_of

_PLAIN = Conventions()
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
    energy = " (N·L) c_n" * (shading.energy_conserving and shading.specular in ("phong", "blinn"))
    variations = variations_of(settings)
    three_colors, glass = "light_colors" in variations, settings.conventions.glass
    own_ambient = [Formula("k_a I_{la}", "ambient"), Formula("+")] * three_colors
    shadows = [Formula("vis", "shadows")] * settings.terms.shadows
    return [
        Formula("I  =  clamp(" if "clamp_vertices" in variations else "I  ="),
        Formula("k_e", "emission"),
        Formula("+"),
        Formula("k_a I_a", "ambient"),
        Formula("+  Σ" if three_colors else "+  Σ I_l"),
        Formula("f_att", "attenuation"),
        Formula("f_spot", "spot"),
        *(
            [Formula("["), *own_ambient, *shadows, *[Formula("(")] * len(shadows)]
            if three_colors
            else [*shadows, Formula("[")]
        ),
        Formula("I_l " * three_colors + "k_d (N·L)", "diffuse"),
        Formula("+"),
        Formula("I_{ls} " * three_colors + f"{coefficient_of(settings)} {LOBES[shading.specular]}{energy}", "specular"),
        Formula(") " * (three_colors and bool(shadows)) + "]" + " )" * ("clamp_vertices" in variations)),
        *[Formula("+ rays" + ", by Fresnel" * (glass == "fresnel"))] * (shading.method == "raytrace"),
    ]


def heading(settings: Settings) -> tuple[str, str]:
    """The mode's name, and where and by whose conventions it evaluates the equation."""
    name, where = _mode(settings)
    if settings.conventions == _PLAIN:
        return name, where
    course = course_of(settings)
    return name, f"{where}; " + (f"as in {COURSE_TITLES[course]}" if course else "with other conventions")


def _mode(settings: Settings) -> tuple[str, str]:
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
