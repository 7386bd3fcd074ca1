"""What goes where in the window, at any size of window and of text."""

from functools import cached_property
from typing import TYPE_CHECKING

from imgui_bundle import imgui
from msgspec.structs import replace

from viewer.scene.settings.schema import Camera
from viewer.support.rect import Rect
from viewer.teach.annotations.board import has_board
from viewer.teach.drawing.captions import cover
from viewer.teach.explain.focus import Focus
from viewer.window import widgets
from viewer.window.dialogs import cards
from viewer.window.dialogs.file_dialog import FileDialog
from viewer.window.dock.caption import draw_caption
from viewer.window.dock.inspector import Inspector
from viewer.window.dock.plotter import Plotter
from viewer.window.dock.strip import draw_strip
from viewer.window.dock.working import draw_working
from viewer.window.input.pointer import Pointer
from viewer.window.panel import draw_panel
from viewer.window.state.session import Session
from viewer.window.viewport.annotator import Annotator
from viewer.window.viewport.magnifier import draw_magnifier
from viewer.window.viewport.markers import markers_of
from viewer.window.viewport.panes import Panes
from viewer.window.viewport.surroundings import Surroundings
from viewer.window.widgets import theme
from viewer.window.widgets.theme import em

if TYPE_CHECKING:
    from viewer.window.dialogs.diagnosis_page import DiagnosisPage
    from viewer.window.editor.pane import Editor

_DESIGNED_FOR = 1280, 720
# Sizes in lines of text, and the most of the window that each may take.
_PANEL, _NARROWEST_PANEL, _PANEL_SHARE = 20, 13, 0.34
_DOCK, _DOCK_SHARE = 16.5, 0.44
_BOARD_SHARE, _EDITOR_SHARE = 0.4, 0.53
_FEWEST_LINES = 21


def text_scales(window: Rect, system: float) -> tuple[float, float]:
    """The scale of normal text in this window, which grows with it, and the largest that it has room for."""
    normal = max(min(window.width / _DESIGNED_FOR[0], window.height / _DESIGNED_FOR[1]), 0.9 * system)
    return normal, min(_PANEL_SHARE * window.width / _NARROWEST_PANEL, window.height / _FEWEST_LINES) / theme.FONT_SIZE


