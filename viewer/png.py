"""A PNG's chunks, read without decoding its pixels. Pillow offers those after the pixels only once it has."""

import struct
import zlib
from collections.abc import Iterator
from pathlib import Path

from viewer.errors import InputError
from viewer.text import refuse_impostor

SIGNATURE = b"\x89PNG\r\n\x1a\n"


def _spans(data: bytes) -> Iterator[tuple[bytes, int, int]]:
    """Each chunk's type, and where its contents start and end. Eight bytes come before them and four after."""
    offset = len(SIGNATURE)
    while offset + 8 <= len(data):
        size, kind = struct.unpack_from(">I4s", data, offset)
        yield kind, offset + 8, offset + 8 + size
        offset += size + 12


def chunks(path: Path, data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """The type and contents of each chunk but the pixels."""
    if not data.startswith(SIGNATURE):
        refuse_impostor(path, data)
        raise InputError.at(path, None, "this is not a PNG file")
    for kind, start, end in _spans(data):
        if kind == b"IEND":
            return
        if kind != b"IDAT":
            if data[end : end + 4] != struct.pack(">I", zlib.crc32(kind + data[start:end])):
                break
            yield kind, data[start:end]
    raise InputError.at(path, None, "this PNG file is damaged or cut short")


def without_metadata(data: bytes) -> bytes:
    needed = (b"IHDR", b"PLTE", b"IDAT", b"IEND")
    return SIGNATURE + b"".join(data[start - 8 : end + 4] for kind, start, end in _spans(data) if kind in needed)
