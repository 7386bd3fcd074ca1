"""Figures of plots."""

from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.teach.figures.montages import Look
from viewer.teach.figures.sheet import POINTS, Sheet, text_options
from viewer.teach.plots.curves import Plot

_WIDTH, _HEIGHT, _TYPE = 1280, 720, 28


def chart(plot: Plot, look: Look) -> Sheet:
    theme, footer = look.theme, 1.4 * _TYPE * len(plot.verdicts)
    sheet = Sheet(_WIDTH, _HEIGHT + footer, theme, look.title, _TYPE)
    axes = sheet.axes(Rect(5 * _TYPE, _TYPE, _WIDTH - 6.5 * _TYPE, _HEIGHT - 4.6 * _TYPE))
    font = {"color": theme.ink, "size": _TYPE * POINTS}
    main = [curve for curve in plot.curves if not curve.guide]
    lines = [axes.plot(c.x, c.y, color=theme.series[i % len(theme.series)], linewidth=3)[0] for i, c in enumerate(main)]
    for curve in (curve for curve in plot.curves if curve.guide):
        axes.plot(curve.x, curve.y, color=theme.faint, linewidth=1.5, linestyle="--")
        x, y = curve.x[-1 if plot.polar else 0], curve.y[-1 if plot.polar else 0]
        axes.annotate(curve.label, (x, y), (0 if plot.polar else 8, 4), textcoords="offset points", **font)  # type: ignore[arg-type]
    if len(main) > 1 or main[0].label != plot.y_label:
        labels = [*look.labels, *(curve.label for curve in main[len(look.labels) :])][: len(main)]
        legend = axes.legend(
            lines, [""] * len(lines), frameon=False, fontsize=0.9 * _TYPE * POINTS, labelcolor=theme.ink
        )
        for text, label in zip(legend.get_texts(), labels, strict=True):
            text.set(text=printable(label), **text_options(label))
    axes.set(facecolor="none", ylim=(0, plot.top))
    axes.margins(x=0)
    if plot.polar:
        reach = max(plot.top, *(abs(curve.x).max() * 1.08 for curve in plot.curves))
        axes.set(aspect="equal", xlim=(-reach, reach), xticks=[], yticks=[])
    axes.set_xlabel(plot.x_label, font)
    axes.set_ylabel(plot.y_label, font)
    axes.tick_params(colors=theme.ink, labelsize=0.8 * _TYPE * POINTS)
    axes.spines[["top", "right", *["left"] * plot.polar]].set_visible(False)
    axes.spines[:].set_color(theme.faint)
    for number, verdict in enumerate(plot.verdicts):
        line = f"{verdict.name}: {'yes' if verdict.holds else 'no'}. {verdict.evidence}"
        sheet.text(_WIDTH / 2, _HEIGHT + 1.4 * _TYPE * (number + 0.2), line, _WIDTH - _TYPE, size=0.9 * _TYPE)
    return sheet
