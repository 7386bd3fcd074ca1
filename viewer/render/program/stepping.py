"""Running a user's program at one pixel, and at its triangle's vertices, for the record of what it did."""

import itertools
from dataclasses import replace
from typing import Any

import moderngl
import numpy as np

from viewer.glsl.source import ShaderError
from viewer.glsl.variants.tracing import SUMMARY, SUMMARY_IF_KEPT
from viewer.render.explain.ray_tree import surface_name
from viewer.render.gl.canvas import RenderTarget
from viewer.render.program.compiling import Compiled, CompiledPrograms, as_stored
from viewer.render.program.program_pass import ProgramPass
from viewer.render.program.steps import PixelSteps, Step, VertexSteps, shaped_value, steps_from
from viewer.scene.camera.framing import as_vector
from viewer.scene.program.feeding import model_matrix

_CELLS = 64  # along each side of the target. Each is 2 × 2 pixels, so that derivatives and mipmaps are the picture's
MOST_WORDS = _CELLS**2


class Stepper:
    """The drawing's tile is the four pixels that are shaded together. `within` is which of them, from the top left."""

    def __init__(self, programs: CompiledPrograms, drawing: ProgramPass, within: tuple[int, int]) -> None:
        self._programs, self._drawing, self._within = programs, drawing, within
        self._target: RenderTarget = drawing.gpu.canvases.get("steps", (2 * _CELLS,) * 2).target("words", "u4")
        self._is_cut_short = False

    def steps(self, bare: PixelSteps) -> PixelSteps:
        """`bare` is the answer for the background."""
        drawing = self._drawing
        compiled = self._programs.get(drawing.program, "trace fragment", drawing.guarded)
        try:
            if (found := self._find(compiled, SUMMARY_IF_KEPT) or self._find(compiled, SUMMARY)) is None:
                return bare
            part, first = found
            steps = self._trace(compiled, part, first, 3)
            compiled = self._programs.get(drawing.program, "trace vertex", drawing.guarded)
            of_vertices = [self._trace(compiled, part, first + corner, 1) for corner in range(3)]
        finally:
            self._target.framebuffer.viewport = 0, 0, 2 * _CELLS, 2 * _CELLS
        instance, given = drawing.instances[part[0]], _result_of(steps)
        model, material = model_matrix(instance.placed), instance.materials[part[1]]
        uniforms = [
            (feed.name, shaped_value(feed.type, as_stored(feed, drawing.feeder.numbers(feed, model, material))))
            for feed in drawing.program.feeds.all
            if feed.type.base and not feed.is_from_mesh
        ]
        return replace(
            bare,
            steps=_without_result(steps),
            vertices=self._weighed(of_vertices),
            surface=surface_name(instance, part[1]),
            given=np.atleast_1d(given).tolist() if given is not None else (),
            uniforms=uniforms,
            is_cut_short=self._is_cut_short,
        )

    def _start(self) -> None:
        """Clearing leaves a target of whole numbers undefined, so only the depths are cleared that way."""
        self._target.framebuffer.viewport = 0, 0, 2, 2
        self._target.framebuffer.use()
        self._target.framebuffer.clear()
        self._target.texture.write(bytes(16 * (2 * _CELLS) ** 2))

    def _read(self, count: int) -> np.ndarray:
        column, row = self._within
        rows = self._target.read((0, 0, 2 * _CELLS, 2 * -(-count // _CELLS)))[::-1]
        return rows[1 - row :: 2, column::2].reshape(-1, 4)[:count]

    def _find(self, compiled: Compiled, wanted: int) -> tuple[tuple[int, int], int] | None:
        """The object and the material at the pixel, and the first index of the triangle."""
        drawing, parts = self._drawing, []
        self._start()
        drawing.gpu.context.enable_only(moderngl.DEPTH_TEST)
        for part in drawing.parts(compiled):
            drawable = drawing.drawable(drawing.instances[part[0]])
            parts.append((part, drawable.runs[part[1]][0]))
            compiled.set({"sv_wanted": wanted, "sv_label": len(parts)})
            drawable.draw(compiled, moderngl.TRIANGLES, *drawable.runs[part[1]])
        label, triangle, *_ = self._read(1)[0].tolist()
        return (parts[label - 1][0], parts[label - 1][1] + 3 * triangle) if label else None

    def _trace(self, compiled: Compiled, part: tuple[int, int], first: int, count: int) -> list[Step]:
        """Of a triangle, or of one vertex. The last word, which is its result, is read even if there are too many."""
        self._run(compiled, part, first, count, [SUMMARY])
        _, _, total, endless = self._read(1)[0].tolist()
        if endless:
            raise ShaderError.on(compiled.sites[endless - 1].place, compiled.sites[endless - 1].text)
        self._is_cut_short |= total > MOST_WORDS
        wanted = [*range(total)] if total <= MOST_WORDS else [*range(MOST_WORDS - 2), total - 2, total - 1]
        self._run(compiled, part, first, count, wanted)
        words, feeds = self._read(len(wanted) or 1), self._drawing.program.feeds
        if total <= MOST_WORDS:
            return list(steps_from(words, compiled.sites, feeds))
        ending = words[-2:] if words[-2, 0] == words[-1, 0] else words[-1:]
        return [*steps_from(words[:-2], compiled.sites, feeds), *steps_from(ending, compiled.sites, feeds)]

    def _run(self, compiled: Compiled, part: tuple[int, int], first: int, count: int, wanted: list[int]) -> None:
        drawing, framebuffer = self._drawing, self._target.framebuffer
        self._start()
        drawing.gpu.context.enable_only(moderngl.NOTHING)
        next(drawing.parts(compiled, only=part))
        drawable, tile = drawing.drawable(drawing.instances[part[0]]), drawing.subframe.tile
        left, bottom = tile.corner[0], tile.picture[1] - tile.corner[1] - 2
        cells = ((2 * column, 2 * row) for row, column in itertools.product(range(_CELLS), repeat=2))
        for word, (x, y) in zip(wanted, cells, strict=False):
            framebuffer.viewport = (x, y, 2, 2) if count == 3 else (x + self._within[0], y + 1 - self._within[1], 1, 1)
            compiled.set({"sv_wanted": word, "sv_corner": (left - x, bottom - y)})
            drawable.draw(compiled, moderngl.TRIANGLES if count == 3 else moderngl.POINTS, first, count)

    def _weighed(self, of_vertices: list[list[Step]]) -> list[VertexSteps]:
        """The weights are those with which varyings are blended: correct in perspective."""
        drawing = self._drawing
        clip = np.array([_result_of(steps) or [np.nan] * 4 for steps in of_vertices], float)
        view, projection = drawing.feeder.matrices
        x, y, _, w = (clip @ drawing.subframe.crop).T
        with np.errstate(all="ignore"):
            weights = np.cross(x - (self._within[0] - 0.5) * w, y - (0.5 - self._within[1]) * w)
            points = clip @ np.linalg.inv(projection @ view).T
            weights, points = weights / weights.sum(), points[:, :3] / points[:, 3:]
        return [
            VertexSteps(weight, as_vector(point), _without_result(steps))
            for weight, point, steps in zip(weights.tolist(), points, of_vertices, strict=True)
        ]


def _result_of(steps: list[Step]) -> Any:
    return steps[-1].value if steps and (steps[-1].kind, steps[-1].text) == ("return", "main") else None


def _without_result(steps: list[Step]) -> list[Step]:
    return [step for step in steps if (step.kind, step.text) != ("return", "main")]
