"""Specks: stray polygons, so far from the rest of a model that a camera that takes them in makes it tiny."""

import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.support.arrays import Bools, Floats, length

_BODY = 0.9  # the share of the model by which its size is judged
_FAR = 15  # times that size


def specks_of(mesh: Mesh) -> Bools:
    """Whether each polygon is one."""
    model, none = mesh.model, np.zeros(len(mesh.model.sizes), bool)
    spread = length(mesh.outline - np.median(mesh.outline, axis=0))
    if spread.max() < _FAR / 2 * np.median(spread):  # as nearly always, and this is quick
        return none
    points = model.positions.take(model.corners, axis=0)
    centres = model.corner_sums(points) / model.sizes[:, None]
    lengths = np.maximum.reduceat(length(points - model.per_corner(centres)), model.starts)
    # By its width, so that a large floor counts for much, and a sliver to a stray vertex for little.
    weights = (length(mesh.area_vectors) / np.maximum(lengths, 1e-300)) ** 2
    if not weights.any():
        return none
    distances = length(points - [_quantile(axis, weights, 0.5) for axis in centres.T])
    reaches = np.maximum.reduceat(distances, model.starts)
    return reaches > _FAR * _quantile(reaches, weights, _BODY)


def _quantile(values: Floats, weights: Floats, share: float) -> float:
    return float(np.quantile(values, share, weights=weights, method="inverted_cdf"))
