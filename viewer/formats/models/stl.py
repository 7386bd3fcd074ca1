"""STL. Its normals are those of the facets, so they are left out, and smooth ones computed."""

import io
import re
from pathlib import Path

import numpy as np

from viewer.formats.disk.text_files import read_text
from viewer.formats.models import sanitize
from viewer.formats.models.obj.lines import LineError, Rows
from viewer.formats.models.obj.numbers import read_table
from viewer.formats.models.refusals import checked_model, read_model_file, refusing_damage
from viewer.geometry.model import CornerData, Model
from viewer.support import limits
from viewer.support.arrays import Ints
from viewer.support.errors import InputError

_HEADER, _FACET = 84, 50  # bytes
_A_FACET = rb"facet\s+(?:normal\s+\S+\s+\S+\s+\S+\s+)?outer\s*loop"
# A name is free text, to the end of its line; but some files are all one line.
_NAME = re.compile(rb"solid(?:(?!" + _A_FACET + rb").)*")
_CORNER = re.compile(rb"vertex(\s++\S++\s++\S++\s++\S++)")


def read_stl(path: Path) -> Model:
    data = read_model_file(path)
    count = int.from_bytes(data[_HEADER - 4 : _HEADER], "little")
    # A binary file may begin with "solid" too. The zeros dropped here are those of UTF-16.
    is_text = re.search(rb"(?i)outer\s*loop\s+vertex\s", data[: 2**14].replace(b"\0", b""))
    with refusing_damage(path, "an STL"):
        if is_text and len(data) != _HEADER + _FACET * count:
            return _from_text(path, read_text(path, limits.MODEL_BYTES).lower())
        return _from_binary(path, data, count)


def _from_binary(path: Path, data: bytes, promised: int) -> Model:
    from trimesh.exchange.stl import load_stl_binary

    held, spare = divmod(len(data) - _HEADER, _FACET)
    if held < max(promised, 1):
        if held < 1 or b"\0" not in data:
            raise InputError.at(path, None, "it has no faces, is cut short, or is not an STL file")
        raise InputError.at(path, None, f"it is cut short, or not an STL file: it has {held:,} of {promised:,} facets")
    # An exporter that streams may leave its count at 0, or short. But what follows may also be padding.
    rest = data[_HEADER + _FACET * promised :]
    count = held if not promised or (not spare and len(set(rest[:_FACET])) > 2) else promised
    sanitize.check_triangle_count(path, count)
    header, facets = data[: _HEADER - 4], data[_HEADER : _HEADER + _FACET * count]
    solid = load_stl_binary(io.BytesIO(header + count.to_bytes(4, "little") + facets))
    warnings = [f"{path.name}: it promises {promised:,} facets but holds {count:,}, which are all drawn"]
    return checked_model(
        path,
        solid["vertices"],
        np.arange(3 * count),
        np.full(count, 3),
        colors=_facet_colors(header, solid.get("face_attributes", {}).get("stl")),
        warnings=tuple(warnings) if 0 < promised < count else (),
    )


def _from_text(path: Path, text: bytes) -> Model:
    """Not by trimesh, which takes a keyword in a name for the real thing."""
    text = _NAME.sub(b"solid", text)
    if not re.search(rb"end[ \t_]*solid", text[text.rfind(b"vertex") :]):
        raise InputError.at(path, text.count(b"\n") + 1, "it is cut short: there is no 'endsolid'")
    found = _CORNER.findall(text)
    sizes = np.array([loop.count(b"vertex") for loop in text.split(b"outer")])
    if sizes.sum() != len(found):
        raise InputError.at(path, None, "it is damaged: a vertex lacks its three numbers")
    rows = b"\0".join(found).translate(bytes.maketrans(b"\0\n\t\v\f", b"\n    ")) + b"\n"
    try:
        positions = read_table(Rows(rows, np.arange(sizes.sum())))[0].reshape(-1, 3)
    except LineError as error:
        corner = list(_CORNER.finditer(text))[error.line]
        raise InputError.at(path, text.count(b"\n", 0, corner.start()) + 1, error) from None
    return checked_model(path, positions, np.arange(len(positions)), sizes[sizes > 0])


def _facet_colors(header: bytes, attributes: Ints | None) -> CornerData | None:
    """Five bits a channel. Materialise and VisCAM order them oppositely, and disagree about the top bit too."""
    if attributes is None:
        return None
    channels = (attributes[:, None] >> np.array([0, 5, 10]) & 31) / 31
    top_bit = (attributes >> 15 == 1)[:, None]
    _, materialise, rest = header.partition(b"COLOR=")
    if materialise and len(rest) >= 3:
        colors = np.where(top_bit, np.frombuffer(rest[:3], np.uint8) / 255, channels)
    else:
        colors = np.where(top_bit, channels[:, ::-1], np.nan)
    return sanitize.corner_data(colors, np.repeat(np.arange(len(colors)), 3))
