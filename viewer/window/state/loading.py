"""Slow work on a thread of its own, so that the window goes on answering."""

import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from typing import Generic, TypeVar

from viewer.support import progress

Result = TypeVar("Result")


class Loading(Generic[Result]):
    def __init__(self, title: str, work: Callable[[], Result], then: Callable[[Result], None]) -> None:
        self.task, self.fraction = title, 0.0
        self.then = then
        self.outcome: Future[Result] = Future()
        self._cancelled = False
        # A daemon, unlike an executor's thread, does not hold up quitting.
        threading.Thread(target=self._run, args=[work], daemon=True).start()

    def cancel(self) -> None:
        self._cancelled = True

    def _run(self, work: Callable[[], Result]) -> None:
        try:
            with progress.listening(self._hear):
                self.outcome.set_result(work())
        except Exception as error:
            self.outcome.set_exception(error)

    def _hear(self, task: str, fraction: float) -> None:
        if self._cancelled:
            raise CancelledError
        self.task, self.fraction = task, fraction
