"""What differs between two pictures, in plain words."""

import numpy as np

from viewer.support.arrays import Bools, Pixels

_PLACES = ("top left", "top", "top right"), ("left", "middle", "right"), ("bottom left", "bottom", "bottom right")


def describe(theirs: Pixels, ours: Pixels, wrong: Bools, background: Bools) -> str:
    """`background` is where ours has no object."""
    if not wrong.any():
        return ""
    gaps = (theirs.astype(int) - ours)[wrong]
    brighter, darker = (gaps.min(axis=1) >= -2).mean(), (gaps.max(axis=1) <= 2).mean()
    if max(brighter, darker) > 0.9:
        how = "brighter" if brighter > darker else "darker"
    else:
        how = "brighter in places and darker in others" if brighter + darker > 0.7 else "of another colour"
    rows, columns = np.nonzero(wrong)
    cells = np.bincount(3 * (3 * rows // len(wrong)) + 3 * columns // wrong.shape[1])
    row, column = divmod(int(cells.argmax()), 3)
    where = f", mostly at the {_PLACES[row][column]}" if cells.max() > len(rows) / 2 else ""
    words = (
        f"{100 * wrong.mean():.1f}% of the pixels differ{where}. They are {how}, by up to {np.abs(gaps).max()} of 255."
    )
    on_background = (wrong & background).sum()
    if on_background > 0.9 * background.sum() > 0:
        return words + (
            " Only the background differs." if on_background > 0.97 * len(rows) else " The background differs too."
        )
    if on_background > 0.002 * wrong.size:
        return words + " The objects are not in the same places."
    return words
