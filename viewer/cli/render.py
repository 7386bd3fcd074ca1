from pathlib import Path
from typing import Any

import click

from viewer import files
from viewer.cli.common import open_scene, scene_options, showing_progress, warn
from viewer.errors import InputError
from viewer.render.renderer import Renderer
from viewer.scene import pictures


@click.command()
@click.argument("source", required=False)
@click.option("-o", "--output", required=True, metavar="OUT", help="A .png, .jpg or .npy file.")
@scene_options
def render(output: str, **options: Any) -> None:
    """Save a picture of SOURCE, with no display."""
    path = Path(output)
    if path.suffix.lower() not in pictures.SUFFIXES:
        raise InputError.at(path, None, f"the name must end in {', '.join(pictures.SUFFIXES)}")
    files.check_writable(path)  # now, not after a long render
    scene = open_scene(**options)
    with Renderer() as renderer, showing_progress():
        picture = renderer.intensities(scene) if path.suffix.lower() == ".npy" else renderer.render(scene)
    if path.suffix.lower() == ".npy":
        pictures.save_intensities(path, picture)
    else:
        warn(pictures.save_pixels(path, picture, scene))
