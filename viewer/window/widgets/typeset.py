"""Text and formulas at any size and place."""

from functools import lru_cache

from imgui_bundle import imgui

from viewer.teach.drawing.formulas import runs_of
from viewer.teach.drawing.marks import Style
from viewer.window.widgets import theme


@lru_cache(maxsize=8192)
def _laid_out(text: str, size: float, style: Style) -> tuple[list[tuple[imgui.ImFont, int, float, float, str]], float]:
    placed, right = [], 0.0
    for run in runs_of(text, style):
        own = max(round(size * run.scale), 1)
        placed.append((theme.font(run.face), own, right, run.drop * size, run.text))
        imgui.push_font(theme.font(run.face), own / imgui.get_style().font_scale_dpi)
        right += imgui.calc_text_size(run.text).x
        imgui.pop_font()
    return placed, right


def width(text: str, size: float, style: Style = "formula") -> float:
    """Users' text is "plain"."""
    return _laid_out(text, size, style)[1]


def fitting(text: str, size: float, room: float, style: Style = "formula") -> int:
    """The largest size, up to this one, at which it fits."""
    size = int(size * min(1, room / max(width(text, round(size), style), 1)))
    while size > 6 and width(text, size, style) > room:
        size -= 1
    return max(int(size), 6)


def draw(text: str, x: float, y: float, size: float, ink: int, style: Style = "formula") -> None:
    draw_list = imgui.get_window_draw_list()
    for font, own, right, down, run in _laid_out(text, size, style)[0]:
        draw_list.add_text(font, own, (x + right, y + down), ink, run)
