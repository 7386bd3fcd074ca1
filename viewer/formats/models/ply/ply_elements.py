"""A PLY file's elements as arrays. trimesh is not used, since it takes every list to be as long as the first."""

import re
import struct
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from viewer.formats.disk.text_files import read_text
from viewer.formats.models import sanitize
from viewer.formats.models.obj.lines import LineError, Rows
from viewer.formats.models.obj.numbers import read_table
from viewer.formats.models.refusals import read_model_file
from viewer.support import limits
from viewer.support.arrays import Floats, Ints, run_offsets, run_starts
from viewer.support.errors import InputError
from viewer.support.text import quoted

_END_OF_HEADER = re.compile(rb"(?im)^[ \t]*end_header[ \t\r]*\n")
_CODES = {
    **{b"char": "b", b"uchar": "B", b"short": "h", b"ushort": "H", b"int": "i", b"uint": "I"},
    **{b"int8": "b", b"uint8": "B", b"int16": "h", b"uint16": "H", b"int32": "i", b"uint32": "I"},
    **{b"int64": "q", b"uint64": "Q", b"float": "f", b"double": "d", b"float32": "f", b"float64": "d"},
}
_ORDERS = {b"ascii": "", b"binary_little_endian": "<", b"binary_big_endian": ">"}


@dataclass
class Element:
    name: str
    count: int
    properties: list[tuple[str, str, str]] = field(default_factory=list)  # a name, its type, and a list's count's type
    columns: dict[str, Floats] = field(default_factory=dict)  # a list's numbers lie end to end
    lengths: dict[str, Ints] = field(default_factory=dict)  # of each row's list


@dataclass(frozen=True)
class _Body:
    """Text and binary alike: a place is a byte's, or a word's."""

    end: int
    size_of: Callable[[str], int]
    at: Callable[[Ints, str], Floats]
    one_at: Callable[[int, str], float]
    line_starts: Ints


def read_elements(path: Path) -> tuple[bytes, dict[str, Element]]:
    """With the header, for its comments."""
    data = read_model_file(path).removeprefix(b"\xef\xbb\xbf")
    if not re.search(rb"(?im)^\s*format\s+binary", data[: 2**16]):
        data = read_text(path, limits.MODEL_BYTES) + b"\n"
    if data.lstrip()[:3].lower() != b"ply" or not (end := _END_OF_HEADER.search(data, 0, 2**20)):
        raise InputError.at(path, 1, "this is not a PLY file, or it is cut short: it has no whole header")
    header, rest = data[: end.end()], data[end.end() :]
    try:
        order, elements = _declared(header)
        _check_counts(path, {each.name: each.count for each in elements})
        body, place = _binary(rest, order) if order else _text(rest, header.count(b"\n") + 1), 0
    except LineError as error:
        raise InputError.at(path, error.line, error) from None
    for element in (each for each in elements if each.count and each.properties):
        if (after := _fill(element, body, place)) is None:
            cause = f"it does not hold the {element.count:,} of {element.name!r} that its header promises"
            raise InputError.at(path, None, f"it is cut short or damaged: {cause}")
        place = after
    return header, {each.name: each for each in elements if each.columns}


def _check_counts(path: Path, counts: dict[str, int]) -> None:
    sanitize.check_triangle_count(path, counts.get("face", 0))
    if not (counts.get("face") or counts.get("tristrips")):
        raise InputError.at(path, None, f"it has no faces, only {counts.get('vertex', 0):,} points")


def _declared(header: bytes) -> tuple[str, list[Element]]:
    order, elements = "", list[Element]()
    for line, text in enumerate(header.lower().split(b"\n"), 1):
        match text.split():
            case [b"format", name, *_] if name in _ORDERS:
                order = _ORDERS[name]
            case [b"element", name, count] if count.isdigit() and len(count) < 19:
                elements.append(Element(name.decode("latin-1"), int(count)))
            case [b"property", b"list", counter, kind, name] if elements and {counter, kind} <= _CODES.keys():
                elements[-1].properties.append((name.decode("latin-1"), _CODES[kind], _CODES[counter]))
            case [b"property", kind, name] if elements and kind in _CODES:
                elements[-1].properties.append((name.decode("latin-1"), _CODES[kind], ""))
            case [b"format" | b"element" | b"property", *_]:
                raise LineError(line, f"{quoted(text.strip())} cannot be read as a line of a PLY header")
    return order, elements


