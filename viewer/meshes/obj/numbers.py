"""Reading numbers in bulk. Each fast path either gives the exact answer or stands aside."""

import re
from contextlib import suppress

import numpy as np

from viewer.arrays import Floats, Ints, run_starts
from viewer.meshes.obj.lines import NEWLINE, SPACE, LineError, Rows
from viewer.text import quoted

_EXACT_DIGITS = 15  # float64 holds every whole number this long
_POWERS_OF_TEN = 10.0 ** np.arange(_EXACT_DIGITS + 1)
_MINUS_SIGNS = ("−".encode(), "–".encode())
_NUMBER = re.compile(rb"([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+))?f?", re.IGNORECASE)
_NOT_FINITE = re.compile(rb"[+-]?(?:nan(?:\(\w*\))?|inf(?:inity)?)", re.IGNORECASE)
_LIST_COMMA = re.compile(rb",(?=[ \n])")
_CORNER = re.compile(rb"[+-]?\d{1,18}(?:/(?:[+-]?\d{1,18})?){0,2}")
_WHOLE_DECIMALS = re.compile(rb"(?<=\d)\.0*(?=[ /\n])")


class Words:
    """Where each word of some rows starts and ends, and how many are on each row."""

    def __init__(self, text: bytes) -> None:
        self.text = text
        self.bytes = np.frombuffer(text, np.uint8)
        solid = (self.bytes != SPACE) & (self.bytes != NEWLINE)
        changes = np.flatnonzero(solid[1:] != solid[:-1]) + 1  # a row starts blank, where its keyword was
        self.starts, self.ends = changes[0::2], changes[1::2]
        self.per_row = np.diff(np.searchsorted(self.starts, np.flatnonzero(self.bytes == NEWLINE)), prepend=0)

    def __len__(self) -> int:
        return len(self.starts)

    def holding(self, character: str) -> tuple[Ints, Ints]:
        """The offset of each such character, and the word it is in."""
        offsets = np.flatnonzero(self.bytes == ord(character))
        each, rest = divmod(len(offsets), len(self))
        if each and not rest:
            grouped = offsets.reshape(-1, each)
            if (grouped[:, 0] >= self.starts).all() and (grouped[:, -1] < self.ends).all():
                return offsets, np.repeat(np.arange(len(self)), each)
        return offsets, np.searchsorted(self.starts, offsets, side="right") - 1

    def with_lines(self, lines: Ints) -> list[tuple[bytes, int]]:
        numbers = np.repeat(lines, self.per_row).tolist()
        spans = zip(self.starts.tolist(), self.ends.tolist(), numbers, strict=True)
        return [(self.text[start:end], line) for start, end, line in spans]


def read_number(word: bytes, line: int) -> float:
    """One number in any spelling: 1,5  +.5  1.5E+003  1.5D0  1.5f  −1.5  nan."""
    plain = _with_plain_minus(word).replace(b",", b".")
    if match := _NUMBER.fullmatch(plain):
        return float(match[1] + b"e" + (match[2] or b"0"))
    if _NOT_FINITE.fullmatch(plain):
        return float("nan")
    raise LineError(line, f"{quoted(word)} is not a number")


def read_table(rows: Rows) -> tuple[Floats, Ints]:
    """All the numbers on some rows, and how many each row has."""
    text = _LIST_COMMA.sub(b" ", rows.text) if b"," in rows.text else rows.text
    words = Words(text.replace(b",", b"."))
    if not len(words):
        return np.zeros(0), words.per_row
    values = _plain_decimals(words)
    if values is None and not words.text.translate(None, b"0123456789+-.eE \n"):
        values = _parsed(words.text, np.float64, len(words))
    if values is None:
        values = np.array([read_number(word, line) for word, line in Words(text).with_lines(rows.lines)])
    return values, words.per_row


def columns(values: Floats, per_row: Ints, first: Ints | int, count: int) -> Floats:
    """`count` numbers from each row, starting at its `first`, with zeros where the row is shorter."""
    if isinstance(first, int) and len(per_row) and (per_row == per_row[0]).all() and per_row[0] >= first + count:
        return values.reshape(len(per_row), -1)[:, first : first + count]
    offsets = np.reshape(first, (-1, 1)) + np.arange(count)
    padded = np.append(values, 0)
    return padded[np.where(offsets < per_row[:, None], run_starts(per_row)[:, None] + offsets, -1)]


def read_corners(rows: Rows) -> tuple[Ints, Ints]:
    """The position, UV and normal index of each face corner, 0 where it has none; and each face's size."""
    words = Words(rows.text)
    indices = _corner_indices(words)
    if indices is None:
        words = Words(_WHOLE_DECIMALS.sub(b"", _LIST_COMMA.sub(b" ", _with_plain_minus(rows.text))))
        for word, line in words.with_lines(rows.lines):
            if not _CORNER.fullmatch(word):
                raise LineError(line, f"{quoted(word)} is not a face corner such as 7, 7/2, 7//3 or 7/2/3")
        indices = _corner_indices(words)
        assert indices is not None
    return indices, words.per_row


def _corner_indices(words: Words) -> Ints | None:
    indices = np.zeros((3, len(words)), np.int64)
    if not len(words):
        return indices
    if words.text.translate(None, b"0123456789+-/ \n"):
        return None
    slashes, owners = words.holding("/")
    numbered = words.bytes[slashes + 1]
    numbered = (numbered != ord("/")) & (numbered > SPACE)
    slash_counts = np.bincount(owners, minlength=len(words))
    if slash_counts.max() > 2 or (words.bytes[words.starts] == ord("/")).any():
        return None
    # Which of its three places each corner fills; the numbers then drop into them in order.
    filled = np.zeros((len(words), 3), bool)
    filled[:, 0] = True
    second = np.r_[False, owners[1:] == owners[:-1]][: len(owners)]
    filled.ravel()[3 * owners + 1 + second] = numbered
    values = _parsed(words.text.replace(b"/", b" "), np.int64, int(np.count_nonzero(filled)))
    if values is None:
        return None
    indices.T[filled] = values
    return indices


def _plain_decimals(words: Words) -> Floats | None:
    """Reads 12.375 as 12375 / 1000, which is exact and several times faster than parsing a float."""
    if (words.ends - words.starts).max() > _EXACT_DIGITS or words.text.translate(None, b"0123456789-. \n"):
        return None
    points, owners = words.holding(".")
    if (owners[1:] == owners[:-1]).any() or (words.bytes[points + 1] == ord("-")).any():
        return None
    digits = _parsed(words.text.replace(b".", b""), np.int64, len(words))
    if digits is None:
        return None
    places = np.zeros(len(words), np.intp)
    places[owners] = words.ends[owners] - points - 1
    return digits / _POWERS_OF_TEN[places]


def _parsed(text: bytes, kind: type, count: int) -> np.ndarray | None:
    with suppress(ValueError):
        # NumPy joins a lone sign to the next number; the extra 0 makes that show in the count, even at the end.
        values: np.ndarray = np.fromstring(text + b" 0", kind, sep=" ")
        if len(values) == count + 1:
            return values[:-1]
    return None


def _with_plain_minus(text: bytes) -> bytes:
    for sign in _MINUS_SIGNS:
        text = text.replace(sign, b"-")
    return text
