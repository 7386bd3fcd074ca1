"""A page to draw on, measured in pixels from the top left, so that pictures are never resampled."""

import io
import logging
import re
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from viewer.formats.disk import writing
from viewer.scene.settings.schema import World
from viewer.support import limits
from viewer.support.arrays import Pixels
from viewer.support.errors import InputError
from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.teach.explain.diagram import Label, Mark

DPI = 100
POINTS = 72 / DPI  # in a pixel
_HAIR = 1e-4  # of a pixel; some versions of matplotlib round a picture's size up, and would stretch it
# The user's own matplotlibrc must not, for one, hand labels to LaTeX.
STYLE: Any = {
    **{key: value for key, value in matplotlib.rcParamsDefault.items() if not key.startswith("backend")},
    **{"svg.fonttype": "none", "svg.hashsalt": "shadeview", "pdf.fonttype": 42, "image.composite_image": False},
}
_NO_DATE: dict[str, Any] = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}
logging.getLogger("matplotlib").addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Theme:
    paper: Any
    ink: str
    faint: str
    series: tuple[str, ...]

    @property
    def is_dark(self) -> bool:
        return self.paper not in ("white", "none")


_ON_LIGHT = ("#0b63b8", "#d4540f", "#14864b", "#b5338a", "#7a5c00", "#4d4d4d")
THEMES = {
    "white": Theme("white", "#16181d", "#9aa0ab", _ON_LIGHT),
    "transparent": Theme("none", "#16181d", "#9aa0ab", _ON_LIGHT),
    "dark": Theme(
        World().background, "#edf0f5", "#666c78", ("#73c7ff", "#ff9961", "#8ce694", "#ff99cc", "#ffe066", "#ddd")
    ),
}


class Typeset(str):
    """Text of our own, in which $…$ is mathematics. Any other string is drawn exactly as it is."""


def typeset(text: str) -> Typeset:
    """Sets symbols such as k_d and f_att in italics with subscripts."""
    return Typeset(re.sub(r"\b(\w)_(\w+)", r"$\1_\\mathrm{\2}$", text))


def text_options(text: str) -> dict[str, Any]:
    return {"parse_math": isinstance(text, Typeset)}


class Sheet:
    def __init__(self, width: float, height: float, theme: Theme, title: str | None, type_size: float) -> None:
        """Everything is placed below the title."""
        self.theme, self.type_size = theme, type_size
        self._top = round(2.4 * type_size) if title else 0
        self._size = round(width), round(height) + self._top
        if max(self._size) > limits.PICTURE_SIDE:
            cause = (
                f"the figure would be {self._size[0]} × {self._size[1]}, and the limit is {limits.PICTURE_SIDE} a side"
            )
            raise InputError(f"{cause}; give a smaller --size")
        # A hair more, since matplotlib rounds the size down.
        self.figure = Figure(tuple((side + 1e-6) / DPI for side in self._size), DPI, facecolor=theme.paper)  # type: ignore[arg-type]
        self._canvas = FigureCanvasAgg(self.figure)
        if title:
            self.text(width / 2, -0.4 * self._top, title, width - type_size, size=1.2 * type_size, weight="bold")

    def axes(self, rect: Rect) -> Axes:
        width, height = self._size
        return self.figure.add_axes(
            (rect.x / width, 1 - (rect.high[1] + self._top) / height, rect.width / width, rect.height / height)
        )

    def picture(self, x: int, y: int, pixels: Pixels) -> None:
        axes = self.axes(Rect(x + _HAIR, y + _HAIR, pixels.shape[1] - 2 * _HAIR, pixels.shape[0] - 2 * _HAIR))
        axes.imshow(pixels, interpolation="none", aspect="auto")
        axes.set_axis_off()

    def text(self, x: float, y: float, text: str, room: float, size: float | None = None, **options: Any) -> None:
        """Centred, and made smaller if it is longer than `room`."""
        options = {"ha": "center", "va": "center", "color": self.theme.ink} | text_options(text) | options
        place = x / self._size[0], 1 - (y + self._top) / self._size[1]
        drawn = self.figure.text(*place, printable(text), fontsize=(size or self.type_size) * POINTS, **options)
        with warnings.catch_warnings(action="ignore"):  # saving says it again
            box = drawn.get_window_extent(self._canvas.get_renderer())
        drawn.set_fontsize(float(drawn.get_fontsize()) * min(room / max(box.width, box.height, 1), 1))

    def marks(self, rect: Rect, marks: Iterable[Mark], over_picture: bool) -> None:
        axes = self.axes(rect)
        axes.set(xlim=(rect.x, rect.high[0]), ylim=(rect.high[1], rect.y))
        axes.set_axis_off()
        dimming, width = 1 if over_picture or self.theme.is_dark else 0.62, self.type_size * POINTS / 9
        for mark in marks:
            bold = isinstance(mark, Label) or mark.bold
            options: dict[str, Any] = {"color": tuple(np.multiply(mark.color, dimming))}
            if over_picture:
                options["path_effects"] = [patheffects.withStroke(linewidth=width * (1 + bold), foreground="#101218")]
            if isinstance(mark, Label):
                x, y = mark.centre
                axes.text(
                    x, y, mark.text, ha="center", va="center", weight="bold", size=self.type_size * POINTS, **options
                )
            elif mark.filled:
                axes.fill(*mark.points.T, **options)
            else:
                axes.plot(*mark.points.T, linewidth=width * (1 if bold else 0.5), **options)

    def save(self, path: Path) -> list[str]:
        """Returns warnings."""
        kind = path.suffix.lower()
        with warnings.catch_warnings(record=True) as complaints:
            warnings.simplefilter("always")
            self.figure.savefig(encoded := io.BytesIO(), format=kind[1:], dpi=DPI, metadata=_NO_DATE.get(kind))
        writing.write_whole(path, encoded.getvalue())
        lacking = kind != ".svg" and any("missing from" in str(complaint.message) for complaint in complaints)
        return ["the font lacks some of the labels' letters; an SVG leaves them to the reader's fonts"] * lacking
