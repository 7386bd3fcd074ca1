"""What floats over the picture for a while: messages, progress and the list of keys."""

import itertools
import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from imgui_bundle import imgui

from viewer.formats.scenes import lesson_file
from viewer.support.rect import Rect
from viewer.teach.drawing.prose import Paragraph, fit_prose
from viewer.window import widgets
from viewer.window.input import commands, keyboard
from viewer.window.input.actions import GROUPS, MOUSE
from viewer.window.state.notices import Notice
from viewer.window.state.session import Session
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em

_HELP_COLUMN = 16  # in lines of text


@contextmanager
def _card(name: str, at: tuple[float, float], pivot: tuple[float, float], room: Rect) -> Iterator[None]:
    imgui.set_next_window_pos(at, pivot=pivot)
    imgui.set_next_window_size_constraints((0, 0), (room.width - em(), room.height - em()))
    imgui.push_style_var(imgui.StyleVar_.window_rounding, em(0.5))
    imgui.push_style_var(imgui.StyleVar_.window_border_size, 1)
    imgui.begin(name, flags=widgets.FLOATING)
    imgui.pop_style_var(2)
    yield
    imgui.end()


def draw_notices(session: Session, room: Rect) -> None:
    job = ("Taking a screenshot", session.screenshots.done) if session.screenshots.waiting else None
    job = (session.loading.task, session.loading.fraction) if session.loading else job
    if not session.notices.shown and not job and not session.offer:
        return
    widest = min(em(42), room.width - em(3))
    with _card("notices", (room.centre[0], room.y + em(0.6)), (0.5, 0), room):
        for notice in session.notices.shown:
            imgui.push_id(notice.text)  # several may have a button
            _draw_notice(session, notice, widest)
            imgui.pop_id()
        if session.offer:
            _draw_offer(session, session.offer.source, widest)
        if job:
            widgets.paragraph(f"{job[0]}…", theme.TEXT, widest)
            # A negative fraction makes ImGui show a bar that only keeps moving.
            imgui.progress_bar(job[1] or -imgui.get_time(), (min(em(18), widest), em(0.5)), "")
            if imgui.button("Cancel (Esc)"):
                commands.dismiss(session)
        elif any(notice.level != "info" for notice in session.notices.shown) and imgui.button("Dismiss (Esc)"):
            session.notices.shown.clear()


def _draw_notice(session: Session, notice: Notice, width: float) -> None:
    ink = theme.mix(theme.LEVELS[notice.level], theme.TEXT, 0.3)
    if notice.remedy is None:
        widgets.paragraph(notice.text, ink, width)
        return
    words = fit_prose((Paragraph(notice.text),), (width, math.inf), em(1.1), typeset.width)
    used = max(label.x + typeset.width(label.text, label.size, label.style) for label in words.labels)
    x, y = imgui.get_cursor_screen_pos()
    widgets.draw_marks(words.at(x, y + em(0.15)))
    imgui.dummy((used, words.height + em(0.15)))
    button = imgui.calc_text_size(notice.remedy.label).x + em(1.4)
    if used + button < width:
        imgui.same_line(0, em(0.7))
    if widgets.toggle("remedy", notice.remedy.label, True, button):
        session.notices.take_remedy(notice)


def _draw_offer(session: Session, source: str | None, width: float) -> None:
    name = Path(source).name if source else "the opening scene"
    widgets.paragraph(f"Last time, {name} was left with unsaved changes.", theme.TEXT, width)
    if imgui.button("Restore them##restore"):
        session.restore()
    imgui.same_line()
    if imgui.button("No thanks (Esc)##decline"):
        session.offer = None


def draw_lessons(session: Session, room: Rect) -> None:
    with theme.type_size(min(em(), room.width / 62, room.height / 29)):
        _draw_lessons(session, room)


def _draw_lessons(session: Session, room: Rect) -> None:
    chapters, numbers = lesson_file.chapters(), itertools.count(1)
    with _card("lessons", room.centre, (0.5, 0.5), room):
        for chapter in _in_columns({chapter: len(titles) for chapter, titles in chapters.items()}, 3):
            for name, title in chapters[chapter].items():
                label, size = f"{next(numbers)}.  {title}##lesson:{name}", (em(_HELP_COLUMN + 2), em(1.05))
                if imgui.selectable(label, name == session.document.source, 0, size)[0]:
                    session.open(name)
                    session.show_lessons = False
        if imgui.button("Close (F2)"):
            session.show_lessons = False


def _in_columns(lengths: Mapping[str, int], columns: int) -> Iterator[str]:
    """Draws each section's heading, and yields it for its rows to be drawn."""
    lines, column, lines_each = 0.0, 1, sum(length + 1.5 for length in lengths.values()) / columns
    imgui.begin_group()
    for title, length in lengths.items():
        if lines + length / 2 > lines_each * column and column < columns:
            column += 1
            imgui.end_group()
            imgui.same_line(0, em())
            imgui.begin_group()
        imgui.push_font(theme.font("bold"), 0)
        imgui.text_unformatted(title)
        imgui.pop_font()
        yield title
        imgui.dummy((em(12), em(0.3)))
        lines += length + 1.5
    imgui.end_group()


def _help_sections() -> list[tuple[str, list[tuple[str, str]]]]:
    keyed = [
        (
            title,
            [(", ".join(action.keys[: 1 if "+" in action.keys[0] else 2]), action.label) for action in group.values()],
        )
        for title, group in GROUPS.items()
    ]
    return [*keyed, ("Mouse", list(MOUSE.items()))]


def draw_help(session: Session, room: Rect) -> None:
    with theme.type_size(min(em(), room.width / 72, room.height / 34)):
        _draw_help(session, room)


def _draw_help(session: Session, room: Rect) -> None:
    sections = dict(_help_sections())
    columns = int(min(max((room.width - em(3)) // em(_HELP_COLUMN + 1), 1), 4))
    with _card("help", room.centre, (0.5, 0.5), room):
        for title in _in_columns({title: len(rows) for title, rows in sections.items()}, columns):
            _draw_keys(sections[title])
        if imgui.button("Close (H)"):
            session.show_help = False


def _draw_keys(rows: list[tuple[str, str]]) -> None:
    indent = max(em(3), *(imgui.calc_text_size(keyboard.shown(keys)).x + em(0.8) for keys, _ in rows))
    for keys, label in rows:
        imgui.text_colored(theme.ACCENT, keyboard.shown(keys))
        imgui.same_line(indent)
        imgui.text_unformatted(label)
