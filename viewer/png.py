"""A PNG's chunks, read without decoding its pixels. Pillow offers those after the pixels only once it has."""

import struct
import zlib
from collections.abc import Iterator
from pathlib import Path

from viewer.errors import InputError
from viewer.text import refuse_impostor

_SIGNATURE = b"\x89PNG\r\n\x1a\n"


def chunks(path: Path, data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """The type and contents of each chunk but the pixels."""
    if not data.startswith(_SIGNATURE):
        refuse_impostor(path, data)
        raise InputError.at(path, None, "this is not a PNG file")
    offset = len(_SIGNATURE)
    while offset + 8 <= len(data):
        size, kind = struct.unpack_from(">I4s", data, offset)
        start, end = offset + 8, offset + 8 + size
        if kind == b"IEND":
            return
        if kind != b"IDAT":
            if data[end : end + 4] != struct.pack(">I", zlib.crc32(kind + data[start:end])):
                break
            yield kind, data[start:end]
        offset = end + 4
    raise InputError.at(path, None, "this PNG file is damaged or cut short")
