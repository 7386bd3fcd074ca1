"""What the actions do that are about the user's own shaders."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from viewer.window.state.session import Session

if TYPE_CHECKING:
    from viewer.formats.programs.drafts import Draft


def needs_program(session: Session) -> str:
    return "" if session.scene.program else "There are no shaders of your own yet. Ctrl+N starts a pair."


def _begin(session: Session) -> None:
    session.notices.shown.clear()
    session.diagnosis_view = None


def open_files(session: Session, files: Sequence[str | Path]) -> None:
    _begin(session)
    session.workbench.open_files(files)
    if program := session.scene.program:
        session.notices.warn(program.text.warnings)


def start_new(session: Session) -> None:
    _begin(session)
    session.workbench.start_new()


def switch_editor(session: Session) -> None:
    if not session.scene.program and not session.workbench.is_waiting:
        start_new(session)
        return
    session.workbench.is_open ^= True
    if not session.workbench.is_open and session.tools.dock == "explain":
        session.tools.dock = None


def save(session: Session, overwriting: "Draft | None" = None) -> None:
    bench = session.workbench
    if not all(draft.path for draft in bench.drafts.values()):
        session.dialog = "shaders"
        return
    with session.reporting():
        say_saved(session, bench.save(overwriting))


def say_saved(session: Session, paths: Sequence[Path]) -> None:
    if paths or not session.workbench.conflict:
        session.notices.add(
            "info", f"Saved {' and '.join(map(str, paths))}" if paths else "There is nothing new to save."
        )


def diagnose(session: Session) -> None:
    from viewer.window.state.diagnosing import diagnose_program  # only now, to keep the start short

    diagnose_program(session)


def draw_alone(session: Session) -> bool:
    """With no built-in picture beside theirs."""
    return session.scene.settings.program.draws and session.tools.layout == "single"


def give_way(session: Session, mode: dict[str, Any]) -> None:
    session.edit(mode | {"program.enabled": False})
    session.notices.add("info", "The built-in shaders draw now. Shift+M brings yours back.")
