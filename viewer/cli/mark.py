import json
import os
from pathlib import Path

import click

from viewer.cli.support.common import output_path, showing_progress, warn
from viewer.formats.marking.assignment_file import copy_built_in, read_assignment
from viewer.marking.reports import FOR_ONE, SUFFIXES, Report
from viewer.marking.running import Limits, mark_class, solved
from viewer.support.errors import InputError

NOT_FULL = 1


@click.command()
@click.argument("assignment")
@click.argument("submissions", nargs=-1, metavar="SUBMISSION...")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, for scripts.")
@click.option(
    "-o", "--output", "outputs", metavar="OUT", multiple=True,
    help="Save a .csv table, an .html report, a folder of those, Gradescope's .json or JUnit's .xml. Repeatable.",
)  # fmt: skip
@click.option("--no-cures", is_flag=True, help="Say where each mistake is, but not what to write.")
@click.option("--seconds", type=click.FloatRange(0.1, 86400), default=60, help="The time that one submission may take.")
@click.option("--memory", type=click.IntRange(16, 2**20), default=2048, metavar="MIB", help="And the memory, on Linux.")
@click.option("--copy", metavar="FOLDER", help="Copy a built-in assignment there, to hand out or to change.")
def mark(
    assignment: str, submissions: tuple[str, ...], as_json: bool, outputs: tuple[str, ...], no_cures: bool,
    seconds: float, memory: int, copy: str | None,
) -> int:  # fmt: skip
    """Run an assignment's tests on each SUBMISSION: a folder, a zip or a file.

    ASSIGNMENT is a scene file with an [assignment] table, or one of the built-in ones: phong and ray-tracer.
    """
    if copy and not submissions:
        click.echo("\n".join(map(str, copy_built_in(assignment, Path(copy)))))
        return 0
    if copy or not submissions:
        raise InputError("give the submissions to mark, or else --copy FOLDER")
    handed_in = [Path(each) for each in submissions]
    paths = [_checked(each, handed_in) for each in outputs]
    read = read_assignment(assignment)
    wanted, warnings = solved(read)
    warn(warnings)
    with_hints = any(path.suffix.lower() != ".csv" for path in paths) or (len(handed_in) == 1 and not as_json)
    with showing_progress():
        marks = mark_class(read, wanted, handed_in, Limits(seconds, memory), with_hints)
    report = Report(read.title, marks, wanted, not no_cures)
    answer = {"title": read.title, "submissions": [each.as_json() for each in marks]}
    click.echo(json.dumps(answer, indent=2) if as_json else report.as_text())
    for path in paths:
        report.save(path)
    return 0 if all(test.passed or not test.out_of for each in marks for test in each.tests) else NOT_FULL


def _checked(output: str, handed_in: list[Path]) -> Path:
    path = output_path(output, SUFFIXES) if Path(output).suffix and not Path(output).is_dir() else Path(output)
    for each in (each for each in handed_in if Path(os.path.realpath(path)).is_relative_to(os.path.realpath(each))):
        raise InputError.at(path, None, f"this is inside the submission {each}, where nothing is written")
    if path.suffix.lower() in FOR_ONE and len(handed_in) > 1:
        way = "name a folder, for a report each" if path.suffix.lower() == ".html" else "use --json for a whole class"
        raise InputError.at(path, None, f"this holds one submission, and there are {len(handed_in)}; {way}")
    return path
