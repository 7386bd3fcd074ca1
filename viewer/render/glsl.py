"""Shader files with their #includes filled in, which GLSL 330 cannot do itself."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from viewer.errors import InputError

_INCLUDE = re.compile(r'\s*#\s*include\s+(?:"([^"]+)"|(\w+))')


@dataclass(frozen=True)
class Source:
    text: str
    origins: tuple[tuple[Path, int], ...]  # the file and line that each line of the text came from


def assemble(folder: Path, name: str, defines: Mapping[str, str | int]) -> Source:
    """Each file is included once. `#include NAME` takes its file from `defines`; the rest become #defines."""
    lines: list[tuple[str, Path, int]] = []
    included = set()

    def add(path: Path) -> None:
        included.add(path)
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if directive := _INCLUDE.match(line):
                child = folder / (directive[1] or str(defines.get(directive[2], directive[2])))
                if not child.is_file():
                    raise InputError.at(path, number, f"there is no shader {child.name} to include")
                if child not in included:
                    add(child)
                continue
            lines.append((line, path, number))
            if line.startswith("#version"):
                lines.extend((macro, path, number) for macro in _macros(defines))

    add(folder / name)
    return Source("\n".join(text for text, _, _ in lines) + "\n", tuple((path, n) for _, path, n in lines))


def _macros(defines: Mapping[str, str | int]) -> list[str]:
    plain = {name: value for name, value in defines.items() if not str(value).endswith(".glsl")}
    return [f"#define {name} {value if isinstance(value, str) else int(value)}" for name, value in plain.items()]
