"""A View as a figure: all that the window shows of a lesson's step, on one page."""

import dataclasses
from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_intensities
from viewer.scene.camera.viewport import Viewport
from viewer.scene.scene import Scene
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError
from viewer.support.rect import Rect
from viewer.teach.annotations.board import board_marks, has_board
from viewer.teach.annotations.shapes import Note
from viewer.teach.differences import DIFFERENCE_GAIN, amplified
from viewer.teach.drawing.captions import cover
from viewer.teach.drawing.light_markers import light_markers
from viewer.teach.drawing.marks import Label, Mark, Stroke, box
from viewer.teach.drawing.palette import BACKDROP
from viewer.teach.drawing.prose import Paragraph, fit_prose
from viewer.teach.explain import diagram
from viewer.teach.explain.blackboard import set_equations
from viewer.teach.explain.focus import Focus
from viewer.teach.explain.pin import Pin
from viewer.teach.explain.worked_example import equations, remarks
from viewer.teach.figures.annotating import annotate
from viewer.teach.figures.charts import draw_plot
from viewer.teach.figures.montages import rendered
from viewer.teach.figures.page import Look, Page, measure
from viewer.teach.figures.slide_layout import Contents, SlideLayout, lay_out
from viewer.teach.magnifying import ACROSS, magnified_corner
from viewer.teach.plots import curves
from viewer.teach.view import View, labels_of


@dataclass(frozen=True)
class Wording:
    equation: str = ""
    paragraphs: tuple[Paragraph, ...] = ()
    place: str = ""  # beside the title, such as "2 of 3"
    has_answer: bool = False  # its room is kept while it is hidden, so that nothing moves when it is shown


def slide(pipeline: Pipeline, scene: Scene, view: View, wording: Wording, look: Look, sized: bool) -> Page:
    """Unless the scene is `sized`, its pictures are made to fit the page."""
    has_tool = bool(view.plot or view.explained or view.magnified)
    with_board = has_board(scene)
    count = len(view.choices) if view.layout == "panes" else 1
    has_equation, has_words = bool(wording.equation), bool(wording.paragraphs)
    wide_working = bool(view.explained) and not has_equation and not has_words and not scene.settings.program.draws
    dock_share = (0.4 if wide_working or count == 2 else 0.53 if has_tool else 0.44) * (has_tool or with_board)
    for_words = has_words * (1.35 if wording.has_answer else 1)
    contents = Contents(
        count, view.layout != "single", bool(look.title), dock_share, has_equation, for_words, wide_working
    )
    layout = lay_out(contents, scene.settings.output.size, sized)
    board = layout.dock
    if with_board and has_tool:
        board, under = layout.dock.split_y(0.35 * layout.dock.height)
        layout = dataclasses.replace(layout, dock=under)
    width, height = map(int, layout.pictures[0].size)
    scenes = view.scenes(scene.settled())
    scenes = [each.with_tables(output=replace(each.settings.output, size=(width, height))) for each in scenes]
    labels = labels_of(view.choices, scenes)
    if len(look.labels) > len(labels):
        raise InputError(f"there are {len(look.labels)} labels for {len(labels)} pictures")
    labels[: len(look.labels)] = look.labels
    page, pictures = Page(*layout.page.size, look.theme, None, 0.8 * layout.type_size), rendered(pipeline, scenes)
    _draw_pictures(page, layout, view, pictures, labels)
    over: list[Mark] = []
    if view.markers:
        viewport = Viewport(scenes[0].camera, layout.pictures[0])
        page.marks(over := list(light_markers(scenes[0], viewport, 0.8 * layout.type_size)), viewport.rect)
    if view.explained:
        over += _draw_explanation(page, layout, view, pipeline, scenes, wide_working)
    elif view.plot and "plot" in view.hidden:
        page.marks(cover(layout.dock, layout.type_size))
    elif view.plot:
        _draw_plot(page, layout, view, pipeline, list(zip(labels, scenes, strict=True)))
    elif view.magnified:
        _draw_magnified(page, layout, view.magnified, pictures[0], scenes[0])
    notes = _draw_annotations(page, layout, view, pipeline, scenes, over)
    if with_board and "board" in view.hidden:
        page.marks(cover(board, layout.type_size))
    elif with_board:
        page.marks(board_marks(notes, board.inset(layout.type_size / 3), 1.5 * layout.type_size, measure))
    _draw_wording(page, layout, wording, look.title)
    return page


