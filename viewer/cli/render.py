from pathlib import Path
from typing import Any

import click

from viewer.cli.common import open_scene, scene_options, warn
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
    scene = open_scene(**options)
    with Renderer() as renderer:
        if path.suffix.lower() == ".npy":
            pictures.save_intensities(path, renderer.intensities(scene))
        else:
            warn(pictures.save_pixels(path, renderer.render(scene), scene))
