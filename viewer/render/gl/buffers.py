"""Meshes on the GPU, kept for as long as any scene holds the mesh."""

import itertools
import weakref
from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple, Protocol

import moderngl
import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.geometry.vertices import Vertices


class Program(Protocol):
    gl: moderngl.Program
    attributes: set[str]  # those of a mesh that it takes
    prefix: str  # before their names in it


class InstanceAttributes(NamedTuple):
    """Attributes that change from one instance of a mesh to the next."""

    table: np.ndarray
    widths: Mapping[str, int]

    def layout_for(self, program: Program) -> tuple[str, ...]:
        used = [name for name in self.widths if name in program.attributes]
        return " ".join(
            f"{width}f" if name in used else f"{width}x4" for name, width in self.widths.items()
        ) + "/i", *used


class Drawable:
    def __init__(self, context: moderngl.Context, vertices: Vertices) -> None:
        # The first index and the count of each material's triangles.
        self.runs = list(zip(itertools.accumulate(vertices.runs, initial=0), vertices.runs, strict=False))
        self._context = context
        self._table_held: np.ndarray | None = None
        self._count = vertices.indices.size
        self._arrays: dict[Program, moderngl.VertexArray] = {}
        self._buffers: dict[str, moderngl.Buffer] = {}
        self._formats = {name: f"{values.shape[1]}f" for name, values in vertices.attributes.items()}
        if self._count:  # OpenGL has no empty buffers
            for name, values in vertices.attributes.items():
                self._buffers[name] = context.buffer(np.ascontiguousarray(values, np.float32))
            self._buffers["indices"] = context.buffer(np.ascontiguousarray(vertices.indices, np.int32))

    def draw(
        self,
        program: Program,
        mode: int = moderngl.TRIANGLES,
        first: int = 0,
        count: int | None = None,
        instances: InstanceAttributes | None = None,
    ) -> None:
        if not self._count:
            return
        if instances and instances.table is not self._table_held:
            self._hold(instances.table)
        if program not in self._arrays:
            content = [
                (self._buffers[name], form, program.prefix + name)
                for name, form in self._formats.items()
                if name in program.attributes
            ]
            content += [(self._buffers["instances"], *instances.layout_for(program))] if instances else []  # type: ignore[list-item]
            self._arrays[program] = self._context.vertex_array(program.gl, content, self._buffers["indices"])
        self._arrays[program].render(
            mode, self._count if count is None else count, first, len(instances.table) if instances else 1
        )

    def _hold(self, table: np.ndarray) -> None:
        if "instances" not in self._buffers:
            self._buffers["instances"] = self._context.buffer(reserve=table.nbytes, dynamic=True)
        self._buffers["instances"].orphan(table.nbytes)
        self._buffers["instances"].write(table)
        self._table_held = table

    def forget_programs(self, only: Program | None = None) -> None:
        for program in [each for each in self._arrays if only in (None, each)]:
            self._arrays.pop(program).release()

    def release(self) -> None:
        self.forget_programs()
        for buffer in self._buffers.values():
            buffer.release()


class MeshBuffers:
    def __init__(self, context: moderngl.Context) -> None:
        self._context = context
        self._drawables: dict[tuple[weakref.ref[Mesh], Hashable], Drawable] = {}
        self._prepared: dict[tuple[weakref.ref[Mesh], Hashable], Vertices] = {}

    def prepare(self, mesh: Mesh, build: Callable[..., Vertices], *arguments: Hashable) -> None:
        """Do the slow part of `get` ahead of time. It makes no OpenGL call, so any thread may."""
        key = weakref.ref(mesh), (build, *arguments)
        if key not in self._drawables and key not in self._prepared:
            self._prepared[key] = build(mesh, *arguments)

    def get(self, mesh: Mesh, build: Callable[..., Vertices], *arguments: Hashable) -> Drawable:
        key = weakref.ref(mesh), (build, *arguments)
        if key not in self._drawables:
            vertices = self._prepared.pop(key) if key in self._prepared else build(mesh, *arguments)
            self._drawables[key] = Drawable(self._context, vertices)
        return self._drawables[key]

    def is_ready(self, mesh: Mesh, build: Callable[..., Vertices], *arguments: Hashable) -> bool:
        key = weakref.ref(mesh), (build, *arguments)
        return key in self._drawables or key in self._prepared

    def forget_programs(self, only: Program | None = None) -> None:
        for drawable in self._drawables.values():
            drawable.forget_programs(only)

    def release_unused(self) -> None:
        for key in [key for key in self._drawables if key[0]() is None]:
            self._drawables.pop(key).release()
        for key in [key for key in list(self._prepared) if key[0]() is None]:
            del self._prepared[key]

    def release(self) -> None:
        for drawable in self._drawables.values():
            drawable.release()
        self._drawables.clear()
