"""Formulas such as k_s (V·R)^n, with italic symbols, subscripts and superscripts. Never for users' text."""

import re
from functools import cache, lru_cache

from imgui_bundle import imgui

from viewer.window.widgets import theme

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


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, face: str = "Regular") -> float:
    imgui.push_font(theme.font(face), size / imgui.get_style().font_scale_dpi)
    width = imgui.calc_text_size(text).x
    imgui.pop_font()
    return width


@lru_cache(maxsize=4096)
def width(formula: str, size: float) -> float:
    return sum(text_width(text, _run_size(size, mark), face) for text, face, mark in _runs(formula))


def draw(formula: str, x: float, y: float, size: float, ink: int) -> None:
    draw_list = imgui.get_window_draw_list()
    for font, run_size, right, down, text in _laid_out(formula, size):
        draw_list.add_text(font, run_size, (x + right, y + down), ink, text)


@lru_cache(maxsize=4096)
def _laid_out(formula: str, size: float) -> list[tuple[imgui.ImFont, float, float, float, str]]:
    placed, right = [], 0.0
    for text, face, mark in _runs(formula):
        placed.append((theme.font(face), _run_size(size, mark), right, _DROPS[mark] * size, text))
        right += text_width(text, _run_size(size, mark), face)
    return placed


def _run_size(size: float, mark: str) -> float:
    return round(size * _SCRIPT_SIZE if mark else size)
