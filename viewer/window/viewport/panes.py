"""The view: one picture, several side by side, or two in one place."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import moderngl
import numpy as np
from imgui_bundle import imgui
from msgspec.structs import replace

from viewer.glsl.source import ShaderError
from viewer.render.gl.canvas import RenderTarget, Size
from viewer.render.gl.programs import Variant
from viewer.scene.camera.viewport import Viewport, window_camera
from viewer.scene.choices import Choice, coarsening
from viewer.scene.scene import Scene
from viewer.support.arrays import Floats
from viewer.support.errors import ShadeviewError
from viewer.support.rect import Rect
from viewer.teach.differences import DIFFERENCE_GAIN
from viewer.teach.drawing.captions import cover, plate
from viewer.teach.drawing.marks import Mark, Stroke, box
from viewer.teach.drawing.palette import BACKDROP
from viewer.teach.view import columns_for, labels_of
from viewer.window import widgets
from viewer.window.state.notices import cause_of
from viewer.window.state.session import Session
from viewer.window.viewport.fallbacks import features_at_fault
from viewer.window.viewport.progressive import ProgressivePicture
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em

DIFFERENCE = Variant.on_screen("teach/difference.frag")
_FRAME_BUDGET = 0.012  # seconds
_CHECKER_COLORS = (0.36, 0.37, 0.4, 1), (0.28, 0.29, 0.32, 1)


@dataclass
class Pane:
    choice: Choice | None
    base: Scene
    scene: Scene  # the base with the choice made
    widened: Scene  # and with the camera and size of what the pane shows
    rect: Rect
    picture: ProgressivePicture
    label: str = ""

    @cached_property
    def viewport(self) -> Viewport:
        return Viewport(self.widened.camera, self.rect)

    @property
    def size(self) -> Size:
        return self.widened.settings.output.size

    @property
    def picture_rect(self) -> Rect:
        """The part of it that a saved picture would hold."""
        size = np.array(self.scene.settings.output.size)
        width, height = (size * (self.rect.size / size).min()).tolist()
        return Rect(self.rect.centre[0] - width / 2, self.rect.centre[1] - height / 2, width, height)

    def line_in_pane(self, line: tuple[float, ...]) -> Floats:
        """From shares of the picture to shares of the pane."""
        return self.rect.shares_of(self.picture_rect.at(line)).clip(0, 1)

    def pixel_at(self, x: float, y: float) -> tuple[int, int]:
        shares = (x - self.rect.x) / self.rect.width, (y - self.rect.y) / self.rect.height
        column, row = (
            min(max(int(share * side + 1e-6), 0), side - 1) for share, side in zip(shares, self.size, strict=True)
        )
        return column, row


def _grid(view: Rect, count: int, aspect: float) -> list[Rect]:
    columns = columns_for(count, view.size, aspect)
    # Multiples of four fall on whole pixels at every usual scale, which keeps dither patterns crisp.
    gap, rows = 4 if count > 1 else 0, math.ceil(count / columns)
    width, height = (
        max((room + gap) // parts // 4 * 4, 8) for room, parts in zip(view.size, (columns, rows), strict=True)
    )
    cells = [Rect(n % columns * width, n // columns * height, width - gap, height - gap) for n in range(count)]
    return cells if count > 1 else [view]


class Panes:
    def __init__(self, session: Session) -> None:
        self.all: list[Pane] = []
        self.view = Rect(0, 0, 1, 1)
        self._session = session
        self._coarse: tuple[Scene | None, Scene | None] = None, None
        self._pictures: list[ProgressivePicture] = []

    @property
    def done(self) -> float:
        return min((pane.picture.done for pane in self.all), default=1)

    def under(self, x: float, y: float) -> int:
        tools = self._session.tools
        if tools.layout == "wipe":
            return min(int(x > tools.wipe * self.view.width), len(self.all) - 1)
        return min(range(len(self.all)), key=lambda number: math.dist(self.all[number].rect.centre, (x, y)))

    def start_afresh(self) -> None:
        for picture in self._pictures:
            picture.leave_out(())

    def arrange(self, view: Rect) -> None:
        session, choices = self._session, self._session.tools.choices
        width, height = session.scene.settings.output.size
        rects = _grid(view, len(choices), width / height) if session.tools.layout == "panes" else [view] * len(choices)
        self.view = view
        self._pictures += [
            ProgressivePicture(session.pipeline, f"pane {n}") for n in range(len(self._pictures), len(choices))
        ]
        try:
            self.all = [self._pane(number, *pair) for number, pair in enumerate(zip(choices, rects, strict=True))]
        except ShadeviewError as error:
            session.notices.add("error", f"cannot compare: {error}")
            session.tools.layout = "single"
            self.all = [self._pane(0, None, view)]
        labels = labels_of([pane.choice for pane in self.all], [pane.scene for pane in self.all])
        for pane, label in zip(self.all, labels, strict=True):
            pane.label = label

    def _common(self) -> Scene:
        """The same object while nothing changes, and with the same meshes while only the view does."""
        scene, coarse = self._session.scene, self._session.compares_coarsely
        if coarse and self._coarse[0] is not scene:
            self._coarse = scene, scene.changed(coarsening(scene), reusing=self._coarse[1])
        return self._coarse[1] if coarse and self._coarse[1] else scene

    def _pane(self, number: int, choice: Choice | None, rect: Rect) -> Pane:
        base, before = self._common(), self.all[number] if number < len(self.all) else None
        density = imgui.get_io().display_framebuffer_scale
        size = max(round(rect.width * density.x), 1), max(round(rect.height * density.y), 1)
        if before and before.base is base and (before.choice, before.rect, before.size) == (choice, rect, size):
            return before
        # Starting from the pane's last scene keeps the meshes that only the choice needs.
        previous = before.scene if before and before.base.loaded == base.loaded else base
        scene = base.changed(choice.changes, reusing=previous) if choice else base
        widened = scene.with_tables(
            camera=window_camera(scene, rect), output=replace(scene.settings.output, size=size), annotations=()
        )
        if before and (before.widened, before.widened.loaded) == (widened, scene.loaded):
            widened = before.widened  # only annotations have changed, so the picture is not drawn again
        return Pane(choice, base, scene, widened, rect, self._pictures[number])

    def draw(self) -> None:
        session, draw_list = self._session, imgui.get_window_draw_list()
        for pane in self.all:
            with session.reporting():
                self._refine(pane)
        if session.tools.layout == "panes":
            draw_list.add_rect_filled(self.view.low, self.view.high, theme.ink(theme.STRIP))
        for number, pane in enumerate(self.all):
            wiped = session.tools.layout == "wipe" and number == 1
            left = round(session.tools.wipe * self.view.width) if wiped else pane.rect.x
            draw_list.push_clip_rect((left, pane.rect.y), pane.rect.high, True)
            if pane.scene.settings.world.background == "transparent":
                _draw_backdrop(pane.rect, checked=not session.document.lesson)
            if target := self.pixels_of(pane):
                draw_list.add_image(
                    imgui.ImTextureRef(target.texture.glo), pane.rect.low, pane.rect.high, (0, 1), (1, 0)
                )
            draw_list.pop_clip_rect()
            if number + 1 in session.tools.hidden:
                widgets.draw_marks(cover(pane.rect, em()))

    def _refine(self, pane: Pane) -> None:
        pane.picture.show(pane.widened, pane.size)
        try:
            pane.picture.refine(_FRAME_BUDGET / len(self.all))
        except ShaderError:  # the user's own edit, which names its line
            raise
        except Exception as error:
            if not (features := features_at_fault(self._session.pipeline, pane.widened)):
                raise
            self._session.notices.add("error", f"drawn without {' and '.join(features)}: {cause_of(error)}")
            pane.picture.leave_out(features)

    def pixels_of(self, pane: Pane) -> RenderTarget | None:
        """The pixels that are on the screen in a pane's place."""
        if self._session.tools.layout != "difference" or len(self.all) < 2:
            return pane.picture.shown.pixels if pane.picture.shown else None
        first, second = (each.picture.shown for each in self.all)
        if not (first and second and pane is self.all[0]):
            return None
        pipeline = self._session.pipeline
        target = pipeline.gpu.canvases.get("difference", pane.size).pixels
        target.framebuffer.use()
        pipeline.context.enable_only(moderngl.NOTHING)
        first.pixels.texture.use(0)
        second.pixels.texture.use(1)
        uniforms = {"first": 0, "second": 1, "size": pane.size, "gain": DIFFERENCE_GAIN}
        with self._session.reporting():
            pipeline.gpu.programs.cover_screen(DIFFERENCE, uniforms)
        return target

    def captions(self) -> Iterator[Mark]:
        tools, view, labels = self._session.tools, self.view, [pane.label for pane in self.all]
        plates: list[tuple[str, Rect, tuple[float, float]]] = []
        if tools.layout == "panes":
            plates = [(pane.label, pane.rect, (0.5, 1)) for pane in self.all]
        elif tools.layout == "difference":
            plates = [(f"{DIFFERENCE_GAIN} × the difference: {' against '.join(labels)}", view, (0.5, 1))]
        elif tools.layout == "wipe":
            halves, x = view.split_x(view.width / 2), round(tools.wipe * view.width)
            plates = [(label, halves[side], (side, 1)) for side, label in enumerate(labels)]
            yield Stroke(np.array([[x, 0], [x, view.high[1]]]), "text", em(0.1), 0.8)
            yield box(Rect(x - em(0.3), view.height - em(4), em(0.6), em(2)), "text")
        counts = [(k, pane) for k, pane in enumerate(self.all) if pane.picture.paths and k + 1 not in tools.hidden]
        for k, pane in counts:
            corner = (0 if tools.layout == "panes" else k, 0)
            yield from plate(pane.picture.paths, pane.rect.inset(em(0.6)), corner, em(), typeset.width)
        if any(pane.picture.is_slow for pane in self.all):
            yield box(Rect(view.x, view.y, self.done * view.width, em(0.25)), "accent", opacity=0.99)
            if not counts:
                yield from plate(f"refining, {self.done:.0%}", view.inset(em(0.6)), (0, 0), em(), typeset.width)
        for text, room, pivot in plates:
            yield from plate(text, room.inset(em(0.3)), pivot, min(em(1.25), room.height / 9), typeset.width)


def _draw_backdrop(rect: Rect, checked: bool) -> None:
    draw_list, side = imgui.get_window_draw_list(), round(max(rect.size) / 40) + 1
    draw_list.add_rect_filled(rect.low, rect.high, theme.ink(_CHECKER_COLORS[0] if checked else (*BACKDROP, 1)))
    dark = theme.ink(_CHECKER_COLORS[1])
    for row, y in enumerate(range(int(rect.y), int(rect.high[1]), side) if checked else ()):
        for x in range(int(rect.x) + side * (row % 2), int(rect.high[0]), 2 * side):
            draw_list.add_rect_filled((x, y), (x + side, y + side), dark)
