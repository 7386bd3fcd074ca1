"""Shader files with their #includes filled in, which GLSL 330 cannot do itself."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Protocol

from viewer.glsl.source import ShaderError, ShaderSource
from viewer.render.gl.replacing import Line, preamble, replacing

_INCLUDE = re.compile(r'\s*#\s*include\s+(?:"([^"]+)"|(\w+))')


class ShaderLibrary(Protocol):
    """The shaders' text, as it was at one moment."""

    edited: Path | None  # the user's folder, if some may come from one

    @property
    def edits(self) -> Mapping[str, str]:
        """The text of each that has been edited, by name."""

    def find(self, name: str) -> tuple[Path, str] | None:
        """A shader's file and its text."""


def assemble(name: str, defines: Mapping[str, str | int], library: ShaderLibrary) -> ShaderSource:
    """Each file is included once. `#include NAME` takes its file from `defines`, and the rest become #defines.

    "replacements" lists files, between spaces, whose functions take the place of others; see `replacing`.
    """
    included = set()

    def read(name: str, asked_at: tuple[Path, int | None]) -> Iterator[Line]:
        included.add(name)
        if (found := library.find(name)) is None:
            raise ShaderError.at(*asked_at, f"there is no shader {name} to include")
        path, text = found
        for number, line in enumerate(text.rstrip("\n").split("\n"), 1):
            if directive := _INCLUDE.match(line):
                child = directive[1] or str(defines.get(directive[2], directive[2]))
                if child not in included:
                    yield from read(child, (path, number))
                continue
            yield line, path, number
            if line.startswith("#version"):
                yield from ((macro, path, number) for macro in _macros(defines))

    lines = list(read(name, (Path(name), None)))
    top = next((k for k, line in enumerate(lines) if line[0].startswith("#version")), 0) + len(_macros(defines)) + 1
    for file in str(defines.get("replacements", "")).split():
        replacements = list(read(file, (Path(name), None)))
        lines[top:top] = declarations = preamble(replacements)
        lines, top = replacing(lines, replacements, stage=name.rpartition(".")[2]), top + len(declarations)
    return ShaderSource("\n".join(text for text, _, _ in lines) + "\n", tuple((path, n) for _, path, n in lines))


def _macros(defines: Mapping[str, str | int]) -> list[str]:
    plain = {name: value for name, value in defines.items() if value != "" and not str(value).endswith(".glsl")}
    return [f"#define {name} {value if isinstance(value, str) else int(value)}" for name, value in plain.items()]
