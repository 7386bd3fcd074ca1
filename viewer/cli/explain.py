import json
from typing import Any

import click

from viewer.cli.support.common import open_scene, scene_options, shaders_option, showing_progress, whole_numbers
from viewer.support.text import printable
from viewer.teach.answering import answer_at
from viewer.teach.headless import headless_pipeline


@click.command()
@click.argument("source")
@click.option("--pixel", required=True, metavar="X,Y", help="Counted from 0,0 at the top left.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, for scripts.")
@scene_options
@shaders_option
def explain(pixel: str, as_json: bool, shaders: str | None, **options: Any) -> None:
    """Write out one pixel's equation, with its numbers; or, with your own shaders, each value that they gave."""
    x, y = whole_numbers("--pixel", pixel, "X,Y")
    scene = open_scene(**options)
    with headless_pipeline(shaders) as pipeline, showing_progress():
        data, text = answer_at(pipeline, scene, x, y)
    click.echo(json.dumps(data, indent=2) if as_json else printable(text))
