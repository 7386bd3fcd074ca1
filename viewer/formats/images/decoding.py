"""Image files as pixels."""

import io
import struct
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from viewer.formats.disk import reading
from viewer.formats.disk.text_files import refuse_impostor
from viewer.formats.images import png
from viewer.geometry.image import Image
from viewer.support import limits
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError

# Not every format that Pillow knows: for some, such as EPS, it would start another program.
_FORMATS = ("PNG", "JPEG", "BMP", "TIFF", "GIF", "WEBP", "DDS", "PPM", "PSD", "TGA")
IMAGE_SUFFIXES = (".jpg", ".tif", *(f".{name.lower()}" for name in _FORMATS))
_decoding = threading.Lock()


class UnusableImageError(InputError):
    """A model can do without it."""


def decode(file: str, data: bytes, mode: str | None = None) -> Pixels:
    """Top row first. `mode` is Pillow's. With none, it is RGB, or RGBA if the file has alpha."""
    import PIL.Image as pillow

    try:
        with _without_pillows_limit(), pillow.open(io.BytesIO(data), formats=_FORMATS) as image:
            if max(image.size) > limits.TEXTURE_SIDE:
                sizes = f"{image.width} × {image.height}, and the limit is {limits.TEXTURE_SIDE} a side"
                raise InputError.at(file, None, f"the image is too large: {sizes}")
            mode = mode or ("RGBA" if image.has_transparency_data else "RGB")
            if image.mode.startswith("I"):  # 16-bit grey, which convert() would clip to white
                return np.asarray(pillow.fromarray((np.asarray(image) // 257).astype(np.uint8)).convert(mode))
            return np.asarray(image.convert(mode))
    except (InputError, MemoryError):
        raise
    except Exception:  # Pillow's decoders raise many kinds
        raise UnusableImageError.at(file, None, "this is not an image, or it is damaged") from None


@contextmanager
def _without_pillows_limit() -> Iterator[None]:
    """It is below ours. Like warnings, it can only be set for the whole process, so threads take turns."""
    import PIL.Image as pillow

    with _decoding, warnings.catch_warnings(action="ignore"):
        usual_limit, pillow.MAX_IMAGE_PIXELS = pillow.MAX_IMAGE_PIXELS, None
        try:
            yield
        finally:
            pillow.MAX_IMAGE_PIXELS = usual_limit


def image_from(file: str, data: bytes) -> Image:
    try:
        refuse_impostor(Path(file), data)
    except InputError as error:
        raise UnusableImageError(str(error)) from None
    pixels = decode(file, data)[::-1]
    return Image(file, data, np.ascontiguousarray(pixels[..., :3] if (pixels[..., 3:] == 255).all() else pixels))


def read_image(path: Path) -> Image:
    return image_from(str(path), reading.read_bytes(path, limits.IMAGE_BYTES))


def without_metadata(image: Image) -> bytes:
    """Editors note the paths of their files there."""
    if image.data.startswith(png.SIGNATURE):
        return png.without_metadata(image.data)
    if image.data.startswith(b"\xff\xd8"):
        return _jpeg_without_metadata(image.data)
    return png.encode(decode(image.file, image.data, "RGBA"))


def _jpeg_without_metadata(data: bytes) -> bytes:
    kept, offset = [data[:2]], 2
    while data[offset : offset + 1] == b"\xff" and offset + 4 <= len(data) and data[offset + 1] != 0xDA:
        marker, size = struct.unpack_from(">BH", data, offset + 1)
        if marker == 0xFF:  # padding
            offset += 1
            continue
        # Comments and application segments go, but for JFIF's and Adobe's, which say how to read the colours.
        if marker < 0xE0 or marker in (0xE0, 0xEE):
            kept.append(data[offset : offset + 2 + size])
        offset += 2 + size
    return b"".join([*kept, data[offset:]])
