"""The errors a user can act on. Anything else that escapes is a bug."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from typing import Any, Self


class ShadeviewError(Exception):
    """A failure whose message names its cause."""

    def __reduce__(self) -> tuple[Any, ...]:
        """Unpickling does not call __init__, whose arguments a subclass may have changed."""
        return type(self).__new__, (type(self), *self.args), vars(self)


class InputError(ShadeviewError, ValueError):
    """A file, setting or argument cannot be used."""

    _key: str | None = None  # the setting at fault, so that a scene file's reader can find its line

    @classmethod
    def at(cls, file: str | PathLike[str], line: int | None, cause: object) -> Self:
        return cls(f"{file}, line {line}: {cause}" if line else f"{file}: {cause}")


class OpenGLError(ShadeviewError, RuntimeError):
    """No usable OpenGL 3.3 was found, or its driver failed."""


class NoDisplayError(ShadeviewError):
    """There is no screen to open a window on."""


@contextmanager
def blaming(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error._key = key
        raise


def did_you_mean(word: str, known: Iterable[str]) -> str:
    return next((f"did you mean {near!r}?" for near in difflib.get_close_matches(word.lower(), list(known), n=1)), "")


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else all of them."""
    known = list(known)
    return did_you_mean(word, known) or f"choose from {', '.join(known)}"
