"""All that is around the view, kept as a picture while the camera is dragged: laying it out is most of a frame."""

from collections.abc import Iterator
from typing import Any

import moderngl
from imgui_bundle import imgui

from viewer.support.rect import Rect


class Surroundings:
    def __init__(self, context: moderngl.Context) -> None:
        self._context = context
        self._texture: moderngl.Texture | None = None
        self._pieces: list[tuple[Any, ...]] = []
        self._still_frames = 0
        self._window = Rect(0, 0, 0, 0)

    def stand_in(self, window: Rect, view: Rect, is_still: bool) -> bool:
        """Draws the picture in their place, if it has one and they are still. Says whether it did."""
        self._still_frames = self._still_frames + 1 if is_still and window == self._window else 0
        self._window = window
        if self._still_frames < 2 or self._texture is None:
            return False
        self._pieces = self._pieces or list(_around(view, window, imgui.ImTextureRef(self._texture.glo)))
        for piece in self._pieces:
            imgui.get_background_draw_list().add_image(*piece)
        return True

    def remember(self) -> None:
        """Once a frame has been drawn, and before it is shown."""
        if self._still_frames != 1:
            return
        if self._texture is not None:
            self._texture.release()
        self._texture = self._context.texture(self._context.screen.viewport[2:], 3)
        self._pieces = []
        self._texture.filter = moderngl.NEAREST, moderngl.NEAREST
        self._context.copy_framebuffer(self._texture, self._context.screen)


def _around(view: Rect, window: Rect, image: imgui.ImTextureRef) -> Iterator[tuple[Any, ...]]:
    """What is beside the view and what is under it, as add_image takes them."""
    main, beside = window.split_x(view.high[0])
    for rect in (beside, main.split_y(view.high[1])[1]):
        yield image, rect.low, rect.high, *((x / window.width, 1 - y / window.height) for x, y in (rect.low, rect.high))
