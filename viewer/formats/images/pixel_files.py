"""Plain pictures, which carry no scene: PNG, JPEG and NumPy arrays."""

import io
import os
from pathlib import Path

import numpy as np

from viewer.formats.disk import reading, writing
from viewer.formats.images import png
from viewer.formats.images.decoding import decode
from viewer.support import limits
from viewer.support.arrays import Floats, Pixels
from viewer.support.errors import InputError
from viewer.support.pixels import as_pixels, over


def read_pixels(path: str | os.PathLike[str]) -> Pixels:
    file = Path(path)
    if file.suffix.lower() != ".npy":
        return decode(str(file), reading.read_bytes(file, limits.IMAGE_BYTES), "RGBA")
    data = reading.read_bytes(file, limits.MODEL_BYTES)
    try:
        return as_pixels(np.load(io.BytesIO(data)))
    except (ValueError, EOFError) as error:
        raise InputError.at(file, None, error) from None


def write_png(path: Path, pixels: Pixels) -> None:
    writing.write_whole(path, png.encode(pixels))


def write_npy(path: Path, intensities: Floats) -> None:
    values = np.ascontiguousarray(intensities)  # written from where it is, since it may take gigabytes
    np.lib.format.write_array_header_1_0(header := io.BytesIO(), np.lib.format.header_data_from_array_1_0(values))
    writing.write_whole(path, header.getvalue(), values.data)


def jpeg_of(rgb: Pixels, quality: int) -> bytes:
    import PIL.Image

    PIL.Image.fromarray(rgb).save(encoded := io.BytesIO(), "JPEG", quality=quality, subsampling=0)
    return encoded.getvalue()


def write_jpeg(path: Path, pixels: Pixels) -> None:
    writing.write_whole(path, jpeg_of(over(pixels), 95))
