"""The pass that shades the objects."""

import moderngl

from viewer.render.frame.instances import Instance
from viewer.render.frame.light_block import light_macros
from viewer.render.frame.map_uniforms import map_macros
from viewer.render.frame.material_uniforms import equation_macros, material_uniforms
from viewer.render.frame.mistake_uniforms import placement_uniforms
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.programs import Variant
from viewer.render.gpu import Gpu
from viewer.render.raster.map_binding import bind_maps
from viewer.scene.materials.material import Material
from viewer.scene.settings.schema import Settings

ATLAS_UNIT, PEELED_DEPTH_UNIT = 4, 5


def surface_variant(subframe: Subframe, instance: Instance, transparent: bool) -> Variant:
    macros = light_macros(subframe.sample.lights) | {"STRAIGHT_TO_PIXELS": subframe.straight_to_pixels}
    return variant_for(subframe.settings, instance, transparent, macros)


def variant_for(settings: Settings, instance: Instance, transparent: bool, more: dict[str, str | int]) -> Variant:
    """Unless `more` says what the lights are, it serves for any."""
    mode, macros = settings.shading.interpolation, equation_macros(settings, instance.materials, shadows="maps")
    additions = map_macros([instance]) | {"TRANSPARENT": transparent, "STRAIGHT_TO_PIXELS": False}
    return Variant.of(f"{mode}.vert", f"{mode}.frag", **(macros | additions | more))


def _hides_its_rear(subframe: Subframe, instance: Instance) -> bool:
    opaque = not any(material.transparency or material.has_alpha for material in instance.materials)
    return opaque and subframe.view.is_wholly_beyond_near_plane(instance.box) and instance.mesh.is_solid


def _forget_depths(gpu: Gpu) -> None:
    """moderngl clears every attachment, so the depths are lent to a framebuffer whose colour nobody needs."""
    drawn_to = gpu.context.fbo
    spare = gpu.context.renderbuffer(drawn_to.size, 1)
    borrower = gpu.context.framebuffer(spare, drawn_to.depth_attachment)
    borrower.clear(depth=1)
    drawn_to.use()
    borrower.release()
    spare.release()


def is_drawn(material: Material, transparent: bool) -> bool:
    """One with an alpha is in both passes: the opaque one takes what is wholly there, which leaves less to peel."""
    return material.is_blended if transparent else not material.transparency


def draw_surfaces(gpu: Gpu, subframe: Subframe, transparent: bool = False) -> None:
    """Either the opaque ones or the others."""
    render_scene, covers = subframe.render_scene, "last-object-wins" in subframe.settings.mistakes and not transparent
    for instance in render_scene.in_listed_order if covers else render_scene.instances:
        drawable = gpu.drawable(instance, subframe.settings.shading)
        runs = zip(instance.materials, drawable.runs, strict=True)
        if not (chosen := [(material, run) for material, run in runs if is_drawn(material, transparent)]):
            continue
        program = gpu.programs.get(surface_variant(subframe, instance, transparent))
        program.set(subframe.uniforms | instance.uniforms | {"atlas": ATLAS_UNIT, "depth_behind": PEELED_DEPTH_UNIT})
        if render_scene.is_mistaken:
            program.set(placement_uniforms(instance, render_scene))
        if covers:
            _forget_depths(gpu)
        gpu.context.front_face = (
            "cw" if instance.mirrored != (subframe.view.flips[0] != subframe.view.flips[1]) else "ccw"
        )
        gpu.context.enable_only(
            moderngl.DEPTH_TEST | (moderngl.CULL_FACE if _hides_its_rear(subframe, instance) else 0)
        )
        for material, (first, count) in chosen:
            program.set(material_uniforms(instance, material, subframe.settings.terms))
            if instance.textured:
                bind_maps(gpu, program, instance, material)
            drawable.draw(program, first=first, count=count)
