from pathlib import Path
from typing import Any

import click

from viewer import files
from viewer.cli.common import open_scene, say, scene_options, showing_progress, warn
from viewer.render.renderer import Renderer
from viewer.scene.pictures import save_pixels
from viewer.window import NoDisplayError, show


@click.command()
@click.argument("source", required=False)
@scene_options
def view(**options: Any) -> None:
    """Open SOURCE in a window. This is the default command."""
    scene = open_scene(**options)
    with showing_progress():
        scene = scene.settled()
    try:
        show(scene, options["source"])
    except NoDisplayError as error:
        say("warning", f"{error}, so the picture is saved instead")
        with Renderer() as renderer, files.claiming(Path.cwd(), "shadeview", ".png") as path:
            warn(save_pixels(path, renderer.render(scene), scene))
        click.echo(f"Saved {path}")
