"""Standard output and error, which may be narrow pipes or full disks."""

import io
import os
import sys
from typing import TextIO


def make_reliable() -> None:
    sys.stdout, sys.stderr = _reliable(sys.stdout), _reliable(sys.stderr)


def _reliable(stream: TextIO) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    if isinstance(stream.buffer, io.FileIO):  # under PYTHONUNBUFFERED, a short write would pass for a whole one
        raw = io.FileIO(stream.fileno(), "w", closefd=False)
        stream = io.TextIOWrapper(io.BufferedWriter(raw), stream.encoding, line_buffering=True)
    stream.reconfigure(errors="replace")  # a pipe on Windows has no φ or →
    return stream


def discard_unwritten() -> None:
    """Or Python would try again as it ends, with a traceback and a status of its own."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
