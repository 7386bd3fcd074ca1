from pathlib import Path
from typing import Any

import click

from viewer.api.saving import save_render
from viewer.cli.common import changes_from, open_source, say, scene_options, shaders_option, showing_progress, warn
from viewer.formats.disk import writing
from viewer.formats.shader_folder import ShaderFolder
from viewer.support.errors import NoDisplayError
from viewer.teach.headless import headless_pipeline
from viewer.window import open_window
from viewer.window.state.document import Document


@click.command()
@click.argument("source", required=False)
@scene_options
@shaders_option
def view(shaders: str | None, **options: Any) -> None:
    """Open SOURCE in a window. This is the default command."""
    library, (scene, lesson) = ShaderFolder.named(shaders), open_source(**options)
    with showing_progress():
        changes = changes_from(**options)
        document = Document.of(scene, options["source"], lesson, options["step"], changes)
    try:
        open_window(document, library)
    except NoDisplayError as error:
        say("warning", f"{error}, so the picture is saved instead")
        with headless_pipeline(shaders) as pipeline, writing.claiming(Path.cwd(), "shadeview", ".png") as path:
            warn(save_render(pipeline, scene, path))
        click.echo(f"Saved {path}")
