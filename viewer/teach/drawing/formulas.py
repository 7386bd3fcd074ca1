"""Formulas such as k_s (V·R)^n, with italic symbols, subscripts and superscripts. `Backticks` keep letters upright."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from viewer.teach.drawing.marks import Style

Face = Literal["regular", "italic", "bold"]
_RUN = re.compile(r"([_^])(?:\{([^}]*)\}|(\w+))|((?<![^\W\d])(?<!['’])[A-Za-z](?![^\W_]))|`([^`]*)`|(.)")
_SCRIPT_SIZE = 0.68
_DROPS = {"_": 0.44, "^": -0.08}


class Run(NamedTuple):
    text: str
    face: Face
    scale: float = 1
    drop: float = 0  # from the top of the line to its own top, in lines


@lru_cache(maxsize=4096)
def runs_of(text: str, style: Style) -> list[Run]:
    if style != "formula":
        return [Run(text, "bold" if style == "bold" else "regular")]
    runs: list[Run] = []
    for mark, braced, script, symbol, upright, other in _RUN.findall(text):
        plain = upright or other
        face: Face = "italic" if symbol or (len(script) == 1 and script.isalpha()) else "regular"
        if mark:
            runs.append(Run(braced or script, face, _SCRIPT_SIZE, _DROPS[mark]))
        elif plain and runs and runs[-1][1:] == (face, 1, 0):
            runs[-1] = Run(runs[-1].text + plain, face)
        else:
            runs.append(Run(symbol or plain, face))
    return runs


def caption_style(text: str) -> Style:
    """Only a symbol with a number after it, such as k_d = 0.4, is typeset, so that a file's name can hold anything."""
    return "formula" if re.fullmatch(r"\w(_\w)? = [-+.,\d\[\] e]+", text) else "plain"
