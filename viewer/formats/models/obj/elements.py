"""The bulk of an OBJ file: its vertices, UVs, normals and faces."""

import numpy as np

from viewer.formats.models.obj.corners import read_corners
from viewer.formats.models.obj.lines import LineError, Piece, Rows
from viewer.formats.models.obj.numbers import columns, read_table
from viewer.formats.models.sanitize import unit_colors
from viewer.support import limits
from viewer.support.arrays import Floats, Ints

POSITIONS, UVS, NORMALS = range(3)
NOUNS = ("vertex", "texture coordinate", "normal")
_KEYWORDS = (b"v", b"vt", b"vn")
_WIDTHS = (3, 2, 3)
_BEYOND_ANY_TABLE = 2**31 - 1


class ElementBatch:
    """The numbers in one piece of a file. Batches do not depend on each other, so they can be read side by side."""

    def __init__(self, piece: Piece) -> None:
        self.tables: list[Floats] = []
        self.table_lines: list[Ints] = []
        self.colors: Floats | None = None
        for kind, rows in enumerate(map(piece.take, _KEYWORDS)):
            values, per_row = read_table(rows)
            self.tables.append(columns(values, per_row, 0, _WIDTHS[kind]))
            self.table_lines.append(rows.lines)
            if kind == POSITIONS:
                _check_positions(rows, per_row, self.tables[kind])
                if (per_row >= 6).any():  # x y z r g b, with or without an alpha after it
                    self.colors = np.where((per_row >= 6)[:, None], columns(values, per_row, 3, 3), np.nan)
        faces = piece.take(b"f")
        indices, sizes = read_corners(faces)
        self.face_lines, self.sizes = faces.lines[sizes > 0], sizes[sizes > 0].astype(np.int32)
        if not indices[POSITIONS].all():
            line = self.corner_lines()[(indices[POSITIONS] == 0).argmax()]
            raise LineError(line, "a face uses vertex 0, but vertices are counted from 1")
        if max(indices.max(initial=0), -indices.min(initial=0)) >= _BEYOND_ANY_TABLE:
            kind, corner = np.argwhere(np.abs(indices) >= _BEYOND_ANY_TABLE)[0]
            raise LineError(self.corner_lines()[corner], f"a face's {NOUNS[kind]} index is far out of range")
        self.indices = indices.astype(np.int32)

    def corner_lines(self) -> Ints:
        return np.repeat(self.face_lines, self.sizes)


class Elements:
    """Gathers batch after batch. Indices are kept as in the file: from 1, with 0 for none."""

    def __init__(self) -> None:
        self.counts = [0, 0, 0]
        self.triangle_count = 0
        self._tables: tuple[list[Floats], ...] = ([], [], [])
        self._indices: tuple[list[Ints], ...] = ([], [], [])
        self._colors: list[tuple[int, Floats]] = []
        self._sizes: list[Ints] = []
        self._lines: list[Ints] = []

    def add(self, batch: ElementBatch) -> None:
        if batch.colors is not None:
            self._colors.append((self.counts[POSITIONS], batch.colors))
        for kind, written in enumerate(batch.indices):
            if len(relative := np.flatnonzero(written < 0)):
                before = self.counts[kind] + np.searchsorted(batch.table_lines[kind], batch.corner_lines()[relative])
                resolved = written[relative] + before + 1
                written[relative] = np.where(resolved > 0, resolved, written[relative])
            self._indices[kind].append(written)
            self._tables[kind].append(batch.tables[kind])
            self.counts[kind] += len(batch.tables[kind])
        self._sizes.append(batch.sizes)
        self._lines.append(batch.face_lines)
        self.triangle_count += int(np.maximum(batch.sizes - 2, 0).sum())

    def sizes(self) -> Ints:
        return np.concatenate([np.zeros(0, np.int32), *self._sizes])

    def face_lines(self) -> Ints:
        return np.concatenate(self._lines)

    def table(self, kind: int) -> Floats:
        return np.concatenate(self._tables[kind])

    def is_used(self, kind: int) -> bool:
        return any(indices.any() for indices in self._indices[kind])

    def rows(self, kind: int) -> Ints:
        """Each corner's row in the table, or -1. Checked last, since a face may come before its vertices."""
        indices = np.concatenate(self._indices[kind])
        if (wrong := (indices < 0) | (indices > self.counts[kind])).any():
            corner = wrong.argmax()
            line = self.face_lines()[np.searchsorted(np.cumsum(self.sizes()), corner, side="right")]
            index = indices[corner]
            bound = "fewer than that come before it" if index < 0 else f"the file has {self.counts[kind]:,}"
            raise LineError(line, f"{NOUNS[kind]} index {index} is out of range: {bound}")
        return indices - 1

    def colors(self) -> Floats | None:
        """Each vertex's colour in 0..1, or NaN."""
        if not self._colors:
            return None
        colors = np.full((self.counts[POSITIONS], 3), np.nan)
        for first, values in self._colors:
            colors[first : first + len(values)] = values
        return unit_colors(colors)


def _check_positions(rows: Rows, per_row: Ints, positions: Floats) -> None:
    if (short := per_row < 3).any():
        row = short.argmax()
        raise LineError(rows.lines[row], f"a vertex needs three numbers, but this has {per_row[row]}")
    if not (usable := np.abs(positions) <= limits.COORDINATE).all():
        row = usable.all(axis=1).argmin()
        written = " ".join(rows.text.split(b"\n")[row].decode(errors="replace").split()[:3])[:80]
        cause = f"a vertex needs finite numbers within ±{limits.COORDINATE:g}, not {written!r}"
        raise LineError(rows.lines[row], cause)
