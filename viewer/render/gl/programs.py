"""Shader programs, each compiled once, and their uniforms."""

import struct
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import moderngl
import numpy as np

from viewer.glsl.source import ShaderError, ShaderSource
from viewer.render.gl.includes import ShaderLibrary, assemble
from viewer.support import limits
from viewer.support.errors import InputError, OpenGLError, ShadeviewError

BLOCK_BINDINGS = {"Lights": 0, "Shadows": 1, "MoreColors": 2}

_STAGES = {"vert": "vertex_shader", "geom": "geometry_shader", "frag": "fragment_shader"}


@dataclass(frozen=True)
class Variant:
    """The files of a program, and what their #includes and macros stand for."""

    files: tuple[str, ...]
    defines: tuple[tuple[str, str | int], ...] = ()

    @classmethod
    def of(cls, *files: str, **defines: str | int) -> "Variant":
        return cls(files, tuple(defines.items()))

    @classmethod
    def on_screen(cls, fragment: str, **defines: str | int) -> "Variant":
        return cls.of("post/screen.vert", fragment, **defines)

    def sources(self, library: ShaderLibrary) -> dict[str, ShaderSource]:
        """By stage: vert, geom or frag."""
        defines = {"MAX_LIGHTS": limits.LIGHTS, **dict(self.defines)}
        stages = {name.rpartition(".")[2]: name for name in self.files}
        return {
            stage: assemble(name, defines | {"VERTEX_SHADER": stage == "vert"}, library)
            for stage, name in stages.items()
        }


def _failure(log: str, variant: Variant, sources: dict[str, ShaderSource], edited: Path | None) -> ShadeviewError:
    if edited is None:
        return OpenGLError(f"this OpenGL driver cannot compile {', '.join(variant.files)}: {log}")
    located = (source.first_error(log) for stage, source in sources.items() if _STAGES[stage] in log)
    return next(filter(None, located), ShaderError.at(edited / variant.files[-1], None, " ".join(log.split())))


class Program:
    prefix = ""  # before the name of each of a mesh's attributes

    def __init__(self, context: moderngl.Context, variant: Variant, library: ShaderLibrary) -> None:
        self.variant, sources = variant, variant.sources(library)
        stages: dict[str, Any] = {_STAGES[stage]: source.text for stage, source in sources.items()}
        try:
            self.gl = context.program(**stages)
        except moderngl.Error as error:
            raise _failure(str(error), variant, sources, library.edited) from None
        self._uniforms = {name: member for name in self.gl if isinstance(member := self.gl[name], moderngl.Uniform)}
        self.attributes = {name for name in self.gl if isinstance(self.gl[name], moderngl.Attribute)}
        for name, binding in BLOCK_BINDINGS.items():
            if isinstance(block := self.gl.get(name, None), moderngl.UniformBlock):
                block.binding = binding

    def has(self, uniform: str) -> bool:
        return uniform in self._uniforms

    def set(self, values: Mapping[str, Any]) -> None:
        """A uniform that the compiler found unused, and removed, is passed over."""
        for name, value in values.items():
            if (uniform := self._uniforms.get(name)) is None:
                continue
            try:
                if isinstance(value, np.ndarray):
                    uniform.write(value.astype(np.int32 if value.dtype.kind == "i" else np.float32).tobytes())
                else:
                    uniform.value = value
            except (moderngl.Error, struct.error, TypeError):
                raise ShaderError(f"{self.variant.files[-1]}: the uniform {name} must keep the type it had") from None


class Programs:
    def __init__(self, context: moderngl.Context, library: ShaderLibrary) -> None:
        self.complaint: str | None = None  # about an edit that did not compile, whose older version is in use
        self._context = context
        self._libraries = [library]  # every version so far, the newest first
        self._compiled: dict[Variant, Program] = {}
        self._screens: dict[Variant, moderngl.VertexArray] = {}

    @property
    def library(self) -> ShaderLibrary:
        return self._libraries[0]

    def __contains__(self, variant: Variant) -> bool:
        return variant in self._compiled

    def get(self, variant: Variant) -> Program:
        if variant not in self._compiled:
            self._compiled[variant] = self._newest_that_compiles(variant)
        return self._compiled[variant]

    def _newest_that_compiles(self, variant: Variant) -> Program:
        """The last program would not do instead: it may be from several saves ago, or never have been needed."""
        failure: InputError | None = None
        for library in self._libraries:
            try:
                program = Program(self._context, variant, library)
            except InputError as error:
                failure = failure or error
                continue
            self.complaint = str(failure) if failure else self.complaint
            return program
        assert failure is not None
        raise failure

    def reload(self, library: ShaderLibrary) -> None:
        """Each program is compiled again when it is next used."""
        self.release()
        self._libraries.insert(0, library)
        self.complaint = None

    def cover_screen(self, variant: Variant, uniforms: Mapping[str, Any]) -> None:
        """Run a program on every pixel of the bound framebuffer."""
        program = self.get(variant)
        program.set(uniforms)
        if variant not in self._screens:
            self._screens[variant] = self._context.vertex_array(program.gl, [])
        self._screens[variant].render(moderngl.TRIANGLES, vertices=3)

    def fill(self, texture: moderngl.Texture, variant: Variant, uniforms: Mapping[str, Any]) -> None:
        """Run a program on every pixel of a texture."""
        before, framebuffer = self._context.fbo, self._context.framebuffer(texture)
        try:
            framebuffer.use()
            self._context.enable_only(moderngl.NOTHING)
            self.cover_screen(variant, uniforms)
        finally:
            before.use()
            framebuffer.release()

    def release(self) -> None:
        while self._screens:
            self._screens.popitem()[1].release()
        while self._compiled:
            self._compiled.popitem()[1].gl.release()
