"""Writing a file whole or not at all."""

import itertools
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from viewer.support.errors import InputError


def check_writable(path: Path) -> None:
    target = Path(os.path.realpath(path))
    try:
        if not target.parent.is_dir():
            raise FileNotFoundError
        if target.exists() and not target.is_file():
            raise OSError("it is a folder or a device")
        if not os.access(target.parent, os.W_OK) or (target.exists() and not os.access(target, os.W_OK)):
            raise OSError("the file or its folder is read-only")
    except OSError as error:
        raise _unwritable(path, error) from None


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError.at(path, None, f"the folder cannot be made: {error.strerror}") from None


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose contents take the place of `path` only once they are whole."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".shadeview-{os.urandom(6).hex()}.part")
    try:
        check_writable(path)
        with draft.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def claiming(folder: Path, stem: str, suffix: str) -> Iterator[Path]:
    """The first free numbered name, held as an empty file so that nobody else can take it."""
    for number in itertools.count(1):
        path = folder / f"{stem}-{number:03}{suffix}"
        try:
            path.touch(exist_ok=False)
            break
        except FileExistsError:
            continue
        except OSError as error:
            raise _unwritable(path, error) from None
    try:
        yield path
    except BaseException:
        path.unlink(missing_ok=True)
        raise


def _unwritable(path: Path, error: OSError) -> InputError:
    missing = isinstance(error, FileNotFoundError)
    cause = f"there is no folder {path.parent} to write in" if missing else error.strerror or error
    return InputError.at(path, None, f"cannot be written: {cause}")
