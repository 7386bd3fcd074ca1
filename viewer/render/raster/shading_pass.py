"""The pass that shades the objects."""

from collections.abc import Callable, Iterable

import moderngl

from viewer.render.frame.instances import Prop, Stage
from viewer.render.frame.light_block import light_macros
from viewer.render.frame.material_uniforms import equation_macros, maps_of, material_uniforms, placement, slope_scale
from viewer.render.frame.subframe import Shot
from viewer.render.gl.canvas import Canvas, Layer
from viewer.render.gl.programs import Program, Variant
from viewer.render.gpu import OVER, Gpu
from viewer.scene.materials.material import Finish
from viewer.scene.settings.schema import Shading
from viewer.support.arrays import Floats

DEPTH = Variant.of("shadows/depth.vert", "shadows/depth.frag")
# Texture units. The three maps take 1 to 3.
ATLAS_UNIT, _DEPTH_UNIT = 4, 5


def surface_variant(shot: Shot, prop: Prop, transparent: bool) -> Variant:
    mode = shot.settings.shading.interpolation
    macros = equation_macros(shot.settings, prop.finishes, shadows="maps") | light_macros(shot.exposure.lights)
    additions = {"TEXTURED": prop.textured, "BUMPED": prop.bumped, "TRANSPARENT": transparent}
    return Variant.of(f"{mode}.vert", f"{mode}.frag", **macros, **additions, STRAIGHT_TO_PIXELS=shot.straight_to_pixels)


def _hides_its_rear(shot: Shot, prop: Prop) -> bool:
    opaque = not any(finish.transparency for finish in prop.finishes)
    return opaque and shot.view.is_wholly_beyond_near_plane(prop.box) and prop.mesh.is_solid


def load_maps(gpu: Gpu, stage: Stage) -> None:
    for finish in stage.finishes:
        for name, placed in maps_of(finish).items():
            gpu.textures.get(placed, slopes=name == "slope")


def draw_surfaces(gpu: Gpu, shot: Shot, transparent: bool = False) -> None:
    """Either the opaque ones or the others."""
    for prop in shot.stage.props:
        drawable = gpu.drawable(prop, shot.settings.shading)
        runs = zip(prop.finishes, drawable.runs, strict=True)
        if not (chosen := [(finish, run) for finish, run in runs if (finish.transparency > 0) == transparent]):
            continue
        program = gpu.programs.get(surface_variant(shot, prop, transparent))
        program.set(shot.uniforms | prop.uniforms | {"atlas": ATLAS_UNIT, "depth_behind": _DEPTH_UNIT})
        gpu.context.front_face = "cw" if prop.mirrored else "ccw"
        gpu.context.enable_only(moderngl.DEPTH_TEST | (moderngl.CULL_FACE if _hides_its_rear(shot, prop) else 0))
        for finish, (first, count) in chosen:
            program.set(material_uniforms(prop, finish, shot.settings.terms))
            if prop.textured:
                _use_maps(gpu, program, prop, finish)
            drawable.draw(program, first=first, count=count)


def draw_depths(
    gpu: Gpu, shading: Shading, props: Iterable[Prop], world_to_clip: Floats, wanted: Callable[[Prop, Finish], bool]
) -> None:
    gpu.context.enable_only(moderngl.DEPTH_TEST)
    program = gpu.programs.get(DEPTH)
    for prop in props:
        program.set({"world_to_clip": world_to_clip, **prop.uniforms})
        drawable = gpu.drawable(prop, shading)
        for finish, (first, count) in zip(prop.finishes, drawable.runs, strict=True):
            if wanted(prop, finish):
                drawable.draw(program, first=first, count=count)


def _use_maps(gpu: Gpu, program: Program, prop: Prop, finish: Finish) -> None:
    for unit, (name, placed) in enumerate(maps_of(finish).items(), 1):
        gpu.textures.get(placed, slopes=name == "slope").use(unit)
        program.set({f"{name}_map": unit, f"{name}_placement": placement(prop, finish, placed)})
    program.set({"slope_scale": slope_scale(finish)})


def draw_transparent_layers(gpu: Gpu, shot: Shot, canvas: Canvas, picture: Layer) -> None:
    """From the opaque surfaces towards the eye, until a pass finds nothing more."""
    behind, (peel, spare) = picture, (canvas.layer("peel"), canvas.layer("other peel"))
    while True:
        peel.framebuffer.use()
        peel.framebuffer.clear(depth=0)
        behind.depth.use(_DEPTH_UNIT)
        gpu.context.depth_func = ">"
        try:
            with gpu.query:
                draw_surfaces(gpu, shot, transparent=True)
        finally:  # an edited shader may not compile
            gpu.context.depth_func = "<"
        if not gpu.query.samples:
            return
        gpu.blend(peel.texture, picture.framebuffer, OVER)
        behind, peel, spare = peel, spare, peel
