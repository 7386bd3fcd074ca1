"""The current equation in words and symbols, term by term."""

from dataclasses import dataclass

from msgspec.structs import replace

from viewer.scene.settings.conventions import COURSE_TITLES, Conventions
from viewer.scene.settings.keys import course_of
from viewer.scene.settings.schema import Settings, method_of, mode_of, specular_model_of
from viewer.scene.shader_overrides import shader_overrides
from viewer.scene.shown import FACTORS
from viewer.support.text import counted

_PLAIN = Conventions()
_WHERE = {
    "flat": "once for each polygon, at its centre, with its own normal",
    "gouraud": "at each vertex, then the intensities are interpolated",
    "phong": "at each pixel, with the interpolated normal",
}
_FED = {
    "emission": "k_e",
    "ambient": "k_a",
    "diffuse": "k_d",
    "specular": "k_s",
    "attenuation": "f_att",
    "spot": "f_spot",
}


@dataclass(frozen=True)
class Formula:
    formula: str
    term: str = ""  # the switch in [terms] that it belongs to


def coefficient_of(settings: Settings) -> str:
    """The symbol of what multiplies the lobe."""
    if specular_model_of(settings.shading).has_own_fresnel:
        return "F"
    return "W(θ)" if settings.terms.fresnel else "k_s"


def pieces(settings: Settings) -> list[Formula]:
    """Only what the scene uses, beyond the parts of the first lesson."""
    if settings.program.draws:
        return [Formula(symbol, term) for term, symbol in _FED.items()]
    if follows_paths := method_of(settings.shading).follows_paths:
        shading, terms = replace(settings.shading, energy_conserving=True), replace(settings.terms, shadows=True)
        settings = replace(settings, shading=replace(shading, interpolation="phong"), terms=terms)
    overrides = shader_overrides(settings)
    ambient = Formula("k_a I_a(N)" if "sky" in overrides else "k_a I_a", "ambient")
    three_colors, is_clamped = "light_colors" in overrides, "clamp_vertices" in overrides
    found = [
        Formula("I  =  clamp(" if is_clamped else "I  ="),
        Formula("k_e", "emission"),
        Formula("+"),
        Formula("∫ f I_in (N·ω) dω") if follows_paths else ambient,
        Formula("+  Σ" if three_colors else "+  Σ I_l"),
        Formula("f_att", "attenuation"),
        Formula("f_spot", "spot"),
        *(_with_three_colors(settings) if three_colors else _with_one_color(settings)),
    ]
    if "sky" in overrides:
        found.append(Formula("+ sky's highlight"))
    if is_clamped:
        found[-1] = Formula(found[-1].formula + " )")
    if method_of(settings.shading).follows_rays:
        found.append(Formula("+ rays, by Fresnel" if settings.conventions.glass == "fresnel" else "+ rays"))
    return found


def _highlight(settings: Settings) -> str:
    model = specular_model_of(settings.shading)
    formula = f"{coefficient_of(settings)} {model.lobe}"
    return f"{formula} (N·L) c_n" if settings.shading.energy_conserving and model.is_power else formula


def _visibility(settings: Settings) -> Formula:
    """The path tracer's cannot be switched off."""
    return Formula("vis", "" if method_of(settings.shading).follows_paths else "shadows")


def _with_one_color(settings: Settings) -> list[Formula]:
    reflected = [Formula("k_d (N·L)", "diffuse"), Formula("+"), Formula(_highlight(settings), "specular")]
    shadows = [_visibility(settings)] if settings.terms.shadows else []
    return [*shadows, Formula("["), *reflected, Formula("]")]


def _with_three_colors(settings: Settings) -> list[Formula]:
    """A light's own ambient colour is never shadowed."""
    own = [] if method_of(settings.shading).follows_paths else [Formula("k_a I_{la}", "ambient"), Formula("+")]
    ambient = [Formula("["), *own]
    specular = Formula("I_{ls} " + _highlight(settings), "specular")
    reflected = [Formula("I_l k_d (N·L)", "diffuse"), Formula("+"), specular]
    if settings.terms.shadows:
        return [*ambient, _visibility(settings), Formula("("), *reflected, Formula(") ]")]
    return [*ambient, *reflected, Formula("]")]


def heading(settings: Settings) -> tuple[str, str]:
    """The mode's name, and where and by whose conventions it evaluates the equation."""
    if (program := settings.program).draws:
        return (
            f"Only {program.show}" if program.show else "Your own shaders",
            "a term that is off is fed as 0, or its factor as 1",
        )
    name, where = _mode(settings)
    if settings.conventions == _PLAIN:
        return name, where
    course = course_of(settings)
    return name, f"{where}; " + (f"as in {COURSE_TITLES[course]}" if course else "with other conventions")


def _mode(settings: Settings) -> tuple[str, str]:
    shading = settings.shading
    name = mode_of(shading) or shading.interpolation
    on_screen = shading.interpolation != "flat" and not shading.perspective_correct
    if shading.show in ("direct", "bounced"):
        guess = "" if method_of(shading).follows_paths else "; the ambient term stands for all that has bounced"
        return f"Only {shading.show} light", f"one part of the equation{guess}"
    if shading.show == "ambient" and method_of(shading).follows_paths:
        return "Only the integral", "what takes the place of the ambient term"
    if shading.show != "everything":
        of_light = f", for light {shading.show_light}" if shading.show in FACTORS and shading.show != "normals" else ""
        return f"Only {shading.show.replace('n-dot-l', 'N·L')}", f"one part of the equation{of_light}"
    if (method := method_of(shading)).follows_paths:
        return (
            method.title.capitalize(),
            f"the light that really arrives, after up to {counted(shading.bounces, 'bounce')}",
        )
    if method.follows_rays:
        return (
            method.title.capitalize(),
            f"{name.title()} shading at each hit, then up to {shading.bounces} reflections or refractions",
        )
    return f"{name.title()} shading", _WHERE[shading.interpolation] + (" on the screen" if on_screen else "")
