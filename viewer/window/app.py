"""The window's loop and layout."""

import time
from pathlib import Path

from imgui_bundle import imgui

from viewer.render.pipeline import Pipeline
from viewer.scene.scene import Scene
from viewer.text import printable
from viewer.window import cards, light_moves, strip, theme, widgets
from viewer.window.desktop import Desktop
from viewer.window.file_dialog import FileDialog
from viewer.window.keyboard import handle_keys
from viewer.window.lens import Lens, Rect, window_camera
from viewer.window.markers import draw_markers
from viewer.window.panel import draw_panel
from viewer.window.picture import Picture
from viewer.window.pointer import Pointer
from viewer.window.session import Session

# Asleep, the loop still looks up this often: for Ctrl+C, for a message whose time is up, for a tooltip.
_NAP = 0.25
_TOOLTIP_NAPS = 3
_FASTEST_FRAME = 1 / 240  # where the driver does not wait for the display


class App:
    def __init__(self, scene: Scene, source: str | None) -> None:
        self.desktop = Desktop(scene.settings.output.size, lambda path: self.session.open(path))
        pipeline = Pipeline(self.desktop.context)
        self.session = Session(scene, source, pipeline)
        self.picture = Picture(pipeline)
        self._pointer = Pointer()
        self._dialog = FileDialog()
        self._scale = 0.0
        self._naps_to_watch = 0
        theme.load_fonts()

    def run(self) -> None:
        session, desktop = self.session, self.desktop
        try:
            while not (session.quitting or desktop.closing):
                if desktop.wait(_NAP):
                    started = time.monotonic()
                    self.frame()
                    time.sleep(max(started + _FASTEST_FRAME - time.monotonic(), 0))
                elif session.notices.expire() or self._tooltip_due():
                    desktop.wake()
        finally:
            session.cancel_loading()
            desktop.close()

    def _tooltip_due(self) -> bool:
        self._naps_to_watch -= 1
        return self._naps_to_watch > 0

    def frame(self) -> None:
        session, io = self.session, imgui.get_io()
        self.desktop.read_input()
        self._apply_scale()
        imgui.new_frame()
        if io.mouse_delta.x or io.mouse_delta.y:
            self._naps_to_watch = _TOOLTIP_NAPS + 1
        if any(imgui.is_mouse_clicked(button) for button in range(3)):
            session.history.end_gesture()

        session.finish_loading()
        session.notices.expire()
        handle_keys(session)
        if session.circling:
            session.animate(light_moves.circled(session.scene, session.circling, min(io.delta_time, 0.25)))
        self._lay_out(Rect(0, 0, io.display_size.x, io.display_size.y))
        imgui.render()
        self.desktop.present()

        source = session.document.source
        self.desktop.show_as(
            f"{printable(Path(source).name)} - shadeview" if source else "shadeview", session.full_screen
        )
        if self.picture.done < 1 or session.circling or session.loading:
            self.desktop.wake()

    def _apply_scale(self) -> None:
        """The panel never takes more than half of the window, however large the text is asked to be."""
        largest = imgui.get_io().display_size.x / 2 / (theme.PANEL_WIDTH * theme.FONT_SIZE)
        scale = max(min(self.desktop.scale * self.session.text_scale, largest), 0.5)
        if scale != self._scale:
            self._scale = scale
            theme.apply(scale)

    def _lay_out(self, window: Rect) -> None:
        session, width = self.session, window.width
        if session.show_panel:
            width -= round(theme.em(theme.PANEL_WIDTH))
            draw_panel(session, Rect(width, 0, window.width - width, window.height))
        height = window.height
        if session.show_strip:
            size = strip.type_size(session, width, window.height)
            height -= round(strip.HEIGHT * size)
            strip.draw_strip(session, Rect(0, height, width, window.height - height), size)
        view = Rect(0, 0, max(width, 1), max(height, 1))
        self._draw_view(view)
        cards.draw_notices(session, view)
        if session.show_help:
            cards.draw_help(session, window)
        self._dialog.draw(session, window)

    def _draw_view(self, rect: Rect) -> None:
        session = self.session
        imgui.push_style_var(imgui.StyleVar_.window_padding, (0, 0))
        with widgets.region(
            "view", rect, theme.STRIP, widgets.BACKDROP | widgets.STILL | imgui.WindowFlags_.no_background
        ):
            self._pointer.handle(session, Lens(window_camera(session.scene, rect), rect))
            self.picture.draw(session.scene, rect)
            if session.show_markers:
                draw_markers(session, Lens(window_camera(session.scene, rect), rect), self._pointer.light)
        imgui.pop_style_var()
