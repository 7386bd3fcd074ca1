"""An MTL library's statements as materials."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from viewer import limits
from viewer.errors import InputError
from viewer.meshes.model import FileMaterial, Rgb
from viewer.meshes.obj.lines import LineError, name_of, pieces, without_comments
from viewer.meshes.obj.numbers import read_number
from viewer.meshes.references import Finder
from viewer.text import quoted, read_text

_COLORS = {b"ka": "ambient", b"kd": "diffuse", b"ks": "specular", b"ke": "emission"}
_LARGEST = 1e6


@dataclass
class Definition:
    """One `newmtl` block, not yet interpreted."""

    library: Path
    name: bytes
    statements: dict[bytes, tuple[int, bytes]] = field(default_factory=dict)


def read_mtl(path: Path, warnings: list[str]) -> list[Definition]:
    try:
        text = read_text(path, limits.MATERIAL_LIBRARY_BYTES)
    except InputError as error:
        warnings.append(f"{error}; its materials get the default look")
        return []
    definitions: list[Definition] = []
    for piece, _ in pieces(text):
        for line, keyword, rest in piece.statements():
            if keyword == b"newmtl":
                definitions.append(Definition(path, name_of(rest)))
            elif definitions and name_of(rest):
                definitions[-1].statements[keyword] = line, rest
    return definitions


def to_material(definition: Definition, finder: Finder, warnings: list[str]) -> FileMaterial:
    # A library that gives no Ks means a matt surface, not shadeview's default gloss.
    values: dict[str, Any] = {"specular": (0.0, 0.0, 0.0)}
    try:
        for keyword, (line, rest) in definition.statements.items():
            if keyword in _COLORS:
                values[_COLORS[keyword]] = _color(rest, line)
            elif keyword == b"ns":
                values["shininess"] = _numbers(rest, line, 1)[0]
    except LineError as error:
        raise InputError.at(definition.library, error.line, error) from None
    return FileMaterial(**values)


def _numbers(rest: bytes, line: int, *counts: int) -> list[float]:
    words = without_comments(rest).split()
    numbers = [read_number(word.rstrip(b","), line) for word in words]
    if len(numbers) not in counts:
        raise LineError(line, f"expected {' or '.join(map(str, counts[:2]))} number(s), not {quoted(rest)}")
    if not all(map(math.isfinite, numbers)):
        raise LineError(line, f"expected finite numbers, not {quoted(rest)}")
    return [min(max(number, 0.0), _LARGEST) for number in numbers]


def _color(rest: bytes, line: int) -> Rgb:
    """One number is a grey; a fourth is an alpha that some exporters add."""
    red, green, blue = (_numbers(rest, line, 1, 3, 4) * 3)[:3]
    return red, green, blue