def _draw_annotations(
    page: Page, layout: SlideLayout, view: View, pipeline: Pipeline, scenes: list[Scene], over: list[Mark]
) -> list[Note]:
    """The board is the first picture's."""
    notes = []
    for number, (scene, cell) in enumerate(zip(scenes, layout.pictures, strict=False), 1):
        shown = number not in view.hidden and "annotations" not in view.hidden
        notes.append(annotate(page if shown else None, pipeline, scene, cell, 1.15 * layout.type_size, over))
    return notes[0]


def _draw_pictures(page: Page, layout: SlideLayout, view: View, pictures: list[Pixels], labels: list[str]) -> None:
    rooms = [layout.label_under(cell) for cell in layout.pictures]
    if view.layout == "difference":
        pictures, labels = (
            [amplified(pictures[0], pictures[1])],
            [f"{DIFFERENCE_GAIN} × the difference: {' against '.join(labels)}"],
        )
    elif view.layout == "wipe":
        at = round(view.wipe * (pictures[0].shape[1] - 1))
        pictures, rooms = (
            [np.hstack([pictures[0][:, :at], pictures[1][:, at:]])],
            [*rooms[0].split_x(rooms[0].width / 2)],
        )
        pictures[0][:, max(at - 1, 0) : at + 1] = 160, 165, 175, 255
    for number, (cell, picture) in enumerate(zip(layout.pictures, pictures, strict=True), 1):
        if number in view.hidden:
            page.marks(cover(cell, layout.type_size))
            continue
        page.picture(*cell.low, picture, BACKDROP if view.in_lesson and page.theme.paper != "none" else None)
    for room, label in zip(rooms, labels if view.layout != "single" else [], strict=False):
        page.text(*room.centre, label, room.width)


def _draw_explanation(
    page: Page, layout: SlideLayout, view: View, pipeline: Pipeline, scenes: list[Scene], wide: bool
) -> list[Mark]:
    """Gives what it drew over the picture."""
    pin, size = view.explained, layout.type_size
    if not isinstance(pin, Pin):
        whole = scenes[0].settings.output.size
        place = Viewport(scenes[0].camera, Rect(0, 0, *whole)).to_screen(np.array(pin))
        x, y = place.clip(0, np.subtract(whole, 1)).astype(int).tolist()
        pin = Pin(scenes[0].camera, whole, (x, y))
    scene, cell = scenes[min(pin.pane, len(scenes) - 1)], layout.pictures[min(pin.pane, len(layout.pictures) - 1)]
    if scene.settings.program.draws:
        return _draw_steps(page, layout, pipeline, scene, pin, cell)
    if (explanation := pin.explained(pipeline, scene)) is None:
        raise InputError("the explained point cannot be seen from this camera")
    focus = Focus.of(scene, explanation, view.choosing)
    if focus.explanation.rays[0].surface is None and not view.in_lesson:
        raise InputError(f"pixel {pin.pixel[0]},{pin.pixel[1]} shows only the background")
    if view.choosing.light is not None and (focus.light and focus.light.number) != view.choosing.light and focus.point:
        raise InputError(f"there is no light {view.choosing.light} shining")
    page.marks(over := list(diagram.in_picture(focus, Viewport(scene.camera, cell), size, measure, pin.held)), cell)
    side, working = (layout.dock, layout.words) if wide else diagram.places(focus, layout.dock)
    working, foot = working.split_y(-size)
    page.marks(diagram.side_view(focus, side, 1.1 * size, measure, both_models=not view.in_lesson))
    page.marks(set_equations(equations(focus), working.inset(size / 3), 1.7 * size, measure))
    page.text(*foot.centre, remarks(focus), foot.width, 0.55 * size, "plain")
    return over


