"""Diagnosing someone's picture, or the scene's own shaders, while the window goes on answering."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from viewer.diagnosis.findings import Diagnosis
from viewer.diagnosis.pairs.pair_search import diagnose_pair, offer_mapping
from viewer.diagnosis.picture_search import diagnose_picture
from viewer.formats.images.submissions import read_submission
from viewer.render.pipeline import Pipeline
from viewer.scene.settings.program_schema import Program
from viewer.window.state.diagnosis_view import DiagnosisView
from viewer.window.state.own_context import in_own_context
from viewer.window.state.session import Session


def diagnose_file(session: Session, picture: Path) -> None:
    scene = session.scene
    _start(session, picture.name, lambda pipeline: diagnose_picture(pipeline, read_submission(picture), scene))


def diagnose_program(session: Session) -> None:
    """With the values that the user has set for it."""
    assert session.scene.program is not None
    text, scene = session.scene.program.text, session.scene.with_tables(program=Program())
    own = {each.written: each.value for each in session.scene.program.feeds.all if each.is_given and not each.role}
    pair = replace(text, given={**text.given, **own})
    _start(
        session, pair.name, lambda pipeline: offer_mapping(pair, diagnose_pair(pipeline, pair, scene, is_meant=False))
    )


def _start(session: Session, subject: str, diagnose: Callable[[Pipeline], Diagnosis]) -> None:
    def show(diagnosis: Diagnosis) -> None:
        session.notices.shown.clear()
        session.circling.clear()
        session.show_help = session.show_lessons = False
        session.diagnosis_view = DiagnosisView(diagnosis, session.scene)

    session.start(f"Diagnosing {subject}", partial(in_own_context, diagnose), show)
