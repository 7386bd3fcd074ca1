"""A page to draw on, measured in pixels from the top left, so that pictures are never resampled."""

import io
import itertools
import logging
import warnings
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.patches import Polygon
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Bbox, TransformedBbox

from viewer.formats.disk import writing
from viewer.scene.settings.declare import Color
from viewer.scene.settings.schema import World
from viewer.support import limits
from viewer.support.arrays import Floats, Pixels
from viewer.support.errors import InputError
from viewer.support.pixels import over
from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.teach.drawing.formulas import Face, caption_style, runs_of
from viewer.teach.drawing.marks import Label, Mark, Stroke, Style
from viewer.teach.drawing.palette import ON_DARK, ON_LIGHT, OUTLINE, SERIES, color_of

DPI = 100
POINTS = 72 / DPI  # in a pixel
_HAIR = 1e-4  # of a pixel; some versions of matplotlib round a picture's size up, and would stretch it
# The user's own matplotlibrc must not, for one, hand labels to LaTeX.
_STYLE: Any = {
    **{key: value for key, value in matplotlib.rcParamsDefault.items() if not key.startswith("backend")},
    **{"svg.fonttype": "none", "svg.hashsalt": "shadeview", "pdf.fonttype": 42, "image.composite_image": False},
    "text.hinting": "no_hinting",  # so that text is as wide as it was measured to be
}

logging.getLogger("matplotlib").addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Theme:
    paper: Any
    palette: dict[str, Color]
    backdrop: Color | None = None  # behind objects that have no background, and that white paper would swallow

    @property
    def series(self) -> list[Color]:
        return [self.palette[name] for name in SERIES]


THEMES = {
    "white": Theme("white", ON_LIGHT, (0.56, 0.63, 0.74)),
    "transparent": Theme("none", ON_LIGHT),
    "dark": Theme(World().background, ON_DARK),
}
_FACES: dict[Face, dict[str, Any]] = {"regular": {}, "italic": {"style": "italic"}, "bold": {"weight": "bold"}}
# A label's size is the height of its line, as in the window. These are shares of that.
_EM, _BASELINE = 0.8, 0.79


@dataclass(frozen=True)
class Look:
    theme: Theme
    title: str | None = None
    labels: Sequence[str] = ()  # in place of the columns' own


@lru_cache(maxsize=8192)
def _em_width(text: str, face: Face) -> float:
    font = FontProperties(family="DejaVu Sans", size=100, **_FACES[face])
    with warnings.catch_warnings(action="ignore"):  # saving says which letters are missing
        # Between bars, so that spaces at the ends count.
        whole, bars = (text_to_path.get_text_width_height_descent(t, font, False)[0] for t in (f"|{text}|", "||"))
    return (whole - bars) / 100


def _has_letters(text: str) -> bool:
    font = get_font(findfont(FontProperties(family="DejaVu Sans")))
    return all(font.get_char_index(ord(letter)) for letter in text)


def measure(text: str, size: float, style: Style) -> float:
    return sum(_em_width(run.text, run.face) * run.scale for run in runs_of(text, style)) * size * _EM


def own_style() -> AbstractContextManager[None]:
    """Figures are made and saved inside this."""
    return matplotlib.rc_context(_STYLE)


def check_page_size(width: int, height: int) -> None:
    if max(width, height) > limits.PICTURE_SIDE:
        cause = f"the figure would be {width} × {height}, and the limit is {limits.PICTURE_SIDE} a side"
        raise InputError(f"{cause}; give a smaller --size")


