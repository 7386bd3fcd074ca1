"""Rows and grids of labelled pictures."""

from collections.abc import Sequence

import numpy as np

from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels
from viewer.scene.choices import Choice
from viewer.scene.scene import Scene
from viewer.support import progress
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError
from viewer.support.rect import Rect
from viewer.teach.annotations.board import has_board
from viewer.teach.figures.annotating import annotate
from viewer.teach.figures.page import Look, Page, check_page_size

_MOST_PICTURES = 144
_MARGIN = 0.06  # around trimmed objects, as a share of their longer side


def type_size(width: float, height: float, columns: int) -> float:
    """Large enough to read when the whole figure is the width of a slide."""
    return max(min(width, height) / 16, width * columns / 55, 11)


def rendered(pipeline: Pipeline, scenes: Sequence[Scene]) -> list[Pixels]:
    pictures = []
    for number, scene in enumerate(scenes):
        with progress.part_of("Rendering", number, len(scenes)):
            pictures.append(render_pixels(pipeline, scene))
    return pictures


def _trimmed(pictures: list[Pixels]) -> list[Pixels]:
    """All alike, to what any of them shows. It is for a transparent background."""
    if (
        len({picture.shape for picture in pictures}) > 1
        or not (shown := np.any([p[..., 3] for p in pictures], 0)).any()
    ):
        return pictures
    rows, columns = (np.flatnonzero(shown.any(axis=axis)) for axis in (1, 0))
    margin = round(_MARGIN * max(np.ptp(rows), np.ptp(columns)))
    down, across = (slice(max(each[0] - margin, 0), each[-1] + margin + 1) for each in (rows, columns))
    return [picture[down, across] for picture in pictures]


def grid(
    pipeline: Pipeline,
    scenes: Sequence[Sequence[Scene]],
    names: tuple[Sequence[str], Sequence[str]],
    look: Look,
    trim: bool,
    signs: str = "",
) -> Page:
    """`names` are the columns' and the rows'. `signs` go between the columns."""
    columns, rows = names
    if len(look.labels) > len(columns):
        raise InputError(f"there are {len(look.labels)} labels for {len(columns)} pictures in a row")
    if (count := len(scenes) * len(columns)) > _MOST_PICTURES:
        raise InputError(f"that would be {count} pictures, and the limit is {_MOST_PICTURES}")
    check_page_size(*np.multiply(scenes[0][0].settings.output.size, (len(columns), len(scenes))))
    pictures = rendered(pipeline, [scene for row in scenes for scene in row])
    pictures = _trimmed(pictures) if trim and not scenes[0][0].settings.annotations else pictures
    height, width, _ = np.max([picture.shape for picture in pictures], axis=0).tolist()
    size = type_size(width, height, len(columns))
    gap, margin, left = round(size * (1.8 if signs else 0.4)), round(size / 2), round(size * (2 if rows else 0.5))
    bottom = margin + len(scenes) * (height + gap) - gap
    page = Page(left + len(columns) * (width + gap) - gap + margin, bottom + 2.2 * size, look.theme, look.title, size)
    for column, label in enumerate([*look.labels, *columns[len(look.labels) :]]):
        x = left + column * (width + gap)
        page.text(
            x + width / 2, bottom + 1.1 * size, label, width, style="plain" if column < len(look.labels) else None
        )
        if 0 < column <= len(signs):
            page.text(x - gap / 2, margin + height / 2, signs[column - 1], 2 * gap, size=1.6 * size)
        for row, picture in enumerate(pictures[column :: len(columns)]):
            cell = Rect(x, margin + row * (height + gap), picture.shape[1], picture.shape[0])
            page.picture(*cell.low, picture)
            annotate(page, pipeline, scenes[row][column], cell, 1.2 * size)
    if has_board(scenes[0][0]):
        page.warnings.append("a row of pictures has no board, so the notes are left out")
    for row, label in enumerate(rows):
        page.text(size, margin + row * (height + gap) + height / 2, label, height, upright=True)
    return page


def varied(pipeline: Pipeline, scene: Scene, choices: Sequence[Sequence[Choice]], look: Look, trim: bool) -> Page:
    across, down = choices[0], choices[1] if len(choices) > 1 else []
    starts = [scene.replace(choice.changes) for choice in down] or [scene]
    scenes = [[start.replace(choice.changes) for choice in across] for start in starts]
    return grid(pipeline, scenes, ([choice.label for choice in across], [choice.label for choice in down]), look, trim)


def terms(pipeline: Pipeline, scene: Scene, look: Look, trim: bool) -> Page:
    glows = any(any(material.emission) for material in pipeline.render_scene(scene).materials)
    names = ["ambient", "diffuse", "specular"]
    if glows and scene.settings.terms.emission:
        names.insert(0, "emission")
    scenes = [scene.replace({"shading.show": name}) for name in (*names, "everything")]
    return grid(pipeline, [scenes], ([*names, "result"], []), look, trim, signs="+" * (len(names) - 1) + "=")
