"""Running an assignment over a class."""

import io
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from viewer.marking.comparing import drawn_by, failed, mark_of
from viewer.marking.marks import Marks
from viewer.marking.worker import OUT_OF_MEMORY, Job
from viewer.render.tiling import render_pixels
from viewer.scene.assignments import Assignment
from viewer.support import progress
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError
from viewer.teach.headless import headless_pipeline

_MOST_AT_ONCE = 4
# With -P, a numpy.py in the current folder, which may be a student's, is not imported.
_WORKER = sys.executable, "-P", "-c", "from viewer.marking.worker import main; main()"


@dataclass(frozen=True)
class Limits:
    seconds: float
    mebibytes: int


def solved(assignment: Assignment) -> tuple[list[Pixels], list[str]]:
    """The solution's picture for each test, and warnings of tests that would give their points away."""
    with headless_pipeline() as pipeline:
        wanted, warnings = [render_pixels(pipeline, each.scene) for each in assignment.tests], []
        for test, picture in zip(assignment.tests, wanted, strict=True):
            if not np.ptp(picture, axis=(0, 1)).any():
                warnings.append(f"in the test {test.name!r}, the solution's picture is all one colour")
            with suppress(InputError):  # a starter need not compile
                if assignment.starter and mark_of(test, drawn_by(pipeline, test, assignment.starter), picture).passed:
                    warnings.append(f"the starter passes the test {test.name!r} as it is")
    return wanted, warnings


def mark_class(
    assignment: Assignment, wanted: list[Pixels], paths: Sequence[Path], limits: Limits, with_hints: bool
) -> list[Marks]:
    def mark(path: Path) -> Marks:
        job = Job(assignment.file, wanted, path.absolute(), with_hints, limits.mebibytes * 2**20)
        return _in_own_process(assignment, job, limits)

    pool, marks = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_AT_ONCE)), []
    try:
        for each in pool.map(mark, paths):
            marks.append(each)
            progress.report("Marking", len(marks) / len(paths))
    finally:
        pool.shutdown(cancel_futures=True)
    return list(_told_apart(marks))


def _in_own_process(assignment: Assignment, job: Job, limits: Limits) -> Marks:
    places = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(places), "OPENBLAS_NUM_THREADS": "1"}
    try:
        done = subprocess.run(
            _WORKER, input=pickle.dumps(job), capture_output=True, timeout=limits.seconds, env=environment, check=False
        )
        sent, said = done.stdout, done.stderr.decode(errors="replace").strip().rpartition("\n")[2][:200]
        problem = f"it could not be marked: its process ended with status {done.returncode}. {said}".strip()
        if done.returncode == OUT_OF_MEMORY or "bad_alloc" in said or "out of memory" in said.lower():
            problem = f"it needed over {limits.mebibytes} MiB of memory"
    except subprocess.TimeoutExpired as late:
        sent, problem = late.stdout or b"", f"it was still running after {limits.seconds:g} seconds"
    marks, stream = failed(assignment, job.submission, problem), io.BytesIO(sent)
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            marks = pickle.load(stream)
    return marks


def _told_apart(marks: Sequence[Marks]) -> Iterator[Marks]:
    taken = set()
    for each in marks:
        names = (each.name, *(f"{each.name} ({k})" for k in range(2, len(marks) + 1)))
        taken.add((name := next(name for name in names if name.casefold() not in taken)).casefold())
        yield replace(each, name=name)
