import click

from viewer.formats.disk import reading
from viewer.formats.shader_folder import copy_shaders
from viewer.support.text import printable


@click.command()
@click.argument("folder")
def shaders(folder: str) -> None:
    """Copy the shaders into FOLDER, to edit. Files there that have been edited are kept."""
    kept = copy_shaders(reading.absolute(folder))
    click.echo(
        printable(f"The shaders are in {folder}" + (f"; {kept} that you edited are unchanged" if kept else "") + ".")
    )
    click.echo("Start with lighting.glsl, and give this folder to --shaders to see each save at once.")
