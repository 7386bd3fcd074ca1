"""Progress on the terminal, for jobs that turn out to be long."""

import sys
import time
from typing import Any

from viewer.support.text import printable

_PATIENCE = 1.0  # seconds before a bar is shown
_LOG_INTERVAL = 3.0


class ProgressBar:
    """A listener for viewer.support.progress: a bar on a terminal, and a line now and then in a log."""

    def __init__(self) -> None:
        self._on_terminal = sys.stderr.isatty()
        self._due = time.monotonic() + (_PATIENCE if self._on_terminal else _LOG_INTERVAL)
        self._task = ""
        self._bar: Any = None

    def __call__(self, task: str, fraction: float) -> None:
        if time.monotonic() < self._due:
            return
        if not self._on_terminal:
            print(f"shadeview: {printable(task)}, {fraction:.0%}", file=sys.stderr, flush=True)
            self._due = time.monotonic() + _LOG_INTERVAL
            return
        if task != self._task:
            from tqdm import tqdm

            self.close()
            layout = "{desc} {percentage:3.0f}% {bar} {elapsed}"
            self._task, self._bar = task, tqdm(desc=printable(task), total=1, leave=False, bar_format=layout)
        self._bar.update(fraction - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
        self._bar = None
