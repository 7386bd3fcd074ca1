"""The last pass, which resolves the accumulated samples into pixels."""

from collections.abc import Sequence
from typing import Any

import moderngl

from viewer.render.frame.mistake_uniforms import switches
from viewer.render.frame.view import Tile
from viewer.render.gl.canvas import Canvas, RenderTarget
from viewer.render.gl.programs import Variant
from viewer.render.gpu import Gpu
from viewer.scene.dither import ranks
from viewer.scene.mistakes.catalogue import IN_DISPLAY
from viewer.scene.settings.schema import Display, Settings

MEAN_OF_FOUR = Variant.on_screen("post/mean_of_four.frag")
_DITHERS = ("none", "random", "ordered", "halftone")  # as shaders/display/thresholds.glsl numbers them


def resolve_variant(display: Display, clipping: bool, mistaken: bool = False) -> Variant:
    """At the defaults, all but the rounding to eight bits compiles away."""
    dither = {"DITHER": _DITHERS.index(display.dither), "CELL": len(ranks(display))}
    channel = display.channel.replace("-", "_")
    macros = {"MARK_CLIPPING": clipping, "GAMMA": display.encoding == "gamma", **dither}
    files = ["mistakes/pixels.glsl"] if mistaken else []
    if display.exposure or display.tone_map != "none":
        files.append("display/tone.glsl")
    tone_map = f"tone_{display.tone_map}"
    return Variant.on_screen(
        "post/display.frag", CHANNEL=channel, TONE_MAP=tone_map, replacements=" ".join(files), **macros
    )


def display_program(settings: Settings) -> tuple[Variant, dict[str, Any]]:
    """With those of its uniforms that the settings give."""
    display, mistakes = settings.display, switches(IN_DISPLAY, settings)
    return resolve_variant(display, settings.overlays.clipping, any(mistakes.values())), {
        **mistakes,
        "srgb": display.encoding == "srgb",
        "gamma": display.gamma,
        "exposure": display.exposure,
        "levels": display.levels,
        "ranks": ranks(display),
        "seed": display.seed,
        "shuffle": display.shuffle and display.dither == "halftone",
    }


def resolve(gpu: Gpu, settings: Settings, canvas: Canvas, tile: Tile) -> None:
    canvas.pixels.framebuffer.use()
    gpu.context.enable_only(moderngl.NOTHING)
    canvas.sums.texture.use(0)
    variant, uniforms = display_program(settings)
    place = {"bottom_left": (tile.corner[0], tile.corner[1] + tile.size[1] - 1), "picture_size": tile.picture}
    gpu.programs.cover_screen(variant, uniforms | place | {"sample_count": canvas.sample_count})


def resolve_four(gpu: Gpu, samples: Sequence[RenderTarget], canvas: Canvas) -> None:
    """For the default display."""
    canvas.pixels.framebuffer.use()
    gpu.context.enable_only(moderngl.NOTHING)
    for unit, sample in enumerate(samples):
        sample.texture.use(unit)
    gpu.programs.cover_screen(MEAN_OF_FOUR, {"first": 0, "second": 1, "third": 2, "fourth": 3})
