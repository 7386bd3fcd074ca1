"""The window's loop."""

import math
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import astuple

from imgui_bundle import imgui

from viewer.formats.disk.watching import Watcher
from viewer.formats.preferences import Preferences, read_preferences, write_preferences
from viewer.formats.scenes.kept_scenes import take_newest
from viewer.formats.shader_folder import ShaderFolder
from viewer.render.pipeline import Pipeline
from viewer.scene.lights import light_moves
from viewer.scene.settings.schema import Output
from viewer.support.errors import InputError
from viewer.support.rect import Rect
from viewer.window.desktop import Desktop
from viewer.window.input import answers, own_shaders
from viewer.window.input.keyboard import handle_keys
from viewer.window.screen import Screen, text_scales
from viewer.window.state.autosave import Autosave
from viewer.window.state.document import Document
from viewer.window.state.notices import announce
from viewer.window.state.session import Session
from viewer.window.viewport.warm_up import warm_up
from viewer.window.widgets import theme

# Asleep, the loop still looks up this often: for Ctrl+C, a saved file, a message whose time is up, a tooltip.
_NAP = 0.25
_NAP_WITH_SHADERS = 0.02  # so that a save in another editor shows at once
_TOOLTIP_SECONDS = 0.9
_FASTEST_FRAME = 1 / 240  # where the driver does not wait for the display
_DEGREES_A_SECOND = 40  # of a circling light


class App:
    def __init__(
        self, document: Document, shaders: ShaderFolder, keeps_unsaved: bool, programs: Sequence[str] = ()
    ) -> None:
        """`programs` are the files of shaders that are to be opened, though they may not compile."""
        watcher = Watcher(document.files | shaders.files)  # first, since opening the window takes a while
        size = Output().size if document.lesson else document.scene.settings.output.size
        self._preferences, self._remembers_place = (
            read_preferences(),
            size == Output().size,
        )  # else the size is asked for
        place = Rect(*self._preferences.place) if self._preferences.place and self._remembers_place else None
        self.desktop = Desktop(size, self.drop, place)
        self.session = session = Session(document, Pipeline(self.desktop.context, shaders), watcher)
        session.theme, session.text_scale = self._preferences.theme, self._preferences.text_scale
        self.screen = Screen(session)
        self._shaders = shaders
        self._chores: Iterator[None] = iter(())
        self._autosave = Autosave(session.history, session.notices) if keeps_unsaved else None
        session.offer = take_newest() if keeps_unsaved else None
        self._look: tuple[str, float] = "", 0
        self._next_look = self._tooltip_until = 0.0
        theme.load_fonts()
        if programs:
            with session.reporting():
                own_shaders.open_files(session, programs)

    def run(self) -> Document:
        session, desktop, busy = self.session, self.desktop, False
        try:
            while not (session.quitting or desktop.closing):
                self._reload_saved_files()
                if self._autosave:
                    self._autosave.look()
                if session.has_workbench:
                    self._look_at_shaders()
                if desktop.wait(0.001 if busy else _NAP_WITH_SHADERS if session.has_workbench else _NAP):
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
            if session.has_workbench:
                self._keep_drafts()
            self._remember()
            desktop.close()
        return session.document

    def drop(self, paths: list[str]) -> None:
        from viewer.window.input.dropping import drop  # only now, to keep the start short

        with self.session.reporting():
            drop(self.session, paths)

    def _look_at_shaders(self) -> None:
        session, bench = self.session, self.session.workbench
        with session.reporting():
            if bench.look():
                bench.is_open |= bench.error is not None
                self.desktop.wake()

    def _keep_drafts(self) -> None:
        try:
            for path in self.session.workbench.keep_unsaved():
                announce(f"A shader's unsaved text is kept in {path}")
        except InputError as error:
            announce(f"A shader's unsaved text cannot be kept: {error}")

    @property
    def _time_runs(self) -> bool:
        """It stands while a pixel is looked at."""
        session, program = self.session, self.session.scene.program
        is_fed = bool(program and "time" in program.feeds.roles and session.scene.settings.program.draws)
        return is_fed and session.workbench.plays and session.tools.dock != "explain"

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
        self.screen.start_afresh()

    def frame(self) -> None:
        session, io = self.session, imgui.get_io()
        self.desktop.read_input()
        self._apply_theme(window := Rect(0, 0, io.display_size.x, io.display_size.y))
        imgui.new_frame()
        if (io.mouse_delta.x or io.mouse_delta.y) and io.mouse_pos.x > self.screen.panes.view.width:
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
        if self._time_runs:
            session.animate({"program.time": session.value("program.time") + min(io.delta_time, 0.25)})
        if session.has_workbench:  # a key may have turned the page
            self._look_at_shaders()
        self.screen.draw(window)
        imgui.render()
        self.desktop.present(self.screen.surroundings.remember)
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
            export(session, self.screen.panes)
            self.desktop.wake()
        if session.screenshots.waiting:
            session.work_on_screenshots(0.1)
            self.desktop.wake()
        is_moving = session.circling or session.loading or self._time_runs
        if (self.screen.panes.done < 1 and not session.diagnosis_view) or is_moving:
            self.desktop.wake()
        elif session.unanswered:
            with suppress(Exception):  # the picture itself has reported whatever is wrong
                answers.look_again(session)
            self.desktop.wake()
        self._chores = warm_up(session.pipeline, session.scene)

    def _apply_theme(self, window: Rect) -> None:
        session, (normal, largest) = self.session, text_scales(window, self.desktop.scale)
        session.largest_text_scale = largest / normal
        # A whole number of pixels keeps the type crisp, and spares a new font for each step of a resize.
        scale = max(round(theme.FONT_SIZE * min(normal * session.text_scale, largest)), 8) / theme.FONT_SIZE
        if (session.theme, scale) != self._look:
            self._look = session.theme, scale
            theme.apply(*self._look)

    def _remember(self) -> None:
        x, y, width, height = map(int, astuple(self.desktop.place))
        place = (x, y, width, height) if self._remembers_place else self._preferences.place
        if (preferences := Preferences(self.session.theme, self.session.text_scale, place)) != self._preferences:
            write_preferences(preferences)
