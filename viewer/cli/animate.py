from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import click

from viewer.cli.support.common import (
    open_source,
    output_path,
    scene_options,
    shaders_option,
    showing_progress,
    warn,
)
from viewer.formats.images import video
from viewer.scene.choices import choices
from viewer.scene.settings.assignments import split_assignment
from viewer.support.errors import InputError
from viewer.teach import animation
from viewer.teach.headless import headless_pipeline
from viewer.teach.view import View


@click.command()
@click.argument("source", required=False)
@click.option("-o", "--output", required=True, metavar="OUT", help="A .gif or .mp4 file.")
@click.option("--turntable", is_flag=True, help="Go once around the objects. This is the default.")
@click.option("--circle", type=click.IntRange(min=0), multiple=True, metavar="LIGHT", help="Take a light once around.")
@click.option("--sweep", multiple=True, metavar="KEY=FROM,TO", help="Change any number or colour evenly.")
@click.option("--show-value", is_flag=True, help="Write each swept value under the picture.")
@click.option(
    "--vary", metavar="KEY=A,B,C", help="A picture for each value, side by side. A lesson's step has its own."
)
@click.option("--frames", type=click.IntRange(1, 10_000), default=75, show_default=True)
@click.option("--fps", type=click.IntRange(1, 50), default=25, show_default=True, help="Frames a second.")
@scene_options
@shaders_option
def animate(
    output: str, turntable: bool, circle: Sequence[int], sweep: Sequence[str], frames: int, fps: int, **options: Any
) -> None:
    """Save a turntable, a circling light or a sweep of a number. They can be combined."""
    path, shaders = output_path(output, video.SUFFIXES), options.pop("shaders")
    motions = [*map(animation.sweep, sweep), *map(animation.circling, circle)]
    if turntable or not motions:
        motions.append(animation.turntable)
    show_value, vary = options.pop("show_value"), options.pop("vary")
    if show_value and not sweep:
        raise InputError("--show-value is for --sweep")
    printed = [split_assignment(text)[0] for text in sweep if show_value]
    scene, lesson = open_source(**options)
    view = View.of(lesson.step(options["step"])) if lesson else View()
    if vary:
        view = replace(view, layout="panes", choices=tuple(choices(vary)))
    elif {choice.key for choice in view.choices if choice} & {split_assignment(text)[0] for text in sweep}:
        view = View(in_lesson=True)  # the step's own values would undo the sweep
    with headless_pipeline(shaders) as pipeline, showing_progress():
        warnings = animation.save_animation(path, pipeline, scene, motions, (frames, fps), view, printed)
    warn(warnings)
