"""Every built-in lesson as a page, with an index."""

import html
from collections.abc import Mapping
from pathlib import Path
from string import Template
from typing import Any

from viewer.formats.disk import writing
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import built_in_lessons
from viewer.render.pipeline import Pipeline
from viewer.support import progress
from viewer.support.text import printable
from viewer.web.page import asset, changed_lesson, make_page, style_sheet


def export_lessons(pipeline: Pipeline, folder: Path, changes: Mapping[str, Any], title: str | None) -> list[str]:
    """Returns warnings."""
    names, warnings = list(lesson_file.built_in()), []
    for number, (name, lesson) in enumerate(zip(names, built_in_lessons(), strict=True)):
        links = {"index": "index.html", "next": next((f"{each}.html" for each in names[number + 1 :]), None)}
        with progress.part_of("Exporting", number, len(names)):
            page, own = make_page(pipeline, changed_lesson(lesson, changes), name, links=links)
        writing.write_whole(folder / f"{name}.html", page)
        warnings += [f"{name}: {warning}" for warning in own]
    writing.write_whole(
        folder / "index.html", _index(title or "How a surface gets its colour").encode(errors="replace")
    )
    return warnings


def _index(title: str) -> str:
    sections, first = [], 1
    for chapter, titles in lesson_file.chapters().items():
        items = "".join(f'<li><a href="{name}.html">{html.escape(text)}</a></li>' for name, text in titles.items())
        sections.append(f'<section><h2>{html.escape(chapter)}</h2><ol start="{first}">{items}</ol></section>')
        first += len(titles)
    fields = {"title": html.escape(printable(title)), "style": style_sheet(), "chapters": "\n".join(sections)}
    return Template(asset("index.html")).substitute(fields)
