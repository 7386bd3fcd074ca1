import click

from viewer.formats.scenes.lesson_file import chapters


@click.command()
def lessons() -> None:
    """List the lessons, and where each chapter begins. Open one with 'shadeview NAME'."""
    for chapter, titles in chapters().items():
        for number, (name, title) in enumerate(titles.items()):
            click.echo(f"{name:20} {title:42} {'' if number else chapter}".rstrip())