def _binary(data: bytes, order: str) -> _Body:
    def size_of(code: str) -> int:
        return struct.calcsize(order + code)

    def at(places: Ints, code: str) -> Floats:
        return np.ndarray(max(len(data) - size_of(code) + 1, 0), order + code, data, strides=(1,))[places]

    return _Body(
        len(data), size_of, at, lambda place, code: struct.unpack_from(order + code, data, place)[0], np.zeros(0, int)
    )


def _text(data: bytes, first_line: int) -> _Body:
    text = re.sub(rb"(?im)^comment.*", b"", data) if b"comment" in data else data
    text = b" " + text.replace(b"\t", b" ").replace(b"\n", b"\n ") + b"\n"
    values, per_row = read_table(Rows(text, np.arange(text.count(b"\n")) + first_line))

    def at(places: Ints, code: str) -> Floats:
        """Exporters write fractions where they have declared bytes, so only whole numbers take their type."""
        found = values[places]
        return found.astype(code) if code not in "fd" and (found.astype(code) == found).all() else found

    return _Body(len(values), lambda _: 1, at, lambda place, _: values[place], run_starts(per_row[per_row > 0]))


def _fill(element: Element, body: _Body, start: int) -> int | None:
    """Gives the place after the element. The rows' starts are guessed, if they can be, for that is far quicker."""
    count = element.count
    if count * sum(body.size_of(counter or code) for _, code, counter in element.properties) > body.end - start:
        return None
    if not len(first := _walk(element, body, start, 1)):
        return None
    lines = np.r_[body.line_starts[np.searchsorted(body.line_starts, start) :], body.end][: count + 1]
    if len(lines) > count and lines[0] == start and _take(element, body, lines, may_trail=True):
        return int(lines[-1])
    if _take(element, body, even := start + (first[1] - start) * np.arange(count + 1)):
        return int(even[-1])
    starts = _walk(element, body, start, count)
    return int(starts[-1]) if len(starts) and _take(element, body, starts) else None


def _walk(element: Element, body: _Body, place: int, count: int) -> Ints:
    """Where each of some rows starts, and where the last ends; or nothing, if they do not fit."""
    steps = [
        (body.size_of(code), counter, counter and body.size_of(counter)) for _, code, counter in element.properties
    ]
    starts = [place]
    for _ in range(count):
        for size, counter, counter_size in steps:
            if not counter_size:
                place += size
            elif place + counter_size <= body.end and 0 <= (length := body.one_at(place, counter)) <= body.end:
                place += counter_size + size * int(length)
            else:
                return np.zeros(0, int)
        starts.append(place)
    return np.array(starts if place <= body.end else [], int)


def _take(element: Element, body: _Body, starts: Ints, may_trail: bool = False) -> bool:
    """Unless the rows, read from these starts, do not end where the next ones begin."""
    places, ends = starts[:-1], starts[1:]
    columns, lengths = {}, {}
    for name, code, counter in element.properties:
        size, after = body.size_of(code), places + body.size_of(counter or code)
        if ends[-1] > body.end or (after > ends).any():
            return False
        if counter:
            counts = body.at(places, counter)
            if not ((counts >= 0) & (counts <= (ends - after) // size)).all():
                return False
            lengths[name] = counts = counts.astype(int)
            places, after = np.repeat(after, counts) + size * run_offsets(counts), after + size * counts
        columns[name], places = body.at(places, code), after
    element.columns, element.lengths = columns, lengths
    return may_trail or bool((places == ends).all())
