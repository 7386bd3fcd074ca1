"""A user's pair of shaders, as a diagnosis runs it: with every input given outright."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from typing import Any, TypeVar

import moderngl
import numpy as np

from viewer.glsl.faults.repairs import Repair
from viewer.glsl.inputs.roles import Input
from viewer.glsl.loops import unsure_stages
from viewer.glsl.pair import Pair
from viewer.glsl.source import STAGES, ShaderError
from viewer.glsl.syntax import tree
from viewer.glsl.variants.drawing import Setup
from viewer.glsl.variants.printer import desktop_header
from viewer.glsl.variants.probing import Probing
from viewer.render.gl.canvas import RenderTarget, Size
from viewer.render.gpu import Gpu
from viewer.render.program.compiling import linked
from viewer.render.program.texels import Texels
from viewer.support.arrays import Floats, Ints

NOTHING = -7777.0  # in the pixels that were not drawn
Values = Mapping[str, Floats]  # an attribute's has a row for each vertex, and a sampler's is the colour of all of it
Resource = TypeVar("Resource")

_KINDS = {
    **{0x1406: "float", 0x1404: "int", 0x1405: "uint", 0x8B56: "bool"},
    **{
        first + k: f"{prefix}{k + 2}"
        for first, prefix in ((0x8B50, "vec"), (0x8B53, "ivec"), (0x8DC6, "uvec"), (0x8B57, "bvec"), (0x8B5A, "mat"))
        for k in range(3)
    },
    **{0x8B5D: "sampler1D", 0x8B5E: "sampler2D", 0x8B5F: "sampler3D", 0x8B60: "samplerCube"},
    **{0x8B62: "sampler2DShadow", 0x8DC1: "sampler2DArray"},
}
_NUMBER_TYPES = {"i": "i4", "b": "i4", "u": "u4"}  # by a GLSL type's first letter


class EndlessError(ShaderError):
    """With the values that it was fed."""


class TheirProgram(ExitStack):
    """To be used in a `with`."""

    def __init__(self, gpu: Gpu, pair: Pair, lobes: Collection[tree.Call] = (), repairs: Sequence[Repair] = ()) -> None:
        super().__init__()
        context, self._let_go = gpu.context, gpu.let_go
        setup = Setup(pair, guarded=unsure_stages(pair, ()))
        header = desktop_header(pair.shaders, context.version_code)
        program = linked(context, *(Probing(setup, stage, lobes, repairs).source(header) for stage in STAGES))
        self.pair, self._sites = pair, setup.sites
        self._context, self._program = context, self._kept(program)
        self._targets: dict[Size, RenderTarget] = {}
        self._texels = self._kept(Texels(context))
        found = (self._input(name) for name in sorted(program) if not name.startswith("gl_"))
        self.inputs = [each for each in found if each]

    def _kept(self, resource: Resource) -> Resource:
        self.callback(resource.release)  # type: ignore[attr-defined]
        return resource

    def _input(self, name: str) -> Input | None:
        member: Any = self._program[name]
        if not isinstance(member, moderngl.Uniform | moderngl.Attribute):
            return None
        kind, is_attribute = _KINDS.get(member.gl_type, "other"), isinstance(member, moderngl.Attribute)  # type: ignore[union-attr]
        has_default = not is_attribute and kind != "other" and any(member.read())  # type: ignore[union-attr]
        return Input(name, kind, member.array_length, is_attribute, has_default)

    def draw(self, size: Size, objects: Iterable[tuple[Values, Ints]]) -> Floats:
        """RGB, unclamped, top row first. Each object is the values of the inputs, and its triangles."""
        target = self._cleared(size)
        for values, triangles in objects:
            with ExitStack() as buffers:
                self._fed(values, triangles, buffers).render()
        return self._read(target)

    def draw_repaired(self, size: Size, values: Values, triangles: Ints, numbers: Iterable[int]) -> Iterator[Floats]:
        """One object, with each of these repairs in turn."""
        with ExitStack() as buffers:
            array = self._fed(values, triangles, buffers)
            for number in numbers if "sv_repair" in list(self._program) else ():
                target, self._program["sv_repair"] = self._cleared(size), number
                array.render()
                yield self._read(target)

    def _cleared(self, size: Size) -> RenderTarget:
        if size not in self._targets:
            self._targets[size] = self._kept(RenderTarget(self._context, size, "f4"))
            self.callback(self._let_go)
        self._targets[size].framebuffer.use()
        self._targets[size].framebuffer.clear(color=(NOTHING,) * 4)
        self._context.enable_only(moderngl.DEPTH_TEST)
        self._context.front_face = "ccw"
        return self._targets[size]

    def _read(self, target: RenderTarget) -> Floats:
        pixels = target.read()
        for alpha in pixels[(pixels[..., 3] < 0) & (pixels[..., 3] != NOTHING), 3][:1] if self._sites else ():
            raise EndlessError.on(self._sites[int(-alpha) - 1].place, self._sites[int(-alpha) - 1].text)
        return pixels[..., :3]

    def _fed(self, values: Values, triangles: Ints, buffers: ExitStack) -> moderngl.VertexArray:
        def buffer(data: np.ndarray) -> moderngl.Buffer:
            buffers.callback((made := self._context.buffer(data.tobytes())).release)
            return made

        content, units = [], iter(range(len(self.inputs)))
        for each in (each for each in self.inputs if each.name in values):
            number_type, member = _NUMBER_TYPES.get(each.kind[0], "f4"), self._program[each.name]
            assert isinstance(member, moderngl.Uniform | moderngl.Attribute)
            value = values[each.name].astype(number_type)
            if isinstance(member, moderngl.Attribute):
                content.append((buffer(value), f"{value.shape[1]}{number_type}", each.name))
            elif each.kind.startswith("sampler"):
                self._texels.use(each.kind, value.reshape(-1, 4)[0], unit := next(units))
                member.write(np.full(each.elements, unit, "i4").tobytes())
            else:
                member.write(value.tobytes())
        array = self._context.vertex_array(self._program, content, buffer(triangles.astype("u4")))
        buffers.callback(array.release)
        return array
