"""Every built-in lesson as a page, with an index."""

import html
from collections.abc import Mapping
from itertools import groupby
from pathlib import Path
from string import Template
from typing import Any

from viewer.formats.disk import writing
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import built_in_lessons
from viewer.render.pipeline import Pipeline
from viewer.scene.lessons import Lesson
from viewer.support import progress
from viewer.support.text import printable
from viewer.web.page import changed_lesson, make_page, style_sheet
from viewer.web.script import asset


def export_lessons(pipeline: Pipeline, folder: Path, changes: Mapping[str, Any], title: str | None) -> list[str]:
    """Returns warnings."""
    lessons, warnings = dict(zip(lesson_file.built_in(), built_in_lessons(), strict=True)), []
    following = [*(f"{name}.html" for name in lessons), None][1:]
    preceding = [None, *(f"{name}.html#step={len(lesson.steps)}" for name, lesson in lessons.items())]
    for number, (name, lesson) in enumerate(lessons.items()):
        links = {"index": "index.html", "next": following[number], "previous": preceding[number]}
        with progress.part_of("Exporting", number, len(lessons)):
            page, own = make_page(pipeline, changed_lesson(lesson, changes), name, links=links)
        writing.write_whole(folder / f"{name}.html", page)
        warnings += [f"{name}: {warning}" for warning in own]
    index = _index(title or "How a surface gets its colour", lessons)
    writing.write_whole(folder / "index.html", index.encode(errors="replace"))
    return warnings


def _index(title: str, lessons: Mapping[str, Lesson]) -> str:
    sections, first = [], 1
    for chapter, group in groupby(lessons.items(), lambda pair: pair[1].chapter):
        items = [
            f'<li><a href="{name}.html">{html.escape(lesson.title)}</a>{html.escape(lesson.summary)}</li>'
            for name, lesson in group
        ]
        sections.append(f'<section><h2>{html.escape(chapter)}</h2><ol start="{first}">{"".join(items)}</ol></section>')
        first += len(items)
    fields = {"title": html.escape(printable(title)), "style": style_sheet(), "chapters": "\n".join(sections)}
    return Template(asset("index.html")).substitute(fields)
