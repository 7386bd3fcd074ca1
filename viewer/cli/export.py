from pathlib import Path
from typing import Any

import click

from viewer.cli.support.common import (
    changes_from,
    open_source,
    output_path,
    scene_options,
    shaders_option,
    showing_progress,
    warn,
)
from viewer.formats.disk import writing
from viewer.support.errors import InputError
from viewer.teach.headless import headless_pipeline
from viewer.web.course_site import export_lessons
from viewer.web.page import changed_lesson, make_page, title_for


@click.command()
@click.argument("source", required=False)
@click.option("-o", "--output", required=True, metavar="OUT", help="A .html file; with --lessons, a folder.")
@click.option("--lessons", is_flag=True, help="Every built-in lesson, with an index.html.")
@click.option("--title", help="In place of the lesson's or the file's name.")
@scene_options
@shaders_option
def export(output: str, lessons: bool, title: str | None, shaders: str | None, **options: Any) -> None:
    """Save a scene or a lesson as one web page, which draws it live."""
    if lessons:
        if options["source"]:
            raise InputError("--lessons takes no SOURCE; without it, one lesson can be exported")
        writing.make_folder(Path(output))
        with showing_progress():
            warnings = export_lessons(Path(output), changes_from(**options), title, shaders)
    else:
        path, (scene, lesson) = output_path(output, [".html", ".htm"]), open_source(**options)
        subject = changed_lesson(lesson, changes_from(**options), title) if lesson else scene
        with headless_pipeline(shaders) as pipeline, showing_progress():
            page, warnings = make_page(pipeline, subject, title or title_for(options["source"]), options["step"])
        writing.write_whole(path, page)
    warn(warnings)
