"""PNG at the level of chunks.

Pillow offers the chunks after the pixels only once it has decoded those, and importing it and letting
it choose a filter for each row would be a sixth of the time of a small `shadeview render`.
"""

import struct
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from viewer.formats.disk.text_files import refuse_impostor
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError

SIGNATURE = b"\x89PNG\r\n\x1a\n"
_RGBA, _FROM_ABOVE = 6, 2  # the colour type, and the filter that stores each row less the one above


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
    needed = (b"IHDR", b"PLTE", b"tRNS", b"IDAT", b"IEND")
    return SIGNATURE + b"".join(data[start - 8 : end + 4] for kind, start, end in _spans(data) if kind in needed)


def encode(
    pixels: Pixels, before: Iterable[tuple[bytes, bytes]] = (), after: Iterable[tuple[bytes, bytes]] = ()
) -> bytes:
    """RGBA, with more chunks before and after it."""
    height, width, _ = pixels.shape
    rows = np.empty((height, 1 + 4 * width), np.uint8)
    rows[:, 0], rows[0, 1:] = _FROM_ABOVE, pixels[0].ravel()
    np.subtract(pixels[1:].reshape(-1, 4 * width), pixels[:-1].reshape(-1, 4 * width), out=rows[1:, 1:])
    header = struct.pack(">II5B", width, height, 8, _RGBA, 0, 0, 0)
    listed = [(b"IHDR", header), *before, (b"IDAT", zlib.compress(rows.data, 3)), *after, (b"IEND", b"")]
    return SIGNATURE + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(data, zlib.crc32(kind)))
        for kind, data in listed
    )
