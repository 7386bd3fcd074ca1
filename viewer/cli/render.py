from pathlib import Path
from typing import Any

import click

from viewer.api.saving import save_render
from viewer.cli.support.common import open_scene, output_path, scene_options, shaders_option, showing_progress, warn
from viewer.formats import outputs
from viewer.formats.disk import reading, writing
from viewer.teach.headless import headless_pipeline


@click.command()
@click.argument("source", required=False)
@click.option("-o", "--output", required=True, metavar="OUT", help="A .png, .jpg or .npy file.")
@scene_options
@shaders_option
def render(output: str, shaders: str | None, **options: Any) -> None:
    """Save a picture of SOURCE, with no display."""
    # A saved PNG may be drawn onto itself, since it keeps its scene.
    onto_itself = reading.is_same_file(Path(output), reading.absolute(options["source"] or ""))
    path = output_path(output, outputs.SUFFIXES, may_be_read=onto_itself)
    scene = open_scene(**options)
    writing.refuse_inputs(path, scene.files)
    with headless_pipeline(shaders) as pipeline, showing_progress():
        warnings = save_render(pipeline, scene, path)
    warn(warnings)
