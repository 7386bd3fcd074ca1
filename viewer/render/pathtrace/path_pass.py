"""The pass that traces paths, a block of the picture at a time, so that no draw is long."""

import time
from collections.abc import Generator, Iterator, Sequence
from typing import Any

import moderngl
import numpy as np
from msgspec.structs import replace

from viewer.render.frame.light_block import light_macros
from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.canvas import RenderTarget
from viewer.render.gl.includes import ShaderLibrary
from viewer.render.gl.programs import Variant
from viewer.render.gpu import ADD, Gpu
from viewer.render.raytrace.eye_rays import eye_uniforms
from viewer.render.raytrace.scene_tables import tracing_macros
from viewer.scene.settings.schema import NO_MAP, Light, Settings
from viewer.support.errors import InputError

Block = tuple[int, int, int, int]
# For shaders/pathtrace/parts.glsl: the sources that each part keeps, and its terms.
PICKED_OUT = {
    **{"direct": ((1, 1, 1, 0), (1, 1)), "bounced": ((0, 0, 0, 1), (1, 1)), "ambient": ((0, 0, 1, 1), (1, 1))},
    **{"diffuse": ((0, 1, 1, 1), (1, 0)), "specular": ((0, 1, 1, 1), (0, 1))},
}
# Paths in one draw. The most take a slow GPU well under the two seconds that Windows allows.
_FEWEST, _MOST = 2**11, 2**20
_SECONDS_A_DRAW = 0.05
_ROWS, _COLUMNS = 8, 128  # a block's sides are multiples of these, which keeps a software driver's threads busy


def path_variant(
    settings: Settings, render_scene: RenderScene, library: ShaderLibrary, lights: Sequence[Light] | None = None
) -> Variant:
    """With no `lights` it serves for any."""
    macros = _macros(settings, render_scene, library)
    if lights is not None:  # with several, unrolling the loop over them would only slow the compiler
        macros |= light_macros(lights) | ({"LIGHT_COUNT": "light_count"} if len(lights) > 1 else {})
    return Variant.on_screen("pathtrace/trace.frag", **macros)


def record_variant(settings: Settings, render_scene: RenderScene, library: ShaderLibrary) -> Variant:
    macros = _macros(settings, render_scene, library)
    files = f"{macros['replacements']} teach/path_record.glsl"
    return Variant.on_screen("teach/paths.frag", **macros | {"replacements": files})


def _macros(settings: Settings, render_scene: RenderScene, library: ShaderLibrary) -> dict[str, str | int]:
    macros = tracing_macros(settings, render_scene)
    files = [str(macros["replacements"])]
    if any(each.is_exact and any(each.materials[0].emission) for each in render_scene.instances):
        files.append("pathtrace/round_lamps.glsl")
    if macros["ONE_SIDED"] and any(each.is_outline(own) for each in render_scene.instances for own in each.materials):
        files.append("pathtrace/outlines.glsl")
    if settings.shading.show in PICKED_OUT:
        files.append("pathtrace/parts.glsl")
    return macros | {
        "SKY": f"pathtrace/{'even' if settings.world.environment == NO_MAP else 'mapped'}_sky.glsl",
        "LAMPS": any(any(material.emission) for material in render_scene.materials),
        **{"EDITED": bool(library.edits), "replacements": " ".join(files)},
    }


def path_uniforms(subframe: Subframe) -> dict[str, Any]:
    settings, tile = subframe.settings, subframe.tile
    return {
        **subframe.uniforms,
        **eye_uniforms(subframe),
        **{"background": subframe.background, "bounces": settings.shading.bounces, "two": 2, "pixel_angle": 0},
        **{"seed": settings.display.seed, "bottom_left": (tile.corner[0], tile.corner[1] + tile.size[1] - 1)},
        **dict(zip(("sources_shown", "terms_shown"), PICKED_OUT.get(settings.shading.show, ()), strict=False)),
    }


