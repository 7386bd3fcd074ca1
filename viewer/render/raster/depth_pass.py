"""The pass that draws depths alone, for shadow maps and under overlays."""

from collections.abc import Callable, Hashable, Iterable

import numpy as np

from viewer.render.frame.batches import Batch, instancing_macros
from viewer.render.frame.instances import Instance
from viewer.render.frame.map_uniforms import map_macros
from viewer.render.gl.programs import Program, Variant
from viewer.render.gpu import Gpu
from viewer.render.raster.map_binding import bind_maps
from viewer.render.raster.sides import cull_rears
from viewer.scene.materials.material import Material
from viewer.scene.settings.schema import Shading, Terms
from viewer.support.arrays import Floats

_ANY_TERMS = Terms()


def depth_variant(batch: Batch) -> Variant:
    has_alpha = any(material.has_alpha for material in batch.first.materials)
    instancing = instancing_macros(batch) and instancing_macros(batch) | {"OWN_COLORS": False}
    maps = map_macros([batch.first] if has_alpha else [])
    return Variant.of("shadows/depth.vert", "shadows/depth.frag", **maps, **instancing)


def draw_depths(
    gpu: Gpu,
    shading: Shading,
    batches: Iterable[Batch],
    world_to_clip: Floats,
    wanted: Callable[[Instance, Material], bool],
) -> None:
    is_turned = np.linalg.det(world_to_clip) > 0  # OpenGL's usual projections have a negative determinant
    programs: dict[Hashable, Program] = {}
    for batch in batches:
        if batch.needs not in programs:
            programs[batch.needs] = gpu.programs.get(depth_variant(batch))
            programs[batch.needs].set({"world_to_clip": world_to_clip, "perspective_correct": True})
        instance, program = batch.first, programs[batch.needs]
        program.set(instance.uniforms)
        drawable = gpu.drawable(instance, shading)
        gpu.context.front_face = "cw" if instance.mirrored != is_turned else "ccw"
        for material, (first, count) in zip(instance.materials, drawable.runs, strict=True):
            if wanted(instance, material):
                if program.has("alpha_map"):
                    bind_maps(gpu, program, instance, material)
                    program.set({"transparency": 0 if instance.stops_all_light else material.transparency})
                cull_rears(gpu.context, not material.two_sided)
                drawable.draw(program, first=first, count=count, instances=batch.attributes(_ANY_TERMS))
