"""Shader programs, each compiled once, and their uniforms."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import moderngl
import numpy as np

from viewer import limits
from viewer.errors import OpenGLError
from viewer.render.glsl import Source, assemble
from viewer.resources import SHADERS

BLOCK_BINDINGS = {"Lights": 0, "Shadows": 1}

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

    def sources(self) -> dict[str, Source]:
        """By stage: vert, geom or frag."""
        defines = {"MAX_LIGHTS": limits.LIGHTS, **dict(self.defines)}
        stages = {name.rpartition(".")[2]: name for name in self.files}
        return {
            stage: assemble(SHADERS, name, defines | {"VERTEX_SHADER": stage == "vert"})
            for stage, name in stages.items()
        }


class Program:
    def __init__(self, context: moderngl.Context, variant: Variant) -> None:
        stages: dict[str, Any] = {_STAGES[stage]: source.text for stage, source in variant.sources().items()}
        try:
            self.gl = context.program(**stages)
        except moderngl.Error as error:
            raise OpenGLError(f"this OpenGL driver cannot compile {', '.join(variant.files)}: {error}") from None
        self._uniforms = {name: member for name in self.gl if isinstance(member := self.gl[name], moderngl.Uniform)}
        self.attributes = {name for name in self.gl if isinstance(self.gl[name], moderngl.Attribute)}
        for name, binding in BLOCK_BINDINGS.items():
            if isinstance(block := self.gl.get(name, None), moderngl.UniformBlock):
                block.binding = binding

    def set(self, values: Mapping[str, Any]) -> None:
        """A uniform that the compiler found unused, and removed, is passed over."""
        for name, value in values.items():
            if (uniform := self._uniforms.get(name)) is None:
                continue
            if isinstance(value, np.ndarray):
                uniform.write(value.astype(np.float32).tobytes())
            else:
                uniform.value = value


class Programs:
    def __init__(self, context: moderngl.Context) -> None:
        self._context = context
        self._compiled: dict[Variant, Program] = {}
        self._screens: dict[Variant, moderngl.VertexArray] = {}

    def get(self, variant: Variant) -> Program:
        if variant not in self._compiled:
            self._compiled[variant] = Program(self._context, variant)
        return self._compiled[variant]

    def cover_screen(self, variant: Variant, uniforms: Mapping[str, Any]) -> None:
        """Run a program on every pixel of the bound framebuffer."""
        program = self.get(variant)
        program.set(uniforms)
        if variant not in self._screens:
            self._screens[variant] = self._context.vertex_array(program.gl, [])
        self._screens[variant].render(moderngl.TRIANGLES, vertices=3)

    def fill(self, texture: moderngl.Texture, variant: Variant, uniforms: Mapping[str, Any]) -> None:
        """Run a program on every pixel of a texture."""
        framebuffer = self._context.framebuffer(texture)
        framebuffer.use()
        self._context.enable_only(moderngl.NOTHING)
        self.cover_screen(variant, uniforms)
        framebuffer.release()

    def release(self) -> None:
        for screen in self._screens.values():
            screen.release()
        for program in self._compiled.values():
            program.gl.release()
        self._screens.clear()
        self._compiled.clear()
