"""Drawing the polygons with a user's own pair of shaders."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import moderngl
import numpy as np

from viewer.glsl.source import ShaderError
from viewer.glsl.variants.sites import Site
from viewer.glsl.variants.uses import Use
from viewer.render.frame.samples import Sample
from viewer.render.frame.subframe import Subframe
from viewer.render.frame.view import Tile
from viewer.render.gl.canvas import Canvas, RenderTarget
from viewer.render.gpu import Gpu
from viewer.render.integrators.rasteriser import Rasteriser
from viewer.render.program.compiling import Compiled, CompiledPrograms
from viewer.render.program.program_pass import ProgramPass
from viewer.render.program.stepping import Stepper
from viewer.render.program.texels import Texels

_TRIAL_PIXELS = 40  # along the longer side
_FIRST_VERTICES = 96


class ProgramIntegrator(Rasteriser):
    """Its rays, which annotations ask for, meet the same polygons as the rasteriser's."""

    def __init__(self, gpu: Gpu) -> None:
        super().__init__(gpu)
        self.compiled, self._texels = CompiledPrograms(gpu), Texels(gpu.context)

    def pass_for(self, subframe: Subframe) -> ProgramPass:
        return ProgramPass(self._gpu, self._texels, subframe)

    def needs_floats(self, subframe: Subframe) -> bool:
        return bool(self.pass_for(subframe).guarded)

    def draw(self, subframe: Subframe, plan: Sequence[Sample], canvas: Canvas, target: RenderTarget) -> Iterator[float]:
        drawing = self.pass_for(subframe)
        if drawing.guarded and subframe.sample is plan[0]:
            self.try_loops(drawing)
        is_marked = subframe.settings.program.mark_undefined
        compiled = self.compiled.get(
            drawing.program, "mark" if is_marked else "draw", drawing.guarded, drawing.constants
        )
        self._gpu.clear(target, subframe)
        drawing.draw(compiled)
        if drawing.guarded:
            _refuse_endless(compiled, target)
        yield from ()

    def try_loops(self, drawing: ProgramPass) -> None:
        """On a few vertices and pixels first, since an endless loop at every one would take minutes."""
        compiled = self.compiled.get(drawing.program, "draw", drawing.guarded, drawing.constants)
        tile = drawing.subframe.tile
        stride = max(tile.size) // _TRIAL_PIXELS + 1
        width, height = (max(side // stride, 1) for side in tile.size)
        target = self._gpu.canvases.get("loops", (width, height)).sums
        if "vertex" in drawing.guarded:
            self._try_vertices(drawing, compiled, target)
        sparse = replace(drawing.subframe, tile=Tile(tile.picture, (width, height), tile.corner, stride))
        _draw_afresh(self.pass_for(sparse), compiled, target)
        _refuse_endless(compiled, target)

    def _try_vertices(self, drawing: ProgramPass, compiled: Compiled, target: RenderTarget) -> None:
        target.framebuffer.use()
        target.framebuffer.clear()
        self._gpu.context.enable_only(moderngl.NOTHING)
        compiled.set({"sv_only_reports": True})
        try:
            at_once = _FIRST_VERTICES
            for number, material in drawing.parts(compiled):
                drawable = drawing.drawable(drawing.instances[number])
                first, count = drawable.runs[material]
                while count > 0:
                    drawable.draw(compiled, moderngl.POINTS, first, min(at_once, count))
                    _refuse_endless(compiled, target)
                    first, count, at_once = first + at_once, count - at_once, min(4 * at_once, 2**30)
        finally:
            compiled.set({"sv_only_reports": False})

    def undefined_in(self, subframe: Subframe) -> dict[Site, int]:
        """At how many pixels each site is the first to find something undefined, the commonest first."""
        drawing, target = self.pass_for(subframe), self._gpu.canvases.get("undefined", subframe.tile.size).sums
        compiled = self.compiled.get(drawing.program, "mark", drawing.guarded, drawing.constants)
        compiled.set({"sv_as_numbers": True})
        try:
            _draw_afresh(drawing, compiled, target)
        finally:
            compiled.set({"sv_as_numbers": False})
        return dict(_reported(compiled, target).most_common())

    def warm_up(self, subframe: Subframe) -> Iterator[None]:
        """Compiles what a click will need, and yields after each."""
        drawing, uses = self.pass_for(subframe), list[Use](["trace fragment", "trace vertex"])
        for use in uses if drawing.instances else ():
            if not (compiled := self.compiled.get(drawing.program, use, drawing.guarded)).is_warm:
                yield
                Stepper(self.compiled, drawing, (0, 0)).warm_up(compiled, use)
                yield

    def release(self) -> None:
        super().release()
        self.compiled.release()
        self._texels.release()


def _reported(compiled: Compiled, target: RenderTarget) -> Counter[Site]:
    alphas = target.read()[..., 3]
    numbers, counts = np.unique(alphas[alphas < 0], return_counts=True)
    return Counter(
        {compiled.sites[int(-number) - 1]: int(count) for number, count in zip(numbers, counts, strict=True)}
    )


def _refuse_endless(compiled: Compiled, target: RenderTarget) -> None:
    for site, _ in _reported(compiled, target).most_common(1):
        raise ShaderError.on(site.place, site.text)


def _draw_afresh(drawing: ProgramPass, compiled: Compiled, target: RenderTarget) -> None:
    target.framebuffer.use()
    target.framebuffer.clear()
    drawing.draw(compiled)
