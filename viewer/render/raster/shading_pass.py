"""The pass that shades the objects."""

import moderngl

from viewer.render.frame.instances import Instance, RenderScene
from viewer.render.frame.light_block import light_macros
from viewer.render.frame.material_uniforms import (
    equation_macros,
    map_placement,
    maps_of,
    material_uniforms,
    slope_scale,
)
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.programs import Program, Variant
from viewer.render.gpu import Gpu
from viewer.scene.materials.material import Material

# Texture units. The three maps take 1 to 3.
ATLAS_UNIT, PEELED_DEPTH_UNIT = 4, 5


def surface_variant(subframe: Subframe, instance: Instance, transparent: bool) -> Variant:
    mode = subframe.settings.shading.interpolation
    macros = equation_macros(subframe.settings, instance.materials, shadows="maps") | light_macros(
        subframe.sample.lights
    )
    additions = {"TEXTURED": instance.textured, "BUMPED": instance.bumped, "TRANSPARENT": transparent}
    return Variant.of(
        f"{mode}.vert", f"{mode}.frag", **macros, **additions, STRAIGHT_TO_PIXELS=subframe.straight_to_pixels
    )


def _hides_its_rear(subframe: Subframe, instance: Instance) -> bool:
    opaque = not any(material.transparency for material in instance.materials)
    return opaque and subframe.view.is_wholly_beyond_near_plane(instance.box) and instance.mesh.is_solid


def load_maps(gpu: Gpu, render_scene: RenderScene) -> None:
    for material in render_scene.materials:
        for name, texture_map in maps_of(material).items():
            gpu.textures.get(texture_map, slopes=name == "slope")


def draw_surfaces(gpu: Gpu, subframe: Subframe, transparent: bool = False) -> None:
    """Either the opaque ones or the others."""
    for instance in subframe.render_scene.instances:
        drawable = gpu.drawable(instance, subframe.settings.shading)
        runs = zip(instance.materials, drawable.runs, strict=True)
        if not (chosen := [(material, run) for material, run in runs if (material.transparency > 0) == transparent]):
            continue
        program = gpu.programs.get(surface_variant(subframe, instance, transparent))
        program.set(subframe.uniforms | instance.uniforms | {"atlas": ATLAS_UNIT, "depth_behind": PEELED_DEPTH_UNIT})
        gpu.context.front_face = "cw" if instance.mirrored else "ccw"
        gpu.context.enable_only(
            moderngl.DEPTH_TEST | (moderngl.CULL_FACE if _hides_its_rear(subframe, instance) else 0)
        )
        for material, (first, count) in chosen:
            program.set(material_uniforms(instance, material, subframe.settings.terms))
            if instance.textured:
                _use_maps(gpu, program, instance, material)
            drawable.draw(program, first=first, count=count)


def _use_maps(gpu: Gpu, program: Program, instance: Instance, material: Material) -> None:
    for unit, (name, texture_map) in enumerate(maps_of(material).items(), 1):
        gpu.textures.get(texture_map, slopes=name == "slope").use(unit)
        program.set({f"{name}_map": unit, f"{name}_placement": map_placement(instance, material, texture_map)})
    program.set({"slope_scale": slope_scale(material)})