def _draw_steps(page: Page, layout: SlideLayout, pipeline: Pipeline, scene: Scene, pin: Pin, cell: Rect) -> list[Mark]:
    """With an arrow for each direction of length 1 that the fragment shader worked out."""
    from viewer.teach.stepping import marks
    from viewer.teach.stepping.pixel_steps import steps_at

    if (pixel := steps_at(pipeline, scene, pin)) is None or not pixel.vertices or not scene.program:
        raise InputError(f"the fragment shader does not run at pixel {pin.pixel[0]},{pin.pixel[1]}")
    directions = ((step, marks.in_world(step, pixel.to_world)) for step in pixel.steps if step.kind == "value")
    vectors = {step.name: step for step, vector in directions if vector is not None and abs(vector @ vector - 1) < 1e-3}
    page.marks(
        over := list(
            marks.in_picture(pixel, vectors.values(), Viewport(scene.camera, cell), layout.type_size, measure)
        ),
        cell,
    )
    page.marks(
        marks.listing(
            pixel, scene.program.text.files, layout.dock.inset(layout.type_size / 3), layout.type_size, measure
        )
    )
    return over


def _draw_plot(page: Page, layout: SlideLayout, view: View, pipeline: Pipeline, sides: list[tuple[str, Scene]]) -> None:
    if view.plot == "line":
        ends = np.reshape(view.line, (2, 2)) * np.subtract(layout.pictures[0].size, 1)
        plot = curves.line_plot([(label, render_intensities(pipeline, scene)) for label, scene in sides], *ends)
        for cell in layout.pictures:
            page.marks([Stroke(cell.low + ends, "L", layout.type_size / 14)], cell)
    else:
        plot = curves.compared(view.plot or "", pipeline, sides, view.subject)
    draw_plot(page, plot, layout.dock, 0.75 * layout.type_size)


def _draw_magnified(page: Page, layout: SlideLayout, place: tuple[float, float], picture: Pixels, scene: Scene) -> None:
    if min(scene.settings.output.size) < ACROSS:
        return
    left, top, cell = magnified_corner(scene, np.multiply(place, scene.settings.output.size).astype(int))
    step = max(int(min(layout.dock.size) / ACROSS), 2)
    enlarged = picture[top : top + ACROSS, left : left + ACROSS].repeat(step, 0).repeat(step, 1)
    enlarged[step * cell - 1 :: step * cell] = enlarged[:, step * cell - 1 :: step * cell] = 100, 130, 190, 255
    corner, first = np.round(np.subtract(layout.dock.centre, step * ACROSS / 2)), layout.pictures[0]
    page.picture(corner[0], corner[1], enlarged, BACKDROP)
    small, width = Rect(first.x + left, first.y + top, ACROSS, ACROSS), layout.type_size / 12
    leaders = np.array([[small.high[0], small.y], small.high]), corner + np.array([[0, 0], [0, step * ACROSS]])
    page.marks(
        [*(Stroke(np.array(ends), "L", width / 2, 0.8) for ends in zip(*leaders, strict=True)), box(small, "L", width)],
        layout.page,
    )


def _draw_wording(page: Page, layout: SlideLayout, wording: Wording, title: str | None) -> None:
    size, heading = layout.type_size, layout.heading.split_y(0.8 * layout.heading.height)[0]
    if title:
        room, aside = heading.split_x(-5 * size) if wording.place else (heading, heading)
        page.marks(fit_prose((Paragraph(title, style="bold"),), room.size, 1.45 * size, measure).at(*room.low))
        page.marks([Label(aside.high[0], aside.centre[1], wording.place, "quiet", size, "plain", anchor=1)])
    if wording.equation:
        page.text(*layout.equation.centre, wording.equation, layout.equation.width, 1.2 * size, "formula")
    if wording.paragraphs:
        page.marks(fit_prose(wording.paragraphs, layout.words.size, 1.25 * size, measure).at(*layout.words.low))
