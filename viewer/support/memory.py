"""What glibc does with freed memory. Elsewhere these do nothing."""

import ctypes
import sys

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8


def _call(name: str, *arguments: int) -> None:
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)


def give_back() -> None:
    """It keeps what each thread has freed for that thread, and a reader's threads do not come again."""
    _call("malloc_trim", 0)


def reuse_freed() -> None:
    """Or each of NumPy's temporary arrays is fresh from the system, page by page. Only for a process of our own."""
    _call("mallopt", _M_MMAP_THRESHOLD, 32 * 2**20)
    _call("mallopt", _M_TRIM_THRESHOLD, 128 * 2**20)
    _call("mallopt", _M_ARENA_MAX, 1)
