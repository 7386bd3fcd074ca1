"""Pictures as students' programs write them, with what their format has done to them."""

import io
import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from viewer.formats.disk import reading
from viewer.formats.images.decoding import decode
from viewer.formats.images.pixel_files import read_pixels
from viewer.support import limits
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError
from viewer.support.pixels import as_pixels

_PPM_HEADER = re.compile(rb"(?:\xef\xbb\xbf)?P([36])" + rb"(?:\s|#[^\n]*\n)+(\d{1,9})" * 3 + rb"(\r\n|\s)")


@dataclass(frozen=True)
class Submission:
    name: str
    pixels: Pixels  # RGBA
    jpeg: dict[str, Any] = field(default_factory=dict)  # Pillow's options for saving another picture in the same way
    notes: tuple[str, ...] = ()

    def stored_alike(self, rgb: Pixels) -> Pixels:
        """Another picture, with the same kind of noise."""
        if not self.jpeg:
            return rgb
        import PIL.Image

        PIL.Image.fromarray(rgb).save(encoded := io.BytesIO(), "JPEG", **self.jpeg)
        return decode(self.name, encoded.getvalue(), "RGB")


def read_submission(path: str | os.PathLike[str]) -> Submission:
    file = Path(path)
    if file.suffix.lower() == ".npy":
        return Submission(file.name, read_pixels(file))
    return submission_from(file, reading.read_bytes(file, limits.IMAGE_BYTES))


def submission_from(file: Path, data: bytes) -> Submission:
    if data.startswith((b"\xff\xfeP\x003\x00", b"\xfe\xff\x00P\x003")):  # as PowerShell's > saves it
        data = data.decode("utf-16", "replace").encode()
    if header := _PPM_HEADER.match(data):
        return _from_ppm(file, header, data[header.end() :])
    pixels = decode(str(file), data, "RGBA")
    return Submission(file.name, pixels, _jpeg_options(data) if data.startswith(b"\xff\xd8") else {})


def _jpeg_options(data: bytes) -> dict[str, Any]:
    from PIL import JpegImagePlugin

    with JpegImagePlugin.JpegImageFile(io.BytesIO(data)) as image:
        return {"qtables": image.quantization, "subsampling": JpegImagePlugin.get_sampling(image)}


def _from_ppm(file: Path, header: re.Match[bytes], body: bytes) -> Submission:
    """Pillow refuses the very slips that we are here to name."""
    (width, height, white), notes = map(int, header.group(2, 3, 4)), []
    if not (0 < min(width, height) <= max(width, height) <= limits.TEXTURE_SIDE and 0 < white < 65536):
        raise InputError.at(file, None, f"its header makes no sense: {width} × {height}, with values up to {white}")
    count, kind = 3 * width * height, np.dtype(np.uint8 if white < 256 else ">u2")
    if header[1] == b"3":
        try:
            values = np.array(re.sub(rb"#[^\n]*", b"", body).split(), float)
        except ValueError:
            raise InputError.at(file, None, "a P3 file holds only numbers, and this one has something else") from None
    else:
        if header[5] == b"\r\n" and len(body) > count * kind.itemsize:
            body = body.replace(b"\r\n", b"\n")
            notes.append('The file was written in text mode, which adds bytes on Windows. Open it with "wb".')
        values = np.frombuffer(body, kind, len(body) // kind.itemsize).astype(float)
    if len(values) < count:
        cause = f"it ends early: {width} × {height} pixels need {count:,} values, and it has {len(values):,}"
        raise InputError.at(file, None, cause)
    values = values[:count].reshape(height, width, 3)
    if outside := np.count_nonzero(~((values >= 0) & (values <= white))):
        notes.append(f"{outside:,} values lie outside 0..{white}, which PPM does not allow. They were clamped.")
    return Submission(file.name, as_pixels(np.nan_to_num(values) / white), notes=tuple(notes))
