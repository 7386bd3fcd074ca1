"""A user's program on the driver, in each of its variants."""

import re
from collections.abc import Hashable, Mapping
from typing import Any

import moderngl
import numpy as np

from viewer.glsl.inputs.feeds import Feed
from viewer.glsl.source import Place, ShaderError, ShaderSource, Stage
from viewer.glsl.variants.sites import Site
from viewer.glsl.variants.uses import Constants, Use, sources_for
from viewer.render.gpu import Gpu
from viewer.scene.program.user_program import UserProgram

_MOST_KEPT = 24
_NUMBER_TYPES = {"int": "i4", "bool": "i4", "uint": "u4", "double": "f8"}


def linked(context: moderngl.Context, vertex: ShaderSource, fragment: ShaderSource) -> moderngl.Program:
    """Raises ShaderError, in the user's own names and lines."""
    try:
        return context.program(vertex.text, fragment.text)
    except moderngl.Error as error:
        log = re.sub(r"\bsv_main\b", "main", str(error)).replace("builtin_", "gl_")
        source = vertex if "vertex_shader" in log else fragment
        main = Place(str(source.origins[0][0]), source.origins[0][1])  # which our own first lines are put down to
        cause = " ".join(log.partition("failed")[2].replace("=", " ").split())
        if "Linker" in log:
            raise ShaderError.on(main, f"the two shaders do not link: {cause}") from None
        raise source.first_error(log) or ShaderError.on(main, cause) from None


class Compiled:
    prefix = "sv_"  # before the name of each of a mesh's attributes

    def __init__(self, gl: moderngl.Program, sites: list[Site]) -> None:
        self.gl, self.sites = gl, sites
        self.is_warm = False  # it has drawn, which is when a driver does much of its compiling
        self.fed_for: object = None  # what its uniforms were last worked out from
        self.attributes = {name.removeprefix(self.prefix) for name in gl if isinstance(gl[name], moderngl.Attribute)}
        self.uniforms: dict[str, Any] = {name: gl[name] for name in gl if isinstance(gl[name], moderngl.Uniform)}

    def set(self, values: Mapping[str, Any]) -> None:
        for name, value in values.items():
            if (uniform := self.uniforms.get(name)) is not None:
                if isinstance(value, np.ndarray):
                    uniform.write(value.astype("f4").tobytes())
                else:
                    uniform.value = value

    def groups(self, feeds: tuple[Feed, ...]) -> dict[Any, list[Feed]]:
        """Each uniform that the compiler kept, with its feed, or one for each of its elements."""
        found: dict[Any, list[Feed]] = {}
        for feed in feeds:
            uniform = self.uniforms.get(feed.written) or self.uniforms.get(re.sub(r"\[\d+\]$", "", feed.written))
            if uniform is not None and len(found.setdefault(uniform, [])) < uniform.array_length:
                found[uniform].append(feed)
        return found


def as_stored(feed: Feed, numbers: np.ndarray) -> np.ndarray:
    return (numbers != 0 if feed.type.base == "bool" else numbers).astype(_NUMBER_TYPES.get(feed.type.base, "f4"))


class CompiledPrograms:
    """The most recently used are kept, since an editor makes a new one with every change."""

    def __init__(self, gpu: Gpu) -> None:
        self._gpu, self._kept = gpu, dict[Hashable, Compiled]()

    def get(self, program: UserProgram, use: Use, guarded: frozenset[Stage], constants: Constants = ()) -> Compiled:
        feeds, shown = program.feeds, program.shown if use in ("draw", "mark") else None
        key = program.pair, frozenset(feeds.attributes.items()), feeds.is_baked, use, shown, guarded, constants
        self._kept[key] = self._kept.pop(key) if key in self._kept else self._compile(program, use, guarded, constants)
        if len(self._kept) > _MOST_KEPT:
            self._release(self._kept.pop(next(iter(self._kept))))
        return self._kept[key]

    def _compile(self, program: UserProgram, use: Use, guarded: frozenset[Stage], constants: Constants) -> Compiled:
        context = self._gpu.context
        vertex, fragment, sites = sources_for(
            program.pair, program.feeds, program.shown, use, guarded, context.version_code, constants
        )
        return Compiled(linked(context, vertex, fragment), sites)

    def _release(self, gone: Compiled) -> None:
        self._gpu.meshes.forget_programs(gone)
        gone.gl.release()

    def release(self) -> None:
        while self._kept:
            self._release(self._kept.popitem()[1])
