"""Which polygons meet, and whether they agree on which side is the front."""

import numpy as np

from viewer.geometry.model import Model
from viewer.support.arrays import Bools, Floats, Ints, dot

_MOST_POLYGONS_ON_AN_EDGE = 4  # two sheets back to back; more than that is not a smooth surface


def scrambled(bits: Ints) -> Ints:
    mixed = bits * np.uint64(0x9E3779B97F4A7C15)
    return mixed ^ mixed >> np.uint64(29)


def _hashes(bits: Ints) -> Ints:
    hashes = np.zeros(len(bits), np.uint64)
    for column in bits.T:
        hashes = scrambled(hashes ^ column)
    return hashes


def back_to_back(model: Model, area_vectors: Floats) -> Bools:
    """The polygons that have a twin in the same place, facing the other way."""
    places = model.corner_sums(scrambled(_hashes((model.positions + 0.0).view(np.uint64))).take(model.corners))
    twins, ranked = np.zeros(len(places), bool), np.sort(places)
    if len(ranks := np.flatnonzero(ranked[1:] == ranked[:-1])):
        a, b = np.argsort(places)[[ranks, ranks + 1],]
        opposed = dot(area_vectors[a], area_vectors[b]) < 0
        twins[a[opposed]] = twins[b[opposed]] = True
    return twins


def weld(positions: Floats) -> Ints:
    """A number for each position, the same for equal ones. Exporters repeat positions along UV seams."""
    bits = (positions + 0.0).view(np.uint64)  # adding zero turns −0 into 0
    order = np.argsort(_hashes(bits))
    ranked = bits.take(order, axis=0)
    differs = np.r_[True, (ranked[1:] != ranked[:-1]).any(axis=1)]
    # Numbered after a member, not after the hash, so that neighbours stay close in memory.
    numbers = np.empty(len(positions), np.int32)
    numbers[order] = order[differs][np.cumsum(differs) - 1]
    return numbers


def components(count: int, a: Ints, b: Ints) -> Ints:
    """For each of `count` nodes, the lowest node that the links a–b connect it to."""
    roots = np.arange(count, dtype=np.int32)
    while len(a):
        np.minimum.at(roots, np.maximum(a, b), np.minimum(a, b))
        while not np.array_equal(higher := roots[roots], roots):
            roots = higher
        a, b = roots[a], roots[b]
        apart = a != b
        a, b = a[apart], b[apart]
    return roots


class Adjacency:
    """Pairs of polygon sides that lie on the same edge. A side is named by the corner it starts at."""

    def __init__(self, model: Model) -> None:
        self.polygon_count = len(model.sizes)
        self.polygons = model.per_corner(np.arange(self.polygon_count, dtype=np.int32))
        self.vertices = weld(model.positions)[model.corners]
        self.following = model.next_corners()

        start, end = self.vertices, self.vertices[self.following]
        edges = np.minimum(start, end).astype(np.int64) << 32 | np.maximum(start, end)
        order = np.argsort(edges).astype(np.int32)
        edges = edges[order]
        gaps = range(1, _MOST_POLYGONS_ON_AN_EDGE)
        matches = [(np.flatnonzero(edges[:-gap] == edges[gap:]), gap) for gap in gaps]
        self.a = np.concatenate([order[ranks] for ranks, _ in matches])
        self.b = np.concatenate([order[ranks + gap] for ranks, gap in matches])
        # Neighbours that are wound alike run along their shared edge in opposite directions.
        self.opposed: Bools = start[self.a] != start[self.b]

    def misfits(self) -> Bools:
        """The polygons that are wound against the majority of their connected surface."""
        if self.opposed.all():
            return np.zeros(self.polygon_count, bool)
        partners = np.bincount(np.r_[self.a, self.b], minlength=len(self.vertices))
        simple = partners[self.a] == 1
        p, q = self.polygons[self.a[simple]], self.polygons[self.b[simple]]
        clash = ~self.opposed[simple]
        # Node 2p is polygon p as it is and 2p + 1 is p reversed; links join the choices that agree.
        p, q = 2 * p, 2 * q + clash
        roots = components(2 * self.polygon_count, np.r_[p, p ^ 1], np.r_[q, q ^ 1])
        kept, reversed_ = roots[0::2], roots[1::2]
        votes = np.bincount(kept, minlength=len(roots))
        return (votes[kept] < votes[reversed_]) | ((votes[kept] == votes[reversed_]) & (kept > reversed_))
