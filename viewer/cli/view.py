from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from viewer.api.saving import save_render
from viewer.cli.support.common import (
    changes_from,
    open_source,
    say,
    scene_options,
    shaders_option,
    showing_progress,
    warn,
)
from viewer.formats.disk import writing
from viewer.formats.shader_folder import ShaderFolder
from viewer.formats.sources import LOOSE_SUFFIXES, SUFFIXES, built_in_names
from viewer.glsl.source import ShaderError
from viewer.support.errors import InputError, NoDisplayError
from viewer.teach.headless import headless_pipeline
from viewer.window import open_window
from viewer.window.state.document import Document


@click.command()
@click.argument("source", required=False, metavar="[VERT FRAG]")
@click.argument("more", nargs=-1, metavar="[SOURCE]")
@scene_options
@shaders_option
def view(source: str | None, more: Sequence[str], shaders: str | None, **options: Any) -> None:
    """Open SOURCE in a window, drawn by your own shaders if you name any. This is the default command."""
    files = () if source is None else (source, *more)
    own = [name for name in files if _holds_shaders(name)]
    if len(sources := [name for name in files if name not in own]) > 1:
        raise InputError(f"give one SOURCE, after any shaders; {sources[0]} and {sources[1]} are not shaders")
    options |= {"source": next(iter(sources), None), "programs": (*own, *options["programs"])}
    library, fault = ShaderFolder.named(shaders), None
    try:
        document = _opened(options)
    except ShaderError as error:  # the window opens on the error, where it can be mended
        if not options["programs"]:
            raise
        say("warning", str(fault := error))
        document = _opened(options | {"programs": ()})
    try:
        open_window(document, library, programs=options["programs"] if fault else ())
    except NoDisplayError as error:
        if fault:
            raise fault from None
        say("warning", f"{error}, so the picture is saved instead")
        with headless_pipeline(shaders) as pipeline, writing.claiming(Path.cwd(), "shadeview", ".png") as path:
            warn(save_render(pipeline, document.scene, path))
        click.echo(f"Saved {path}")


def _holds_shaders(name: str) -> bool:
    if name in built_in_names() or Path(name).suffix.lower() in set(SUFFIXES) - set(LOOSE_SUFFIXES):
        return False
    from viewer.formats.programs.program_files import is_shader  # only now, to keep the start short

    return is_shader(name)


def _opened(options: dict[str, Any]) -> Document:
    scene, lesson = open_source(**options)
    with showing_progress():
        return Document.of(scene, options["source"], lesson, options["step"], changes_from(**options))
