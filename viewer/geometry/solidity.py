"""Whether a mesh hides all its rear faces from anyone outside it, so that they need not be drawn."""

import numpy as np

from viewer.geometry.topology import components, scrambled, weld
from viewer.support.arrays import Floats, Ints, run_offsets

_RAYS_ACROSS = 96
_MOST_CROSSINGS = 2**21
# No edge of a sensible model lies along these axes, so no ray grazes one.
_ASKEW = np.linalg.qr([[0.83, 0.31, 0.47], [-0.29, 0.91, 0.37], [0.41, -0.23, 0.87]])[0]


def is_solid(points: Floats, triangles: Ints) -> bool:
    """It must have no rim, no piece that is inside out, and no lobe where it passes through itself and turns over.

    `points` are within the unit ball.
    """
    a, b, c = corners = weld(points.astype(float)).take(triangles.T)
    if _has_rim(corners, len(points)):
        return False
    x, y, z = (_ASKEW * np.sign(np.linalg.det(_ASKEW))) @ points.T
    x, y, z = (axis.astype(np.float32).take(corners) for axis in (x, y, z))
    areas = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])
    pieces = components(len(points), np.r_[a, a], np.r_[b, c])[a]
    volumes = np.bincount(pieces, areas * z.sum(axis=0))
    return bool((volumes[np.bincount(pieces) > 0] > 0).all()) and _fronts_come_first(x, y, z)


def _has_rim(corners: Ints, count: int) -> bool:
    """Each edge gets a random number that changes sign with its direction. On a closed surface they cancel."""
    numbers = np.arange(1, 2 * count + 1, dtype=np.uint64)
    first, second = scrambled(scrambled(numbers)).reshape(2, count).take(corners, axis=1)
    return bool(sum(int(first[k] @ (second[k - 2] - second[k - 1])) for k in range(3)) % 2**64)


def _fronts_come_first(x: Floats, y: Floats, z: Floats) -> bool:
    """Along a grid of parallel rays, none may leave the solid more often than it has entered."""
    x, y = x * (_RAYS_ACROSS / 2), y * (_RAYS_ACROSS / 2)
    left, bottom = np.ceil(x.min(axis=0)), np.ceil(y.min(axis=0))
    columns, rows = np.floor(x.max(axis=0)) - left + 1, np.floor(y.max(axis=0)) - bottom + 1
    reached = np.flatnonzero(columns * rows > 0)
    counts = (columns * rows)[reached].astype(int)
    if counts.sum() > _MOST_CROSSINGS:
        return False
    triangles = np.repeat(reached, counts)
    up, across = np.divmod(run_offsets(counts), columns[triangles])
    ray_x, ray_y = left[triangles] + across, bottom[triangles] + up
    x, y = x[:, triangles] - ray_x, y[:, triangles] - ray_y
    weights = x[[1, 2, 0]] * y[[2, 0, 1]] - x[[2, 0, 1]] * y[[1, 2, 0]]
    hit = (weights > 0).all(axis=0) | (weights < 0).all(axis=0)
    heights = (weights * z[:, triangles])[:, hit].sum(axis=0) / weights[:, hit].sum(axis=0)
    signs = np.sign(weights[0, hit])
    # Every ray ends outside, so one running sum serves them all.
    return bool((np.cumsum(signs[np.lexsort((-heights, ray_y[hit], ray_x[hit]))]) >= 0).all())
