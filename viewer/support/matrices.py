"""pyrr's matrices, which take a row vector on their left."""

import warnings

# From Python 3.12, compiling pyrr warns of a backslash in one of its docstrings.
with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
    from pyrr import matrix33, matrix44

__all__ = ["matrix33", "matrix44"]
