from collections.abc import Sequence
from typing import Any

import click

from viewer.api.headless import headless_pipeline
from viewer.cli.common import open_scene, output_path, scene_options, shaders_option, showing_progress
from viewer.formats.images import video
from viewer.teach import animation


@click.command()
@click.argument("source", required=False)
@click.option("-o", "--output", required=True, metavar="OUT", help="A .gif or .mp4 file.")
@click.option("--turntable", is_flag=True, help="Go once around the objects. This is the default.")
@click.option("--circle", type=click.IntRange(min=0), multiple=True, metavar="LIGHT", help="Take a light once around.")
@click.option("--sweep", multiple=True, metavar="KEY=FROM,TO", help="Change any number or colour evenly.")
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
    scene = open_scene(**options)
    with headless_pipeline(shaders) as pipeline, showing_progress():
        animation.save_animation(path, pipeline, scene, motions, frames, fps)
