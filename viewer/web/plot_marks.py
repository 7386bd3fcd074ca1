"""A plot as marks, which are small enough to keep for every notch of a slider."""

from collections.abc import Iterator

import numpy as np
from matplotlib.ticker import MaxNLocator

from viewer.support.arrays import Floats
from viewer.support.rect import Rect
from viewer.teach.drawing import outlines
from viewer.teach.drawing.formulas import caption_style
from viewer.teach.drawing.marks import Label, Mark, Stroke
from viewer.teach.drawing.palette import SERIES
from viewer.teach.drawing.prose import Paragraph, set_prose
from viewer.teach.figures.page import measure
from viewer.teach.plots.curves import Plot


def plot_marks(plot: Plot, rect: Rect, size: float) -> Iterator[Mark]:
    main = [curve for curve in plot.curves if not curve.guide]
    inner = Rect(rect.x + 2.4 * size, rect.y + 1.4 * size, rect.width - 3.4 * size, rect.height - 4 * size)
    xs = np.concatenate([curve.x for curve in plot.curves])
    reach = plot.top * max(inner.width / inner.height / 2, 1)
    low, high = (
        np.array(end, float)
        for end in (
            ((-reach, 0), (reach, 2 * reach * inner.height / inner.width))
            if plot.polar
            else ((xs.min(), 0), (xs.max(), plot.top))
        )
    )

    def placed(points: Floats) -> Floats:
        shares = ((np.nan_to_num(points) - low) / np.where(high > low, high - low, 1)).clip(0, 1)
        return (inner.x, inner.high[1]) + shares * (inner.width, -inner.height)

    corners = placed(np.array([[low[0], high[1]], low, [high[0], 0]]))
    yield Stroke(corners[plot.polar :], "off", size / 14)
    for axis in () if plot.polar else (0, 1):
        ticks = np.array(MaxNLocator(5).tick_values(low[axis], high[axis]))
        for tick in ticks[(ticks >= low[axis]) & (ticks <= high[axis])]:
            x, y = placed(np.where(np.arange(2) == axis, tick, low)) + ((-0.3 * size, 0) if axis else (0, 0.7 * size))
            yield Label(x, y, f"{tick:.4g}".replace("-", "−"), "quiet", 0.85 * size, "plain", 1 if axis else 0.5)
    yield Label(rect.x, rect.y + 0.5 * size, plot.y_label, "text", size, "plain", 0)
    yield Label(inner.centre[0], inner.high[1] + 1.8 * size, plot.x_label, "text", size, "plain")
    for curve in (curve for curve in plot.curves if curve.guide):
        points = outlines.simplified(placed(np.column_stack([curve.x, curve.y])))
        yield from (Stroke(dash, "off", size / 16) for dash in outlines.dashes(points, 0.4 * size))
        x, y = points[-1 if plot.polar else 0]
        yield Label(
            x + 0.3 * size,
            y + size * (0.6 if y < inner.y + size else -0.6),
            curve.label,
            "quiet",
            0.85 * size,
            "plain",
            0,
        )
    x, y = rect.x, rect.high[1] + 0.4 * size
    for number, curve in enumerate(main):
        ink, style = SERIES[number % len(SERIES)], caption_style(curve.label)
        yield Stroke(outlines.simplified(placed(np.column_stack([curve.x, curve.y]))), ink, size / 8)
        if len(main) > 1 or curve.label != plot.y_label:
            width = measure(curve.label, size, style) + 2.2 * size
            x, y = (rect.x, y + 1.2 * size) if x > rect.x and x + width > rect.high[0] else (x, y)
            yield Stroke(np.array([[x, y], [x + size, y]]), ink, size / 8)
            yield Label(x + 1.3 * size, y, curve.label, "text", size, style, 0)
            x += width
    verdicts = [Paragraph(f"{v.summary}. {v.evidence}", "attenuation" if v.holds else "diffuse") for v in plot.verdicts]
    yield from set_prose(verdicts, rect.width, 0.9 * size, measure).at(rect.x, y + size)
