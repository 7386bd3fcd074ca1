"""Saving what the window shows as a figure."""

from dataclasses import replace
from pathlib import Path

from viewer.formats.disk import writing
from viewer.teach.figures.page import THEMES, Look, own_style, save_pages
from viewer.teach.figures.slides import Wording, slide
from viewer.teach.view import paragraphs_of
from viewer.window.state.notices import announce
from viewer.window.state.session import Session
from viewer.window.viewport.panes import Panes


def export(session: Session, panes: Panes) -> None:
    """A lesson's words go in it while they are a caption, as they then are part of what is presented."""
    document, seen, step = session.document, panes.all[0].widened.settings, session.document.current_step
    view = session.tools.view(session.subject, session.show_markers, bool(step))
    wording, title = Wording(step.equation if step and session.show_strip else ""), None
    if step and document.lesson and not session.show_panel:
        place = f"{document.step} of {len(document.lesson.steps)}"
        wording, title = (
            Wording(wording.equation, paragraphs_of(step, not session.tools.asking), place, bool(step.words.answer)),
            document.lesson.title,
        )
    scene = session.scene if session.is_annotated else session.scene.with_tables(annotations=())
    # These may reach beyond a saved picture, to the edges of the pane.
    if view.plot == "line" or view.magnified or view.layout == "wipe":
        scene = scene.with_tables(camera=seen.camera, output=seen.output)
        x0, y0, x1, y1 = panes.all[0].line_in_pane(view.line).ravel().tolist()
        view = replace(view, line=(x0, y0, x1, y1))
    look = Look(THEMES["white" if session.theme == "light" else "dark"], title)
    with own_style(), session.reporting(), writing.claiming(Path(), "shadeview-figure", ".png") as path:
        session.notices.warn(save_pages(path, [slide(session.pipeline, scene, view, wording, look, sized=False)]))
        session.notices.add("info", f"Saved {path.absolute()}")
        announce(f"Saved {path.absolute()}")
