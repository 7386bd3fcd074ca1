"""Text files as people save them: any byte-order mark, line ending or code page."""

import codecs
import re
from pathlib import Path

from viewer.formats.disk import reading
from viewer.support.errors import InputError

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_IMPOSTORS = {
    rb"\s*version https://git-lfs": "a Git LFS pointer, not the file itself; fetch it with 'git lfs pull'",
    rb"(?i)\s*<(!doctype html|html|head|body|!--)": "a web page, not the file itself; download the raw file",
    rb"PK\x03\x04": "a zip archive; unpack it first, or name it .zip",
    rb"\x1f\x8b": "a gzip archive; unpack it first",
    rb"\{\\rtf": "a rich text document; save it as plain text",
    rb"\x00\x05\x16\x07": "the metadata that macOS adds to a zip file; open the file without '._' in its name",
}


def refuse_impostor(path: Path, data: bytes, may_be_page: bool = False) -> None:
    """Name the usual things that end up under a model's or a scene's file name."""
    for pattern, what in _IMPOSTORS.items():
        if re.match(pattern, data[:1024]) and not (may_be_page and what.startswith("a web page")):
            raise InputError.at(path, 1, f"this is {what}")


def read_text(path: Path, limit: int, may_be_page: bool = False) -> bytes:
    """A text file with \\n line ends and no marks: UTF-8, unless it was in a legacy code page."""
    data = reading.read_bytes(path, limit)
    refuse_impostor(path, data, may_be_page)
    data = as_text(data)
    refuse_impostor(path, data, may_be_page)
    if (nul := data.find(b"\0")) >= 0:
        raise InputError.at(path, data.count(b"\n", 0, nul) + 1, "this is binary data, not text")
    return data


def as_text(data: bytes) -> bytes:
    if encoding := _wide_encoding(data):
        data = data.decode(encoding, "replace").encode()
    if not data.isascii():
        data = data.replace(codecs.BOM_UTF8, b"")  # files joined end to end have marks in the middle
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data.rstrip(b"\0\x1a")  # padding, and the end-of-file character of DOS


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every second byte of mostly Latin text.
    even, odd = data[0:4096:2], data[1:4096:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 16:
            return encoding
    return None
