"""Why a switch would change nothing in a scene, and the changes after which it would."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from viewer.scene.lights import falloff, light_moves
from viewer.scene.lights.rig import default_rig
from viewer.scene.materials.material import Material
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Settings, fades, kind_of, method_of
from viewer.scene.shown import is_path_traced


@dataclass(frozen=True)
class Reason:
    text: str
    remedy: str  # the label of the button that makes the changes
    changes: dict[str, Any]


def _any(scene: Scene, test: Callable[[Material], object]) -> bool:
    return any(
        test(scene.material(placed, own)) for placed, mesh in scene.placed_meshes() for own in mesh.model.materials
    )


def _unlit(scene: Scene, _: int) -> Reason | None:
    if any(light.enabled and light.intensity and any(light.color) for light in scene.lights):
        return None
    return Reason("No light is shining.", "Bring the default lights", {"lights": default_rig(scene.extent)})


def _no_glow(scene: Scene, chosen: int) -> Reason | None:
    if _any(scene, lambda material: any(material.emission)):
        return None
    paint = scene.material(scene.settings.objects[chosen], scene.meshes[chosen].model.materials[0]).diffuse
    changes = {"terms.emission": True, f"objects.{chosen}.material.emission": 0.1 + 0.4 * np.array(paint)}
    return Reason("Nothing here glows: k_e is 0.", "Make it glow", changes)


def _no_ambient(scene: Scene, chosen: int) -> Reason | None:
    if not any(scene.settings.world.ambient) and not scene.environment:
        return Reason(
            "There is no ambient light: I_a is 0.", "Add some", {"terms.ambient": True, "world.ambient": 0.25}
        )
    if _any(scene, lambda material: any(material.ambient)):
        return None
    changes = {"terms.ambient": True, f"objects.{chosen}.material.ambient": 0.8}
    return Reason("Nothing here reflects ambient light: k_a is 0.", "Let it", changes)


def _no_paint(scene: Scene, chosen: int) -> Reason | None:
    if _any(scene, lambda material: any(material.diffuse)):
        return None
    changes = {"terms.diffuse": True, f"objects.{chosen}.material.diffuse": 0.7}
    return Reason("Nothing here scatters light: k_d is 0.", "Paint it", changes)


def _no_gloss(scene: Scene, chosen: int) -> Reason | None:
    if _any(scene, lambda material: any(material.specular)) or scene.settings.terms.fresnel:
        return None
    changes = {"terms.specular": True, f"objects.{chosen}.material.specular": 0.6}
    return Reason("Nothing here has a highlight: k_s is 0.", "Give it one", changes)


def _highlights_off(scene: Scene, _: int) -> Reason | None:
    off = Reason("This changes the specular term, which is off.", "Switch it on", {"terms.specular": True})
    return None if scene.settings.terms.specular else off


def _shining(scene: Scene) -> list[int]:
    """Those that have a position come first."""
    numbers = [number for number, light in enumerate(scene.lights) if light.enabled]
    return sorted(numbers, key=lambda number: not kind_of(scene.lights[number]).has_position)


def _no_falloff(scene: Scene, _: int) -> Reason | None:
    if any(light.enabled and fades(light) for light in scene.lights):
        return None
    number = _shining(scene)[0]
    changes = {} if kind_of(scene.lights[number]).has_position else light_moves.with_kind(scene, number, "point")
    placed = scene.replace(changes)
    law = falloff.laws(light_moves.reach(placed, placed.lights[number]))[falloff.GENERAL]
    changes |= light_moves.with_falloff(placed, number, law) | {"terms.attenuation": True}
    return Reason("No light here fades with distance.", f"Make light {number} fade", changes)


def _no_spot(scene: Scene, _: int) -> Reason | None:
    if any(light.enabled and kind_of(light).has_cone for light in scene.lights):
        return None
    number = _shining(scene)[0]
    half_angle = np.degrees(np.arctan(0.4 * scene.extent.radius / light_moves.reach(scene, scene.lights[number])))
    changes = light_moves.with_kind(scene, number, "spot") | {f"lights.{number}.cutoff": half_angle, "terms.spot": True}
    return Reason("There is no spotlight.", f"Make light {number} one", changes)


def _nothing_to_trace(scene: Scene, _: int) -> Reason | None:
    if not (method := method_of(scene.settings.shading)).follows_rays or method.follows_paths:
        return None
    if _any(scene, lambda material: material.mirroring[0] or (material.transparency and material.ior != 1)):
        return None
    changes = {f"objects.{number}.material.reflectivity": 0.4 for number in range(len(scene.meshes))}
    changes |= {"terms.shadows": True} | {"world.ground": True} if len(scene.meshes) == 1 else {"terms.shadows": True}
    return Reason("Nothing here reflects or refracts, so the rays find the same picture.", "Make it shiny", changes)


def _makes_light(scene: Scene, _: int) -> Reason | None:
    """Phong's equation gets away with this, since its light never bounces."""
    changes = {}
    for number, (placed, mesh) in enumerate(scene.placed_meshes() if is_path_traced(scene.settings) else ()):
        own = [scene.material(placed, each) for each in mesh.model.materials]
        if gaining := [m for m in own if max(np.add(m.diffuse, m.specular)) > 1.15 and not m.texture]:
            changes[f"objects.{number}.material.specular"] = max(min(1 - max(m.diffuse) for m in gaining), 0.04)
    text = "k_d + k_s is above 1 here, so each bounce makes more light than it gets."
    return Reason(text, "Lower k_s", changes) if changes else None


