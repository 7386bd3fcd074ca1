"""A submission's own process. It is sent a job on standard input, and sends marks back on standard output."""

import os
import pickle
import sys
from pathlib import Path
from typing import NamedTuple

from viewer.formats.disk import reading
from viewer.formats.marking.assignment_file import read_assignment
from viewer.marking.comparing import marks_of
from viewer.support.arrays import Pixels
from viewer.teach.headless import headless_pipeline

OUT_OF_MEMORY = 12  # an exit status


class Job(NamedTuple):
    assignment: Path
    wanted: list[Pixels]  # the solution's picture for each test
    submission: Path
    with_hints: bool
    memory: int  # bytes


def main() -> None:
    job: Job = pickle.load(sys.stdin.buffer)
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a driver may print
    assignment = read_assignment(str(job.assignment))
    with headless_pipeline() as pipeline:
        _limit_memory(job.memory)
        try:
            for marks in marks_of(pipeline, assignment, job.wanted, job.submission, job.with_hints):
                answers.write(pickle.dumps(marks))
                answers.flush()
        except MemoryError:
            os._exit(OUT_OF_MEMORY)
        os._exit(0)  # tidying up would take longer than the marking


def _limit_memory(allowed: int) -> None:
    """Beyond what the driver's threads have already set aside, which is more on a machine with more cores."""
    if sys.platform == "linux":
        import resource

        pages = int(reading.read_bytes(Path("/proc/self/statm"), 4096).split()[5])
        most, hard = pages * resource.getpagesize() + allowed, resource.getrlimit(resource.RLIMIT_DATA)[1]
        resource.setrlimit(resource.RLIMIT_DATA, (most if hard < 0 else min(most, hard), hard))
