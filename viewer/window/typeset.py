"""Formulas such as k_s (V·R)^n, with italic symbols, subscripts and superscripts. Never for users' text."""

import re
from functools import cache

from imgui_bundle import imgui

from viewer.window import theme

_RUN = re.compile(r"([_^])(?:\{([^}]*)\}|(\w+))|((?<![^\W\d])[A-Za-z](?![^\W_]))|(.)")
_SCRIPT_SIZE = 0.68
_DROPS = {"_": 0.44, "^": -0.08, "": 0.0}


@cache
def _runs(formula: str) -> list[tuple[str, str, str]]:
    """Text, font, and whether it is raised or lowered."""
    runs: list[tuple[str, str, str]] = []
    for mark, braced, script, symbol, plain in _RUN.findall(formula):
        face = "RegularItalic" if symbol or len(script) == 1 else "Regular"
        if plain and runs and runs[-1][1:] == (face, ""):
            runs[-1] = runs[-1][0] + plain, face, ""
        else:
            runs.append((braced or script or symbol or plain, face, mark))
    return runs


def text_width(text: str, size: float, face: str = "Regular") -> float:
    imgui.push_font(theme.font(face), size / imgui.get_style().font_scale_dpi)
    width = imgui.calc_text_size(text).x
    imgui.pop_font()
    return width


def width(formula: str, size: float) -> float:
    return sum(text_width(text, _run_size(size, mark), face) for text, face, mark in _runs(formula))


def draw(formula: str, x: float, y: float, size: float, ink: int) -> None:
    canvas = imgui.get_window_draw_list()
    for text, face, mark in _runs(formula):
        canvas.add_text(theme.font(face), _run_size(size, mark), (x, y + _DROPS[mark] * size), ink, text)
        x += text_width(text, _run_size(size, mark), face)


def _run_size(size: float, mark: str) -> float:
    return round(size * _SCRIPT_SIZE if mark else size)