def bind_scene(gpu: Gpu, subframe: Subframe, lights: Sequence[Light]) -> dict[str, Any]:
    """Gives the uniforms that go with it."""
    uniforms = gpu.tables.use(subframe.render_scene, subframe.settings) | gpu.tables.use_lamps(subframe.render_scene)
    gpu.use_lighting(subframe, lights)
    return uniforms


class PathPass:
    def __init__(self, gpu: Gpu) -> None:
        self._gpu = gpu
        self._paths_a_draw = 4 * _FEWEST

    def draw(self, subframe: Subframe, target: RenderTarget) -> Iterator[float]:
        """The mean of the sample's paths. Yields the share done after each draw."""
        lights, paths, size = subframe.sample.lights, subframe.sample.paths, target.texture.size
        variant = path_variant(subframe.settings, subframe.render_scene, self._gpu.programs.library, lights)
        uniforms, pixels_done = path_uniforms(subframe), 0
        # If the driver gives up, take fewer paths at once, and then one light at a time. The picture is their mean.
        singly = [[replace(light, intensity=light.intensity * len(lights))] for light in lights]
        attempts = [(count, [lights]) for count in sorted({len(paths), min(len(paths), 6), 1}, reverse=True)]
        attempts += [(1, singly)] * (len(lights) > 1)  # type: ignore[list-item]
        target.framebuffer.clear()
        for block in self._blocks(size, len(paths)):
            done = pixels_done / (size[0] * size[1])
            while not (yield from self._fill(subframe, target, block, variant, uniforms, *attempts[0], done)):
                target.framebuffer.clear(viewport=block)
                if not (attempts := attempts[1:]):
                    cause = "a single path passes more triangles than this OpenGL driver's loops can count"
                    raise InputError(f"this scene cannot be path traced here: {cause}; try fewer shading.bounces")
            pixels_done += block[2] * block[3]

    def _blocks(self, size: tuple[int, int], paths: int) -> Iterator[Block]:
        width, top = size
        while top:
            rows, left = min(max(self._paths_a_draw // (paths * width * _ROWS), 1) * _ROWS, top), 0
            rows += (top - rows) % _ROWS
            while left < width:
                columns = -(-self._paths_a_draw // (paths * rows * _COLUMNS)) * _COLUMNS
                yield left, top - rows, min(columns, width - left), rows
                left += columns
            top -= rows

    def _fill(
        self, subframe: Subframe, target: RenderTarget, block: Block, variant: Variant, uniforms: dict[str, Any],
        at_once: int, turns: Sequence[Sequence[Light]], done: float,
    ) -> Generator[float, None, bool]:  # fmt: skip
        """False if the driver gave up."""
        gpu, paths = self._gpu, subframe.sample.paths
        for lights in turns:
            for first in paths[::at_once]:
                count = min(at_once, paths.stop - first)
                own = {"first_path": first, "path_count": count, "draw_weight": 1 / (len(paths) * len(turns))}
                if not self._draw_block(target, block, variant, uniforms | bind_scene(gpu, subframe, lights) | own):
                    return False
                yield done
        return True

    def _draw_block(self, target: RenderTarget, block: Block, variant: Variant, uniforms: dict[str, Any]) -> bool:
        context, framebuffer = self._gpu.context, target.framebuffer
        framebuffer.scissor = block
        try:
            framebuffer.use()
            context.enable_only(moderngl.BLEND)
            context.blend_func = ADD
            started = time.monotonic()
            self._gpu.programs.cover_screen(variant, uniforms)
        finally:
            framebuffer.scissor = framebuffer.viewport
        alphas = target.read(block)[..., 3]
        fitting = alphas.size * uniforms["path_count"] * _SECONDS_A_DRAW / max(time.monotonic() - started, 1e-6)
        self._paths_a_draw = int(np.clip(min(fitting, 2 * self._paths_a_draw), _FEWEST, _MOST))
        return not (alphas < 0).any()
