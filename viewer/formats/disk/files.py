"""Reading and writing files without hanging on a device or losing what was there."""

import itertools
import os
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import BinaryIO

from viewer.support.errors import InputError

_reads: ContextVar[list[Path] | None] = ContextVar("reads", default=None)


def absolute(path: str | os.PathLike[str], folder: Path | None = None) -> Path:
    """The path from the root. Links stay as they are, since a model's materials lie beside the link."""
    joined = Path(folder or "", os.path.expanduser(path))  # noqa: PTH111 (Path's own raises on "~nobody")
    return joined.absolute()


@contextmanager
def noting_reads() -> Iterator[list[Path]]:
    """Gathers the files that this thread reads, so that they can be watched."""
    paths: list[Path] = []
    token = _reads.set(paths)
    try:
        yield paths
    finally:
        _reads.reset(token)


def read_bytes(path: Path, limit: int) -> bytes:
    """The contents of a regular file of at most `limit` bytes."""
    if (noted := _reads.get()) is not None:
        noted.append(path)
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError.at(path, None, "this is a folder, not a file")
        if not stat.S_ISREG(status.st_mode):
            raise InputError.at(path, None, "this is not a regular file")
        if status.st_size > limit:
            sizes = f"{status.st_size / 2**20:,.1f} MiB, and the limit is {limit / 2**20:,.0f} MiB"
            raise InputError.at(path, None, f"the file is too large: {sizes}")
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError.at(path, None, "no such file") from None
    except OSError as error:
        raise InputError.at(path, None, f"cannot be read: {error.strerror}") from None


def is_file(path: Path) -> bool:
    """Like Path.is_file, but False also for a name that is too long or a folder that is closed to us."""
    return os.path.isfile(path)  # noqa: PTH113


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
