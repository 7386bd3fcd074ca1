"""A thread that owns an OpenGL context, and does the drawing that other threads ask for.

A context is current on one thread, and a thread has one current context. With a thread of our own, the caller's
context is never touched, under EGL, GLX, WGL and CGL alike, and calls from several threads simply take turns.
"""

import contextvars
import os
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, wait
from contextlib import ExitStack
from functools import partial
from queue import SimpleQueue
from typing import Any, TypeVar

from viewer.render.gl.context import refuse_after_fork
from viewer.render.gl.driver import naming_refusals
from viewer.render.pipeline import Pipeline
from viewer.support import progress
from viewer.support.errors import ShadeviewError
from viewer.teach.headless import headless_pipeline

Result = TypeVar("Result")
_GLANCE = 0.1  # seconds; on Windows, Ctrl+C does not interrupt a wait


class RenderThread:
    def __init__(self, shaders: str | os.PathLike[str] | None) -> None:
        refuse_after_fork()
        self._jobs: SimpleQueue[tuple[Callable[[], Any], Future[Any]] | None] = SimpleQueue()
        self._submitting, self._open, self._process = threading.RLock(), True, os.getpid()
        self._held = ExitStack()
        # A daemon, unlike an executor's thread, still answers a program's atexit handlers.
        self._thread = threading.Thread(target=self._serve, name="shadeview", daemon=True)
        self._thread.start()
        try:
            self._pipeline = self._call(lambda: self._held.enter_context(headless_pipeline(shaders)))
        except BaseException:
            self.stop()
            raise

    def run(self, work: Callable[[Pipeline], Result]) -> Result:
        return self._call(lambda: work(self._pipeline))

    def stop(self) -> None:
        """What has been asked for is still done."""
        if self._process == os.getpid():
            with self._submitting:
                self._open = False
                self._jobs.put(None)

    def join(self) -> None:
        self._thread.join()

    def _call(self, work: Callable[[], Result]) -> Result:
        refuse_after_fork()
        outcome: Future[Result] = Future()
        abandoned = threading.Event()
        with self._submitting:
            if not self._open:
                raise ShadeviewError("this Renderer is closed")
            self._jobs.put((partial(contextvars.copy_context().run, _until, abandoned, work), outcome))
        try:
            while not outcome.done():
                wait([outcome], _GLANCE)
        except BaseException:  # Ctrl+C: the driver must be idle before the program may end
            abandoned.set()
            if not outcome.cancel():
                wait([outcome])
            raise
        return outcome.result()

    def _serve(self) -> None:
        with self._held:
            while self._do_next():
                pass

    def _do_next(self) -> bool:
        """A function of its own, so that a finished job's scene is not kept alive."""
        if (job := self._jobs.get()) is None:
            return False
        work, outcome = job
        if outcome.set_running_or_notify_cancel():
            try:
                outcome.set_result(work())
            except BaseException as error:
                outcome.set_exception(error)
        return True


def _until(abandoned: threading.Event, work: Callable[[], Result]) -> Result:
    callers = progress.listener()

    def hear(task: str, fraction: float) -> None:
        if abandoned.is_set():
            raise CancelledError
        callers(task, fraction)

    with progress.listening(hear), naming_refusals():
        return work()
