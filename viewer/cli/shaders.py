import click

from viewer.formats.disk import reading
from viewer.support.errors import InputError
from viewer.support.resources import SHADERS
from viewer.support.text import printable


@click.command()
@click.argument("folder")
def shaders(folder: str) -> None:
    """Copy the shaders into FOLDER, to edit. Files that are already there are kept."""
    kept = 0
    for original in sorted(SHADERS.rglob("*.*")):
        copy = reading.absolute(folder) / original.relative_to(SHADERS)
        try:
            copy.parent.mkdir(parents=True, exist_ok=True)
            with copy.open("xb") as stream:
                stream.write(original.read_bytes())
        except OSError as error:
            if not reading.is_file(copy):
                raise InputError.at(copy, None, f"cannot be written: {error.strerror}") from None
            kept += 1
    click.echo(printable(f"The shaders are in {folder}" + f"; {kept} that were there are unchanged" * bool(kept) + "."))
    click.echo("Start with lighting.glsl, and give this folder to --shaders to see each save at once.")
