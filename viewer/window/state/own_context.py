"""Long drawing jobs in an OpenGL context of their own, so that the window goes on answering."""

import atexit
import threading
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from viewer.render.pipeline import Pipeline
from viewer.teach.headless import headless_pipeline

Result = TypeVar("Result")

_drawing = threading.Lock()
atexit.register(_drawing.acquire, timeout=10)  # a driver that is torn down in the middle of a draw may crash


def in_own_context(work: Callable[[Pipeline], Result], shaders: Path | None = None) -> Result:
    """Not for the window's own thread."""
    with _drawing, headless_pipeline(shaders) as pipeline:
        return work(pipeline)
