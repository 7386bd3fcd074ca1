"""The pass that shades the objects."""

from collections.abc import Callable
from typing import Any

import moderngl

from viewer.meshes.mesh import Mesh
from viewer.meshes.vertices import Vertices, flat_vertices, smooth_vertices
from viewer.render.buffers import MeshBuffers
from viewer.render.programs import Programs, Variant
from viewer.render.stage import Stage
from viewer.scene.materials import Finish
from viewer.scene.schema import Settings, Shading, Terms

_OFF = (0.0, 0.0, 0.0)


def surface_variant(shading: Shading) -> Variant:
    files = f"{shading.interpolation}.vert", f"{shading.interpolation}.frag"
    return Variant(files, (("SPECULAR_TERM", f"specular/{shading.specular}.glsl"),))


def vertex_builder(shading: Shading) -> Callable[[Mesh], Vertices]:
    return flat_vertices if shading.interpolation == "flat" else smooth_vertices


def material_uniforms(finish: Finish, terms: Terms) -> dict[str, Any]:
    return {
        "material.emission": finish.emission if terms.emission else _OFF,
        "material.ambient": finish.ambient if terms.ambient else _OFF,
        "material.diffuse": finish.diffuse if terms.diffuse else _OFF,
        "material.specular": finish.specular if terms.specular else _OFF,
        "material.shininess": finish.shininess,
    }


def draw_surfaces(
    context: moderngl.Context,
    programs: Programs,
    buffers: MeshBuffers,
    settings: Settings,
    stage: Stage,
    camera: dict[str, Any],
) -> None:
    shading = settings.shading
    program = programs.get(surface_variant(shading))
    program.set({**camera, "ambient_light": settings.world.ambient, "perspective_correct": shading.perspective_correct})
    for prop in stage.props:
        program.set(prop.uniforms)
        context.front_face = "cw" if prop.mirrored else "ccw"
        drawable = buffers.get(prop.mesh, vertex_builder(shading))
        first = 0
        for finish, count in zip(prop.finishes, drawable.runs, strict=True):
            program.set(material_uniforms(finish, settings.terms))
            drawable.draw(program, first=first, count=count)
            first += count
