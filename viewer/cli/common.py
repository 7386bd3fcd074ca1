"""What every command that takes a SOURCE shares."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

import click

from viewer import progress
from viewer.cli.progress_bar import ProgressBar
from viewer.scene.keys import parse_assignment
from viewer.scene.scene import Scene
from viewer.scene.schema import MODES
from viewer.scene.sources import load
from viewer.text import printable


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
        click.option("--size", metavar="WxH", help="The picture's size in pixels, such as 1920x1080."),
        click.option(
            "--set",
            "assignments",
            metavar="KEY=VALUE",
            multiple=True,
            help="Change any setting, such as terms.specular=false. May be repeated.",
        ),
    ]
    for option in reversed(options):
        command = option(command)
    return command


def open_scene(source: str | None, shading: str | None, size: str | None, assignments: Sequence[str]) -> Scene:
    changes: dict[str, Any] = dict(MODES[shading]) if shading else {}
    if size is not None:
        changes["output.size"] = size
    for key, value in map(parse_assignment, assignments):
        changes.pop(key, None)  # a key given twice takes effect where it was given last
        changes[key] = value
    with showing_progress():
        scene = load(source).replace(changes)
    warn(scene.warnings)
    return scene
