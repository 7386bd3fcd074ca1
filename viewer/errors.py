"""The errors a user can act on. Anything else that escapes is a bug."""

import difflib
from collections.abc import Iterable
from os import PathLike
from typing import Self


class ShadeviewError(Exception):
    """A failure whose message names its cause."""


class InputError(ShadeviewError, ValueError):
    """A file, setting or argument cannot be used."""

    @classmethod
    def at(cls, file: str | PathLike[str], line: int | None, cause: object) -> Self:
        return cls(f"{file}, line {line}: {cause}" if line else f"{file}: {cause}")


class OpenGLError(ShadeviewError, RuntimeError):
    """No usable OpenGL 3.3 was found."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else all of them."""
    known = list(known)
    nearest = difflib.get_close_matches(word.lower(), known, n=1)
    return f"did you mean {nearest[0]!r}?" if nearest else f"choose from {', '.join(known)}"
