"""Cutting, dashing and wrapping lines and polygons. `sides` are the points' signed distances from a cutting plane."""

from collections.abc import Iterator

import numpy as np

from viewer.support.arrays import Bools, Floats, length, run_offsets

_MOST_DASHES = 200


def _crossing(points: Floats, sides: Floats, a: int, b: int) -> Floats:
    return points[a] + (points[b] - points[a]) * sides[a] / (sides[a] - sides[b])


def clipped_polygon(points: Floats, sides: Floats) -> Floats:
    """Sutherland and Hodgman 1974."""
    if (sides > 0).all():
        return points
    kept = []
    for k in range(len(points)):
        kept += [_crossing(points, sides, k - 1, k)] if (sides[k - 1] > 0) != (sides[k] > 0) else []
        kept += [points[k]] if sides[k] > 0 else []
    return np.array(kept)


def clipped_line(points: Floats, sides: Floats) -> Iterator[Floats]:
    inside = np.flatnonzero(sides > 0)
    for run in np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1) if len(inside) else ():
        before = [_crossing(points, sides, run[0] - 1, run[0])] if run[0] > 0 else []
        after = [_crossing(points, sides, run[-1], run[-1] + 1)] if run[-1] < len(points) - 1 else []
        yield np.array([*before, *points[run], *after])


def subdivided(points: Floats, parts: Floats) -> Floats:
    """With each segment in so many parts."""
    counts = parts.astype(int)
    shares = (run_offsets(counts) / np.repeat(counts, counts))[:, None]
    starts, steps = (np.repeat(each, counts, axis=0) for each in (points[:-1], np.diff(points, axis=0)))
    return np.vstack([starts + shares * steps, points[-1]])


def simplified(points: Floats) -> Floats:
    """Without the points at which it runs straight on."""
    (ax, ay), (bx, by) = (points[1:-1] - points[:-2]).T, (points[2:] - points[1:-1]).T
    return points[np.r_[True, (np.abs(ax * by - ay * bx) > 1e-6) | (ax * bx + ay * by < 0), True]]


def distances_along(points: Floats) -> Floats:
    return np.r_[0, np.cumsum(length(np.diff(points, axis=0)))]


def runs(points: Floats, flags: Bools) -> Iterator[tuple[Floats, bool]]:
    """The stretches over which a flag stays the same. Each reaches to the start of the next."""
    starts = [0, *np.flatnonzero(flags[1:] != flags[:-1]) + 1]
    for start, end in zip(starts, [*starts[1:], len(points)], strict=True):
        if len(run := points[start : end + 1]) > 1:
            yield run, bool(flags[start])


def dashes(points: Floats, dash: float) -> Iterator[Floats]:
    along = distances_along(points)
    count = min(max(round(along[-1] / dash / 1.7), 1), _MOST_DASHES)
    marks = (np.arange(count)[:, None] + [0, 0.6]) * along[-1] / (count - 0.4)
    yield from np.stack([np.interp(marks, along, axis) for axis in points.T], axis=-1)


def convex_hull(points: Floats) -> Floats:
    """Andrew 1979."""

    def half(ordered: list[list[float]]) -> list[list[float]]:
        chain: list[list[float]] = []
        for x, y in ordered:
            while len(chain) > 1:
                (ax, ay), (bx, by) = chain[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                chain.pop()
            chain.append([x, y])
        return chain[:-1]

    ordered = sorted(points.tolist())
    return np.array(half(ordered) + half(ordered[::-1]))
