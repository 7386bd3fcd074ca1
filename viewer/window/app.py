"""The window's loop and layout."""

import math
import time
from collections.abc import Iterator

from imgui_bundle import imgui

from viewer.formats.disk.watching import Watcher
from viewer.formats.scenes.kept_scenes import take_newest
from viewer.formats.shader_folder import ShaderFolder
from viewer.render.pipeline import Pipeline
from viewer.scene.lights import light_moves
from viewer.scene.settings.schema import Output
from viewer.support.rect import Rect
from viewer.window import dock, widgets
from viewer.window.desktop import Desktop
from viewer.window.dialogs import cards
from viewer.window.dialogs.file_dialog import FileDialog
from viewer.window.dock import strip
from viewer.window.dock.inspector import Inspector, draw_arrows
from viewer.window.dock.plotter import Plotter
from viewer.window.dock.working import draw_working
from viewer.window.input.keyboard import handle_keys
from viewer.window.input.pointer import Pointer
from viewer.window.panel import draw_panel
from viewer.window.state.autosave import Autosave
from viewer.window.state.document import Document
from viewer.window.state.session import QUICK_TRIANGLES, Session
from viewer.window.viewport.magnifier import draw_magnifier
from viewer.window.viewport.markers import draw_markers
from viewer.window.viewport.panes import Panes
from viewer.window.viewport.warm_up import warm_up
from viewer.window.widgets import theme

# Asleep, the loop still looks up this often: for Ctrl+C, a saved file, a message whose time is up, a tooltip.
_NAP = 0.25
_TOOLTIP_SECONDS = 0.9
_FASTEST_FRAME = 1 / 240  # where the driver does not wait for the display
_DEGREES_A_SECOND = 40  # of a circling light


