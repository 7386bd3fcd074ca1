"""Images that are laid over surfaces."""

import io
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import msgspec
import numpy as np

from viewer.formats.disk import files
from viewer.formats.images import png
from viewer.support import limits
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError
from viewer.support.text import refuse_impostor

# Not every format that Pillow knows: for some, such as EPS, it would start another program.
_FORMATS = ("PNG", "JPEG", "BMP", "TIFF", "GIF", "WEBP", "DDS", "PPM", "PSD", "TGA")
IMAGE_SUFFIXES = (".jpg", ".tif", *(f".{name.lower()}" for name in _FORMATS))


class UnusableImageError(InputError):
    """A model can do without it."""


class Image(msgspec.Struct, frozen=True, eq=False, dict=True, weakref=True, forbid_unknown_fields=True):
    file: str
    data: bytes  # still encoded, so that it is small enough to travel inside a saved picture

    @cached_property
    def pixels(self) -> Pixels:
        """RGB, bottom row first, as UVs count."""
        return np.ascontiguousarray(self._decoded("RGB")[::-1])

    def rgba(self) -> Pixels:
        """Top row first."""
        return self._decoded("RGBA")

    def _decoded(self, mode: str) -> Pixels:
        with self._opened() as image:
            if image.mode.startswith("I"):  # 16-bit grey, which convert() would clip to white
                image = _pillow().fromarray((np.asarray(image) // 257).astype(np.uint8))
            return np.asarray(image.convert(mode))

    @cached_property
    def is_normal_map(self) -> bool:
        """Exporters put both heights and normals after `bump`. Normals show as unit vectors that lean on blue."""
        step = max(self.pixels.shape) // 64 + 1
        vectors = self.pixels[::step, ::step].reshape(-1, 3) / 127.5 - 1
        x, y, z = np.median(vectors, axis=0)
        return bool(max(abs(x), abs(y)) < 0.4 < z and abs(np.median(np.linalg.norm(vectors, axis=1)) - 1) < 0.2)

    def anonymous(self) -> "Image":
        """Without its folder, or its metadata, where editors note the paths of their files."""
        if self.data.startswith(png.SIGNATURE):
            data = png.without_metadata(self.data)
        elif self.data.startswith(b"\xff\xd8"):
            data = _jpeg_without_metadata(self.data)
        else:
            data = png.encode(self.rgba())
        return Image(Path(self.file).name, data)

    @contextmanager
    def _opened(self) -> Iterator[Any]:
        pillow = _pillow()
        # Pillow's own limit is below ours, and can only be set for the whole process.
        usual_limit, pillow.MAX_IMAGE_PIXELS = pillow.MAX_IMAGE_PIXELS, None
        try:
            with (
                warnings.catch_warnings(action="ignore"),
                pillow.open(io.BytesIO(self.data), formats=_FORMATS) as image,
            ):
                if max(image.size) > limits.TEXTURE_SIDE:
                    sizes = f"{image.width} × {image.height}, and the limit is {limits.TEXTURE_SIDE} a side"
                    raise InputError.at(self.file, None, f"the image is too large: {sizes}")
                yield image
        except (InputError, MemoryError):
            raise
        except Exception:  # Pillow's decoders raise many kinds
            raise UnusableImageError.at(self.file, None, "this is not an image, or it is damaged") from None
        finally:
            pillow.MAX_IMAGE_PIXELS = usual_limit


def _pillow() -> Any:
    import PIL.Image

    return PIL.Image


def decoded(file: str, data: bytes) -> Image:
    """An image that is known to decode."""
    try:
        refuse_impostor(Path(file), data)
    except InputError as error:
        raise UnusableImageError(str(error)) from None
    image = Image(file, data)
    _ = image.pixels
    return image


def read_image(path: Path) -> Image:
    return decoded(str(path), files.read_bytes(path, limits.IMAGE_BYTES))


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
