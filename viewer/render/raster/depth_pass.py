"""The pass that draws depths alone, for shadow maps and under overlays."""

from collections.abc import Callable, Iterable

import moderngl

from viewer.render.frame.instances import Instance
from viewer.render.frame.map_uniforms import map_macros
from viewer.render.gl.programs import Variant
from viewer.render.gpu import Gpu
from viewer.render.raster.map_binding import bind_maps
from viewer.scene.materials.material import Material
from viewer.scene.settings.schema import Shading
from viewer.support.arrays import Floats


def depth_variant(instance: Instance) -> Variant:
    has_alpha = any(material.has_alpha for material in instance.materials)
    return Variant.of("shadows/depth.vert", "shadows/depth.frag", **map_macros([instance] * has_alpha))


def draw_depths(
    gpu: Gpu,
    shading: Shading,
    instances: Iterable[Instance],
    world_to_clip: Floats,
    wanted: Callable[[Instance, Material], bool],
) -> None:
    gpu.context.enable_only(moderngl.DEPTH_TEST)
    for instance in instances:
        program = gpu.programs.get(depth_variant(instance))
        program.set({"world_to_clip": world_to_clip, "perspective_correct": True, **instance.uniforms})
        drawable = gpu.drawable(instance, shading)
        for material, (first, count) in zip(instance.materials, drawable.runs, strict=True):
            if wanted(instance, material):
                if program.has("alpha_map"):
                    bind_maps(gpu, program, instance, material)
                    program.set({"transparency": 0 if instance.stops_all_light else material.transparency})
                drawable.draw(program, first=first, count=count)
