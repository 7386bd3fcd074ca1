"""What the mouse does over the picture."""

from typing import Literal

import numpy as np
from imgui_bundle import imgui

from viewer.scene.camera import navigation
from viewer.scene.lights import light_moves
from viewer.support.arrays import Floats
from viewer.teach.drawing.light_markers import marker_position
from viewer.teach.explain.pin import Pin
from viewer.window.state.session import Session
from viewer.window.viewport.annotator import Annotator, Handle
from viewer.window.viewport.markers import marker_under
from viewer.window.viewport.panes import Pane, Panes
from viewer.window.widgets.theme import em

_BUTTONS = imgui.ButtonFlags_
_ANY_BUTTON = _BUTTONS.mouse_button_left | _BUTTONS.mouse_button_right | _BUTTONS.mouse_button_middle
_LEFT = imgui.MouseButton_.left
_DEGREES_ACROSS_HEIGHT = 220
_CLICK_SLACK = 3  # pixels that a click may slip by


def pin_at(panes: Panes, x: float, y: float) -> Pin:
    pane = panes.all[number := panes.under(x, y)]
    return Pin(pane.widened.camera, pane.size, pane.pixel_at(x, y), number)


class Pointer:
    def __init__(self, annotator: Annotator) -> None:
        self._annotator = annotator
        self._held: Handle | None = None  # a diagram's point, or else the one hovered over
        self.light: int | None = None  # held, or else hovered over
        self._doing: Literal["orbit", "pan", "light", "point", "wipe", "line"] = "orbit"
        self._offset = self._start = self._last = np.zeros(2)
        self._moved = self.moves_camera = False

    def handle(self, session: Session, panes: Panes) -> None:
        imgui.set_cursor_screen_pos(panes.view.low)
        imgui.invisible_button("picture", panes.view.size, _ANY_BUTTON)
        io, hovered = imgui.get_io(), imgui.is_item_hovered()
        position = np.array([io.mouse_pos.x, io.mouse_pos.y])
        self.moves_camera = imgui.is_item_active() and self._moved and self._doing in ("orbit", "pan")
        if imgui.is_item_active() and not imgui.is_item_activated():
            self._moved = self._moved or bool(np.abs(position - self._start).max() > _CLICK_SLACK)
            if self._moved and (io.mouse_delta.x or io.mouse_delta.y or io.mouse_wheel):
                self._drag(session, panes, position)
                self._last = position
            return
        if imgui.is_item_deactivated() and self._doing == "orbit" and not self._moved:
            session.tools.explain(pin_at(panes, *self._start))
        self._held = self._annotator.handle_under(position) if hovered else None
        self.light = marker_under(session, panes.all[0].viewport, position) if hovered and not self._held else None
        on_wipe = session.tools.layout == "wipe" and abs(position[0] - session.tools.wipe * panes.view.width) < em(0.6)
        if imgui.is_item_activated():
            self._begin(session, panes.all[0], position, on_wipe)
        elif io.mouse_wheel and hovered:
            session.edit(navigation.zoom(session.scene, io.mouse_wheel), "zoom")
        if hovered and (io.mouse_delta.x or io.mouse_delta.y):
            across, down = (position / panes.view.size).tolist()
            session.tools.magnified = across, down

    def _begin(self, session: Session, pane: Pane, position: Floats, on_wipe: bool) -> None:
        self._start = self._last = position
        self._moved = False
        if not imgui.is_mouse_down(_LEFT) or (imgui.get_io().key_shift and self.light is None):
            self._doing, self.light = "pan", None
        elif self._held:
            self._doing = "point"
        elif self.light is not None:
            self._doing, session.light, self._moved = "light", self.light, True
            self._offset = (
                marker_position(session.scene, session.scene.lights[self.light], pane.viewport, em()) - position
            )
        else:
            self._doing = "wipe" if on_wipe else "line" if session.tools.draws_line else "orbit"

    def _drag(self, session: Session, panes: Panes, position: Floats) -> None:
        scene, pane = session.scene, panes.all[panes.under(*self._start.tolist())]
        right, down = (position - self._last).tolist()
        if self._doing == "orbit":
            turn = _DEGREES_ACROSS_HEIGHT / panes.view.height
            session.orbit(-right * turn, down * turn)
        elif self._doing == "pan":
            session.edit(navigation.pan(pane.viewport, right, down), "drag")
        elif self._doing == "point" and self._held:
            self._annotator.drag(self._held, position)
        elif self._doing == "wipe":
            session.tools.wipe = float(np.clip(position[0] / panes.view.width, 0.01, 0.99))
        elif self._doing == "line":
            ends = np.array([self._start, position]).clip(pane.rect.low, pane.rect.high)
            x0, y0, x1, y1 = pane.picture_rect.shares_of(ends).ravel().tolist()
            session.tools.line = x0, y0, x1, y1
        elif self.light is not None and self.light < len(scene.lights):
            steps = imgui.get_io().mouse_wheel
            session.edit(
                light_moves.dragged(scene, self.light, panes.all[0].viewport, position + self._offset, steps), "drag"
            )
