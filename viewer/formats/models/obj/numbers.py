"""Reading numbers in bulk. Each fast path either gives the exact answer or stands aside."""

import re
from contextlib import suppress

import numpy as np

from viewer.formats.models.obj.digits import is_digit, runs, whole_numbers
from viewer.formats.models.obj.lines import NEWLINE, SPACE, LineError, Rows
from viewer.support.arrays import Floats, Ints, run_starts
from viewer.support.text import quoted

_EXACT_DIGITS = 15  # float64 holds every whole number this long
_POWERS_OF_TEN = 10.0 ** np.arange(_EXACT_DIGITS + 1)
_MINUS_SIGNS = ("−".encode(), "–".encode())
_NUMBER = re.compile(rb"([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+))?f?", re.IGNORECASE)
_NOT_FINITE = re.compile(rb"[+-]?(?:nan(?:\(\w*\))?|inf(?:inity)?)", re.IGNORECASE)
LIST_COMMA = re.compile(rb",(?=[ \n])")


def count_per_row(characters: Ints, offsets: Ints) -> Ints:
    ends = np.flatnonzero(characters == NEWLINE)
    each, spare = divmod(len(offsets), max(len(ends), 1))
    if each and not spare and (offsets[each - 1 :: each] < ends).all() and (offsets[each::each] > ends[:-1]).all():
        return np.full(len(ends), each)  # as in most files, and quicker to check than to count
    return np.diff(np.searchsorted(offsets, ends), prepend=0)


class Tokens:
    """Where each word of some rows starts and ends, and how many are on each row."""

    def __init__(self, text: bytes) -> None:
        self.text = text
        self.bytes = np.frombuffer(text, np.uint8)
        # A row starts blank, where its keyword was.
        self.starts, self.ends = runs((self.bytes != SPACE) & (self.bytes != NEWLINE))
        self.per_row = count_per_row(self.bytes, self.starts)

    def __len__(self) -> int:
        return len(self.starts)

    def with_lines(self, lines: Ints) -> list[tuple[bytes, int]]:
        numbers = np.repeat(lines, self.per_row).tolist()
        spans = zip(self.starts.tolist(), self.ends.tolist(), numbers, strict=True)
        return [(self.text[start:end], line) for start, end, line in spans]


def read_number(word: bytes, line: int) -> float:
    """One number in any spelling: 1,5  +.5  1.5E+003  1.5D0  1.5f  −1.5  nan."""
    plain = with_plain_minus(word).replace(b",", b".")
    if match := _NUMBER.fullmatch(plain):
        return float(match[1] + b"e" + (match[2] or b"0"))
    if _NOT_FINITE.fullmatch(plain):
        return float("nan")
    raise LineError(line, f"{quoted(word)} is not a number")


def read_table(rows: Rows) -> tuple[Floats, Ints]:
    """All the numbers on some rows, and how many each row has."""
    text = LIST_COMMA.sub(b" ", rows.text) if b"," in rows.text else rows.text
    words = Tokens(text.replace(b",", b"."))
    if not len(words):
        return np.zeros(0), words.per_row
    values = _plain_decimals(words)
    if values is None and not words.text.translate(None, b"0123456789+-.eE \n"):
        values = _parsed(words)
    if values is None:
        values = np.array([read_number(word, line) for word, line in Tokens(text).with_lines(rows.lines)])
    return values, words.per_row


def columns(values: Floats, per_row: Ints, first: Ints | int, count: int) -> Floats:
    """`count` numbers from each row, starting at its `first`, with zeros where the row is shorter."""
    if isinstance(first, int) and len(per_row) and (per_row == per_row[0]).all() and per_row[0] >= first + count:
        return values.reshape(len(per_row), -1)[:, first : first + count]
    offsets = np.reshape(first, (-1, 1)) + np.arange(count)
    padded = np.append(values, 0)
    return padded[np.where(offsets < per_row[:, None], run_starts(per_row)[:, None] + offsets, -1)]


def _plain_decimals(words: Tokens) -> Floats | None:
    """Reads 12.375 as 12375 / 1000, which is exact and several times faster than parsing a float."""
    characters, ends = words.bytes, words.ends
    negative = characters[words.starts] == ord("-")
    starts = words.starts + negative
    points = np.flatnonzero(characters == ord("."))
    lengths = ends - starts
    if lengths.max() > _EXACT_DIGITS or np.count_nonzero(is_digit(characters)) + len(points) != lengths.sum():
        return None
    if len(points) != len(words) or not ((points >= starts) & (points < ends)).all():
        owners = np.searchsorted(starts, points, side="right") - 1
        if (owners[1:] == owners[:-1]).any():
            return None
        written, points = points, ends.copy()
        points[owners] = written
    before, after = points - starts, np.maximum(ends - points - 1, 0)
    if not (before + after).all():
        return None
    divisor = _POWERS_OF_TEN[after]
    values = (whole_numbers(words.text, points, before) * divisor + whole_numbers(words.text, ends, after)) / divisor
    return np.where(negative, -values, values)


def _parsed(words: Tokens) -> Floats | None:
    with suppress(ValueError):
        # NumPy joins a lone sign to the next number; the extra 0 makes that show in the count, even at the end.
        values = np.fromstring(words.text + b" 0", np.float64, sep=" ")
        if len(values) == len(words) + 1:
            return values[:-1]
    return None


def with_plain_minus(text: bytes) -> bytes:
    for sign in _MINUS_SIGNS:
        text = text.replace(sign, b"-")
    return text
