"""What every command that takes a SOURCE shares."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import click

from viewer.cli.support.progress_bar import ProgressBar
from viewer.formats.disk import reading, writing
from viewer.formats.sources import read_source, scene_in
from viewer.scene.lessons import Lesson
from viewer.scene.scene import Scene
from viewer.scene.settings.assignments import parse_assignment
from viewer.scene.settings.conventions import COURSES, PRESET_KEY
from viewer.scene.settings.schema import MODES, Output
from viewer.support import progress
from viewer.support.errors import InputError
from viewer.support.text import printable


def say(kind: str, message: str) -> None:
    click.echo(f"shadeview: {kind}: {printable(message)}", err=True)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        say("warning", warning)


@contextmanager
def showing_progress() -> Iterator[None]:
    with closing(ProgressBar()) as bar, progress.listening(bar):
        yield


def scene_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds the options that `open_scene` takes."""
    options = [
        click.option("--shading", type=click.Choice(list(MODES), case_sensitive=False), help="The shading mode."),
        click.option(
            "--preset", type=click.Choice(list(COURSES), case_sensitive=False), help="Draw as this course does."
        ),
        click.option("--size", metavar="WxH", help="The picture's size in pixels, such as 1920x1080."),
        click.option(
            "--set",
            "assignments",
            metavar="KEY=VALUE",
            multiple=True,
            help="Change any setting, such as terms.specular=false. May be repeated.",
        ),
        click.option(
            "--program",
            "programs",
            metavar="FILE",
            multiple=True,
            help="Draw with your own shaders. Give it once for each file.",
        ),
        click.option("--step", type=int, default=1, metavar="N", help="Which step of a lesson, counted from 1."),
    ]
    for option in reversed(options):
        command = option(command)
    return command


shaders_option = click.option(
    "--shaders", metavar="DIR", help="Use edited shaders from this folder; see 'shadeview shaders'."
)


def whole_numbers(option: str, text: str, form: str) -> list[int]:
    words = text.replace(",", " ").split()
    if len(words) != len(form.split(",")) or not all(re.fullmatch(r"-?[0-9]{1,9}", word) for word in words):
        raise InputError(f"{option} needs whole numbers in the form {form}, not {text!r}")
    return [int(word) for word in words]


def output_path(name: str, suffixes: Sequence[str], may_be_read: bool = False) -> Path:
    """Checked now, not after a long render. For the rest of the command, reading that same file is refused."""
    path = Path(name)
    writing.check_output(path, suffixes)
    if not may_be_read:
        guard = reading.before_each_read(lambda read: writing.refuse_inputs(path, [read]))
        click.get_current_context().with_resource(guard)
    return path


def changes_from(
    shading: str | None,
    size: str | None,
    assignments: Sequence[str],
    preset: str | None,
    programs: Sequence[str],
    **_: Any,
) -> dict[str, Any]:
    changes: dict[str, Any] = ({PRESET_KEY: preset} if preset else {}) | (dict(MODES[shading]) if shading else {})
    if programs:
        from viewer.formats.programs.program_files import program_changes

        changes |= program_changes(programs)
    if size is not None:
        changes["output.size"] = size
    for key, value in map(parse_assignment, assignments):
        changes.pop(key, None)  # a key given twice takes effect where it was given last
        changes[key] = value
    return changes


def open_source(source: str | None, step: int, **options: Any) -> tuple[Scene, Lesson | None]:
    changes = changes_from(**options)
    with showing_progress():
        opened = read_source(source)
        scene = scene_in(opened, step).replace(changes)
    warn(scene.warnings)
    return scene, opened if isinstance(opened, Lesson) else None


def open_scene(**options: Any) -> Scene:
    return open_source(**options)[0]


def asks_size(options: dict[str, Any]) -> bool:
    return bool(options["size"]) or any(text.lstrip().startswith("output.size") for text in options["assignments"])


def has_own_size(scene: Scene, options: dict[str, Any]) -> bool:
    return asks_size(options) or scene.settings.output.size != Output().size
