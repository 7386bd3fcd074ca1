"""A bounding volume hierarchy (BVH), built from the bottom up (Meister and Bittner 2018).

Triangles are put in Morton order. In each round, boxes that are each other's best partner among
their neighbours in that order are joined. Every round is a few operations on whole arrays.
"""

from dataclasses import dataclass

import numpy as np

from viewer.support import progress
from viewer.support.arrays import Floats, Ints

_NEIGHBOURS = 6
_PADDING = 1e-6  # of the largest coordinate; covers rounding in the shader's box test
_SPREADING = (
    (32, 0x001F00000000FFFF),
    (16, 0x001F0000FF0000FF),
    (8, 0x100F00F00F00F00F),
    (4, 0x10C30C30C30C30C3),
    (2, 0x1249249249249249),
)


@dataclass(frozen=True)
class _Round:
    joined: Ints  # the new nodes, and each one's two children
    left: Ints
    right: Ints


def build_bvh(triangles: Floats) -> Ints:
    """Nodes depth first, as float32 bits and ints: low x y z, the triangle or −1, high x y z, the next node outside."""
    count = len(triangles)
    # High corners are negated, so that the box around two boxes is one minimum.
    boxes = np.empty((6, 2 * count - 1), np.float32)
    a, b, c = triangles.transpose(1, 2, 0)
    boxes[:3, :count], boxes[3:, :count] = np.minimum(np.minimum(a, b), c), -np.maximum(np.maximum(a, b), c)
    boxes[:, :count] -= _PADDING * max(np.abs(boxes[:, :count]).max(), 1)
    sizes = np.ones(2 * count - 1, np.int32)
    rounds = _join_all(boxes, sizes, np.argsort(_morton_codes(boxes[:3, :count] - boxes[3:, :count])))

    places = np.zeros(len(sizes), np.int32)
    for step in reversed(rounds):
        places[step.left] = places[step.joined] + 1
        places[step.right] = places[step.left] + sizes[step.left]
    boxes[3:] *= -1
    nodes = np.empty((len(sizes), 8), np.int32)
    numbers = np.r_[np.arange(count), np.full(count - 1, -1)]
    nodes[places] = np.column_stack(
        [*boxes[:3].view(np.int32), numbers.astype(np.int32), *boxes[3:].view(np.int32), places + sizes]
    )
    return nodes


def _morton_codes(points: Floats) -> Ints:
    """The bits of x, y and z interleaved, so that points near in this order are near in space."""
    low = points.min(axis=1, keepdims=True).astype(float)
    cells = ((points - low) * ((2**21 - 1) / ((points - low).max() or 1))).astype(np.uint64)
    for shift, mask in _SPREADING:
        cells = (cells | cells << np.uint64(shift)) & np.uint64(mask)
    return cells[0] << np.uint64(2) | cells[1] << np.uint64(1) | cells[2]


def _join_all(boxes: Floats, sizes: Ints, loose: Ints) -> list[_Round]:
    rounds, made, rng = [], len(loose), np.random.default_rng(0)
    while len(loose) > 1:
        progress.report("Sorting triangles for ray tracing", 1 - 2 * len(loose) / (len(sizes) + 1))
        partners, ranks = _best_partners(boxes.take(loose, axis=1), rng), np.arange(len(loose))
        firsts = np.flatnonzero((partners[partners] == ranks) & (partners > ranks))
        step = _Round(np.arange(made, made + len(firsts)), loose[firsts], loose[partners[firsts]])
        joined = slice(made, made + len(firsts))
        boxes[:, joined] = np.minimum(boxes.take(step.left, axis=1), boxes.take(step.right, axis=1))
        sizes[joined] = sizes[step.left] + sizes[step.right] + 1
        loose[firsts] = step.joined
        loose = np.delete(loose, partners[firsts])
        rounds.append(step)
        made += len(firsts)
    return rounds


def _best_partners(boxes: Floats, rng: np.random.Generator) -> Ints:
    """The neighbour with which each box makes the smallest surface, which is what rays are likeliest to miss."""
    count = boxes.shape[1]
    least, steps = np.full(count, np.inf, np.float32), np.zeros(count, np.int8)
    for gap in range(1, min(_NEIGHBOURS + 1, count)):
        both = np.minimum(boxes[:, :-gap], boxes[:, gap:])
        x, y, z = both[:3] + both[3:]
        # Without a little noise, a row of equal boxes would yield only one pair in each round.
        areas = (x * y + (x + y) * z) * (1 + rng.random(count - gap, np.float32) / 16)
        for side, step in ((slice(None, -gap), gap), (slice(gap, None), -gap)):
            steps[side] = np.where(areas < least[side], np.int8(step), steps[side])
            np.minimum(least[side], areas, out=least[side])
    return np.arange(count) + steps
