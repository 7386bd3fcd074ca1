import click

from viewer.scene.lessons import titles


@click.command()
def lessons() -> None:
    """List the lessons. Open one with 'shadeview NAME'."""
    for name, title in titles().items():
        click.echo(f"{name:20} {title}")
