"""The order in which a cell's pixels light up, and the patterns that come of it."""

import numpy as np

from viewer.scene.settings.schema import Display
from viewer.support.arrays import Ints

CELL_SIZES: dict[str, tuple[int, ...]] = {"ordered": (2, 4, 8), "halftone": (2, 3, 4)}
# Each grows outwards in one piece, as a printed dot does.
_DOTS = {
    2: [[2, 0], [1, 3]],
    3: [[6, 2, 3], [4, 0, 1], [8, 5, 7]],
    4: [[12, 5, 6, 13], [4, 0, 1, 7], [11, 3, 2, 8], [15, 10, 9, 14]],
}


def bayer(size: int) -> Ints:
    """Bayer 1973: each next pixel is as far as can be from those before it. It is indexed [x][y]."""
    if size == 1:
        return np.zeros((1, 1), int)
    half = 4 * bayer(size // 2)
    return np.block([[half + 3, half + 1], [half, half + 2]])


def ranks(display: Display) -> Ints:
    """As they lie on the screen, row by row."""
    if display.dither == "halftone":
        return np.array(_DOTS[display.cell])
    return bayer(display.cell).T if display.dither == "ordered" else bayer(1)


def tone_count(display: Display) -> int:
    return ranks(display).size * (display.levels - 1) + 1


def pattern(display: Display, tone: int) -> Ints:
    """Each pixel's level in a cell that shows this tone."""
    order = ranks(display)
    return tone // order.size + (order < tone % order.size)
