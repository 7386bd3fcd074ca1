"""pyrr's matrices, which take a row vector on their left."""

import warnings

from viewer.support.arrays import Floats

# From Python 3.12, compiling pyrr warns of a backslash in one of its docstrings.
with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
    from pyrr import matrix33, matrix44

__all__ = ["matrix33", "matrix44", "view_matrix"]


def view_matrix(eye: Floats, frame: Floats) -> Floats:
    """From the world to the space of an eye whose right, up and backward are the rows of `frame`."""
    matrix = matrix44.create_from_matrix33(frame.T, float)
    matrix[3, :3] = frame @ -eye
    return matrix
