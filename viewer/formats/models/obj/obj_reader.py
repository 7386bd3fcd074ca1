"""An OBJ file as a Model."""

from collections import Counter
from pathlib import Path

import numpy as np

from viewer.formats.disk.text_files import read_text
from viewer.formats.models import sanitize
from viewer.formats.models.obj.elements import NORMALS, NOUNS, POSITIONS, UVS, ElementBatch, Elements
from viewer.formats.models.obj.libraries import find_materials
from viewer.formats.models.obj.lines import LineError, Piece, name_of, pieces, without_comments
from viewer.geometry.model import CornerData, Model
from viewer.support import limits, memory, parallel, progress
from viewer.support.arrays import Ints
from viewer.support.errors import InputError
from viewer.support.text import counted, quoted

_NOT_SURFACES = {b"l": "line", b"p": "point", b"curv": "curve", b"curv2": "curve", b"surf": "free-form surface"}
_NO_EFFECT = frozenset(
    b"o g mg vp cstype deg bmat step parm trim hole scrv sp end con lod bevel c_interp d_interp "
    b"ctech stech usemap maplib shadow_obj trace_obj".split()
)


class _Switch:
    """A setting such as `usemtl` or `s`, which holds from its line until the next one."""

    def __init__(self, *first: bytes) -> None:
        self.numbers = {value: number for number, value in enumerate(first)}
        self._lines, self._values = [0], [len(first) - 1]

    def set(self, line: int, value: bytes) -> None:
        self._lines.append(line)
        self._values.append(self.numbers.setdefault(value, len(self.numbers)))

    def at(self, lines: Ints) -> Ints | None:
        if len(self._lines) == 1:
            return None
        return np.array(self._values, np.int32)[np.searchsorted(self._lines, lines) - 1]


class _Statements:
    """Everything in the file that is not geometry."""

    def __init__(self) -> None:
        self.libraries: list[bytes] = []
        self.material = _Switch(b"")
        self.smoothing = _Switch(b"off", b"")  # faces before any `s` form a smooth group of their own
        self.skipped: Counter[str] = Counter()
        self.unknown: list[tuple[int, bytes]] = []

    def add(self, line: int, keyword: bytes, rest: bytes) -> None:
        if keyword == b"usemtl":
            self.material.set(line, name_of(rest))
        elif keyword == b"s":
            group = without_comments(rest).strip().lower().lstrip(b"0")
            self.smoothing.set(line, b"1" if group == b"on" else group or b"off")
        elif keyword == b"mtllib":
            self.libraries.append(name_of(rest))
        elif keyword in _NOT_SURFACES:
            self.skipped[_NOT_SURFACES[keyword]] += 1
        elif keyword.partition(b"#")[0] not in _NO_EFFECT:
            _refuse_damaged_vertex(line, keyword)
            self.unknown.append((line, keyword))

    def skipped_summary(self) -> str:
        return ", ".join(counted(count, noun) for noun, count in self.skipped.items())


def read_obj(path: Path) -> Model:
    try:
        model = sanitize.tidy(path, _assemble(path, *_gather(path)))
    except LineError as error:
        raise InputError.at(path, error.line, error) from None
    memory.give_back()
    return model


def _gather(path: Path) -> tuple[Elements, _Statements]:
    def read(piece: tuple[bytes, int]) -> tuple[ElementBatch, Piece, int]:
        sorted_lines = Piece(*piece)
        return ElementBatch(sorted_lines), sorted_lines, len(piece[0])

    elements, statements = Elements(), _Statements()
    text, done = read_text(path, limits.MODEL_BYTES), 0
    for batch, rest, size in parallel.in_order(read, pieces(text)):
        elements.add(batch)
        for statement in rest.statements():
            statements.add(*statement)
        sanitize.check_triangle_count(path, elements.triangle_count)
        done += size
        progress.report(f"Reading {path.name}", done / len(text))
    return elements, statements


def _refuse_damaged_vertex(line: int, keyword: bytes) -> None:
    """Passing over 'v1.0 2.0 3.0' would shift every later index, and draw the wrong shape."""
    rest = keyword.removeprefix(b"vn").removeprefix(b"vt").removeprefix(b"v").removeprefix(b"f")
    if rest != keyword and rest[:1] in b"0123456789+-.,;#":
        raise LineError(line, f"{quoted(keyword)} needs a space between its keyword and its numbers")


def _assemble(path: Path, elements: Elements, statements: _Statements) -> Model:
    sizes = elements.sizes()
    if not len(sizes):
        found = [f"{elements.counts[POSITIONS]:,} vertices"] if elements.counts[POSITIONS] else []
        found += [statements.skipped_summary()] if statements.skipped else []
        raise InputError.at(path, None, "it has no faces" + (f", only {' and '.join(found)}" if found else ""))

    warnings = []
    if statements.skipped:
        warnings.append(f"{path.name}: skipped {statements.skipped_summary()}; only faces are drawn")
    if statements.unknown:
        line, keyword = statements.unknown[0]
        more = f" and {len(statements.unknown) - 1:,} more" if len(statements.unknown) > 1 else ""
        warnings.append(f"{path.name}, line {line}: skipped the unknown statement {quoted(keyword)}{more}")

    corners, colors, face_lines = elements.rows(POSITIONS), elements.colors(), elements.face_lines()
    normals, uvs = (_attached(path, elements, kind, warnings) for kind in (NORMALS, UVS))
    material_rows = statements.material.at(face_lines)
    names = list(statements.material.numbers)
    used = {0} if material_rows is None else set(np.flatnonzero(np.bincount(material_rows)).tolist())
    return Model(
        positions=elements.table(POSITIONS),
        corners=corners,
        sizes=sizes,
        normals=normals,
        uvs=uvs,
        colors=None if colors is None else sanitize.corner_data(colors, corners),
        smoothing=statements.smoothing.at(face_lines),
        materials=find_materials(path, statements.libraries, names, used, warnings),
        material_rows=material_rows,
        warnings=tuple(warnings),
    )


def _attached(path: Path, elements: Elements, kind: int, warnings: list[str]) -> CornerData | None:
    if not elements.is_used(kind):
        return None
    if not elements.counts[kind]:
        warnings.append(f"{path.name}: its faces refer to {NOUNS[kind]}s, but it has none")
        return None
    rows = elements.rows(kind)
    data = (sanitize.unit_normals if kind == NORMALS else sanitize.corner_data)(elements.table(kind), rows)
    if lost := np.count_nonzero(rows >= 0) - (np.count_nonzero(data.rows >= 0) if data else 0):
        remedy = "computed instead" if kind == NORMALS else "left without"
        warnings.append(f"{path.name}: {lost:,} corner(s) with an unusable {NOUNS[kind]}, {remedy}")
    return data