class Page:
    def __init__(self, width: float, height: float, theme: Theme, title: str | None, type_size: float) -> None:
        """Everything is placed below the title."""
        self.theme, self.type_size = theme, type_size
        self._top = round(2.4 * type_size) if title else 0
        self._size = round(width), round(height) + self._top
        check_page_size(*self._size)
        # A hair more, since matplotlib rounds the size down.
        self.figure = Figure(tuple((side + 1e-6) / DPI for side in self._size), DPI, facecolor=theme.paper)  # type: ignore[arg-type]
        self._canvas = FigureCanvasAgg(self.figure)
        self._layers = itertools.count()
        self.warnings: list[str] = []
        if title:
            self.text(width / 2, -0.4 * self._top, title, width - type_size, 1.2 * type_size, "bold")

    def axes(self, rect: Rect) -> Axes:
        width, height = self._size
        return self.figure.add_axes(
            (rect.x / width, 1 - (rect.high[1] + self._top) / height, rect.width / width, rect.height / height)
        )

    def picture(self, x: float, y: float, pixels: Pixels, backdrop: Color | None = None) -> None:
        height, width, _ = pixels.shape
        if backdrop := backdrop or self.theme.backdrop:
            pixels = np.dstack([over(pixels, backdrop), np.full((height, width), 255, np.uint8)])
        axes = self.axes(Rect(round(x) + _HAIR, round(y) + _HAIR, width - 2 * _HAIR, height - 2 * _HAIR))
        axes.imshow(pixels, interpolation="none", aspect="auto")
        axes.set_axis_off()

    def text(
        self,
        x: float,
        y: float,
        text: str,
        room: float,
        size: float | None = None,
        style: Style | None = None,
        upright: bool = False,
    ) -> None:
        """Centred, and made smaller if it is longer than `room`. `size` is that of an em."""
        text, style, size = printable(text), style or caption_style(text), (size or self.type_size) / _EM
        size *= min(room / max(measure(text, size, style), 1), 1)
        self._label(Label(x, y, text, "text", size, style), self.theme.palette, {}, upright)

    def marks(self, marks: Iterable[Mark], over_picture: Rect | None = None) -> None:
        """Over a picture they are cut off at its edges, and outlined."""
        palette = ON_DARK if over_picture else self.theme.palette
        for mark in marks:
            options: dict[str, Any] = {}
            if over_picture:
                corners = self._in_figure(np.array([over_picture.low, over_picture.high]))
                options = {
                    "clip_box": TransformedBbox(Bbox(np.sort(corners, axis=0)), self.figure.transFigure),
                    "clip_on": True,
                }
            if isinstance(mark, Stroke):
                self._stroke(mark, palette, options, outlined=bool(over_picture) and mark.opacity == 1)
                continue
            # A path effect turns text into curves, so the outline is a copy behind text that stays text.
            if over_picture and mark.outlined and _has_letters(mark.text):
                outline = patheffects.Stroke(linewidth=mark.size * POINTS / 7, foreground=OUTLINE)
                self._label(mark, palette, options | {"path_effects": [outline]})
            self._label(mark, palette, options)

    def _in_figure(self, points: Floats) -> Floats:
        return np.array([0, 1]) + np.add(points, (0, self._top)) / self._size * (1, -1)

    def _stroke(self, stroke: Stroke, palette: dict[str, Color], options: dict[str, Any], outlined: bool) -> None:
        color, width = (*color_of(stroke.ink, palette), stroke.opacity), stroke.width * POINTS
        if outlined:
            rim = width + max(0.7 * width, 2 * POINTS)
            options = options | {"path_effects": [patheffects.withStroke(linewidth=rim, foreground=OUTLINE)]}
        closed = not width or np.allclose(stroke.points[0], stroke.points[-1])
        shape = Polygon(
            self._in_figure(stroke.points.clip(-1e5, 1e5)),
            closed=closed,
            fill=not width,
            color=color,
            linewidth=width,
        )
        shape.set(transform=self.figure.transFigure, zorder=1 + next(self._layers), **options)
        self.figure.add_artist(shape)

    def _label(self, label: Label, palette: dict[str, Color], options: dict[str, Any], upright: bool = False) -> None:
        along = -label.anchor * measure(label.text, label.size, label.style)
        color = *color_of(label.ink, palette), label.opacity
        for run in runs_of(label.text, label.style):
            size, words = label.size * run.scale, run.text.strip()  # SVG drops the spaces at the ends
            start = along + _em_width(run.text[: run.text.find(words)], run.face) * size * _EM
            down = (run.drop - 0.5) * label.size + _BASELINE * size
            x, y = self._in_figure(np.add((label.x, label.y), (down, -start) if upright else (start, down)))
            font = {"size": size * _EM * POINTS, "color": color, **_FACES[run.face], **options}
            if words:
                turn: dict[str, Any] = {
                    "rotation": 90 * upright,
                    "rotation_mode": "anchor",
                    "zorder": 1 + next(self._layers),
                }
                self.figure.text(x, y, words, parse_math=False, **turn, **font)
            along += _em_width(run.text, run.face) * size * _EM

    def pixels(self) -> Pixels:
        with warnings.catch_warnings(action="ignore"):
            self._canvas.draw()
        return np.array(self._canvas.buffer_rgba())


def save_pages(path: Path, pages: Iterable[Page]) -> list[str]:
    """Only a PDF can hold more than one. Returns warnings."""
    kind, encoded, own = path.suffix.lower(), io.BytesIO(), []
    with warnings.catch_warnings(record=True) as complaints:
        warnings.simplefilter("always")
        if kind == ".pdf":
            with PdfPages(encoded, metadata={"CreationDate": None}) as pdf:
                for page in pages:
                    pdf.savefig(page.figure, dpi=DPI)
                    own += page.warnings
        else:
            (page,) = pages
            own += page.warnings
            page.figure.savefig(encoded, format=kind[1:], dpi=DPI, metadata={"Date": None} if kind == ".svg" else None)
    writing.write_whole(path, encoded.getvalue())
    if kind != ".svg" and any("missing from" in str(complaint.message) for complaint in complaints):
        own.append("the font lacks some of the labels' letters; an SVG leaves them to the reader's fonts")
    return own
