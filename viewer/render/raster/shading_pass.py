"""The pass that shades the objects."""

from collections.abc import Hashable

import moderngl
from msgspec.structs import replace

from viewer.render.frame.batches import Batch, instancing_macros
from viewer.render.frame.instances import Instance
from viewer.render.frame.light_block import light_macros
from viewer.render.frame.map_uniforms import has_cover, map_macros
from viewer.render.frame.material_uniforms import equation_macros
from viewer.render.frame.mistake_uniforms import placement_uniforms
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.programs import Program, Variant
from viewer.render.gpu import Gpu
from viewer.render.raster.map_binding import bind_maps
from viewer.render.raster.sides import each_side, sides_of
from viewer.scene.materials.material import Material
from viewer.scene.settings.schema import Camera, Settings, specular_model_of

ATLAS_UNIT, PEELED_DEPTH_UNIT = 4, 5
_ANY_CAMERA = Camera()
_INDICES_AT_ONCE = 3 * 2**16


def surface_variant(subframe: Subframe, batch: Batch, transparent: bool) -> Variant:
    macros = light_macros(subframe.sample.lights) | {"STRAIGHT_TO_PIXELS": subframe.straight_to_pixels}
    variant = variant_for(subframe.settings, batch.first, transparent, macros)
    defines = dict(variant.defines)
    return Variant.of(*variant.files, **(defines | instancing_macros(batch, defines["replacements"])))


def batches_in(gpu: Gpu, subframe: Subframe) -> list[Batch]:
    """A grain and the mistakes need uniforms of each object's own."""
    if specular_model_of(subframe.settings.shading).is_anisotropic or subframe.render_scene.is_mistaken:
        return subframe.render_scene.single_batches
    return gpu.batches(subframe.render_scene)


def variant_for(settings: Settings, instance: Instance, transparent: bool, more: dict[str, str | int]) -> Variant:
    """Unless `more` says what the lights are, it serves for any."""
    mode, macros = settings.shading.interpolation, equation_macros(settings, instance.materials, shadows="maps")
    additions = map_macros([instance]) | {"TRANSPARENT": transparent, "STRAIGHT_TO_PIXELS": False}
    files = [str(macros["replacements"])]
    if additions["METAL_MAPPED"] and mode == "phong":
        files.append("texture/metal_maps.glsl")
    if settings.output.samples > 1 and any(map(has_cover, instance.materials)):
        files.append("texture/distant_alpha.glsl")
    additions["replacements"] = " ".join(files).strip()
    return Variant.of(f"{mode}.vert", f"{mode}.frag", **(macros | additions | more))


def _known_variants(subframe: Subframe) -> dict[Hashable, Variant]:
    """They are kept while only the camera moves."""
    render_scene = subframe.render_scene
    source = replace(subframe.settings, camera=_ANY_CAMERA), subframe.sample.lights
    if render_scene.variants_source != source:
        render_scene.variants_source, render_scene.variants = source, {}
    return render_scene.variants


def _hides_its_rear(subframe: Subframe, batch: Batch) -> bool:
    mesh = batch.first.mesh
    opaque = not any(material.transparency or material.has_alpha for material in batch.first.materials)
    is_ahead = subframe.view.is_clear_of_all or subframe.view.is_wholly_beyond_near_plane(batch.box)
    return opaque and is_ahead and mesh not in subframe.new_meshes and mesh.is_solid


def _pieces(first: int, count: int, is_new: bool) -> list[tuple[int, int]]:
    """With its rear faces too, a large mesh would pile up over 100 MB in a software driver, unless it is waited for."""
    step = _INDICES_AT_ONCE if is_new else max(count, 1)
    return [(first + done, min(step, count - done)) for done in range(0, count, step)]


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
    settings, batches = subframe.settings, batches_in(gpu, subframe)
    if covers := "last-object-wins" in settings.mistakes and not transparent:
        batches = batches[len(settings.objects) :] + batches[: len(settings.objects)]  # the ground first
    programs: dict[Hashable, Program] = {}
    variants, has_grain = _known_variants(subframe), specular_model_of(settings.shading).is_anisotropic
    painted: dict[Program, object] = {}  # the materials that each was last given
    for batch in batches:
        instance = batch.first
        if not (chosen := [k for k, material in enumerate(instance.materials) if is_drawn(material, transparent)]):
            continue
        if batch.needs not in programs:
            if (key := (batch.needs, transparent, subframe.straight_to_pixels)) not in variants:
                variants[key] = surface_variant(subframe, batch, transparent)
            programs[batch.needs] = gpu.programs.get(variants[key])
            programs[batch.needs].set(subframe.uniforms | {"atlas": ATLAS_UNIT, "depth_behind": PEELED_DEPTH_UNIT})
        program, drawable = programs[batch.needs], gpu.drawable(instance, settings.shading)
        program.set(instance.uniforms)
        if subframe.render_scene.is_mistaken:
            program.set(placement_uniforms(instance, subframe.render_scene))
        if covers:
            _forget_depths(gpu)
        is_turned = instance.mirrored != (subframe.view.flips[0] != subframe.view.flips[1])
        gpu.context.front_face = "cw" if is_turned else "ccw"
        hides_rear, is_new = _hides_its_rear(subframe, batch), instance.mesh in subframe.new_meshes
        for k in chosen:
            if painted.get(program) is not instance.materials[k] or has_grain:
                program.set(batch.materials(settings.terms)[k])
                painted[program] = instance.materials[k]
            if instance.textured:
                bind_maps(gpu, program, instance, instance.materials[k])
            for _ in each_side(gpu.context, sides_of(instance, instance.materials[k], hides_rear), transparent):
                for first, count in _pieces(*drawable.runs[k], is_new):
                    drawable.draw(program, moderngl.TRIANGLES, first, count, batch.attributes(settings.terms))
                    if is_new:
                        gpu.context.finish()
