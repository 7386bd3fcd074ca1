"""Single pixels under the pointer, each drawn as a square."""

import numpy as np
from imgui_bundle import imgui

from viewer.support.pixels import over
from viewer.support.rect import Rect
from viewer.teach.drawing.captions import plate
from viewer.teach.drawing.palette import BACKDROP, ON_DARK
from viewer.teach.magnifying import ACROSS, magnified_corner
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.viewport.panes import Panes
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em


def draw_magnifier(session: Session, panes: Panes) -> None:
    x, y = np.multiply(session.tools.magnified, panes.view.size).tolist()
    pane = panes.all[panes.under(x, y)]
    target = panes.pixels_of(pane)
    if target is None or target.texture.size != pane.size or min(pane.size) < ACROSS:
        return
    left, top, cell = magnified_corner(pane.widened, pixel := np.array(pane.pixel_at(x, y)))
    pixels = target.read((left, pane.size[1] - top - ACROSS, ACROSS, ACROSS))

    draw_list, scale = imgui.get_window_draw_list(), pane.rect.width / pane.size[0]
    corner = np.add(pane.rect.low, np.multiply((left, top), scale))
    _frame(corner - 1, corner + ACROSS * scale + 1)
    step = max(round(min(em(0.7), panes.view.width / 3 / ACROSS, panes.view.height / 2 / ACROSS)), 2)
    side, margin = step * ACROSS, round(em(0.6))
    in_the_way = x > panes.view.width - side - em(2) and y < side + em(3)
    origin = np.array([margin if in_the_way else panes.view.width - side - margin, margin])
    draw_list.add_rect_filled((origin - 1).tolist(), (origin + side).tolist(), theme.ink(theme.OFF))
    for (row, column), color in np.ndenumerate(over(pixels, BACKDROP) @ np.array([1, 2**8, 2**16]) + 0xFF000000):
        across, down = origin[0] + column * step, origin[1] + row * step
        # The gaps show the cells, or the pixels where there are no cells.
        far = across + step - ((column + 1) % cell == 0), down + step - ((row + 1) % cell == 0)
        draw_list.add_rect_filled((across, down), far, int(color))
    column, row = (pixel - (left, top)).clip(0, ACROSS - 1).tolist()
    _frame(origin + step * np.array([column, row]), origin + step * np.array([column + 1, row + 1]))
    levels = "  ".join(map(str, pixels[row, column, :3]))
    under = Rect(origin[0], origin[1] + side + em(0.3), side, em(2))
    widgets.draw_marks(plate(levels, under, (0.5, 0), em(1.2), typeset.width), panes.view)


def _frame(low: np.ndarray, high: np.ndarray) -> None:
    imgui.get_window_draw_list().add_rect(
        low.tolist(), high.tolist(), theme.ink((*ON_DARK["emission"], 1)), thickness=em(0.1)
    )
