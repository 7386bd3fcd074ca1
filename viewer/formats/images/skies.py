"""An image file as a sky."""

from pathlib import Path

import numpy as np

from viewer.formats.disk import reading
from viewer.formats.disk.text_files import refuse_impostor
from viewer.formats.images import radiance
from viewer.formats.images.decoding import UnusableImageError, decode, without_metadata
from viewer.geometry.image import Image
from viewer.scene.sky.environment import WIDEST, Environment, no_wider_than
from viewer.support import limits
from viewer.support.colors import from_srgb
from viewer.support.errors import InputError

_OPEN_EXR = b"v/1\x01"


def read_sky(path: Path) -> Environment:
    return sky_from(str(path), reading.read_bytes(path, limits.IMAGE_BYTES))


def sky_from(file: str, data: bytes) -> Environment:
    if data.startswith(radiance.SIGNATURE):
        return Environment(no_wider_than(radiance.decode_radiance(file, data), WIDEST), file, data)
    if data.startswith(_OPEN_EXR):
        raise InputError.at(file, None, "OpenEXR is not read; download or save this sky as a Radiance .hdr file")
    refuse_impostor(Path(file), data)
    try:
        pixels = decode(file, data, "RGB")
    except UnusableImageError:
        raise InputError.at(file, None, "this is not a Radiance .hdr, PNG or JPEG image, or it is damaged") from None
    if pixels[..., 0].size > limits.SKY_PIXELS:
        raise InputError.at(file, None, f"a sky may have at most {limits.SKY_PIXELS:,} pixels, which is 8K")
    levels = np.arange(256, dtype=np.float32) / 255
    linear = from_srgb(levels)
    return Environment(no_wider_than(linear[pixels], WIDEST), file, data)


def sky_without_metadata(sky: Environment) -> bytes:
    if sky.data.startswith(radiance.SIGNATURE):
        return radiance.without_header_notes(sky.file, sky.data)
    return without_metadata(Image(sky.file, sky.data, np.zeros((0, 0, 3), np.uint8)))
