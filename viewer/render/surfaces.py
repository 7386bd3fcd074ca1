"""The pass that shades the objects."""

from collections.abc import Callable
from typing import Any

from viewer.meshes.vertices import Vertices, flat_vertices, smooth_vertices
from viewer.render.gpu import Gpu
from viewer.render.programs import Variant
from viewer.render.stage import Stage
from viewer.scene.materials import Finish
from viewer.scene.schema import Settings, Shading, Terms

_OFF = (0.0, 0.0, 0.0)


def surface_variant(shading: Shading, textured: bool) -> Variant:
    files = f"{shading.interpolation}.vert", f"{shading.interpolation}.frag"
    return Variant(files, (("SPECULAR_TERM", f"specular/{shading.specular}.glsl"), ("TEXTURED", textured)))


def vertex_builder(shading: Shading) -> Callable[..., Vertices]:
    return flat_vertices if shading.interpolation == "flat" else smooth_vertices


def material_uniforms(finish: Finish, terms: Terms) -> dict[str, Any]:
    return {
        "material.emission": finish.emission if terms.emission else _OFF,
        "material.ambient": finish.ambient if terms.ambient else _OFF,
        "material.diffuse": finish.diffuse if terms.diffuse else _OFF,
        "material.specular": finish.specular if terms.specular else _OFF,
        "material.shininess": finish.shininess,
    }


def draw_surfaces(gpu: Gpu, settings: Settings, stage: Stage, camera: dict[str, Any]) -> None:
    shading = settings.shading
    shared = {**camera, "ambient_light": settings.world.ambient, "perspective_correct": shading.perspective_correct}
    for prop in stage.props:
        program = gpu.programs.get(surface_variant(shading, prop.textured))
        program.set(shared | prop.uniforms)
        gpu.context.front_face = "cw" if prop.mirrored else "ccw"
        drawable = gpu.meshes.get(prop.mesh, vertex_builder(shading), prop.textured)
        first = 0
        for finish, count in zip(prop.finishes, drawable.runs, strict=True):
            program.set(material_uniforms(finish, settings.terms))
            if prop.textured:
                program.set(gpu.textures.bind("color", 1, finish.texture))
            drawable.draw(program, first=first, count=count)
            first += count
