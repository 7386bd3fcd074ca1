"""What the mouse does over the picture."""

import numpy as np
from imgui_bundle import imgui

from viewer.window import light_moves, navigation
from viewer.window.lens import Lens
from viewer.window.markers import marker_position, marker_under
from viewer.window.session import Session

_ANY_BUTTON = (
    imgui.ButtonFlags_.mouse_button_left
    | imgui.ButtonFlags_.mouse_button_right
    | imgui.ButtonFlags_.mouse_button_middle
)
_DEGREES_ACROSS_HEIGHT = 220


class Pointer:
    def __init__(self) -> None:
        self.light: int | None = None  # held, or else hovered over
        self._grip = np.zeros(2)

    def handle(self, session: Session, lens: Lens) -> None:
        imgui.set_cursor_screen_pos(lens.rect.low)
        imgui.invisible_button("picture", lens.rect.size, _ANY_BUTTON)
        io, scene = imgui.get_io(), session.scene
        position, left = (np.array([io.mouse_pos.x, io.mouse_pos.y]), imgui.is_mouse_down(imgui.MouseButton_.left))
        dragging = imgui.is_item_active() and not imgui.is_item_activated()

        if not dragging or not left or (self.light or 0) >= len(scene.lights):
            self.light = marker_under(session, lens, position) if imgui.is_item_hovered() and not dragging else None
            if self.light is not None and imgui.is_item_activated() and left:
                session.light = self.light
                self._grip = marker_position(scene, scene.lights[self.light], lens) - position

        right, down = io.mouse_delta if dragging else (0, 0)
        if dragging and self.light is not None:
            if right or down or io.mouse_wheel:
                session.edit(
                    light_moves.dragged(scene, self.light, lens, position + self._grip, io.mouse_wheel), "drag"
                )
        elif (right or down) and left and not io.key_shift:
            turn = _DEGREES_ACROSS_HEIGHT / lens.rect.height
            session.edit(navigation.orbit(scene.camera, -right * turn, down * turn), "drag")
        elif right or down:
            session.edit(navigation.pan(lens, right, down), "drag")
        elif io.mouse_wheel and imgui.is_item_hovered():
            session.edit(navigation.zoom(scene, io.mouse_wheel), "zoom")
