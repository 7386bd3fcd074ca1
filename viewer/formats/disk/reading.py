"""Reading a file without hanging on a device or running out of memory."""

import os
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from viewer.support.errors import InputError

_listeners: ContextVar[tuple[Callable[[Path], None], ...]] = ContextVar("listeners", default=())


def absolute(path: str | os.PathLike[str], folder: Path | None = None) -> Path:
    """The path from the root. Links stay as they are, since a model's materials lie beside the link."""
    joined = Path(folder or "", os.path.expanduser(path))  # noqa: PTH111 (Path's own raises on "~nobody")
    return joined.absolute()


@contextmanager
def before_each_read(listener: Callable[[Path], None]) -> Iterator[None]:
    """Hear which files this thread reads. The listener may raise to refuse one."""
    token = _listeners.set((*_listeners.get(), listener))
    try:
        yield
    finally:
        _listeners.reset(token)


def read_bytes(path: Path, limit: int) -> bytes:
    """The contents of a regular file of at most `limit` bytes."""
    for listener in _listeners.get():
        listener(path)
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


def is_same_file(a: Path, b: Path) -> bool:
    """Through any link, and in any letter case that the disk ignores."""
    try:
        return a.samefile(b)
    except (OSError, ValueError):
        return False


def listing(folder: Path) -> list[tuple[str, bool]]:
    """Each name that is not hidden, and whether it is a folder's. A folder that is closed to us has none."""
    try:
        with os.scandir(folder) as found:
            return [(item.name, item.is_dir()) for item in found if not item.name.startswith(".")]
    except OSError:
        return []
