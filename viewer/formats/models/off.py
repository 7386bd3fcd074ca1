"""OFF is read with the OBJ reader's number parser, because trimesh drops its colours and polygons."""

import re
from pathlib import Path

import numpy as np

from viewer.formats.disk.text_files import read_text
from viewer.formats.models import sanitize
from viewer.formats.models.obj.lines import LineError, Rows, without_comments
from viewer.formats.models.obj.numbers import columns, read_table
from viewer.formats.models.refusals import check_indices, checked_model
from viewer.geometry.model import CornerData, Model
from viewer.support import limits
from viewer.support.arrays import Floats, Ints, run_offsets, run_starts
from viewer.support.errors import InputError

_HEADER = re.compile(rb"\s*(ST)?(C?)(N?)OFF", re.IGNORECASE)


def read_off(path: Path) -> Model:
    text = without_comments(read_text(path, limits.MODEL_BYTES)).replace(b"\t", b" ")
    if not (header := _HEADER.match(text)):
        raise InputError.at(path, 1, "this is not an OFF file: it does not begin with OFF")
    body = b" " + text[header.end() :].replace(b"\n", b"\n ") + b"\n"
    lines = np.arange(body.count(b"\n")) + header[0].count(b"\n") + 1
    try:
        values, per_row = read_table(Rows(body, lines))
        return _model(path, values, per_row[per_row > 0], lines[per_row > 0], *map(bool, header.groups()))
    except LineError as error:
        raise InputError.at(path, error.line, error) from None


def _model(
    path: Path, values: Floats, per_row: Ints, lines: Ints, with_uvs: bool, colored: bool, with_normals: bool
) -> Model:
    if not len(per_row) or per_row[0] < 2 or not (values[:2] >= 0).all() or values[:2].sum() > len(per_row) - 1:
        raise LineError(lines[-1] if len(lines) else 1, "it has fewer vertices and faces than it begins by promising")
    vertices = slice(1, 1 + int(values[0]))
    faces = slice(vertices.stop, vertices.stop + int(values[1]))
    starts = run_starts(per_row)
    sizes = values[starts[faces]]
    short = np.r_[per_row[vertices] < 3, ~((sizes >= 1) & (sizes < per_row[faces]))]
    if short.any():
        raise LineError(lines[1 + short.argmax()], "there are too few numbers on this line")
    sizes = sizes.astype(int)
    corners = values[np.repeat(starts[faces] + 1, sizes) + run_offsets(sizes)]
    check_indices(path, corners, int(values[0]))
    corners = corners.astype(int)

    def table(rows: slice, first: Ints | int, count: int = 3, before_end: int = 0) -> Floats:
        """So many numbers from each row, or NaN from a row without them."""
        offsets = np.zeros(len(per_row), int)
        offsets[rows] = first
        is_there = per_row - before_end >= offsets + count
        return np.where(is_there[:, None], columns(values, per_row, offsets, count), np.nan)[rows]

    def paint(rows: slice, first: Ints | int, before_end: int = 0) -> Floats:
        rgb, alphas = table(rows, first, 3, before_end), table(rows, first + 3, 1, before_end)
        return sanitize.with_alphas(sanitize.unit_colors(rgb), alphas)

    colors: CornerData | None = None
    if len(corners):
        colors = sanitize.corner_data(paint(faces, sizes + 1), np.repeat(np.arange(len(sizes)), sizes))
        if colored and not colors:
            colors = sanitize.corner_data(paint(vertices, 3 + 3 * with_normals, 2 * with_uvs), corners)
    normals = sanitize.unit_normals(table(vertices, 3), corners) if with_normals else None
    uvs = sanitize.corner_data(table(vertices, per_row[vertices] - 2, 2), corners) if with_uvs else None
    indexed = (per_row[faces] == sizes + 2).any()
    warnings = (f"{path.name}: drawn without the colours that it gives as numbers in a colour map",) if indexed else ()
    return checked_model(
        path, table(vertices, 0), corners, sizes, colors=colors, normals=normals, uvs=uvs, warnings=warnings
    )
