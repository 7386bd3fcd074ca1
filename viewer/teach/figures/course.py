"""Lessons as slides, a page for each step."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from viewer.render.pipeline import Pipeline
from viewer.scene.lessons import Lesson
from viewer.scene.scene import Scene
from viewer.support import progress
from viewer.teach.figures.page import Look, Page
from viewer.teach.figures.slides import Wording, slide
from viewer.teach.view import View, paragraphs_of


@dataclass(frozen=True)
class Manner:
    look: Look
    sized: bool
    with_words: bool = True
    asks: bool = False  # answers are kept back


def step_slide(pipeline: Pipeline, lesson: Lesson, number: int, scene: Scene, manner: Manner) -> Page:
    """`scene` is the step's, with any changes made."""
    step, look, answered = lesson.step(number), manner.look, not manner.asks
    wording = Wording(step.equation)
    if manner.with_words:
        place = f"{number} of {len(lesson.steps)}"
        wording = Wording(step.equation, paragraphs_of(step, answered), place, bool(step.words.answer))
        look = replace(look, title=look.title or lesson.title)
    return slide(pipeline, scene, View.of(step, answered), wording, look, manner.sized)


def pages(pipeline: Pipeline, lessons: Sequence[Lesson], changes: Mapping[str, Any], manner: Manner) -> Iterator[Page]:
    """Where answers are kept back, each comes on a page after its question."""
    steps = [
        (lesson, number, asks)
        for lesson in lessons
        for number, step in enumerate(lesson.steps, 1)
        for asks in ([True, False] if manner.asks and step.asks else [False])
    ]
    for done, (lesson, number, asks) in enumerate(steps):
        with progress.part_of("Making slides", done, len(steps)):
            scene = lesson.step(number).scene.replace(changes)
            page = step_slide(pipeline, lesson, number, scene, replace(manner, with_words=True, asks=asks))
        yield page
