"""A box's corners and edges."""

import itertools

import numpy as np

BOX_CORNERS = np.array(list(itertools.product((0, 1), repeat=3)))
# Pairs of rows in BOX_CORNERS. A row's number has a bit for each axis, and an edge changes one.
BOX_EDGES = np.array([(corner, corner | bit) for corner in range(8) for bit in (1, 2, 4) if not corner & bit])
