"""Long jobs say how far they are; the command line or the window may be listening."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str, float], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def listener() -> Listener:
    return _listener.get() or (lambda _task, _fraction: None)


def report(task: str, fraction: float) -> None:
    listener()(task, fraction)


@contextmanager
def listening(hear: Listener) -> Iterator[None]:
    """Hear this thread's reports. The listener may raise to stop the job."""
    token = _listener.set(hear)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def part_of(task: str, number: int, count: int) -> Iterator[None]:
    """Reports from inside are heard as progress through one of `count` equal parts."""
    outer = listener()
    with listening(lambda _, fraction: outer(task, (number + fraction) / count)):
        yield
