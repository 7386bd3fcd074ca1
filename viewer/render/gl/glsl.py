"""Shader files with their #includes filled in, which GLSL 330 cannot do itself."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from viewer.formats.disk import reading
from viewer.formats.disk.text_files import read_text
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.resources import SHADERS

_INCLUDE = re.compile(r'\s*#\s*include\s+(?:"([^"]+)"|(\w+))')
# Mesa writes 0:12(5): error, NVIDIA 0(12) : error, and the others ERROR: 0:12:
_COMPLAINT = re.compile(r"(?mi)^(?:ERROR: \d+:(\d+)|\d+[:(](\d+)[()\d ]*: (?:preprocessor )?error)[: ]*(.*)")


class ShaderError(InputError):
    """An edited shader cannot be used."""


@dataclass(frozen=True)
class ShaderSource:
    text: str
    origins: tuple[tuple[Path, int], ...]  # the file and line that each line of the text came from

    def first_error(self, log: str) -> ShaderError | None:
        """A compiler's complaint, moved to the file and line that it is about."""
        if not (found := _COMPLAINT.search(log)):
            return None
        line = min(max(int(found[1] or found[2]), 1), len(self.origins))
        return ShaderError.at(*self.origins[line - 1], found[3].strip())


def shader_folder(name: str | os.PathLike[str] | None) -> Path | None:
    if name is None:
        return None
    folder = reading.absolute(name)
    if not any(reading.is_file(folder / path.relative_to(SHADERS)) for path in SHADERS.rglob("*.*")):
        raise InputError.at(name, None, "there are no shaders here; 'shadeview shaders FOLDER' makes a copy to edit")
    return folder


def assemble(name: str, defines: Mapping[str, str | int], edited: Path | None = None) -> ShaderSource:
    """Each file is included once, from the folder `edited` if it is there.

    `#include NAME` takes its file from `defines`, and the file given for "after FILE" follows FILE.
    The rest of `defines` become #defines.
    """
    lines: list[tuple[str, Path, int]] = []
    included = set()

    def find(name: str) -> Path:
        return edited / name if edited and reading.is_file(edited / name) else SHADERS / name

    def add(name: str) -> None:
        included.add(name)
        path = find(name)
        # Some drivers refuse anything but ASCII, even in a comment.
        text = read_text(path, limits.SCENE_BYTES).decode("ascii", "replace").replace("\ufffd", "?")
        for number, line in enumerate(text.rstrip("\n").split("\n"), 1):
            if directive := _INCLUDE.match(line):
                child = directive[1] or str(defines.get(directive[2], directive[2]))
                if not reading.is_file(find(child)):
                    raise ShaderError.at(path, number, f"there is no shader {child} to include")
                if child not in included:
                    add(child)
                continue
            lines.append((line, path, number))
            if line.startswith("#version"):
                lines.extend((macro, path, number) for macro in _macros(defines))
        if (after := defines.get(f"after {name}")) is not None:
            add(str(after))

    add(name)
    return ShaderSource("\n".join(text for text, _, _ in lines) + "\n", tuple((path, n) for _, path, n in lines))


def _macros(defines: Mapping[str, str | int]) -> list[str]:
    plain = {name: value for name, value in defines.items() if not str(value).endswith(".glsl")}
    return [f"#define {name} {value if isinstance(value, str) else int(value)}" for name, value in plain.items()]
