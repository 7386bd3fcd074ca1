"""Progress on the terminal, for jobs that turn out to be long."""

import sys
import time
from typing import Any

from viewer.text import printable

_PATIENCE = 1.0  # seconds before anything is shown


class ProgressBar:
    """A listener for viewer.progress: a bar on a terminal, and a line for each stage in a log."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._stage = ""
        self._bar: Any = None

    def __call__(self, stage: str, fraction: float) -> None:
        if time.monotonic() - self._start < _PATIENCE:
            return
        if stage != self._stage:
            self.close()
            self._stage = stage
            if sys.stderr.isatty():
                from tqdm import tqdm

                layout = "{desc} {percentage:3.0f}% {bar} {elapsed}"
                self._bar = tqdm(desc=printable(stage), total=1, leave=False, bar_format=layout)
            else:
                print(f"shadeview: {printable(stage)}...", file=sys.stderr)
        if self._bar is not None:
            self._bar.update(fraction - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
        self._bar = None
