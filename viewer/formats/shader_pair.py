"""Someone's own vertex and fragment shader, and the file that says what their inputs are."""

import json
import os
import re
import textwrap
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import tomli

from viewer.formats.disk import reading, writing
from viewer.formats.disk.text_files import read_text
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.text import decodings

_STAGES = (
    *((".vert", ".frag"), (".vs", ".fs"), (".vs", ".frag"), (".vsh", ".fsh"), (".vshader", ".fshader")),
    *((".vertexshader", ".fragmentshader"), (".glslv", ".glslf"), (".vertex", ".fragment")),
)
_SUFFIXES = {".glsl", *(suffix for stages in _STAGES for suffix in stages)}
UNKNOWN = "?"
Given = str | tuple[float, ...]  # a role's name, or the very numbers


class ShaderFile(NamedTuple):
    path: Path
    text: str


@dataclass(frozen=True)
class ShaderPair:
    vertex: ShaderFile
    fragment: ShaderFile
    mapping_path: Path
    has_mapping: bool = False
    given: Mapping[str, Given] = field(default_factory=dict)  # by the mapping file

    @property
    def name(self) -> str:
        return f"{self.vertex.path.name} and {self.fragment.path.name}"


def is_shader(path: str | os.PathLike[str]) -> bool:
    """By its name, or else by its text: courses call these files anything."""
    file = Path(path)
    if file.suffix.lower() in _SUFFIXES:
        return True
    try:
        return bool(re.search(rb"\bvoid\s+main\s*\(", read_text(file, limits.SCENE_BYTES)))
    except InputError:
        return False


def partner_of(shader: Path) -> Path | None:
    """The other stage's file, if it lies beside this one under the same name."""
    others = (other for stages in _STAGES if shader.suffix in stages for other in stages if other != shader.suffix)
    return next(filter(reading.is_file, map(shader.with_suffix, others)), None)


def read_pair(first: Path, second: Path, mapping: Path | None = None) -> ShaderPair:
    """In either order. With no `mapping`, one beside the fragment shader is read if it is there."""
    files = [ShaderFile(path, decodings(read_text(path, limits.SCENE_BYTES))[0]) for path in (first, second)]
    places = [bool(re.search(r"(?m)^(?:(?!//).)*\bgl_Position\b", file.text)) for file in files]
    if all(places):
        raise InputError(f"{first} and {second} both set gl_Position; one must be a fragment shader")
    vertex, fragment = files[::-1] if places[1] else files
    path = mapping or fragment.path.with_suffix(".inputs.toml")
    has_mapping = bool(mapping) or reading.is_file(path)
    return ShaderPair(vertex, fragment, path, has_mapping, _read_mapping(path) if has_mapping else {})


def _read_mapping(path: Path) -> dict[str, Given]:
    try:
        table = tomli.loads(decodings(read_text(path, limits.SCENE_BYTES))[0])
    except tomli.TOMLDecodeError as error:
        raise InputError.at(path, None, error) from None
    given: dict[str, Given] = {}
    pending = list(table.items())
    for name, value in pending:
        numbers = value if isinstance(value, list) else [value]
        if isinstance(value, dict):  # light.position, without its quotes
            pending += [(f"{name}.{member}", inner) for member, inner in value.items()]
        elif isinstance(value, str):
            given |= {} if value.strip() in (UNKNOWN, "") else {name: value.strip().lower()}
        elif numbers and all(isinstance(number, int | float) and abs(number) < 1e9 for number in numbers):
            given[name] = tuple(map(float, numbers))
        else:
            raise InputError.at(path, None, f"{name} must be a role in quotes, a number, or a list of numbers")
    return given


def write_mapping(pair: ShaderPair, inputs: Mapping[str, tuple[str, str]], roles: Collection[str]) -> None:
    """`inputs` has each one's type and role, by name."""
    preface = (
        f'What each input is fed. Put a role, a number or a list of numbers in place of each "{UNKNOWN}", '
        f"correct what was guessed wrong, and diagnose them again. The roles are: {', '.join(roles)}."
    )
    lines = [*textwrap.wrap(preface, 100, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False), ""]
    for name, (kind, role) in sorted(inputs.items(), key=lambda item: item[1][1] != UNKNOWN):
        lines.append(f'{json.dumps(name)} = "{role}"  # {kind}')
    writing.write_whole(pair.mapping_path, "\n".join([*lines, ""]).encode())
