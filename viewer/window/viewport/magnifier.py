"""Single pixels under the pointer, each drawn as a square."""

import numpy as np
from imgui_bundle import imgui

from viewer.scene.dither import ranks
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.viewport.panes import Panes
from viewer.window.widgets import theme
from viewer.window.widgets.theme import em

_ACROSS = 24  # every size of cell divides it


def draw_magnifier(session: Session, panes: Panes) -> None:
    x, y = np.multiply(session.tools.magnified, panes.view.size).tolist()
    pane = panes.all[panes.under(x, y)]
    target = panes.pixels_of(pane)
    if target is None or target.texture.size != pane.size or min(pane.size) < _ACROSS:
        return
    pixel, cell = np.array(pane.pixel_at(x, y)), len(ranks(pane.scene.settings.display))
    left, top = ((pixel - _ACROSS // 2).clip(0, np.subtract(pane.size, _ACROSS)) // cell * cell).tolist()
    pixels = target.read((left, pane.size[1] - top - _ACROSS, _ACROSS, _ACROSS))

    draw_list, scale = imgui.get_window_draw_list(), pane.rect.width / pane.size[0]
    corner = np.add(pane.rect.low, np.multiply((left, top), scale))
    _frame(corner - 1, corner + _ACROSS * scale + 1)
    step = max(round(min(em(0.6), panes.view.height / 2 / _ACROSS)), 2)
    side, margin = step * _ACROSS, round(em(0.6))
    in_the_way = x > panes.view.width - side - em(2) and y < side + em(3)
    origin = np.array([margin if in_the_way else panes.view.width - side - margin, margin])
    draw_list.add_rect_filled((origin - 1).tolist(), (origin + side).tolist(), theme.ink(theme.OFF))
    for (row, column), color in np.ndenumerate(np.ascontiguousarray(pixels).view("<u4")[..., 0] | 0xFF000000):
        across, down = origin[0] + column * step, origin[1] + row * step
        # The gaps show the cells, or the pixels where there are no cells.
        far = across + step - ((column + 1) % cell == 0), down + step - ((row + 1) % cell == 0)
        draw_list.add_rect_filled((across, down), far, int(color))
    column, row = (pixel - (left, top)).clip(0, _ACROSS - 1).tolist()
    _frame(origin + step * np.array([column, row]), origin + step * np.array([column + 1, row + 1]))
    levels = "  ".join(map(str, pixels[row, column, :3]))
    widgets.tag(levels, (origin[0] + side / 2, origin[1] + side + em(0.3)), (0.5, 0), side)


def _frame(low: np.ndarray, high: np.ndarray) -> None:
    imgui.get_window_draw_list().add_rect(
        low.tolist(), high.tolist(), theme.ink(theme.TERMS["emission"]), thickness=em(0.1)
    )