class App:
    def __init__(self, document: Document, shaders: ShaderFolder, keeps_unsaved: bool) -> None:
        watcher = Watcher(document.files | shaders.files)  # first, since opening the window takes a while
        size = Output().size if document.lesson else document.scene.settings.output.size
        self.desktop = Desktop(size, lambda path: self.session.open(path))
        self.session = session = Session(document, Pipeline(self.desktop.context, shaders), watcher)
        self.panes = Panes(session)
        self.inspector, self.plotter = Inspector(session, self.panes), Plotter(session, self.panes)
        self._pointer = Pointer()
        self._dialog = FileDialog()
        self._shaders = shaders
        self._chores: Iterator[None] = iter(())
        self._autosave = Autosave(session.history, session.notices) if keeps_unsaved else None
        session.offer = take_newest() if keeps_unsaved else None
        self._scale = self._next_look = self._tooltip_until = 0.0
        theme.load_fonts()

    def run(self) -> Document:
        session, desktop, busy = self.session, self.desktop, False
        try:
            desktop.reveal()
            while not (session.quitting or desktop.closing):
                self._reload_saved_files()
                if self._autosave:
                    self._autosave.look()
                if desktop.wait(0.001 if busy else _NAP):
                    started = time.monotonic()
                    self.frame()
                    time.sleep(max(started + _FASTEST_FRAME - time.monotonic(), 0))
                elif busy := next(self._chores, False) is None:
                    continue
                elif session.notices.expire() or time.monotonic() < self._tooltip_until:
                    desktop.wake()
            session.work_on_screenshots(math.inf)
        finally:
            session.cancel_loading()
            if self._autosave:
                self._autosave.close()
            desktop.close()
        return session.document

    def _reload_saved_files(self) -> None:
        session, document = self.session, self.session.document
        if time.monotonic() < self._next_look or session.loading:
            return
        self._next_look = time.monotonic() + 0.8 * _NAP
        shader_files = self._shaders.files
        changed = session.watcher.changed(document.files | shader_files)
        if changed & shader_files:
            with session.reporting():
                self._reload_shaders()
        if changed - shader_files:
            session.load("Reloading", lambda: document.reloaded(changed), afresh=False)
        if changed:
            self.desktop.wake()

    def _reload_shaders(self) -> None:
        self._shaders = ShaderFolder(self._shaders.edited)
        self.session.pipeline.reload_shaders(self._shaders)
        self.session.notices.shown.clear()
        for user in (self.panes, self.inspector, self.plotter):
            user.start_afresh()

    def frame(self) -> None:
        session, io = self.session, imgui.get_io()
        self.desktop.read_input()
        self._apply_scale()
        imgui.new_frame()
        if (io.mouse_delta.x or io.mouse_delta.y) and io.mouse_pos.x > self.panes.view.width:
            self._tooltip_until = time.monotonic() + _TOOLTIP_SECONDS
        if any(imgui.is_mouse_clicked(button) for button in range(3)):
            session.history.end_gesture()
        session.finish_loading()
        session.notices.expire()
        handle_keys(session)
        session.circling &= set(range(len(session.scene.lights)))
        if session.circling:
            turn = _DEGREES_A_SECOND * min(io.delta_time, 0.25)
            session.animate(light_moves.circled(session.scene, session.circling, turn))
        self._lay_out(Rect(0, 0, io.display_size.x, io.display_size.y))
        imgui.render()
        self.desktop.present()
        self._after_frame()

    def _after_frame(self) -> None:
        session, programs = self.session, self.session.pipeline.gpu.programs
        self.desktop.show_as(session.document.title, session.full_screen)
        if programs.complaint:
            session.notices.add("error", programs.complaint)
            programs.complaint = None
            self.desktop.wake()
        if session.tools.exporting:
            from viewer.window.export import export

            session.tools.exporting = False
            export(session, self.panes, self.inspector.focus(), self.plotter.plot)
            self.desktop.wake()
        if session.screenshots.waiting:
            session.work_on_screenshots(0.1)
            self.desktop.wake()
        if self.panes.done < 1 or session.circling or session.loading:
            self.desktop.wake()
        small = session.scene.triangle_count <= QUICK_TRIANGLES
        self._chores = warm_up(session.pipeline, session.scene) if small else iter(())

    def _apply_scale(self) -> None:
        """The panel never takes more than half of the window, however large the text is asked to be."""
        largest = imgui.get_io().display_size.x / 2 / (theme.PANEL_WIDTH * theme.FONT_SIZE)
        scale = max(min(self.desktop.scale * self.session.text_scale, largest), 0.5)
        if scale != self._scale:
            self._scale = scale
            theme.apply(scale)

    def _lay_out(self, window: Rect) -> None:
        session, (width, height) = self.session, window.size
        if session.show_panel:
            width -= round(theme.em(theme.PANEL_WIDTH))
            draw_panel(session, Rect(width, 0, window.width - width, window.height))
        docked = min(round(theme.em(dock.HEIGHT)), height // 2) if session.tools.dock else 0
        height -= docked
        if session.show_strip:
            height -= strip.draw_strip(session, Rect(0, 0, width, height), window.height)
        view = Rect(0, 0, max(width, 1), max(height, 1))
        self._draw_view(view)
        if docked:
            self._draw_dock(Rect(0, window.height - docked, width, docked))
        cards.draw_notices(session, view)
        if session.show_help:
            cards.draw_help(session, window)
        if session.show_lessons:
            cards.draw_lessons(session, window)
        self._dialog.draw(session, window)

    def _draw_view(self, rect: Rect) -> None:
        session, panes = self.session, self.panes
        imgui.push_style_var(imgui.StyleVar_.window_padding, (0, 0))
        flags = widgets.BACKDROP | widgets.STILL | imgui.WindowFlags_.no_background
        with widgets.region("view", rect, theme.STRIP, flags):
            panes.arrange(rect)
            self._pointer.handle(session, panes)
            panes.arrange(rect)  # the pointer may have moved the camera
            self.inspector.pin_wanted_point()
            panes.draw()
            if session.show_markers:
                draw_markers(session, panes.all[0].viewport, self._pointer.light)
            if focus := self.inspector.focus():
                draw_arrows(focus)
            if session.tools.draws_line:
                self.plotter.draw_line()
            if session.tools.magnifier:
                with session.reporting():
                    draw_magnifier(session, panes)
        imgui.pop_style_var()

    def _draw_dock(self, rect: Rect) -> None:
        with widgets.region("dock", rect, theme.STRIP, widgets.BACKDROP | widgets.STILL):
            if self.session.tools.dock == "plot":
                self.plotter.update()
                self.plotter.draw()
            else:
                draw_working(self.session, self.inspector.focus())
            if widgets.close_button(rect):
                self.session.tools.dock = None
