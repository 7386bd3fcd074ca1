"""Array types, and the few row-wise operations that NumPy lacks."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# The names say what an array holds. NumPy's stubs cannot follow a dtype through arithmetic, so it is left open.
Floats = NDArray[Any]
Ints = NDArray[Any]
Bools = NDArray[np.bool_]
Pixels = NDArray[np.uint8]


def dot(a: Floats, b: Floats) -> Floats:
    return np.einsum("...i,...i->...", a, b)


def length(vectors: Floats) -> Floats:
    return np.sqrt(dot(vectors, vectors))


def unit(vectors: Floats) -> Floats:
    """Each vector scaled to length 1. A zero vector stays zero."""
    lengths = length(vectors)[..., None]
    return vectors / np.where(lengths > 0, lengths, 1)


def run_starts(sizes: Ints) -> Ints:
    """Where each run begins when runs of these sizes are laid end to end."""
    return np.cumsum(sizes) - sizes


def run_offsets(sizes: Ints) -> Ints:
    """0, 1, 2, … counted afresh in each run."""
    return np.arange(sizes.sum()) - np.repeat(run_starts(sizes), sizes)


def rotated(vectors: Floats, axes: Floats, radians: Floats) -> Floats:
    """Anticlockwise about unit axes, by Rodrigues' formula. It is for many axes or angles, where pyrr takes one."""
    along = axes * dot(axes, vectors)[..., None]
    return along + (vectors - along) * np.cos(radians) + np.cross(axes, vectors) * np.sin(radians)
