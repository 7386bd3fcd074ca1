"""Pictures in memory: RGBA bytes, top row first."""

import numpy as np

from viewer.support.arrays import Pixels
from viewer.support.errors import InputError


def as_pixels(values: np.ndarray) -> Pixels:
    """RGBA bytes from grey, RGB or RGBA. Floats run from 0 to 1."""
    values = np.asarray(values)
    values = values[..., None].repeat(3, axis=-1) if values.ndim == 2 else values
    if values.ndim != 3 or values.shape[2] not in (3, 4) or not values.size or values.dtype.kind not in "fiu":
        raise InputError(
            f"a picture must be numbers, height × width × 3 or 4, not {values.dtype} of shape {values.shape}"
        )
    if values.dtype.kind == "f":
        if np.isnan(values).any():
            y, x, _ = np.argwhere(np.isnan(values))[0]
            raise InputError(f"the picture has NaN in it, first at pixel {x},{y}")
        values = np.floor(values.clip(0, 1) * 255 + 0.5)
    elif not 0 <= values.min() <= values.max() <= 255:
        raise InputError("a picture of whole numbers must keep within 0 to 255")
    return np.pad(values.astype(np.uint8), ((0, 0), (0, 0), (0, 4 - values.shape[2])), constant_values=255)


def over(pixels: Pixels, ground: tuple[float, float, float] = (1, 1, 1)) -> Pixels:
    """RGB, with what is transparent filled in."""
    alpha, levels = pixels[..., 3:].astype(np.uint16), np.round(np.multiply(ground, 255)).astype(np.uint16)
    return ((pixels[..., :3] * alpha + levels * (255 - alpha) + 127) // 255).astype(np.uint8)
