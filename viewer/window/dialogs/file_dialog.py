"""Choosing a file to open or save. It is drawn by ImGui, since a desktop may have no dialog of its own to lend."""

import os
from pathlib import Path

from imgui_bundle import imgui

from viewer.formats.disk import reading
from viewer.formats.images.decoding import IMAGE_SUFFIXES
from viewer.formats.sources import LOOSE_SUFFIXES, SUFFIXES
from viewer.support.rect import Rect
from viewer.window import widgets
from viewer.window.input import own_shaders
from viewer.window.state.session import Session
from viewer.window.widgets import theme
from viewer.window.widgets.theme import em

_TITLES = {
    "open": "Open a model, scene, picture or shader",
    "save": "Save the scene",
    "image": "Choose an image",
    "shaders": "Save the two shaders as NAME.vert and NAME.frag",
}


def _listed(dialog: str | None) -> tuple[str, ...]:
    from viewer.formats.programs.finding import HOST_SUFFIXES
    from viewer.formats.programs.program_files import SHADER_SUFFIXES

    kinds = {"save": (".toml",), "image": (*IMAGE_SUFFIXES, ".hdr"), "shaders": SHADER_SUFFIXES}
    return kinds.get(dialog or "", (*SUFFIXES, *SHADER_SUFFIXES, *HOST_SUFFIXES))


class FileDialog:
    def __init__(self) -> None:
        self._folder = Path()
        self._entries: list[tuple[str, bool]] = []
        self._name = ""
        self._confirming: Path | None = None
        self._wants_focus = False

    def draw(self, session: Session, room: Rect) -> None:
        if session.dialog is None:
            return
        title = _TITLES[session.dialog]
        if not imgui.is_popup_open(title):
            self._begin(session)
            imgui.open_popup(title)
        imgui.set_next_window_pos(room.centre, pivot=(0.5, 0.5))
        imgui.set_next_window_size((min(em(36), room.width - em()), min(em(27), room.height - em())))
        if imgui.begin_popup_modal(title, flags=widgets.FIXED & ~imgui.WindowFlags_.no_title_bar)[0]:
            self._draw_contents(session)
            if session.dialog is None:
                imgui.close_current_popup()
            imgui.end_popup()

    def _begin(self, session: Session) -> None:
        source = Path(session.document.source or "scene")
        # A saved scene has no steps, so it must not take the lesson's own name.
        stem = f"{source.stem}-step-{session.document.step}" if session.document.lesson else source.stem
        self._name = {"save": f"{stem}.toml", "shaders": "mine"}.get(session.dialog or "", "")
        self._enter(source.parent if reading.is_file(source) else self._folder, session)

    def _enter(self, folder: Path, session: Session) -> None:
        self._folder, self._confirming, self._wants_focus = folder.resolve(), None, True
        wanted = _listed(session.dialog)
        usable = [
            (name, is_folder)
            for name, is_folder in reading.listing(self._folder)
            if is_folder or name.lower().endswith(wanted)
        ]
        self._entries = sorted(usable, key=lambda entry: (not entry[1], entry[0].casefold()))
        self._entries.insert(0, ("..", True))

    def _draw_contents(self, session: Session) -> None:
        widgets.paragraph(str(self._folder))
        accepted = self._draw_listing(session)
        if self._wants_focus:
            imgui.set_keyboard_focus_here()
        self._wants_focus = False
        imgui.set_next_item_width(-imgui.FLT_MIN)
        flags = imgui.InputTextFlags_.auto_select_all
        shown = self._name.encode(errors="replace").decode()
        edited, typed = imgui.input_text_with_hint("##file name", "A file's name or path", shown, flags)
        if edited:
            self._name, self._confirming = typed, None
        accepted |= imgui.is_key_pressed(imgui.Key.enter, False) or imgui.is_key_pressed(imgui.Key.keypad_enter, False)

        verb = "Replace" if self._confirming else "Save" if session.dialog in ("save", "shaders") else "Open"
        accepted |= imgui.button(f"{verb}###accept", (em(6), 0))
        imgui.same_line()
        if imgui.button("Cancel", (em(6), 0)) or imgui.is_key_pressed(imgui.Key.escape, False):
            session.dialog = None
        elif accepted and self._name.strip():
            self._accept(session)
        if self._confirming:
            imgui.same_line()
            widgets.paragraph("That file exists. Replace it?", theme.LEVELS["warning"])

    def _draw_listing(self, session: Session) -> bool:
        """Says whether a file was double-clicked."""
        accepted = False
        imgui.begin_child("listing", (0, -2 * imgui.get_frame_height_with_spacing()), imgui.ChildFlags_.borders)
        flags = imgui.SelectableFlags_.allow_double_click | imgui.SelectableFlags_.no_auto_close_popups
        for number, (name, is_folder) in enumerate(self._entries):
            if widgets.entry(f"file:{number}", f"{name}/" if is_folder else name, name == self._name, flags):
                twice = imgui.is_mouse_double_clicked(imgui.MouseButton_.left)
                if not is_folder:
                    self._name, self._confirming, accepted = name, None, twice
                elif twice:
                    self._enter(self._folder / name, session)
                    break
        imgui.end_child()
        return accepted

    def _open(self, session: Session, path: Path) -> None:
        from viewer.formats.programs.program_files import is_shader

        if path.suffix.lower() in set(SUFFIXES) - set(LOOSE_SUFFIXES) or not is_shader(path):
            session.open(str(path) if path.suffix else self._name.strip())
            return
        with session.reporting():
            own_shaders.open_files(session, [path])

    def _accept(self, session: Session) -> None:
        path = reading.absolute(self._name.strip().strip('"'), self._folder)
        if os.path.isdir(path):  # noqa: PTH112 (Path's own raises on a name that is too long)
            self._name = ""
            self._enter(path, session)
        elif session.dialog == "open":
            session.dialog = None
            self._open(session, path)
        elif session.dialog == "shaders":
            if any(map(reading.is_file, session.workbench.places_for(path).values())) and self._confirming != path:
                self._confirming = path
            else:
                session.dialog = None
                with session.reporting():
                    own_shaders.say_saved(session, session.workbench.save_as(path))
        elif session.dialog == "image":
            session.on_image(str(path))
            session.dialog = None
        else:
            path = path if path.suffix.lower() == ".toml" else path.with_name(path.name + ".toml")
            if reading.is_file(path) and self._confirming != path:
                self._confirming = path
            else:
                session.save(path)
                session.dialog = None
