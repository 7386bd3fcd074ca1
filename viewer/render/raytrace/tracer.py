"""The pass that traces rays, a strip of the picture at a time, so that no draw is long."""

import time
import weakref
from collections.abc import Generator, Iterator, Sequence
from typing import Any

import moderngl
import numpy as np
from msgspec.structs import replace

from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.canvas import Canvas, RenderTarget
from viewer.render.gl.programs import Variant
from viewer.render.gpu import ADD, Gpu
from viewer.render.raytrace.eye_rays import eye_uniforms
from viewer.render.raytrace.scene_tables import tracing_macros
from viewer.scene.settings.schema import Light, Settings
from viewer.support.errors import InputError

# llvmpipe stops a shader's loops after 65,535 turns, counted for eight pixels at once.
STEP_BUDGET = 3000
_OVERRUN = 0xFFFFFFFF
_BOOKMARK_UNIT = 5
# With the step budget, the largest strip takes a slow GPU far less than the two seconds that Windows allows.
_FEWEST_PIXELS, _MOST_PIXELS = 2**11, 2**17
_SECONDS_A_DRAW = 0.05


def trace_variant(settings: Settings, render_scene: RenderScene) -> Variant:
    # The stack grows only where a ray splits in two.
    splits = any(material.is_blended and material.mirroring[0] for material in render_scene.materials)
    depth = (8 if settings.shading.bounces < 8 else 32) if splits else 1
    return Variant.on_screen("raytrace/trace.frag", **tracing_macros(settings, render_scene), MOST_PENDING=depth)


class _BookmarkedTarget:
    """A render target, together with each pixel's bookmark."""

    def __init__(self, context: moderngl.Context, target: RenderTarget) -> None:
        self.left = context.texture(target.texture.size, 1, dtype="u4")
        # Never a power of two across, for which llvmpipe would compile the tracer again.
        self.taken_up = context.texture((target.texture.width | 3, target.texture.height | 3), 1, dtype="u4")
        self.framebuffer = context.framebuffer([target.texture, self.left])

    def release(self) -> None:
        for resource in (self.framebuffer, self.left, self.taken_up):
            resource.release()


class Tracer:
    def __init__(self, gpu: Gpu) -> None:
        self._gpu = gpu
        self._last: tuple[weakref.ref[Subframe], Variant] | None = None
        self._pixels_a_draw = 8 * _FEWEST_PIXELS

    def draw(self, subframe: Subframe, canvas: Canvas, target: RenderTarget) -> Iterator[float]:
        """Yields the share done after each draw."""
        if (name := f"bookmarks of {target.texture.glo}") not in canvas.kept:
            canvas.kept[name] = _BookmarkedTarget(self._gpu.context, target)
        (width, top), lights = canvas.size, subframe.sample.lights
        while top:
            rows = min(max(self._pixels_a_draw // width, 1), top)
            strip, done = (0, top - rows, width, rows), 1 - top / canvas.size[1]
            # If the driver gives up, take the lights one at a time; the picture is the mean of theirs.
            singly = [[replace(light, intensity=light.intensity * len(lights))] for light in lights]
            for turns in ([lights], singly or [[]]):
                target.framebuffer.clear(viewport=strip)
                if (yield from self._finish_strip(subframe, canvas.kept[name], strip, turns, done)):
                    break
            else:
                cause = "a single ray passes more triangles than this OpenGL driver's loops can count"
                raise InputError(f'this scene cannot be ray traced here: {cause}; use shading.method = "raster"')
            top -= rows

    def _variant_of(self, subframe: Subframe) -> Variant:
        """Finding it takes a look at every object, and a picture has many strips."""
        if self._last is None or self._last[0]() is not subframe:
            self._last = weakref.ref(subframe), trace_variant(subframe.settings, subframe.render_scene)
        return self._last[1]

    def _finish_strip(
        self,
        subframe: Subframe,
        marked: _BookmarkedTarget,
        strip: tuple[int, int, int, int],
        turns: Sequence[Sequence[Light]],
        done: float,
    ) -> Generator[float, None, bool]:
        for lights in turns:
            resuming = False
            while True:
                budget = STEP_BUDGET if len(turns) == 1 else 0
                uniforms = {"resuming": resuming, "first_weight": 1 / len(turns), "step_budget": budget}
                bookmarks = self._draw_strip(subframe, marked, strip, lights, uniforms)
                yield done
                if (furthest := bookmarks.max()) == _OVERRUN:
                    return False
                if not furthest:
                    break
                marked.taken_up.write(bookmarks, strip)
                resuming = True
        return True

    def _draw_strip(
        self,
        subframe: Subframe,
        marked: _BookmarkedTarget,
        strip: tuple[int, int, int, int],
        lights: Sequence[Light],
        more: dict[str, Any],
    ) -> np.ndarray:
        gpu, settings = self._gpu, subframe.settings
        uniforms = subframe.uniforms | eye_uniforms(subframe) | gpu.tables.use(subframe.render_scene, settings) | more
        uniforms |= {"background": subframe.background, "bounces": settings.shading.bounces, "two": 2}
        gpu.use_lighting(subframe, lights)
        marked.taken_up.use(_BOOKMARK_UNIT)
        marked.framebuffer.scissor = strip
        marked.framebuffer.use()
        gpu.context.enable_only(moderngl.BLEND)  # which leaves the bookmarks alone, as they are integers
        gpu.context.blend_func = ADD
        started = time.monotonic()
        gpu.programs.cover_screen(self._variant_of(subframe), uniforms | {"bookmarks": _BOOKMARK_UNIT})
        bookmarks = np.empty(strip[2] * strip[3], np.uint32)
        marked.framebuffer.read_into(bookmarks, strip, components=1, attachment=1, dtype="u4")
        fitting = len(bookmarks) * _SECONDS_A_DRAW / max(time.monotonic() - started, 1e-6)
        self._pixels_a_draw = int(np.clip(min(fitting, 2 * self._pixels_a_draw), _FEWEST_PIXELS, _MOST_PIXELS))
        return bookmarks
