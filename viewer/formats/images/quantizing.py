"""A palette that is close to every pixel, by cutting the colour cube into boxes (after Heckbert 1982).

Pillow's methods look after the mean error, and so give a small highlight no colours of its own.
"""

import heapq

import numpy as np

from viewer.support.arrays import Ints, Pixels

CLOSE_ENOUGH = 16  # levels of 255
_WIDEST = 2 * CLOSE_ENOUGH + 1  # a box of this many levels is all within reach of its middle
_COLORS = 255  # an animated GIF may want the last for what has not changed


def quantize(pixels: Pixels) -> tuple[Pixels, Pixels, int]:
    """Each pixel's index, the palette, and the largest error in any channel."""
    packed, places, counts = np.unique(
        pixels.astype(np.int32) @ [65536, 256, 1], return_inverse=True, return_counts=True
    )
    colors = packed[:, None] >> [16, 8, 0] & 255
    boxes = [_ranked(colors, counts, np.arange(len(colors)))]
    while len(boxes) < min(_COLORS, len(colors)):
        for half in _cut(colors, counts, heapq.heappop(boxes)[-1]):
            heapq.heappush(boxes, _ranked(colors, counts, half))
    palette, indices = np.zeros((len(boxes), 3), int), np.zeros(len(colors), np.uint8)
    for index, (*_, members) in enumerate(boxes):
        own = colors[members]
        low, high = own.min(axis=0), own.max(axis=0)
        reach = np.maximum(CLOSE_ENOUGH, (high - low + 1) // 2)
        palette[index] = np.average(own, axis=0, weights=counts[members]).round().clip(high - reach, low + reach)
        indices[members] = index
    error = int(np.abs(palette[indices] - colors).max())
    return indices[places].reshape(pixels.shape[:2]), palette.astype(np.uint8), error


def _ranked(colors: Ints, counts: Ints, members: Ints) -> tuple[int, float, int, Ints]:
    """Boxes that are too wide are cut first, and then those in which banding would show most."""
    own, weights = colors[members], np.sqrt(counts[members])
    side = int(np.ptp(own, axis=0).max()) + 1
    spread = float(weights @ ((own - weights @ own / weights.sum()) ** 2).sum(axis=1)) if side > 1 else -1
    return -side if side > _WIDEST else 0, -spread, int(members[0]), members


def _cut(colors: Ints, counts: Ints, members: Ints) -> tuple[Ints, Ints]:
    values = colors[members, np.ptp(colors[members], axis=0).argmax()]
    # A wide box is cut into whole widths, so that no colour is spent on a sliver.
    widths = -(-(np.ptp(values) + 1) // _WIDEST)
    if widths > 1:
        below = values < values.min() + widths // 2 * _WIDEST
    else:
        below = values <= min(np.average(values, weights=counts[members]), values.max() - 1)
    return members[below], members[~below]
