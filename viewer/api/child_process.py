"""Calling a function in a Python process of its own, where it can disturb nothing and a crash takes nothing with it.

multiprocessing's spawn would run the caller's main script again.
"""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable
from typing import Any, TypeVar

from viewer.support.errors import OpenGLError, ShadeviewError

Result = TypeVar("Result")


def call_in_child(function: Callable[..., Result], *arguments: Any, seconds: float | None = None) -> Result:
    """The function, its arguments and its result are pickled. Raises OpenGLError if the process dies or hangs."""
    command = [sys.executable, "-P", "-c", f"from {__name__} import answer; answer()"]
    env = os.environ | {"PYTHONPATH": os.pathsep.join(os.fspath(entry) or os.curdir for entry in sys.path)}
    # A file, since the end of a pipe would wait for any helper that the child's driver has started.
    with tempfile.TemporaryFile() as answers:
        try:
            question = pickle.dumps((function, arguments))
            done = subprocess.run(command, input=question, stdout=answers, env=env, timeout=seconds)
        except subprocess.TimeoutExpired:
            raise OpenGLError(f"the driver gave no answer in {seconds:g} seconds") from None
        answers.seek(0)
        answered = answers.read()
    if not answered:
        status = done.returncode
        how = signal.strsignal(-status) if status < 0 else f"status {status:#x}" if status > 255 else f"status {status}"
        raise OpenGLError(f"the process crashed ({how})")
    outcome = pickle.loads(answered)
    if isinstance(outcome, ShadeviewError):
        raise outcome
    return outcome


def answer() -> None:
    """The child's side."""
    with os.fdopen(os.dup(1), "wb") as answers:
        os.dup2(2, 1)  # so that nothing printed is taken for the answer
        function, arguments = pickle.load(sys.stdin.buffer)
        try:
            outcome = function(*arguments)
        except ShadeviewError as error:
            outcome = error
        pickle.dump(outcome, answers)
