"""A PLY file's elements as a Model. Beyond x, y, z and the faces, its names are only customs."""

import re
from pathlib import Path

import numpy as np

from viewer.formats.disk.references import Finder
from viewer.formats.models import sanitize
from viewer.formats.models.ply.ply_elements import Element, read_elements
from viewer.formats.models.refusals import check_indices, checked_model, refusing_damage
from viewer.geometry.model import CornerData, FileMaterial, ImageMap, Model
from viewer.support.arrays import Floats, Ints, run_offsets, run_starts
from viewer.support.errors import InputError

_CORNERS = ("vertex_indices", "vertex_index")
_UVS = ("s t", "u v", "texture_u texture_v", "texture_s texture_t")
_NORMALS = ("nx ny nz", "normal_x normal_y normal_z")
_COLORS, _ALPHAS = (
    ("red green blue", "r g b", "diffuse_red diffuse_green diffuse_blue"),
    ("alpha", "a", "diffuse_alpha"),
)
_DRAWN = ("vertex", "face", "tristrips", "material")


def read_ply(path: Path) -> Model:
    with refusing_damage(path, "a PLY"):
        return _model(path, *read_elements(path))


def _table(element: Element | None, *choices: str) -> Floats | None:
    for names in map(str.split, choices):
        if element and all(name in element.columns and name not in element.lengths for name in names):
            return np.column_stack([element.columns[name] for name in names])
    return None


def _lists(element: Element | None, *names: str) -> tuple[Floats, Ints]:
    found = ((element.columns[name], element.lengths[name]) for name in names if element and name in element.lengths)
    return next(found, (np.zeros(0, int), np.zeros(0, int)))


def _strip_triangles(indices: Ints, lengths: Ints) -> Ints:
    """A strip ends at a −1, and at the end of its list. Every second triangle is turned, to face as the first does."""
    indices = np.insert(indices.astype(np.int64), run_starts(lengths), -1)
    places = np.arange(len(indices))
    k, is_odd = places[:-2], (places - np.maximum.accumulate(np.where(indices == -1, places, 0)) + 1)[:-2] % 2
    corners = indices[np.column_stack([k + is_odd, k + 1 - is_odd, k + 2])]
    return corners[((corners != -1) & (corners != np.roll(corners, 1, axis=1))).all(axis=1)]


def _colors(element: Element | None) -> Floats | None:
    if (colors := _table(element, *_COLORS)) is None:
        return None
    return sanitize.with_alphas(sanitize.unit_colors(colors), _table(element, *_ALPHAS))


def _model(path: Path, header: bytes, elements: dict[str, Element]) -> Model:
    vertex, face = elements.get("vertex"), elements.get("face")
    if (positions := _table(vertex, "x y z")) is None:
        raise InputError.at(path, None, "it has no vertices with an x, y and z")
    (corners, sizes), strips = _lists(face, *_CORNERS), _strip_triangles(*_lists(elements.get("tristrips"), *_CORNERS))
    face = face if len(sizes) else None
    corners, sizes = np.r_[corners, strips.ravel()], np.r_[sizes, np.full(len(strips), 3)]
    check_indices(path, corners, len(positions))
    corners = corners.astype(np.int32)
    warnings = [
        f"{path.name}: drawn without its {each.count:,} of {name!r}"
        for name, each in elements.items()
        if name not in _DRAWN
    ]

    def of_faces(values: Ints) -> Ints:
        """Strips have none."""
        return np.r_[values, np.full(len(sizes) - len(values), -1)].astype(int)

    colors, painted = None, of_faces(np.arange(face.count if face else 0))
    if (table := _colors(face)) is not None:
        colors = sanitize.corner_data(table, np.repeat(painted, sizes))
    elif (table := _colors(vertex)) is not None:
        colors = sanitize.corner_data(table, corners)
    elif "material" in elements:
        colors = _material_colors(path, elements, corners, sizes, warnings)
    uvs, is_mapped = _corner_uvs(face, sizes), None
    if uvs:
        is_mapped = uvs.rows[run_starts(sizes).clip(0, len(corners) - 1)] >= 0
    elif (table := _table(vertex, *_UVS)) is not None:
        uvs = sanitize.corner_data(table, corners)
    normals = (
        None if (table := _table(vertex, *_NORMALS)) is None else sanitize.unit_normals(table.astype(float), corners)
    )

    materials = _textured_materials(path, header, warnings)
    rows = np.zeros(len(sizes), int) if (table := _table(face, "texnumber")) is None else of_faces(table[:, 0])
    if materials and (rows >= len(materials)).any():
        warnings.append(f"{path.name}: a texnumber has no TextureFile, so those faces are drawn without one")
    is_plain = (rows < 0) | (rows >= len(materials)) | (False if is_mapped is None else ~is_mapped)
    rows, materials = np.where(is_plain, len(materials), rows), (*materials, FileMaterial())
    attached = {"normals": normals, "uvs": uvs, "colors": colors, "materials": materials, "material_rows": rows}
    return checked_model(path, positions, corners, sizes, **attached, warnings=tuple(warnings))


def _corner_uvs(face: Element | None, sizes: Ints) -> CornerData | None:
    """A face whose list does not fit its corners has none."""
    values, lengths = _lists(face, "texcoord")
    fits = lengths == 2 * sizes[: len(lengths)]
    has_own = np.repeat(np.r_[fits, np.zeros(len(sizes) - len(fits), bool)], sizes)
    places = np.repeat(run_starts(lengths)[fits], lengths[fits]) + run_offsets(lengths[fits])
    return sanitize.corner_data(values[places].reshape(-1, 2), np.where(has_own, np.cumsum(has_own) - 1, -1))


def _material_colors(
    path: Path, elements: dict[str, Element], corners: Ints, sizes: Ints, warnings: list[str]
) -> CornerData | None:
    table, of_face, of_vertex = (
        _colors(elements["material"]),
        *(_table(elements.get(name), "material_index") for name in ("face", "vertex")),
    )
    rows = np.zeros(len(corners)) if of_vertex is None else of_vertex[corners, 0]
    rows = np.repeat(of_face[:, 0], sizes) if of_face is not None and len(of_face) == len(sizes) else rows
    warnings.append(
        f"{path.name}: drawn without its materials" + (", but for their diffuse colours" if table is not None else "")
    )
    if table is None:
        return None
    return sanitize.corner_data(table, np.where((rows >= 0) & (rows < len(table)), rows, -1).astype(int))


def _textured_materials(path: Path, header: bytes, warnings: list[str]) -> tuple[FileMaterial, ...]:
    finder, names = Finder(path, warnings), re.findall(rb"(?im)^\s*comment\s+TextureFile[ \t]+(.*\S)", header)
    images = [finder.image(name.replace(b"<this>", path.stem.encode(errors="replace"))) for name in names]
    return tuple(
        FileMaterial(name=path.stem + (f" {number}" if number else ""), texture=ImageMap(image)).cut_by_its_texture()
        if image
        else FileMaterial()
        for number, image in enumerate(images)
    )
