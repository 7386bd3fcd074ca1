"""Saving what the window has open as a web page."""

from pathlib import Path

from viewer.formats.disk import writing
from viewer.web.page import make_page, title_for
from viewer.window.state.notices import announce
from viewer.window.state.own_context import in_own_context
from viewer.window.state.session import Session


def export_web_page(session: Session) -> None:
    """Of the whole lesson as it was written, or else of the scene as it is now."""
    document, edited = session.document, session.pipeline.gpu.programs.library.edited
    subject, title = document.lesson or session.scene, title_for(document.source)

    def save(made: tuple[bytes, list[str]]) -> None:
        with writing.claiming(Path(), "shadeview-page", ".html") as path:
            writing.write_whole(path, made[0])
        session.notices.warn(made[1])
        session.notices.add("info", f"Saved {path.absolute()}")
        announce(f"Saved {path.absolute()}")

    session.start(
        "Exporting", lambda: in_own_context(lambda pipeline: make_page(pipeline, subject, title), edited), save
    )
