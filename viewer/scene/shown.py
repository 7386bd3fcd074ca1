"""The scene as it is drawn: with any wrong lights, and only the part that `shading.show` asks for."""

from itertools import starmap

from msgspec.structs import replace

from viewer.geometry.mesh import Mesh
from viewer.scene.mistakes.wrong_lights import with_wrong_lights
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import NO_MAP, Object, Terms, method_of

TERMS = ("emission", "ambient", "diffuse", "specular")
# Each factor, with the function in shaders/teach/factors.glsl that shows it.
FACTORS = {
    "normals": "normals",
    "n-dot-l": "cosine",
    "attenuation": "arriving",
    "spot": "arriving",
    "visibility": "unshadowed",
}


def as_shown(scene: Scene) -> Scene:
    """The scene with all else switched off. A factor is shown for one light, made white and of intensity 1."""
    scene = with_wrong_lights(scene)
    if scene.settings.program.draws and (
        method_of(shading := scene.settings.shading).follows_rays or shading.show in FACTORS
    ):
        scene = scene.with_tables(
            shading=replace(shading, method="raster", show=shading.show if shading.show in TERMS else "everything")
        )
    settings, show = scene.settings, scene.settings.shading.show
    if show in TERMS:
        others = {term: False for term in TERMS if term != show}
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


def _without_gloss(placed: Object, mesh: Mesh) -> Object:
    """A factor is drawn as a highlight, which a gloss map would darken."""
    overrides = placed.material, *(part.material for part in placed.parts)
    if not any(m.specular_texture for m in overrides) and not any(m.specular_texture for m in mesh.model.materials):
        return placed
    parts = tuple(replace(part, material=replace(part.material, specular_texture=None)) for part in placed.parts)
    return replace(placed, material=replace(placed.material, specular_texture=NO_MAP), parts=parts)
