"""The scene as it is drawn: with any wrong lights, and only the part that `shading.show` asks for."""

from itertools import starmap

from msgspec.structs import replace

from viewer.geometry.mesh import Mesh
from viewer.scene.mistakes.catalogue import IN_SHADING
from viewer.scene.mistakes.wrong_lights import with_wrong_lights
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import NO_MAP, Object, Settings, Terms, method_of

TERMS = ("emission", "ambient", "diffuse", "specular")
# The terms in each part. Without path tracing, the ambient term stands for all the light that has bounced.
PARTS = {**{term: (term,) for term in TERMS}, "direct": ("emission", "diffuse", "specular"), "bounced": ("ambient",)}
# Each factor, with the function in shaders/teach/factors.glsl that shows it.
FACTORS = {
    "normals": "normals",
    "n-dot-l": "cosine",
    "attenuation": "arriving",
    "spot": "arriving",
    "visibility": "unshadowed",
}


def is_path_traced(settings: Settings) -> bool:
    """A factor belongs to one light, so the ray tracer draws it."""
    shading = settings.shading
    return method_of(shading).follows_paths and shading.show not in FACTORS and not settings.program.draws


def as_shown(scene: Scene) -> Scene:
    """The scene with all else switched off. A factor is shown for one light, made white and of intensity 1."""
    scene = with_wrong_lights(scene)
    if is_path_traced(scene.settings):
        return _as_path_traced(scene)
    if method_of(scene.settings.shading).follows_paths:
        shading = replace(scene.settings.shading, method="raytrace", interpolation="phong")
        scene = scene.with_tables(shading=shading)
    if scene.settings.program.draws and (
        method_of(shading := scene.settings.shading).follows_rays or shading.show in FACTORS
    ):
        scene = scene.with_tables(
            shading=replace(shading, method="raster", show="everything" if shading.show in FACTORS else shading.show)
        )
    settings, show = scene.settings, scene.settings.shading.show
    if show in PARTS:
        others = {term: False for term in TERMS if term not in PARTS[show]}
        return scene.with_tables(terms=replace(settings.terms, **others))
    if show in FACTORS:
        terms = Terms(
            emission=False, attenuation=show == "attenuation", spot=show == "spot", shadows=show == "visibility"
        )
        chosen = scene.lights[settings.shading.show_light :][:1]
        lights = tuple(
            replace(light, color=(1, 1, 1), ambient=(0, 0, 0), specular=None, intensity=1, enabled=True)
            for light in chosen
        )
        return scene.with_tables(
            terms=terms, lights=lights, objects=tuple(starmap(_without_gloss, scene.placed_meshes()))
        )
    return scene


def _as_path_traced(scene: Scene) -> Scene:
    """With the settings that the path tracer does not heed as it takes them. Its shader picks out the other parts."""
    settings, shading = scene.settings, scene.settings.shading
    terms = replace(settings.terms, shadows=True, ambient=False)
    return scene.with_tables(
        shading=replace(shading, interpolation="phong", energy_conserving=True),
        terms=replace(terms, diffuse=False, specular=False) if shading.show == "emission" else terms,
        mistakes=tuple(each for each in settings.mistakes if each not in IN_SHADING),
    )


def without_paths(shown: Settings) -> Settings:
    """What the ray tracer needs, to work out all of a path-traced picture but the integral, and k_a I_a beside it."""
    kept = PARTS.get(shown.shading.show, TERMS)
    terms = replace(shown.terms, **{term: False for term in TERMS if term not in kept} | {"ambient": True})
    lights = shown.lights and tuple(replace(light, ambient=(0, 0, 0)) for light in shown.lights)
    shading = replace(shown.shading, method="raytrace", show="everything")
    return replace(shown, shading=shading, terms=terms, lights=lights)


def _without_gloss(placed: Object, mesh: Mesh) -> Object:
    """A factor is drawn as a highlight, which a gloss map would darken."""
    overrides = placed.material, *(part.material for part in placed.parts)
    if not any(m.specular_texture for m in overrides) and not any(m.specular_texture for m in mesh.model.materials):
        return placed
    parts = tuple(replace(part, material=replace(part.material, specular_texture=None)) for part in placed.parts)
    return replace(placed, material=replace(placed.material, specular_texture=NO_MAP), parts=parts)
