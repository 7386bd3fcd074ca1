from typing import Any

import click

from viewer.api.renderer import Renderer
from viewer.cli.common import open_scene, output_path, scene_options, shaders_option, showing_progress, warn
from viewer.formats import outputs
from viewer.formats.images.pixel_files import write_npy


@click.command()
@click.argument("source", required=False)
@click.option("-o", "--output", required=True, metavar="OUT", help="A .png, .jpg or .npy file.")
@scene_options
@shaders_option
def render(output: str, shaders: str | None, **options: Any) -> None:
    """Save a picture of SOURCE, with no display."""
    path = output_path(output, outputs.SUFFIXES)
    scene = open_scene(**options)
    with Renderer(shaders=shaders) as renderer, showing_progress():
        picture = renderer.intensities(scene) if path.suffix.lower() == ".npy" else renderer.render(scene)
    if path.suffix.lower() == ".npy":
        write_npy(path, picture)
    else:
        warn(outputs.save_picture(path, picture, scene))
