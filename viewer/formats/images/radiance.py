"""Radiance's .hdr pictures (Ward 1991): three bytes of colour and one of a shared exponent for each pixel."""

import re

import numpy as np

from viewer.support import limits, progress
from viewer.support.arrays import Floats, Pixels
from viewer.support.colors import XYZ_TO_RGB
from viewer.support.errors import InputError

SIGNATURE = b"#?"
_SIZE = re.compile(rb"\n\r?\n *([-+])([XY]) +(\d{1,12}) +([-+])([XY]) +(\d{1,12}) *\r?\n")
_LONGEST_HEADER = 2**16
_XYZ = b"FORMAT=32-bit_rle_xyze"
_FROM_XYZ = XYZ_TO_RGB.T.astype(np.float32)
_BRIGHTEST = 1e12  # leaves room in float32 for a material and the sky's intensity


def _size_line(file: str, data: bytes) -> re.Match[bytes]:
    found = _SIZE.search(data, 0, _LONGEST_HEADER)
    if not found or found[2] == found[5]:
        raise InputError.at(file, None, "this .hdr file is damaged: its header does not end in its size")
    return found


def without_header_notes(file: str, data: bytes) -> bytes:
    """Tools note their commands there, with the paths of their files."""
    start = _size_line(file, data).start()
    return b"#?RADIANCE\n" + (_XYZ if _XYZ in data[:start] else b"FORMAT=32-bit_rle_rgbe") + data[start:]


def decode_radiance(file: str, data: bytes) -> Floats:
    """Top row first. Like most programs, it takes the numbers as they stand, whatever the header's EXPOSURE says."""
    size = _size_line(file, data)
    count, length = int(size[3]), int(size[6])
    if not 0 < count * length <= limits.SKY_PIXELS:
        cause = f"the image is {length:,} × {count:,}, and a sky may have from 1 to {limits.SKY_PIXELS:,} pixels"
        raise InputError.at(file, None, cause + "; an 8K or smaller copy of it will do" * bool(count * length))
    try:
        pixels = _scan_lines(data, size.end(), count, length)
    except (IndexError, ValueError):
        raise InputError.at(file, None, "this .hdr file is damaged, or cut short") from None
    signs = {size[2]: size[1], size[5]: size[4]}
    pixels = pixels if size[2] == b"Y" else pixels.swapaxes(0, 1)
    pixels = pixels[:: 1 if signs[b"Y"] == b"-" else -1, :: 1 if signs[b"X"] == b"+" else -1]
    # A byte was rounded down, so it stands for the middle of its step.
    scales = np.r_[0, np.minimum(2.0 ** np.arange(-135, 120), _BRIGHTEST / 255)].astype(np.float32)
    colors = (pixels[..., :3] + np.float32(0.5)) * scales[pixels[..., 3:]]
    return (colors @ _FROM_XYZ).clip(0) if _XYZ in data[: size.start()] else colors


def _scan_lines(data: bytes, at: int, count: int, length: int) -> Pixels:
    """Each may be in runs. From the first that is not, the rest are plain pixels."""
    planes = bytearray()
    for row in range(count):
        progress.report("Reading the sky", row / count)
        if not (8 <= length < 2**15 and data[at : at + 4] == b"\2\2" + length.to_bytes(2)):
            break
        at, end = at + 4, len(planes) + 4 * length
        while len(planes) < end:
            if (run := data[at]) > 128:
                planes += data[at + 1 : at + 2] * (run - 128)
            elif run:
                planes += data[at + 1 : at + 1 + run]
            else:
                raise ValueError("a run of nothing")
            at += 2 if run > 128 else 1 + run
        if len(planes) != end:
            raise ValueError("a run past the end of its line")
    packed = np.frombuffer(planes, np.uint8).reshape(-1, 4, length).swapaxes(1, 2)
    if len(packed) == count:
        return packed
    return np.concatenate([packed, _plain(data, at, (count - len(packed)) * length).reshape(-1, length, 4)])


def _plain(data: bytes, at: int, count: int) -> Pixels:
    """In the oldest files, 1 1 1 n repeats the last pixel n times. Each such mark after another counts 256-fold."""
    pixels = np.frombuffer(data, np.uint8, min((len(data) - at) // 4, count) * 4, at).reshape(-1, 4)
    marks = np.flatnonzero((pixels[:, :3] == 1).all(axis=1))
    if len(pixels) == count:
        return pixels
    if not len(marks) or marks[0] == 0:
        raise ValueError("too few pixels")
    is_first = np.r_[True, np.diff(marks) > 1]
    firsts = marks[is_first][np.cumsum(is_first) - 1]
    repeats = np.ones(len(pixels), np.int64)
    np.add.at(repeats, firsts - 1, pixels[marks, 3].astype(np.int64) << 8 * (marks - firsts).clip(max=4))
    repeats[marks] = 0
    if repeats.sum() != count:
        raise ValueError("its runs do not fill it")
    return pixels.repeat(repeats, axis=0)
