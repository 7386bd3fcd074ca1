"""One part of the equation alone, as `shading.show` asks."""

from msgspec.structs import replace

from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Terms

TERMS = ("emission", "ambient", "diffuse", "specular")
# Each factor, with the function in shaders/teach/parts.glsl that shows it.
FACTORS = {
    "normals": "normals",
    "n-dot-l": "cosine",
    "attenuation": "arriving",
    "spot": "arriving",
    "visibility": "unshadowed",
}


def as_shown(scene: Scene) -> Scene:
    """The scene with all else switched off. A factor is shown for one light, made white and of intensity 1."""
    settings, show = scene.settings, scene.settings.shading.show
    if show in TERMS:
        others = {term: False for term in TERMS if term != show}
        return scene.with_tables(terms=replace(settings.terms, **others))
    if show in FACTORS:
        terms = Terms(
            emission=False, attenuation=show == "attenuation", spot=show == "spot", shadows=show == "visibility"
        )
        chosen = scene.lights[settings.shading.show_light :][:1]
        lights = tuple(replace(light, color=(1, 1, 1), intensity=1, enabled=True) for light in chosen)
        return scene.with_tables(terms=terms, lights=lights)
    return scene
