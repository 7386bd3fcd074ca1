"""The pass that traces rays, a strip of the picture at a time, so that no draw is long."""

import time
from collections.abc import Generator, Iterator, Sequence
from typing import Any

import moderngl
import numpy as np
from msgspec.structs import replace

from viewer.render.frame.instances import Stage
from viewer.render.frame.subframe import Shot
from viewer.render.gl.canvas import Canvas, Layer
from viewer.render.gl.programs import Variant
from viewer.render.gpu import ADD, Gpu
from viewer.render.raytrace.scene_tables import World, tracing_macros
from viewer.scene.settings.schema import Light, Settings
from viewer.support.arrays import length, unit
from viewer.support.errors import InputError

# llvmpipe stops a shader's loops after 65,535 turns, counted for eight pixels at once.
STEP_BUDGET = 3000
_OVERRUN = 0xFFFFFFFF
_BOOKMARK_UNIT = 5
# With the step budget, the largest strip takes a slow GPU far less than the two seconds that Windows allows.
_FEWEST_PIXELS, _MOST_PIXELS = 2**11, 2**17
_SECONDS_A_DRAW = 0.05


def trace_variant(settings: Settings, stage: Stage) -> Variant:
    # The stack grows only where a ray splits in two.
    splits = any(finish.transparency and finish.reflectivity for finish in stage.finishes)
    depth = (8 if settings.shading.bounces < 8 else 32) if splits else 1
    return Variant.on_screen("raytrace/trace.frag", **tracing_macros(settings, stage), MOST_PENDING=depth)


def eye_uniforms(shot: Shot) -> dict[str, Any]:
    """Origins and directions are linear in the pixel's place, so three pixels settle them all."""
    places = np.array([[1, 0], [0, 1], [0, 0]]) / shot.region.size * 2 - 1
    to_world = np.linalg.inv(shot.uniforms["world_to_clip"])
    near, far = (np.c_[places, [depth] * 3, [1] * 3] @ to_world for depth in (-1, 1))
    origins = near[:, :3] / near[:, 3:]
    directions = far[:, :3] / far[:, 3:] - origins
    directions /= abs(directions[2] @ unit(np.cross(origins[0] - origins[2], origins[1] - origins[2])))
    origins[:2] -= origins[2]
    directions[:2] -= directions[2]
    return {"pixel_to_origin": origins, "pixel_to_direction": directions, "pixel_angle": float(length(directions[0]))}


class _Target:
    """A layer, together with each pixel's bookmark."""

    def __init__(self, context: moderngl.Context, layer: Layer) -> None:
        self.left = context.texture(layer.texture.size, 1, dtype="u4")
        # Never a power of two across, for which llvmpipe would compile the tracer again.
        self.taken_up = context.texture((layer.texture.width | 3, layer.texture.height | 3), 1, dtype="u4")
        self.framebuffer = context.framebuffer([layer.texture, self.left])

    def release(self) -> None:
        for resource in (self.framebuffer, self.left, self.taken_up):
            resource.release()


class Tracer:
    def __init__(self, gpu: Gpu) -> None:
        self.world = World(gpu)
        self._gpu = gpu
        self._pixels_a_draw = 8 * _FEWEST_PIXELS

    def draw(self, shot: Shot, canvas: Canvas, layer: Layer) -> Iterator[float]:
        """Yields the share done after each draw."""
        if (name := f"bookmarks of {layer.texture.glo}") not in canvas.kept:
            canvas.kept[name] = _Target(self._gpu.context, layer)
        (width, top), lights = canvas.size, shot.exposure.lights
        while top:
            rows = min(max(self._pixels_a_draw // width, 1), top)
            strip, done = (0, top - rows, width, rows), 1 - top / canvas.size[1]
            # If the driver gives up, take the lights one at a time; the picture is the mean of theirs.
            singly = [[replace(light, intensity=light.intensity * len(lights))] for light in lights]
            for turns in ([lights], singly or [[]]):
                layer.framebuffer.clear(viewport=strip)
                if (yield from self._finish_strip(shot, canvas.kept[name], strip, turns, done)):
                    break
            else:
                cause = "a single ray passes more triangles than this OpenGL driver's loops can count"
                raise InputError(f'this scene cannot be ray traced here: {cause}; use shading.method = "raster"')
            top -= rows

    def release(self) -> None:
        self.world.release()

    def _finish_strip(
        self,
        shot: Shot,
        target: _Target,
        strip: tuple[int, int, int, int],
        turns: Sequence[Sequence[Light]],
        done: float,
    ) -> Generator[float, None, bool]:
        for lights in turns:
            resuming = False
            while True:
                budget = STEP_BUDGET if len(turns) == 1 else 0
                uniforms = {"resuming": resuming, "first_weight": 1 / len(turns), "step_budget": budget}
                bookmarks = self._draw_strip(shot, target, strip, lights, uniforms)
                yield done
                if (furthest := bookmarks.max()) == _OVERRUN:
                    return False
                if not furthest:
                    break
                target.taken_up.write(bookmarks, strip)
                resuming = True
        return True

    def _draw_strip(
        self,
        shot: Shot,
        target: _Target,
        strip: tuple[int, int, int, int],
        lights: Sequence[Light],
        more: dict[str, Any],
    ) -> np.ndarray:
        gpu, settings = self._gpu, shot.settings
        uniforms = shot.uniforms | eye_uniforms(shot) | self.world.use(shot.stage, settings) | more
        uniforms |= {"background": shot.background, "bounces": settings.shading.bounces, "two": 2}
        gpu.use_lights(lights, settings.terms, shot.stage)
        target.taken_up.use(_BOOKMARK_UNIT)
        target.framebuffer.scissor = strip
        target.framebuffer.use()
        gpu.context.enable_only(moderngl.BLEND)  # which leaves the bookmarks alone, as they are integers
        gpu.context.blend_func = ADD
        started = time.monotonic()
        gpu.programs.cover_screen(trace_variant(settings, shot.stage), uniforms | {"bookmarks": _BOOKMARK_UNIT})
        bookmarks = np.empty(strip[2] * strip[3], np.uint32)
        target.framebuffer.read_into(bookmarks, strip, components=1, attachment=1, dtype="u4")
        fitting = len(bookmarks) * _SECONDS_A_DRAW / max(time.monotonic() - started, 1e-6)
        self._pixels_a_draw = int(np.clip(min(fitting, 2 * self._pixels_a_draw), _FEWEST_PIXELS, _MOST_PIXELS))
        return bookmarks
