"""Marking one submission. This runs in the submission's own process."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePosixPath

import numpy as np

from viewer.diagnosis.likeness import LEVELS, largest_channel
from viewer.diagnosis.picture_search import diagnose_picture, difference_from
from viewer.diagnosis.symptoms import describe
from viewer.formats.file_loader import FileLoader
from viewer.formats.images.submissions import Submission, submission_from
from viewer.formats.marking.handed_in import name_of, pictures_in, programs_in
from viewer.marking.marks import Marks, TestMark
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels
from viewer.scene.assignments import Assignment, Test
from viewer.scene.program.program_text import ProgramText
from viewer.scene.scene import Scene
from viewer.scene.settings.program_schema import Program
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError
from viewer.support.pixels import as_pixels
from viewer.support.text import folded

_MOST_PAIRS, _MOST_PICTURES = 6, 12
_STRAYS = 0.001  # of the objects' pixels, such as those where N·L rounds to the other side of 0


class _HandedIn(FileLoader):
    def __init__(self, text: ProgramText) -> None:
        self._text = text

    def program(self, program: Program) -> ProgramText:
        return self._text


def failed(assignment: Assignment, path: Path, problem: str) -> Marks:
    tests = tuple(TestMark(each.name, each.points, False, problem) for each in assignment.tests)
    return Marks(name_of(path), tests, problem=problem)


def marks_of(
    pipeline: Pipeline, assignment: Assignment, wanted: Sequence[Pixels], path: Path, with_hints: bool
) -> Iterator[Marks]:
    """Each is fuller than the one before, so that what has been earned stays if the process is stopped."""
    try:
        if assignment.solution:
            yield from _of_shaders(pipeline, assignment, wanted, path, with_hints)
        else:
            yield from _of_pictures(pipeline, assignment, path, with_hints)
    except InputError as error:
        yield failed(assignment, path, str(error))


def drawn_by(pipeline: Pipeline, test: Test, text: ProgramText) -> Pixels:
    """With the very inputs that the solution gets."""
    assert test.scene.program is not None
    loader = _HandedIn(replace(text, interface=test.scene.program.feeds))
    return render_pixels(pipeline, test.scene.with_loader(loader))


def mark_of(test: Test, theirs: Pixels, wanted: Pixels) -> TestMark:
    wrong = largest_channel(np.abs(theirs.astype(np.int16) - wanted)) > LEVELS
    background = (wanted == wanted[0, 0]).all(axis=-1)
    is_same = wrong.sum() <= _STRAYS * (~background).sum()
    reason = "" if is_same else describe(theirs[..., :3], wanted[..., :3], wrong, np.zeros_like(wrong))
    return TestMark(test.name, test.points, bool(is_same), reason, theirs)


def _of_shaders(
    pipeline: Pipeline, assignment: Assignment, wanted: Sequence[Pixels], path: Path, with_hints: bool
) -> Iterator[Marks]:
    """Of several pairs, the best one counts."""
    assert assignment.solution is not None
    best: tuple[Marks, ProgramText] | None = None
    for text in programs_in(path, assignment.starter, assignment.solution.paths)[:_MOST_PAIRS]:
        try:
            tests = [
                mark_of(x, drawn_by(pipeline, x, text), right)
                for x, right in zip(assignment.tests, wanted, strict=True)
            ]
            marks = Marks(name_of(path), tuple(tests), text.name)
        except InputError as error:
            marks = replace(failed(assignment, path, str(error)), files=text.name)
        if best is None or marks.points > best[0].points:
            yield (best := (marks, text))[0]
        if all(each.passed for each in marks.tests):
            return
    if best and with_hints and not best[0].problem:
        from viewer.diagnosis.pairs.pair_search import diagnose_pair

        with suppress(InputError):
            yield replace(best[0], diagnosis=diagnose_pair(pipeline, best[1], is_seen=False))


def _of_pictures(pipeline: Pipeline, assignment: Assignment, path: Path, with_hints: bool) -> Iterator[Marks]:
    """A test takes the picture that has its name. If there is none, any picture may pass it."""
    files, tests, first_wrong = pictures_in(path), [], list[tuple[Submission, Scene]]()
    for test in assignment.tests:
        named = [name for name in files if folded(PurePosixPath(name).stem) == folded(test.name)]
        mark = TestMark(test.name, test.points, False, f"No picture is called {test.name}, and no other matches.")
        for name in named or list(files)[:_MOST_PICTURES]:
            is_meant = bool(named) or len(files) == len(assignment.tests) == 1
            try:
                reason = difference_from(pipeline, picture := submission_from(Path(name), files[name]), test.scene)
            except InputError as error:
                mark = replace(mark, reason=str(error)) if is_meant else mark
                continue
            if is_meant or not reason:
                mark = TestMark(test.name, test.points, not reason, reason, as_pixels(picture.pixels))
                first_wrong += [(picture, test.scene)] * bool(reason)
            if mark.passed:
                break
        tests.append(mark)
    yield (marks := Marks(name_of(path), tuple(tests), ", ".join(list(files)[:_MOST_PICTURES])))
    if with_hints and first_wrong and marks.points < marks.out_of:
        with suppress(InputError):
            yield replace(marks, diagnosis=diagnose_picture(pipeline, *first_wrong[0]))
