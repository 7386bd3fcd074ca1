"""The pass that draws depths alone, for shadow maps and under overlays."""

from collections.abc import Callable, Iterable

import moderngl

from viewer.render.frame.instances import Instance
from viewer.render.gl.programs import Variant
from viewer.render.gpu import Gpu
from viewer.scene.materials.material import Material
from viewer.scene.settings.schema import Shading
from viewer.support.arrays import Floats

DEPTH = Variant.of("shadows/depth.vert", "shadows/depth.frag")


def draw_depths(
    gpu: Gpu,
    shading: Shading,
    instances: Iterable[Instance],
    world_to_clip: Floats,
    wanted: Callable[[Instance, Material], bool],
) -> None:
    gpu.context.enable_only(moderngl.DEPTH_TEST)
    program = gpu.programs.get(DEPTH)
    for instance in instances:
        program.set({"world_to_clip": world_to_clip, **instance.uniforms})
        drawable = gpu.drawable(instance, shading)
        for material, (first, count) in zip(instance.materials, drawable.runs, strict=True):
            if wanted(instance, material):
                drawable.draw(program, first=first, count=count)
