import click

from viewer.formats.scenes.lesson_file import titles


@click.command()
def lessons() -> None:
    """List the lessons. Open one with 'shadeview NAME'."""
    for name, title in titles().items():
        click.echo(f"{name:20} {title}")