class Screen:
    def __init__(self, session: Session) -> None:
        self.panes = Panes(session)
        self.inspector, self.plotter = Inspector(session, self.panes), Plotter(session, self.panes)
        self.surroundings, self._unchanged = Surroundings(session.pipeline.context), tuple[object, ...]()
        self.annotator = Annotator(session, self.panes)
        self._session, self._pointer, self._dialog = session, Pointer(self.annotator), FileDialog()

    def start_afresh(self) -> None:
        for part in (self.panes, self.inspector, self.plotter, self.annotator):
            part.start_afresh()

    def draw(self, window: Rect) -> None:
        session = self._session
        if session.diagnosis_view and session.diagnosis_view.scene != session.scene:
            session.diagnosis_view = None
        if session.diagnosis_view:
            self._diagnosis_page.draw(session.diagnosis_view, window)
        cards.draw_notices(session, window if session.diagnosis_view else self._draw_workplace(window))
        if session.show_help:
            cards.draw_help(session, window)
        if session.show_lessons:
            cards.draw_lessons(session, window)
        self._dialog.draw(session, window)

    @cached_property
    def _diagnosis_page(self) -> "DiagnosisPage":
        from viewer.window.dialogs.diagnosis_page import DiagnosisPage

        return DiagnosisPage(self._session)

    @cached_property
    def editor(self) -> "Editor":
        from viewer.window.editor.pane import Editor

        return Editor(self._session, self.panes)

    def _draw_workplace(self, window: Rect) -> Rect:
        """Gives the part of the picture that nothing floats over."""
        session = self._session
        if self.surroundings.stand_in(window, self.panes.view, self._only_the_view_changes()):
            self._draw_view(self.panes.view)
            return self.panes.view
        session.shows_camera = False
        is_stepping = session.has_workbench and self.editor.stepper.pane is not None
        if is_stepping:  # its values are in the editor, which takes the place of the dock
            session.workbench.is_open, session.tools.floats = True, "undecided"
        main, editor = window.split_x(-round(_EDITOR_SHARE * window.width)) if session.is_editing else (window, None)
        if editor:
            main = main.split_y(main.height - draw_caption(session, main, 0.42))[0]
        elif session.show_panel:
            main, panel = window.split_x(-min(em(_PANEL), _PANEL_SHARE * window.width))
            draw_panel(session, panel)
        else:
            main = window.split_y(window.height - draw_caption(session, window))[0]
        tools = session.tools  # the panel may have turned the page
        docked, beside = min(em(_DOCK), _DOCK_SHARE * main.height), not session.show_panel and len(tools.choices) == 1
        view, dock = main.split_y(-docked) if tools.dock_takes_room and not beside else (main, None)
        if session.show_strip:
            view = view.split_y(view.height - draw_strip(session, view, window.height))[0]
        if tools.dock_takes_room and beside:
            view, dock = view.split_x(0.45 * view.width)
        board = None
        if session.is_annotated and has_board(session.scene):
            is_wide = view.width > 1.1 * view.height
            view, board = view.split_x(-_BOARD_SHARE * view.width) if is_wide else view.split_y(-0.4 * view.height)
        focus = self._draw_view(view)
        if board:
            with widgets.region("board", board, theme.STRIP, widgets.BACKDROP | widgets.STILL):
                self.annotator.draw_board(board)
        if editor:
            self.editor.draw(editor)
        clear = view
        if dock and tools.dock_takes_room:
            self._draw_dock("dock", dock, widgets.BACKDROP, focus)
        elif tools.dock == "explain" and tools.floats and not (session.has_workbench and self.editor.stepper.pane):
            dock, clear = self._floating_place(main, docked)
            self._draw_dock("floating dock", dock, widgets.FIXED | imgui.WindowFlags_.no_focus_on_appearing, focus)
        return clear

    def _only_the_view_changes(self) -> bool:
        session = self._session
        follows = (
            session.shows_camera or session.tools.dock or session.is_annotated or session.circling or session.is_editing
        )
        unchanged = (
            replace(session.scene.settings, camera=Camera()),
            session.show_panel,
            session.show_strip,
            session.theme,
            em(),
        )
        before, self._unchanged = self._unchanged, unchanged
        return self._pointer.moves_camera and not follows and unchanged == before

    def _floating_place(self, main: Rect, height: float) -> tuple[Rect, Rect]:
        """At the bottom, unless that would hide the point. Also gives what it leaves clear."""
        tools, pane = self._session.tools, self.inspector.pane
        if tools.floats == "undecided" and tools.pin:
            y = pane.rect.y + tools.pin.pixel[1] / tools.pin.size[1] * pane.rect.height
            tools.floats = "top" if y > main.high[1] - height - em() else "bottom"
        return main.split_y(height) if tools.floats == "top" else main.split_y(-height)[::-1]

    def _draw_view(self, rect: Rect) -> Focus | None:
        session, panes = self._session, self.panes
        imgui.push_style_var(imgui.StyleVar_.window_padding, (0, 0))
        flags = widgets.BACKDROP | widgets.STILL | imgui.WindowFlags_.no_background
        with widgets.region("view", rect, theme.STRIP, flags):
            if not self._pointer.moves_camera or rect != panes.view:
                panes.arrange(rect)
            self._pointer.handle(session, panes)
            panes.arrange(rect)  # the pointer may have moved the camera
            self.inspector.pin_wanted_point()
            markers = markers_of(session, panes.all[0].viewport, self._pointer.light) if session.show_markers else []
            panes.draw()
            arrows = self.inspector.arrows(focus) if (focus := self.inspector.focus()) else []
            if session.has_workbench:
                self.editor.stepper.update()
                widgets.draw_marks(self.editor.stepper.marks(), (self.editor.stepper.pane or panes.all[0]).rect)
            captions = list(panes.captions())
            self.annotator.draw([*markers, *arrows, *captions])
            widgets.draw_marks(captions, rect)
            widgets.draw_marks(markers, panes.all[0].rect)
            widgets.draw_marks(arrows, self.inspector.pane.rect)
            if session.tools.draws_line:
                self.plotter.draw_line()
            if session.tools.magnifier:
                with session.reporting():
                    draw_magnifier(session, panes)
        imgui.pop_style_var()
        return focus

    def _draw_dock(self, name: str, rect: Rect, flags: int, focus: Focus | None) -> None:
        with (
            widgets.region(name, rect, theme.STRIP, flags | widgets.STILL),
            theme.type_size(min(em(), rect.height / 13)),
        ):
            if self._session.tools.dock == "plot" and "plot" in self._session.tools.hidden:
                widgets.draw_marks(cover(rect, em()))
            elif self._session.tools.dock == "plot":
                self.plotter.update()
                self.plotter.draw(rect)
            else:
                draw_working(self._session, self.inspector, focus, rect)
            if widgets.close_button(rect):
                self._session.tools.dock = None
