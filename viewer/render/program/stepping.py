"""Running a user's program at one pixel, and at its triangle's vertices, for the record of what it did."""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import moderngl
import numpy as np

from viewer.glsl.source import ShaderError, ShaderText
from viewer.glsl.variants.tracing import SUMMARY, SUMMARY_IF_KEPT
from viewer.glsl.variants.uses import Use
from viewer.render.explain.ray_tree import surface_name
from viewer.render.gl.canvas import RenderTarget
from viewer.render.program.compiling import Compiled, CompiledPrograms, as_stored
from viewer.render.program.program_pass import ProgramPass
from viewer.render.program.steps import PixelSteps, Step, VertexSteps, shaped_value, steps_from
from viewer.scene.camera.framing import as_vector
from viewer.scene.materials.material import Material
from viewer.scene.program.feeding import model_matrix
from viewer.scene.program.program_text import ProgramText
from viewer.scene.program.user_program import UserProgram
from viewer.scene.settings.program_schema import Program
from viewer.support.arrays import Floats

CELLS = 64  # along each side of the target. Each is 2 × 2 pixels, so that derivatives and mipmaps are the picture's
MOST_WORDS = CELLS**2
_PLAIN = ProgramText(
    ShaderText("", "in vec4 position; uniform mat4 MVP; void main() { gl_Position = MVP * position; }"),
    ShaderText("", "void main() { gl_FragColor = vec4(1.0); }"),
    files={},
    given={},
    inputs_file=None,
)


class Stepper:
    """The drawing's tile is the four pixels that are shaded together. `within` is which of them, from the top left."""

    def __init__(self, programs: CompiledPrograms, drawing: ProgramPass, within: tuple[int, int]) -> None:
        self._programs, self._drawing, self._within = programs, drawing, within
        self._target: RenderTarget = drawing.gpu.canvases.get("steps", (2 * CELLS,) * 2).target("words", "u4")
        self._is_cut_short = False

    def steps(self, bare: PixelSteps) -> PixelSteps:
        """`bare` is the answer for the background."""
        try:
            return self._steps(bare)
        finally:
            self._target.framebuffer.viewport = 0, 0, 2 * CELLS, 2 * CELLS

    def warm_up(self, compiled: Compiled, use: Use) -> None:
        self._run(compiled, (0, 0), 0, 1 if use == "trace vertex" else 3, [SUMMARY])
        if use == "trace fragment":
            self._find(self._drawing, compiled, SUMMARY_IF_KEPT)
        self._target.framebuffer.viewport = 0, 0, 2 * CELLS, 2 * CELLS

    def _steps(self, bare: PixelSteps) -> PixelSteps:
        drawing = self._drawing
        compiled = self._programs.get(drawing.program, "trace fragment", drawing.guarded)
        found = self._find(drawing, compiled, SUMMARY_IF_KEPT) or self._find(drawing, compiled, SUMMARY)
        steps = self._trace(compiled, *found, 3) if found else []
        if (triangle := found or self._missing()) is None:
            return bare
        part, first = triangle
        compiled = self._programs.get(drawing.program, "trace vertex", drawing.guarded)
        vertices = self._weighed([self._trace(compiled, part, first + corner, 1) for corner in range(3)])
        instance, given, view = drawing.instances[part[0]], _result_of(steps), drawing.feeder.matrices[0]
        model = model_matrix(instance.placed)
        return replace(
            bare,
            steps=_without_result(steps),
            vertices=vertices if found else (),
            strays=() if found else vertices,
            surface=surface_name(instance, part[1]) if found else "",
            given=() if given is None else np.atleast_1d(given).tolist(),
            uniforms=list(self._uniforms(model, instance.materials[part[1]])),
            to_world={"object": _turn_in(model), "world": np.eye(3), "view": view[:3, :3].T},
            is_cut_short=self._is_cut_short,
        )

    def _uniforms(self, model: Floats, material: Material) -> Iterator[Step]:
        for feed in self._drawing.program.feeds.all:
            if feed.type.base and not feed.is_from_mesh:
                value = shaped_value(feed.type, as_stored(feed, self._drawing.feeder.numbers(feed, model, material)))
                space = feed.space if (feed.role or "").endswith(("direction", "vector")) else None
                yield Step("input", "fragment", feed.place, 0, "", feed.name, value, space)

    def _missing(self) -> tuple[tuple[int, int], int] | None:
        """The triangle that a vertex shader with no fault would have put at the pixel."""
        if self._drawing.program.feeds.is_plain:
            return None
        plain = self._drawing.with_program(UserProgram.of(_PLAIN, Program()))
        return self._find(plain, self._programs.get(plain.program, "trace fragment", frozenset()), SUMMARY)

    def _start(self) -> None:
        """Clearing leaves a target of whole numbers undefined, so only the depths are cleared that way."""
        self._target.framebuffer.viewport = 0, 0, 2, 2
        self._target.framebuffer.use()
        self._target.framebuffer.clear()
        self._target.texture.write(bytes(16 * (2 * CELLS) ** 2))

    def _read(self, count: int) -> np.ndarray:
        column, row = self._within
        rows = self._target.read((0, 0, 2 * CELLS, 2 * -(-count // CELLS)))[::-1]
        return rows[1 - row :: 2, column::2].reshape(-1, 4)[:count]

    def _find(self, drawing: ProgramPass, compiled: Compiled, wanted: int) -> tuple[tuple[int, int], int] | None:
        """The object and the material at the pixel, and the first index of the triangle."""
        parts = []
        self._start()
        for part in drawing.parts(compiled):
            parts.append((part, drawing.drawable(drawing.instances[part[0]]).runs[part[1]][0]))
            compiled.set({"sv_wanted": wanted, "sv_label": len(parts)})
            drawing.draw_part(compiled, *part, may_cull=False)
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
        drawing, framebuffer, compiled.is_warm = self._drawing, self._target.framebuffer, True
        self._start()
        drawing.gpu.context.enable_only(moderngl.NOTHING)
        next(drawing.parts(compiled, only=part))
        drawable, tile = drawing.drawable(drawing.instances[part[0]]), drawing.subframe.tile
        left, bottom = tile.corner[0], tile.picture[1] - tile.corner[1] - 2
        cells = ((2 * column, 2 * row) for row, column in itertools.product(range(CELLS), repeat=2))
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


def _turn_in(model: Floats) -> Floats:
    """Its rotation, without its stretch."""
    left, _, right = np.linalg.svd(model[:3, :3])
    return left @ right
