"""One file's text, with its errors marked, and with room under each line for its values while a pixel is pinned."""

from pathlib import Path

from imgui_bundle import imgui
from imgui_bundle.imgui_color_text_edit import TextEditor

from viewer.formats.programs.drafts import Draft
from viewer.formats.programs.finding import HOST_SUFFIXES
from viewer.glsl.source import Place, ShaderError
from viewer.window.editor.stepper import Stepper
from viewer.window.editor.values import ValueRow
from viewer.window.state.session import Session
from viewer.window.widgets import theme
from viewer.window.widgets.theme import em

_SPACING, _SPACING_WITH_VALUES = 1.12, 2.22  # in lines
_LETTERS = 62  # that the type leaves room for in a line
_FRAMES_TO_SETTLE = 3  # the editor knows where its rows are only once it has drawn them at their new spacing


class CodeView:
    def __init__(self, draft: Draft) -> None:
        self._editor = editor = TextEditor()
        suffix, languages = Path(draft.name).suffix.lower(), TextEditor.Language
        editor.set_language(
            languages.python() if suffix == ".py" else languages.cpp() if suffix in HOST_SUFFIXES else languages.glsl()
        )
        editor.set_insert_spaces_on_tabs("\t" not in draft.text)
        editor.set_word_wrap_enabled(True)
        for switch in ("show_whitespaces_enabled", "show_mini_map_enabled", "show_scrollbar_mini_map_enabled"):
            getattr(editor, f"set_{switch}")(False)
        editor.set_line_break_config(TextEditor.LineBreakConfig(break_after=" ,", break_before=""))
        editor.set_complete_paired_glyphs(False)
        self._text: str | None = None  # the draft's, when the editor last agreed with it
        self._own = ""  # and the editor's, which has spaces for tabs
        self._marked: object = None
        self._followed: object = None
        self._follows_for = 0  # frames

    def draw(self, session: Session, stepper: Stepper, draft: Draft, size: tuple[float, float]) -> None:
        editor, bench = self._editor, session.workbench
        if draft.text != self._text:
            cursor = editor.get_main_cursor_position()
            editor.set_text(draft.text.encode(errors="replace").decode())
            editor.set_cursor(cursor)
            self._text, self._own, self._marked = draft.text, editor.get_text(), None
        program = session.scene.program
        is_current = bool(program and program.text.files.get(draft.name) == draft.text)
        editor.set_palette(
            TextEditor.get_light_palette() if session.theme == "light" else TextEditor.get_dark_palette()
        )
        editor.set_line_spacing(_SPACING_WITH_VALUES if stepper.visits else _SPACING)
        self._mark(session, stepper, draft.name, is_current)
        imgui.begin_child("code", size)
        with theme.type_size(min(em(1.3), max(size[0] / (0.5 * (_LETTERS + 6)), em(0.8))), "code"):
            editor.render(f"##{draft.name}", size)
            letter = em()
        if (text := editor.get_text()) != self._own:
            self._text = self._own = text
            bench.typed(draft, text)
        elif stepper.visits and is_current:
            self._draw_values(session, stepper, draft.name, letter)
        imgui.end_child()

    def _mark(self, session: Session, stepper: Stepper, file: str, is_current: bool) -> None:
        error, marks = session.workbench.error, dict[Place, tuple[theme.Rgba, str]]()
        if is_current:
            marks |= {place: (theme.TERMS["spot"], words) for place, words in stepper.undefined.items()}
            if stepper.at < len(stepper.visits) - 1:
                marks[stepper.visits[stepper.at].place] = theme.ACCENT, ""
        if isinstance(error, ShaderError) and error.place:
            marks[error.place] = theme.LEVELS["error"], error.cause
        if marks != self._marked:
            self._marked = marks
            self._editor.clear_markers()
            for place, (color, words) in marks.items():
                if place.file == file and place.line <= self._editor.get_line_count():
                    self._editor.add_marker(place.line - 1, theme.ink(color, 0.6), theme.ink(color, 0.25), words, words)
        wanted = list(marks)[-1:] or [visit.place for visit in stepper.visits if visit.place.file == file][-1:]
        if wanted != self._followed:
            self._followed, self._follows_for = wanted, _FRAMES_TO_SETTLE
        if self._follows_for and wanted and wanted[0].file == file and not session.workbench.is_typing:
            self._bring_into_view(wanted[0].line - 1)
        self._follows_for = max(self._follows_for - 1, 0)

    def _bring_into_view(self, line: int) -> None:
        editor = self._editor
        row = editor.doc_pos2_vis_pos(TextEditor.DocPos(min(line, editor.get_line_count() - 1), 0)).row
        rows = imgui.get_content_region_avail().y / (_SPACING_WITH_VALUES * em(1.3))
        if (
            not editor.get_first_visible_row()
            <= row
            < min(editor.get_last_visible_row(), editor.get_first_visible_row() + rows - 3)
        ):
            editor.scroll_to_line(line, TextEditor.Scroll.align_middle)

    def _draw_values(self, session: Session, stepper: Stepper, file: str, letter: float) -> None:
        """In a window of their own that takes no input, since the editor's would be drawn over them."""
        editor, corner, size = self._editor, imgui.get_window_pos(), imgui.get_window_size()
        rows = {line: (steps, 0) for line, steps in stepper.uniforms_on(file).items()}
        rows |= {
            place.line: (list(visit.steps), visit.turn)
            for place, visit in stepper.latest().items()
            if place.file == file
        }
        is_hovered = imgui.is_window_hovered(
            imgui.HoveredFlags_.child_windows | imgui.HoveredFlags_.allow_when_blocked_by_active_item
        )
        imgui.set_cursor_screen_pos(corner)
        imgui.begin_child("values", size, window_flags=imgui.WindowFlags_.no_inputs | imgui.WindowFlags_.no_background)
        for line, (steps, turn) in rows.items():
            text = editor.get_line_text(line - 1) if line <= editor.get_line_count() else ""
            start = editor.doc_pos2_screen_pos(TextEditor.DocPos(line - 1, len(text) - len(text.lstrip())))
            end = editor.doc_pos2_screen_pos(TextEditor.DocPos(line - 1, len(text)))
            if text and corner.y - 2 * letter < end.y < corner.y + size.y:
                at, right = (start.x + letter, end.y + 1.1 * letter), corner.x + size.x - letter
                ValueRow(session, stepper, at, right, 0.88 * letter, is_hovered).draw(Place(file, line), steps, turn)
        imgui.end_child()
