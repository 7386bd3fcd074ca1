"""Plots in figures."""

import math
from collections.abc import Sequence
from typing import Any

from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.teach.drawing.formulas import caption_style
from viewer.teach.drawing.prose import Paragraph, fit_prose
from viewer.teach.figures.page import POINTS, Look, Page, measure
from viewer.teach.plots.curves import Plot

_WIDTH, _HEIGHT, _TYPE = 1280, 720, 28


def chart(plot: Plot, look: Look) -> Page:
    whole = Rect(0, 0, _WIDTH, _HEIGHT + 2.6 * _TYPE * len(plot.verdicts))
    page = Page(*whole.size, look.theme, look.title, _TYPE)
    draw_plot(page, plot, whole.inset(_TYPE, 0.6 * _TYPE), _TYPE, look.labels)
    return page


def draw_plot(page: Page, plot: Plot, rect: Rect, size: float, labels: Sequence[str] = ()) -> None:
    """`labels` take the place of the curves' own."""
    palette, series = page.theme.palette, page.theme.series
    if plot.verdicts:
        rect, below = rect.split_y(-min(2.6 * size * len(plot.verdicts), 0.4 * rect.height))
        lines = [
            Paragraph(f"{v.summary}. {v.evidence}", "attenuation" if v.holds else "diffuse") for v in plot.verdicts
        ]
        page.marks(fit_prose(tuple(lines), below.size, 1.1 * size, measure).at(*below.low))
    main = [curve for curve in plot.curves if not curve.guide]
    has_legend = len(main) > 1 or main[0].label != plot.y_label
    entry = size * (3 + 0.55 * max(map(len, [*labels, *(curve.label for curve in main)])))
    rows = math.ceil(len(main) / max(rect.width // entry, 1))
    rect = rect.split_y(1.4 * size * rows * has_legend)[1]
    inner = rect.inset(size / 2).split_x(3.6 * size)[1].split_y(-2.7 * size)[0]
    axes = page.axes(rect.inset(size) if plot.polar else inner)
    font: dict[str, Any] = {"color": palette["text"], "size": size * POINTS}
    drawn = [axes.plot(c.x, c.y, color=series[i % len(series)], linewidth=size / 9)[0] for i, c in enumerate(main)]
    for curve in (curve for curve in plot.curves if curve.guide):
        axes.plot(curve.x, curve.y, color=palette["off"], linewidth=size / 18, linestyle="--")
        x, y = curve.x[-1 if plot.polar else 0], curve.y[-1 if plot.polar else 0]
        above = plot.polar or y < 0.85 * plot.top
        offset = 0 if plot.polar else 8, 4 if above else -4
        axes.annotate(
            curve.label, (x, y), offset, textcoords="offset points", va="baseline" if above else "top", **font
        )
    if has_legend:
        names = [*labels, *(curve.label for curve in main[len(labels) :])][: len(main)]
        legend = axes.legend(
            drawn,
            [""] * len(drawn),
            loc="lower center",  # above the axes, where it can cover no curve
            bbox_to_anchor=(0.5, 0.98),
            ncols=math.ceil(len(main) / rows),
            frameon=False,
            fontsize=0.9 * size * POINTS,
            labelcolor=font["color"],
            handlelength=1.2,
            columnspacing=1,
        )
        for text, name in zip(legend.get_texts(), names, strict=True):
            is_formula = caption_style(name) == "formula" and "_" in name
            text.set(
                text="${}$ ={}".format(*name.split(" =")) if is_formula else printable(name), parse_math=is_formula
            )
    axes.set(facecolor="none", ylim=(0, plot.top))
    axes.margins(x=0)
    if plot.polar:
        axes.set(aspect="equal", xlim=(-plot.top, plot.top), xticks=[], yticks=[])
    axes.set_xlabel(plot.x_label, font)
    axes.set_ylabel(plot.y_label, font)
    axes.tick_params(colors=font["color"], labelsize=0.8 * size * POINTS)
    axes.spines[["top", "right", "left"] if plot.polar else ["top", "right"]].set_visible(False)
    axes.spines[:].set_color(palette["off"])
