"""Lessons as slides, a page for each step."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from viewer.render.pipeline import Pipeline
from viewer.scene.lessons import Lesson
from viewer.scene.scene import Scene
from viewer.support import progress
from viewer.teach.exhibit import Exhibit, paragraphs_of
from viewer.teach.figures.sheet import Look, Sheet
from viewer.teach.figures.slides import Wording, slide


def step_slide(
    pipeline: Pipeline, lesson: Lesson, number: int, scene: Scene, look: Look, sized: bool, with_words: bool
) -> Sheet:
    """`scene` is the step's, with any changes made."""
    step = lesson.step(number)
    wording = Wording(step.equation)
    if with_words:
        wording = Wording(step.equation, paragraphs_of(step), f"{number} of {len(lesson.steps)}")
        look = replace(look, title=look.title or lesson.title)
    return slide(pipeline, scene, Exhibit.of(step), wording, look, sized)


def pages(
    pipeline: Pipeline, lessons: Sequence[Lesson], changes: Mapping[str, Any], look: Look, sized: bool
) -> Iterator[Sheet]:
    steps = [(lesson, number) for lesson in lessons for number in range(1, len(lesson.steps) + 1)]
    for page, (lesson, number) in enumerate(steps):
        with progress.part_of("Making slides", page, len(steps)):
            sheet = step_slide(pipeline, lesson, number, lesson.step(number).scene.replace(changes), look, sized, True)
        yield sheet
