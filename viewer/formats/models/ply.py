"""PLY. trimesh reads the elements; its own meshes are not used, because they have lost the polygons."""

import io
import re
import struct
from pathlib import Path
from typing import Any

import numpy as np

from viewer.formats.disk.references import Finder
from viewer.formats.models import sanitize
from viewer.formats.models.refusals import check_indices, checked_model, read_model_file, refusing_damage
from viewer.geometry.model import CornerData, FileMaterial, ImageMap, Model
from viewer.support.arrays import Floats, Ints
from viewer.support.errors import InputError

_END_OF_HEADER = re.compile(rb"end_header[ \r]*\n")
_UV_NAMES = ("s t", "u v", "texture_u texture_v")
_CODES = {
    **{b"char": "b", b"uchar": "B", b"short": "h", b"ushort": "H", b"int": "i", b"uint": "I"},
    **{b"int8": "b", b"uint8": "B", b"int16": "h", b"uint16": "H", b"int32": "i", b"uint32": "I"},
    **{b"float": "f", b"double": "d", b"float32": "f", b"float64": "d"},
}


def read_ply(path: Path) -> Model:
    data = read_model_file(path).removeprefix(b"\xef\xbb\xbf")
    if data[:3].lower() != b"ply" or not (end := _END_OF_HEADER.search(data, 0, 2**16)):
        raise InputError.at(path, 1, "this is not a PLY file: it has no header")
    header = data[: end.end()]
    promised = {name: int(count) for name, count in re.findall(rb"element\s+(\w+)\s+(\d{1,18})", header)}
    sanitize.check_triangle_count(path, promised.get(b"face", 0))
    if not promised.get(b"face"):
        raise InputError.at(path, None, f"it has no faces, only {promised.get(b'vertex', 0):,} points")
    with refusing_damage(path, "a PLY"):
        elements = _elements(re.sub(rb"(?m)^(comment|obj_info).*\n", b"", header), data[end.end() :])
        return _model(path, header, elements["vertex"], elements["face"])


def _elements(header: bytes, body: bytes) -> dict[str, Any]:
    from trimesh.exchange.ply import load_ply

    def load(data: bytes) -> dict[str, Any]:
        return load_ply(io.BytesIO(data), skip_materials=True, fix_texture=False)["metadata"]["_ply_raw"]

    if b"binary" not in header:
        return load(header + re.sub(rb"\n\s*\n", b"\n", body.strip()))
    try:
        return load(header + body)
    except (ValueError, TypeError):  # trimesh reads polygons of mixed sizes only from text
        return load(re.sub(rb"binary_\w+", b"ascii", header) + _as_text(header, body))


def _as_text(header: bytes, body: bytes) -> bytes:
    order, stream, rows = ">" if b"big_endian" in header else "<", io.BytesIO(body), []

    def take(kind: bytes, count: int = 1) -> tuple[Any, ...]:
        layout = f"{order}{count}{_CODES[kind]}"
        return struct.unpack(layout, stream.read(min(struct.calcsize(layout), len(body))))

    for element in header.split(b"element ")[1:]:
        properties = [line.split() for line in re.findall(rb"property (.*)", element)]
        for _ in range(int(element.split()[1]) if properties else 0):
            row: list[Any] = []
            for kind, *rest in properties:
                row += take(rest[0] if kind == b"list" else kind)
                row += take(rest[1], row[-1]) if kind == b"list" else ()
            rows.append(" ".join(map(repr, row)))
    return "\n".join(rows).encode()


def _table(element: dict[str, Any], names: str) -> Floats | None:
    if not all(name in element["properties"] for name in names.split()):
        return None
    return np.column_stack([element["data"][name] for name in names.split()]).reshape(element["length"], -1)


def _lists(element: dict[str, Any], name: str) -> tuple[Floats, Ints]:
    """A list property's numbers end to end, and how many each row has."""
    column = element["data"][name]
    rows = column["f1"] if column.dtype.names else column
    if len(rows) != element["length"]:
        raise ValueError("there are fewer faces than the header says")
    if rows.dtype == object:
        return np.concatenate(list(rows)), np.array([len(row) for row in rows])
    return rows.ravel(), np.full(len(rows), rows.size // len(rows))


def _model(path: Path, header: bytes, vertex: dict[str, Any], face: dict[str, Any]) -> Model:
    if (positions := _table(vertex, "x y z")) is None:
        raise ValueError("its vertices have no x, y and z")
    corners, sizes = _lists(face, "vertex_indices" if "vertex_indices" in face["properties"] else "vertex_index")
    check_indices(path, corners, len(positions))
    corners = corners.astype(np.int32)

    colors: CornerData | None = None
    for element, rows in ((face, np.repeat(np.arange(len(sizes)), sizes)), (vertex, corners)):
        for names in ("red green blue", "diffuse_red diffuse_green diffuse_blue"):
            if (table := _table(element, names)) is not None:
                colors = colors or sanitize.corner_data(sanitize.unit_colors(table), rows)
    uvs = next((sanitize.corner_data(t, corners) for n in _UV_NAMES if (t := _table(vertex, n)) is not None), None)
    if "texcoord" in face["properties"]:
        uvs = sanitize.corner_data(_lists(face, "texcoord")[0].reshape(len(corners), 2), np.arange(len(corners)))
    given = _table(vertex, "nx ny nz")
    normals = None if given is None else sanitize.unit_normals(given.astype(float), corners)

    warnings: list[str] = []
    material = FileMaterial()
    if named := re.search(rb"(?im)^comment\s+TextureFile\s+(.*\S)", header):
        image = Finder(path, warnings).image(named[1])
        material = FileMaterial(name=path.stem, texture=ImageMap(image)) if image else material
    attached = {"normals": normals, "uvs": uvs, "colors": colors, "materials": (material,), "warnings": tuple(warnings)}
    return checked_model(path, positions, corners, sizes, **attached)
