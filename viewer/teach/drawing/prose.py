"""Wrapped text in which the equation's own symbols, such as k_d, get their subscripts. All else is as typed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from viewer.support.text import printable
from viewer.teach.drawing.marks import Label, Measure, Style
from viewer.teach.drawing.palette import Ink

_SYMBOL = re.compile(r"(\b(?:[kIN]_[a-z]|I_in|f_att|f_spot|AF_rad|AF_ang)\b)")
_BREAK = re.compile(r"(?<!×) (?!×)")  # 2 × 2 stays on one line
_LEADING, _BETWEEN = 1.14, 0.4  # in lines


@dataclass(frozen=True)
class Paragraph:
    text: str
    ink: Ink = "text"
    style: Style = "plain"
    scale: float = 1
    is_code: bool = False  # so its symbols stay as typed


@dataclass(frozen=True)
class Prose:
    labels: list[Label]  # measured from its top left
    height: float

    def at(self, x: float, y: float) -> Iterator[Label]:
        return (replace(label, x=label.x + x, y=label.y + y) for label in self.labels)


def set_prose(paragraphs: Sequence[Paragraph], width: float, size: float, measure: Measure) -> Prose:
    labels, y = [], 0.0
    for paragraph in paragraphs:
        own = round(size * paragraph.scale)
        for text in filter(str.strip, paragraph.text.split("\n\n")):
            for line in _lines(text, paragraph, width, own, measure):
                x = 0.0
                for piece, style in pieces_of(line, paragraph.style, paragraph.is_code):
                    labels.append(Label(x, y + own / 2, piece, paragraph.ink, own, style, anchor=0))
                    x += measure(piece, own, style)
                y += _LEADING * own
            y += _BETWEEN * size
    return Prose(labels, max(y - _BETWEEN * size, 0))


@lru_cache(maxsize=16)  # the window asks in every frame
def fit_prose(paragraphs: tuple[Paragraph, ...], room: tuple[float, float], largest: float, measure: Measure) -> Prose:
    """As large as fits."""
    size = round(largest)
    while (prose := set_prose(paragraphs, room[0], size, measure)).height > room[1] and size > 9:
        size -= 1
    return prose


def pieces_of(line: str, style: Style, is_code: bool = False) -> list[tuple[str, Style]]:
    pieces = [line] if is_code else _SYMBOL.split(line)
    return [(piece, "formula" if odd % 2 else style) for odd, piece in enumerate(pieces) if piece]


def _lines(text: str, paragraph: Paragraph, width: float, size: float, measure: Measure) -> Iterator[str]:
    def fits(line: str) -> bool:
        pieces = pieces_of(line, paragraph.style, paragraph.is_code)
        return sum(measure(piece, size, style) for piece, style in pieces) <= width

    line = ""
    for word in map(printable, _BREAK.split(" ".join(text.split()))):
        if line and fits(f"{line} {word}"):
            line += f" {word}"
            continue
        if line:
            yield line
        line = ""
        for letter in [word] if fits(word) else word:  # some scripts have no spaces
            if line and not fits(line + letter):
                yield line
                line = ""
            line += letter
    yield line
