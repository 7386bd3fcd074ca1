"""The errors a user can act on. Anything else that escapes is a bug."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from typing import Self


class ShadeviewError(Exception):
    """A failure whose message names its cause."""


class InputError(ShadeviewError, ValueError):
    """A file, setting or argument cannot be used."""

    _key: str | None = None  # the setting at fault, so that a scene file's reader can find its line

    @classmethod
    def at(cls, file: str | PathLike[str], line: int | None, cause: object) -> Self:
        return cls(f"{file}, line {line}: {cause}" if line else f"{file}: {cause}")


class OpenGLError(ShadeviewError, RuntimeError):
    """No usable OpenGL 3.3 was found."""


@contextmanager
def blaming(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error._key = key
        raise


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else all of them."""
    known = list(known)
    nearest = difflib.get_close_matches(word.lower(), known, n=1)
    return f"did you mean {nearest[0]!r}?" if nearest else f"choose from {', '.join(known)}"
