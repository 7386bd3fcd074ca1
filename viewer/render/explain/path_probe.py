"""Asking the path tracer about one ray: the ray tracer's answers, with the integral in place of the ambient term."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import moderngl
import numpy as np

from viewer.render.explain.probe import Answers, Probe, Ray, sky_along
from viewer.render.frame.subframe import Subframe
from viewer.render.pathtrace.path_pass import PICKED_OUT, bind_scene, path_uniforms, record_variant
from viewer.support.arrays import Floats

MOST_PATHS = 1024
PLACES = 3  # the most that a drawn path is followed to


@dataclass(frozen=True)
class PathProbe(Probe):
    passes: Sequence[Subframe]  # the path tracer's own. `subframes` are the ray tracer's

    def ask(self, ray: Ray) -> Answers | None:
        if (answers := super().ask(replace(ray, width=0))) is None:
            return None
        nothing = np.zeros_like(answers["ambient"])
        # Past the last bounce, a path brings only the glow that it meets.
        if is_spent := ray.depth > self.passes[0].settings.shading.bounces:
            answers |= dict.fromkeys(("diffuse", "specular", "factors"), nothing)
        rows = np.zeros((0, 2 + PLACES, 4)) if is_spent else self._paths(ray)
        straight, bounced = rows[:, :2].sum(axis=0) / max(len(rows), 1)
        local = (
            answers["emission"] if is_spent else answers["intensity"] - answers["ambient"] - answers["sky highlight"]
        )
        return answers | {
            **{"intensity": local + straight + bounced, "sky highlight": nothing, "stand-in": answers["ambient"]},
            **{"ambient": nothing + straight + bounced, "straight": nothing + straight},
            "paths": rows[None, None],
        }

    def beyond(self, ray: Ray) -> Floats:
        if ray.from_eye:
            return super().beyond(ray)
        sources, _ = PICKED_OUT.get(self.passes[0].settings.shading.show, ((1,), ()))
        return sources[0] * sky_along(self.passes[0], ray.direction)

    def _paths(self, ray: Ray) -> Floats:
        """A row of shaders/teach/paths.frag for each."""
        gpu, first = self.gpu, self.passes[0]
        count = min(self.passes[-1].sample.paths.stop, MOST_PATHS)
        target = gpu.canvases.get("paths", (2 + PLACES, MOST_PATHS)).sums
        variant = record_variant(first.settings, first.render_scene, gpu.programs.library)
        uniforms = path_uniforms(first) | {f"ray_asked.{name}": value for name, value in vars(ray).items()}
        uniforms |= {"ray_asked.width": 0, "bounces_before": ray.depth, "pixel_asked": ray.pixel, "path_count": 1}
        samples = (each.sample for each in self.passes if each.sample.paths.start < count)
        for lights, alike in groupby(samples, lambda sample: sample.lights):
            numbers, bound = [number for each in alike for number in each.paths], bind_scene(gpu, first, lights)
            for start in range(0, len(numbers), 256):  # so that no draw is long
                target.framebuffer.viewport = 0, numbers[start], 2 + PLACES, len(numbers[start : start + 256])
                target.framebuffer.use()
                gpu.context.enable_only(moderngl.NOTHING)
                gpu.programs.cover_screen(variant, uniforms | bound)
        return target.read((0, 0, 2 + PLACES, count))[::-1].astype(float)
