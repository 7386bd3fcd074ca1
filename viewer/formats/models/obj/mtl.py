"""An MTL library's statements as materials."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from viewer.formats.disk.references import Finder
from viewer.formats.disk.text_files import read_text
from viewer.formats.models.obj.lines import LineError, Piece, name_of, pieces, without_comments
from viewer.formats.models.obj.map_options import parse_map
from viewer.formats.models.obj.numbers import read_number
from viewer.geometry.model import FileMaterial, ImageMap, Rgb
from viewer.support import limits
from viewer.support.colors import XYZ_TO_RGB
from viewer.support.errors import InputError
from viewer.support.text import quoted

_COLORS = {b"ka": "ambient", b"kd": "diffuse", b"ks": "specular", b"ke": "emission"}
_MAPS = {
    **{b"map_kd": "texture", b"map_ks": "specular_texture", b"map_ke": "emission_texture", b"map_d": "alpha_texture"},
    **dict.fromkeys((b"bump", b"map_bump", b"norm", b"map_kn"), "bump"),
}
_NOT_DRAWN = (b"map_", b"refl", b"disp", b"decal")  # how they start, if they are not among those above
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
    for piece in pieces(text):
        for line, keyword, rest in Piece(*piece).statements():
            if keyword == b"newmtl":
                definitions.append(Definition(path, name_of(rest)))
            elif definitions and name_of(rest):
                definitions[-1].statements[keyword] = line, rest
    return definitions


def to_material(definition: Definition, finder: Finder, not_drawn: list[str]) -> FileMaterial:
    # A library that gives no Ks means a matt surface, not shadeview's default gloss.
    values: dict[str, Any] = {"specular": (0.0, 0.0, 0.0)}
    try:
        for keyword, (line, rest) in definition.statements.items():
            if keyword in _MAPS:
                name, sampling, options = parse_map(rest, line)
                not_drawn += options
                if name and (image := finder.image(name, definition.library)):
                    says_normals = keyword in (b"norm", b"map_kn") and not image.is_grey
                    values[_MAPS[keyword]] = ImageMap(image, replace(sampling, holds_normals=says_normals))
            elif keyword != b"tr" or b"d" not in definition.statements:  # exporters disagree on Tr, but not on d
                values |= _plain_values(keyword, rest, line)
    except LineError as error:
        raise InputError.at(definition.library, error.line, error) from None
    if values.get("illumination") in (0, 1):
        values["specular"] = 0.0, 0.0, 0.0
    if b"map_ke" in definition.statements and "emission_texture" not in values:
        values["emission"] = 0.0, 0.0, 0.0  # with its map lost it would glow all over
    material = FileMaterial(**values)
    not_drawn += _not_drawn(definition, material)
    return material.cut_by_its_texture()


def _not_drawn(definition: Definition, material: FileMaterial) -> Iterator[str]:
    given = {keyword: without_comments(rest).split() for keyword, (_, rest) in definition.statements.items()}
    if given.get(b"map_ka", [])[-1:] == given.get(b"map_kd", [])[-1:]:  # the texture multiplies k_a too
        given.pop(b"map_ka", None)
    for keyword in (keyword for keyword in given if keyword.startswith(_NOT_DRAWN) and keyword not in _MAPS):
        yield re.sub("(?<=map_)[knpt]", lambda letter: letter[0].upper(), quoted(keyword).strip("'"))
    if material.transparency and len(set(given.get(b"tf", ()))) > 1:
        yield "the colour of Tf"
    if b"".join(given.get(b"pm", ())).strip(b"0.,"):
        yield "Pm"


def _plain_values(keyword: bytes, rest: bytes, line: int) -> dict[str, Any]:
    if keyword in _COLORS:
        return {} if rest.lower().startswith(b"spectral") else {_COLORS[keyword]: _color(rest, line)}
    match keyword:
        case b"ns":
            return {"shininess": _numbers(rest, line, 1)[0]}
        case b"ni":
            ior = _numbers(rest, line, 1)[0]
            return {"ior": min(ior, 10)} if ior >= 0.1 else {}  # exporters write 0 for "none"
        case b"illum":
            return {"illumination": int(_numbers(rest, line, 1)[0])}
        case b"d":
            return {"transparency": 1 - min(_numbers(rest.lower().removeprefix(b"-halo"), line, 1, 3)[0], 1)}
        case b"tr":
            return {"transparency": min(_numbers(rest, line, 1, 3)[0], 1)}
    return {}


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
    in_xyz = rest.lower().startswith(b"xyz")
    numbers = (_numbers(rest[3 * in_xyz :], line, 1, 3, 4) * 3)[:3]
    red, green, blue = (XYZ_TO_RGB @ numbers).clip(0).tolist() if in_xyz else numbers
    return red, green, blue