_CAUSES: dict[str, tuple[Callable[[Scene, int], Reason | None], ...]] = {
    "terms.emission": (_no_glow,),
    "terms.ambient": (_no_ambient,),
    "terms.diffuse": (_unlit, _no_paint),
    "terms.specular": (_unlit, _no_gloss),
    "terms.fresnel": (_unlit, _highlights_off),
    "shading.specular": (_unlit, _highlights_off, _no_gloss),
    "shading.energy_conserving": (_unlit, _highlights_off, _no_gloss),
    "terms.attenuation": (_unlit, _no_falloff),
    "terms.spot": (_unlit, _no_spot),
    "terms.shadows": (_unlit,),
    "shading.method": (_nothing_to_trace, _makes_light),
}


# For each term, what it is called, and the words of the roles that its switch acts on.
_FED = {
    "terms.emission": ("k_e", ("emission",)),
    "terms.ambient": ("k_a or I_a", ("ambient",)),
    "terms.diffuse": ("k_d", ("diffuse", "light-color")),
    "terms.specular": ("k_s", ("specular", "light-color")),
    "terms.attenuation": ("a light's attenuation", ("attenuation",)),
    "terms.spot": ("a spotlight's cone", ("cutoff", "spot")),
}


def _of_own_shaders(setting: str, roles: set[str]) -> Reason | None:
    if setting in _FED:
        symbol, words = _FED[setting]
        is_fed = any(word in role for word in words for role in roles)
        return None if is_fed else Reason(f"Your shaders have no input for {symbol}.", "", {})
    if setting.startswith(("shading.", "terms.")):
        text = "Your own shaders are drawing, and this is a setting of the built-in ones."
        return Reason(text, "Draw with those", {"program.enabled": False})
    return None


_OF_THE_BRDF = ("terms.diffuse", "terms.specular", "terms.fresnel", "shading.specular", "shading.energy_conserving")
IGNORED_BY_PATHS = {
    "terms.ambient": "Path tracing has no ambient term: it follows the light that really arrives.",
    "material.ambient": "Under path tracing, k_a plays no part.",
    "terms.shadows": "Path tracing always has shadows.",
    "shading.interpolation": "Path tracing works out the equation at each hit.",
    "shading.energy_conserving": "Under path tracing a highlight always conserves energy.",
    "output.samples": "Under path tracing, the paths are spread over the pixel.",
}


def ignored_by_paths(setting: str, settings: Settings) -> str:
    return IGNORED_BY_PATHS.get(setting, "") if is_path_traced(settings) else ""


def why_no_effect(setting: str, scene: Scene, chosen: int = 0) -> Reason | None:
    """`chosen` is the object that a remedy is for."""
    if (
        scene.program
        and scene.settings.program.draws
        and (reason := _of_own_shaders(setting, scene.program.feeds.roles))
    ):
        return reason
    if why := ignored_by_paths(setting, scene.settings):
        return Reason(why, "Rasterise it", {"shading.method": "raster"})
    causes = _CAUSES.get(setting, ()) if scene.meshes else ()
    is_lit_by_the_sky = scene.environment and setting != "terms.diffuse"
    if setting in _OF_THE_BRDF and (is_lit_by_the_sky or method_of(scene.settings.shading).follows_paths):
        causes = causes[1:]  # it needs no light
    return next(filter(None, (cause(scene, chosen) for cause in causes)), None)
