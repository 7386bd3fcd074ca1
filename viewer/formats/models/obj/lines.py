"""Cutting OBJ and MTL text into statements."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from viewer.support.arrays import Bools, Ints

_PIECE_BYTES = 2**20  # small enough for the cache, and for other threads to get their turn
_SPACES = b"\t", b"\v", b"\f", b"\x1a"
_WIDE_SPACES = re.compile("[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\u200b-\u200f\u2060]")
_LEGACY_SPACED_LINE = re.compile(rb"(?m)^[\x20-\x7e]*\xa0[\x20-\x7e\xa0]*$")
# Not after a comment, which may end in a Windows path, nor after the first byte of a Shift JIS letter.
_CONTINUED = re.compile(rb"(?m)^(?:[^\n#]*(?<![\x80-\xff])\\ *\n)+.*")
_INDENT = re.compile(rb"\n +")
_COMMENT = re.compile(rb"#[^\n]*")
_WINDOWS_NAN = re.compile(rb"1[.,]#(?:IND|QNAN|SNAN|INF|J|R|IO|QO|QNB)\d*", re.IGNORECASE)
_NAME_COMMENT = re.compile(rb"(?:^| )#(?!\d).*")  # "Material #25" is a name from 3ds Max

NEWLINE, SPACE = b"\n "


class LineError(Exception):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line = int(line)


@dataclass(frozen=True)
class Rows:
    """The arguments of statements of one kind, a line each."""

    text: bytes
    lines: Ints  # their line numbers in the file


class Piece:
    """A run of whole lines, sorted by their first word."""

    def __init__(self, text: bytes, first_line: int) -> None:
        self._text = text = _regular(text)
        self._first_line = first_line
        self._bytes = np.frombuffer(text + b"  ", np.uint8)
        self._ends = np.flatnonzero(self._bytes == NEWLINE) + 1
        self._starts = np.r_[0, self._ends[:-1]]
        self._heads = [self._bytes[self._starts + i] for i in range(3)]
        self._unread = (self._heads[0] != NEWLINE) & (self._heads[0] != ord("#"))

    def take(self, keyword: bytes) -> Rows:
        """The statements with this keyword of one or two letters, without their comments."""
        chosen: Bools = self._heads[len(keyword)] <= SPACE
        for head, letter in zip(self._heads, keyword, strict=False):
            chosen &= (head | 0x20) == letter
        self._unread &= ~chosen
        rows = np.flatnonzero(chosen)
        if not len(rows):
            return Rows(b"", rows)
        span = slice(rows[0], rows[-1] + 1)
        text = self._bytes[self._starts[rows[0]] : self._ends[rows[-1]]].copy()
        for i in range(len(keyword)):
            text[self._starts[rows] - self._starts[rows[0]] + i] = SPACE
        if not chosen[span].all():
            text = text[np.repeat(chosen[span], self._ends[span] - self._starts[span])]
        return Rows(without_comments(text.tobytes()), rows + self._first_line)

    def statements(self) -> Iterator[tuple[int, bytes, bytes]]:
        """The line number, lower-case keyword and remainder of each statement not yet taken."""
        rows = np.flatnonzero(self._unread)
        spans = zip(rows.tolist(), self._starts[rows].tolist(), self._ends[rows].tolist(), strict=True)
        for row, start, end in spans:
            keyword, _, rest = self._text[start : end - 1].partition(b" ")
            yield row + self._first_line, keyword.lower(), rest.strip()


def pieces(text: bytes) -> Iterator[tuple[bytes, int]]:
    """Runs of whole statements, each with the number of its first line."""
    start, line = 0, 1
    while start < len(text):
        end = text.find(b"\n", start + _PIECE_BYTES) + 1 or len(text)
        while end < len(text) and text[max(end - 256, 0) : end - 1].rstrip(b" \t").endswith(b"\\"):
            end = text.find(b"\n", end) + 1 or len(text)
        yield text[start:end], line
        line += int(np.count_nonzero(np.frombuffer(text, np.uint8, end - start, start) == NEWLINE))
        start = end


def without_comments(text: bytes) -> bytes:
    return _COMMENT.sub(b"", _WINDOWS_NAN.sub(b"nan", text)) if b"#" in text else text


def name_of(rest: bytes) -> bytes:
    """A material's or a file's name, which may hold spaces, without the comment after it."""
    return _NAME_COMMENT.sub(b"", rest).strip()


def _regular(text: bytes) -> bytes:
    """Plain spaces, no indents, and one statement to a line, with the line numbers unchanged."""
    for space in _SPACES:
        text = text.replace(space, b" ")
    if not text.isascii():
        decoded = text.decode(errors="surrogateescape")
        text = _INVISIBLE.sub("", _WIDE_SPACES.sub(" ", decoded)).encode(errors="surrogateescape")
        text = _LEGACY_SPACED_LINE.sub(lambda line: line[0].replace(b"\xa0", b" "), text)
    if not text.endswith(b"\n"):
        text += b"\n"
    if b"\\" in text:
        text = _CONTINUED.sub(_joined, text)
    characters = np.frombuffer(text, np.uint8)
    indented = ((characters[:-1] == NEWLINE) & (characters[1:] == SPACE)).any()  # quicker to ask than the pattern
    return (_INDENT.sub(b"\n", text) if indented else text).lstrip(b" ")


def _joined(match: re.Match[bytes]) -> bytes:
    *continued, last = match[0].split(b"\n")
    return b" ".join([*(line.rstrip(b" ")[:-1] for line in continued), last]) + b"\n" * len(continued)
