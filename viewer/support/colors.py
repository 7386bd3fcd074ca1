"""Colour models, each as a way to and from RGB. Colours are along the last axis."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from viewer.support.arrays import Floats

_YIQ = np.array([[0.299, 0.587, 0.114], [0.596, -0.274, -0.322], [0.211, -0.523, 0.312]])
LUMA = _YIQ[0]
XYZ_TO_RGB = np.array([[3.2406, -1.5372, -0.4986], [-0.9689, 1.8758, 0.0415], [0.0557, -0.204, 1.057]])


@dataclass(frozen=True)
class ColorModel:
    from_rgb: Callable[[Floats], Floats]
    to_rgb: Callable[[Floats], Floats]
    ranges: tuple[tuple[float, float], ...]  # of each component


def _to_cmyk(rgb: Floats) -> Floats:
    """Black ink takes the place of equal amounts of the other three."""
    black = (1 - rgb).min(axis=-1, keepdims=True)
    return np.concatenate([1 - rgb - black, black], axis=-1)


def _to_hsv(rgb: Floats) -> Floats:
    value, spread = rgb.max(axis=-1), np.ptp(rgb, axis=-1)
    leans = (np.roll(rgb, -1, axis=-1) - np.roll(rgb, 1, axis=-1)) / np.where(spread > 0, spread, 1)[..., None]
    sixths = np.take_along_axis(leans + np.array([0, 2, 4]), rgb.argmax(axis=-1)[..., None], axis=-1)[..., 0]
    return np.stack([60 * sixths % 360, spread / np.where(value > 0, value, 1), value], axis=-1)


def _from_hsv(hsv: Floats) -> Floats:
    hue, saturation, value = np.split(hsv, 3, axis=-1)
    from_primary = np.abs((hue / 60 - np.array([0, 2, 4]) + 3) % 6 - 3)
    return value * (1 - saturation * np.clip(from_primary - 1, 0, 1))


_UNIT = (0.0, 1.0)
MODELS = {
    "RGB": ColorModel(lambda rgb: rgb, lambda rgb: rgb, (_UNIT,) * 3),
    "YIQ": ColorModel(
        lambda rgb: rgb @ _YIQ.T, lambda yiq: yiq @ np.linalg.inv(_YIQ).T, (_UNIT, (-0.596, 0.596), (-0.523, 0.523))
    ),
    "CMY": ColorModel(lambda rgb: 1 - rgb, lambda cmy: 1 - cmy, (_UNIT,) * 3),
    "CMYK": ColorModel(_to_cmyk, lambda cmyk: 1 - cmyk[..., :3] - cmyk[..., 3:], (_UNIT,) * 4),
    "HSV": ColorModel(_to_hsv, _from_hsv, ((0, 360), _UNIT, _UNIT)),
}
# What is mixed in to make each.
MIXTURES = {"Tints": 1.0, "Shades": 0.0, "Tones": 0.5}


def from_srgb(levels: Floats) -> Floats:
    """The light that they stand for."""
    return np.where(levels <= 0.04045, levels / 12.92, ((np.abs(levels) + 0.055) / 1.055) ** 2.4)


def mixtures(rgb: Floats, grey: float, count: int) -> Floats:
    """From the colour itself towards the grey, stopping one step short of it."""
    return rgb + (grey - rgb) * np.arange(count)[:, None] / count


def css_color(text: str) -> list[float] | None:
    """#rrggbb, #rgb, a name, rgb(…) or hsl(…). None for anything else, a colour with alpha included."""
    if re.fullmatch(r"#[0-9a-fA-F]{6}", text):  # the usual form is spared the import
        return [level / 255 for level in bytes.fromhex(text[1:])]
    from PIL.ImageColor import getrgb

    try:
        levels = getrgb("".join(text.split()))
    except ValueError:
        return None
    return [level / 255 for level in levels[:3]] if levels[3:] in ((), (255,)) and max(levels) <= 255 else None


def css_names() -> list[str]:
    from PIL.ImageColor import colormap

    return list(colormap)
