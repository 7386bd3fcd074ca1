"""Figures made of rendered pictures."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels
from viewer.scene.camera.viewport import Viewport
from viewer.scene.choices import Choice
from viewer.scene.scene import Scene
from viewer.support import progress
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError
from viewer.support.rect import Rect
from viewer.teach.differences import DIFFERENCE_GAIN, amplified
from viewer.teach.explain import diagram
from viewer.teach.explain.breakdown import Explanation, LightPart, Site, Surface
from viewer.teach.explain.plain_text import triple
from viewer.teach.figures.sheet import Sheet, Theme, Typeset, typeset

_MOST_PICTURES = 144


@dataclass(frozen=True)
class Look:
    theme: Theme
    title: str | None = None
    labels: Sequence[str] = ()  # in place of the columns' own


def label_of(choice: Choice) -> str:
    """Only a symbol with a number after it is typeset, so that a file's name can hold anything."""
    if choice.symbol and not choice.name and not choice.written.strip("0123456789.,-+e[] "):
        return typeset(choice.label) if "_" in choice.symbol else Typeset(f"${choice.symbol}$ = {choice.written}")
    return choice.label


def _type_size(width: int, height: int, columns: int) -> float:
    """Large enough to read when the whole figure is the width of a slide."""
    return max(min(width, height) / 16, width * columns / 55, 11)


def grid(
    pipeline: Pipeline,
    scenes: Sequence[Sequence[Scene]],
    columns: Sequence[str],
    rows: Sequence[str],
    look: Look,
    signs: str = "",
) -> Sheet:
    """`signs` go between the columns."""
    if len(look.labels) > len(columns):
        raise InputError(f"there are {len(look.labels)} labels for {len(columns)} pictures in a row")
    if (count := len(scenes) * len(columns)) > _MOST_PICTURES:
        raise InputError(f"that would be {count} pictures, and the limit is {_MOST_PICTURES}")
    width, height = np.max([scene.settings.output.size for row in scenes for scene in row], axis=0).tolist()
    size = _type_size(width, height, len(columns))
    gap, margin, left = round(size * (1.8 if signs else 0.4)), round(size / 2), round(size * (2 if rows else 0.5))
    bottom = margin + len(scenes) * (height + gap) - gap
    sheet = Sheet(left + len(columns) * (width + gap) - gap + margin, bottom + 2.2 * size, look.theme, look.title, size)
    for column, label in enumerate([*look.labels, *columns[len(look.labels) :]]):
        x = left + column * (width + gap)
        sheet.text(x + width / 2, bottom + 1.1 * size, label, width)
        if 0 < column <= len(signs):
            sheet.text(x - gap / 2, margin + height / 2, signs[column - 1], 2 * gap, size=1.6 * size)
        for row, line in enumerate(scenes):
            with progress.part_of("Rendering", column * len(scenes) + row, count):
                sheet.picture(x, margin + row * (height + gap), render_pixels(pipeline, line[column]))
    for row, label in enumerate(rows):
        sheet.text(size, margin + row * (height + gap) + height / 2, label, height, rotation=90)
    return sheet


def wrapped(pipeline: Pipeline, sides: Sequence[tuple[str, Scene]], columns: int, look: Look) -> Sheet:
    """Each picture with its own label, running on from row to row."""
    width, height = np.max([scene.settings.output.size for _, scene in sides], axis=0).tolist()
    size = _type_size(width, height, columns)
    across, down = width + round(size / 2), height + round(2.2 * size)
    sheet = Sheet(columns * across, -(-len(sides) // columns) * down, look.theme, look.title, size)
    for number, (label, scene) in enumerate(sides):
        x, y = number % columns * across + round(size / 4), number // columns * down
        sheet.picture(x, y, render_pixels(pipeline, scene))
        sheet.text(x + width / 2, y + height + size, label, width)
    return sheet


def varied(pipeline: Pipeline, scene: Scene, across: Sequence[Choice], down: Sequence[Choice], look: Look) -> Sheet:
    starts = [scene.replace(choice.changes) for choice in down] or [scene]
    scenes = [[start.replace(choice.changes) for choice in across] for start in starts]
    return grid(pipeline, scenes, list(map(label_of, across)), list(map(label_of, down)), look)


def terms(pipeline: Pipeline, scene: Scene, look: Look) -> Sheet:
    glows = scene.settings.terms.emission and any(
        any(material.emission) for material in pipeline.render_scene(scene).materials
    )
    names = [*["emission"] * glows, "ambient", "diffuse", "specular"]
    scenes = [scene.replace({"shading.show": name}) for name in (*names, "everything")]
    return grid(pipeline, [scenes], [*names, "result"], [], look, signs="+" * (len(names) - 1) + "=")


def two_in_one(pipeline: Pipeline, sides: Sequence[tuple[str, Scene]], wipe: float | None, look: Look) -> Sheet:
    """A wipe at this share of the width, or else the difference."""
    labels = [*look.labels, *(label for label, _ in sides[len(look.labels) :])]
    first, second = (render_pixels(pipeline, scene) for _, scene in sides)
    if first.shape != second.shape:
        raise InputError("the two pictures must be the same size")
    (height, width), size = first.shape[:2], _type_size(first.shape[1], first.shape[0], 1)
    sheet, baseline = Sheet(width, height + 2.2 * size, look.theme, look.title, size), height + 1.1 * size
    if wipe is None:
        sheet.picture(0, 0, amplified(first, second))
        sheet.text(
            width / 2, baseline, f"{DIFFERENCE_GAIN} × the difference: {labels[0]} against {labels[1]}", width - size
        )
    else:
        sheet.picture(0, 0, _wiped(first, second, round(wipe * (width - 1))))
        for label, share in zip(labels, (0.25, 0.75), strict=False):
            sheet.text(width * share, baseline, label, width / 2 - size)
    return sheet


def _wiped(first: Pixels, second: Pixels, at: int) -> Pixels:
    picture = np.hstack([first[:, :at], second[:, at:]])
    picture[:, max(at - 1, 0) : at + 1] = 160, 165, 175, 255
    return picture


def vector_diagram(
    pipeline: Pipeline,
    scene: Scene,
    explanation: Explanation,
    focus: tuple[Surface, Site, LightPart | None],
    look: Look,
) -> Sheet:
    """The picture with its arrows, and beside it the same arrows from the side, with their angles."""
    (width, height), (surface, site, light) = scene.settings.output.size, focus
    size = _type_size(width, height, 1) * 0.8
    side = max(height * 0.8, 14 * size)
    sheet = Sheet(width + side, max(height, 16 * size), look.theme, look.title, size)
    sheet.picture(0, 0, render_pixels(pipeline, scene))
    viewport = Viewport(scene.camera, Rect(0, 0, width, height))
    sheet.marks(viewport.rect, diagram.in_picture(explanation, surface, site, light, viewport, size), over_picture=True)
    lines = [text for text, _ in diagram.angles(site, light)] + [f"I = {triple(explanation.color)}"]
    inset = Rect(width, 0, side, max(height, 16 * size) - 1.4 * size * (len(lines) + 0.5))
    sheet.marks(inset, diagram.side_view(site, light, inset, size), over_picture=False)
    for number, line in enumerate(lines):
        sheet.text(inset.centre[0], inset.height + 1.4 * size * (number + 0.5), line, side - size, size=0.9 * size)
    return sheet
