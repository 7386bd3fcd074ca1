"""Every built-in lesson as a page, with an index."""

import atexit
import html
import multiprocessing
import os
import signal
from collections.abc import Mapping
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from contextlib import ExitStack
from functools import cache, partial
from itertools import groupby
from pathlib import Path
from string import Template
from typing import Any

from viewer.formats.disk import writing
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import built_in_lessons, read_source
from viewer.render.gl.driver import naming_refusals
from viewer.render.pipeline import Pipeline
from viewer.scene.lessons import Lesson
from viewer.support import progress
from viewer.support.errors import OpenGLError
from viewer.support.text import printable
from viewer.teach.headless import headless_pipeline
from viewer.web.page import changed_lesson, make_page, style_sheet
from viewer.web.script import asset

_MOST_WORKERS = 4


def export_lessons(folder: Path, changes: Mapping[str, Any], title: str | None, shaders: str | None) -> list[str]:
    """Returns warnings. Several processes make the pages, since a driver compiles one shader at a time."""
    lessons, warnings = dict(zip(lesson_file.built_in(), built_in_lessons(), strict=True)), []
    following = [*(f"{name}.html" for name in lessons), None][1:]
    preceding = [None, *(f"{name}.html#step={len(lesson.steps)}" for name, lesson in lessons.items())][:-1]
    workers, ignore_interrupts = min(os.cpu_count() or 1, _MOST_WORKERS), (signal.SIGINT, signal.SIG_IGN)
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), signal.signal, ignore_interrupts)
    try:
        pages = pool.map(partial(_page_of, changes, shaders), lessons, preceding, following)
        for number, (name, (page, own)) in enumerate(zip(lessons, pages, strict=True), 1):
            writing.write_whole(folder / f"{name}.html", page)
            warnings += [f"{name}: {warning}" for warning in own]
            progress.report("Exporting", number / len(lessons))
    except BrokenProcessPool:
        raise OpenGLError("a process that was making pages has died; its driver may have run out of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)
    index = _index(title or "How a surface gets its colour", lessons)
    writing.write_whole(folder / "index.html", index.encode(errors="replace"))
    return warnings


def _page_of(
    changes: Mapping[str, Any], shaders: str | None, name: str, preceding: str | None, following: str | None
) -> tuple[bytes, list[str]]:
    lesson, links = read_source(name), {"index": "index.html", "previous": preceding, "next": following}
    assert isinstance(lesson, Lesson)
    with naming_refusals():
        return make_page(_workers_pipeline(shaders), changed_lesson(lesson, changes), name, links=links)


@cache
def _workers_pipeline(shaders: str | None) -> Pipeline:
    """It lasts as long as its process, so that each shader is compiled once."""
    stack = ExitStack()
    atexit.register(stack.close)
    return stack.enter_context(headless_pipeline(shaders))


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
