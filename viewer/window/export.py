"""Saving the comparison, explanation or plot that the window shows as a figure."""

from collections.abc import Iterator
from pathlib import Path

import matplotlib

from viewer.formats.disk import writing
from viewer.teach.figures import charts, montages
from viewer.teach.figures.sheet import STYLE, THEMES, Sheet
from viewer.teach.plots.curves import Plot
from viewer.window.dock.inspector import Focus
from viewer.window.state.notices import announce
from viewer.window.state.session import Session
from viewer.window.viewport.panes import Panes


def export(session: Session, panes: Panes, focus: Focus | None, plot: Plot | None) -> None:
    saved = []
    with matplotlib.rc_context(STYLE), session.reporting():
        for sheet in _sheets(session, panes, focus, plot):
            with writing.claiming(Path(), "shadeview-figure", ".png") as path:
                session.notices.warn(sheet.save(path))
            saved.append(str(path.absolute()))
            announce(f"Saved {saved[-1]}")
        session.notices.add("info", f"Saved {' and '.join(saved)}" if saved else "There is nothing to export yet.")


def _sheets(session: Session, panes: Panes, focus: Focus | None, plot: Plot | None) -> Iterator[Sheet]:
    tools, pipeline, look = session.tools, session.pipeline, montages.Look(THEMES["dark"])
    sides = [(montages.label_of(pane.choice) if pane.choice else pane.label, pane.scene) for pane in panes.all]
    if tools.layout == "panes":
        yield montages.wrapped(pipeline, sides, len({pane.rect.x for pane in panes.all}), look)
    elif tools.layout != "single":
        yield montages.two_in_one(pipeline, sides, tools.wipe if tools.layout == "wipe" else None, look)
    if focus and focus.step.surface and focus.site:
        chosen = focus.step.surface, focus.site, focus.light
        yield montages.vector_diagram(pipeline, focus.pane.scene, focus.explanation, chosen, look)
    if plot and tools.dock == "plot":
        yield charts.chart(plot, look)
