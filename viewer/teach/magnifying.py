"""Which pixels the magnifier enlarges."""

import numpy as np

from viewer.scene.dither import ranks
from viewer.scene.scene import Scene
from viewer.support.arrays import Ints

ACROSS = 24  # every size of cell divides it


def magnified_corner(scene: Scene, pixel: Ints) -> tuple[int, int, int]:
    """The left and top of a square of whole cells around a pixel, and the side of a cell."""
    cell, last = len(ranks(scene.settings.display)), np.subtract(scene.settings.output.size, ACROSS)
    left, top = ((pixel - ACROSS // 2).clip(0, last) // cell * cell).tolist()
    return left, top, cell
