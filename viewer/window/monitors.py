"""Where the window stands on the monitors: at the start, and in and out of full screen. Sizes are GLFW's own units."""

import sys
from typing import Any

import glfw

from viewer.support.rect import Rect

_MOST_OF_SCREEN = 0.9  # the rest is for the frame, whose size is not known until the window is shown


def place_of(window: Any) -> Rect:
    return Rect(*glfw.get_window_pos(window), *glfw.get_window_size(window))


def monitor_under(place: Rect) -> Any:
    """The one that has most of it. With none, the primary one, which comes first."""

    def shared_area(monitor: Any) -> float:
        return place.overlap(Rect(*glfw.get_monitor_pos(monitor), *glfw.get_video_mode(monitor).size))

    return max(glfw.get_monitors(), key=shared_area, default=None)


def fit_on_screen(window: Any) -> None:
    """Small enough for its frame to show."""
    if not (monitor := glfw.get_primary_monitor()) or not min((room := Rect(*glfw.get_monitor_workarea(monitor))).size):
        return
    width, height = (
        int(min(side, _MOST_OF_SCREEN * most))
        for side, most in zip(glfw.get_window_size(window), room.size, strict=True)
    )
    glfw.set_window_size(window, width, height)
    if sys.platform == "win32":  # which has placed it already, for the size before; the others place it when shown
        glfw.set_window_pos(window, int(room.centre[0] - width / 2), int(room.centre[1] - height / 2))


def put_back(window: Any, place: Rect) -> bool:
    """Unless much of that place is now off the screen, as when the projector has gone."""
    rooms = [Rect(*glfw.get_monitor_workarea(monitor)) for monitor in glfw.get_monitors()]
    if min(place.size) <= 0 or sum(map(place.overlap, rooms)) < 0.95 * place.width * place.height:
        return False
    glfw.set_window_pos(window, int(place.x), int(place.y))
    glfw.set_window_size(window, int(place.width), int(place.height))
    return True


class FullScreen:
    """moderngl-window's own always takes the primary monitor, and comes back at the size before scaling."""

    def __init__(self, window: Any) -> None:
        self._window = window
        self._before: Rect | None = None
        glfw.set_window_attrib(window, glfw.AUTO_ICONIFY, False)  # it stays on the projector while slides are changed

    @property
    def ordinary_place(self) -> Rect:
        return self._before or place_of(self._window)

    def set(self, wanted: bool) -> None:
        if wanted and self._before is None and (monitor := monitor_under(place := place_of(self._window))):
            mode, self._before = glfw.get_video_mode(monitor), place
            glfw.set_window_monitor(self._window, monitor, 0, 0, *mode.size, mode.refresh_rate)
        elif not wanted and self._before is not None:
            place, self._before = self._before, None
            x, y, width, height = map(int, (*place.low, *place.size))
            glfw.set_window_monitor(self._window, None, x, y, width, height, glfw.DONT_CARE)  # type: ignore[arg-type]
