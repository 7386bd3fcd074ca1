"""The editor as a whole: its tabs and buttons, the code, and what there is to say of it."""

import math
from collections.abc import Sequence
from pathlib import Path

from imgui_bundle import imgui

from viewer.glsl.source import ShaderError
from viewer.support.errors import InputError
from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.teach.stepping import exercise
from viewer.teach.stepping.wording import written
from viewer.window import widgets
from viewer.window.editor import inputs
from viewer.window.editor.code import CodeView
from viewer.window.editor.stepper import Stepper
from viewer.window.input import own_shaders
from viewer.window.panel import lesson_section
from viewer.window.state.session import Session
from viewer.window.viewport.panes import Panes
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em

_MOST_TABS, _MOST_CONTROLS = 3, 3


class Editor:
    def __init__(self, session: Session, panes: Panes) -> None:
        self.stepper = Stepper(session, panes)
        self.outcome: exercise.Outcome | None = None
        self._session = session
        self._views: dict[str, CodeView] = {}
        self._judged: object = None
        self._foot = 0.0  # its height in the last frame

    def draw(self, rect: Rect) -> None:
        session, bench = self._session, self._session.workbench
        with widgets.region("editor", rect, theme.PANEL, widgets.BACKDROP | widgets.STILL):
            self._draw_tabs()
            if self.stepper.visits:
                self._draw_stepping()
            room = imgui.get_content_region_avail()
            size = room.x, max(room.y - self._foot - imgui.get_style().item_spacing.y, em(4))
            if draft := bench.drafts.get(bench.tab):
                if draft.name not in self._views:
                    self._views[draft.name] = CodeView(draft)
                self._views[draft.name].draw(session, self.stepper, draft, size)
            else:
                imgui.begin_child("inputs", size)
                if session.scene.program:
                    inputs.draw_all(session, session.scene.program)
                imgui.end_child()
            imgui.begin_group()
            self._draw_foot()
            imgui.end_group()
            self._foot = imgui.get_item_rect_size().y
            self._handle_keys()

    def _handle_keys(self) -> None:
        """Those that work while the editor has the keyboard."""
        if not imgui.get_io().want_text_input or self._session.dialog:
            return
        if imgui.is_key_chord_pressed(imgui.Key.mod_ctrl.value | imgui.Key.s.value):
            own_shaders.save(self._session)
        if imgui.is_key_pressed(imgui.Key.escape, False):
            imgui.set_window_focus("view")

    def _draw_tabs(self) -> None:
        session, bench = self._session, self._session.workbench
        names = {name: printable(Path(name).name) + "*" * draft.is_changed for name, draft in bench.drafts.items()}
        side, gap = imgui.get_frame_height(), imgui.get_style().item_spacing.x
        room = imgui.get_content_region_avail().x - side - em(8.4) - 3 * gap
        if len(names) > _MOST_TABS:
            imgui.set_next_item_width(room)
            if (picked := widgets.choose("file", names.get(bench.tab, "the files"), names.values())) is not None:
                bench.tab = list(names)[picked]
            imgui.same_line()
        for name, label in names.items() if len(names) <= _MOST_TABS else ():
            if widgets.toggle(f"tab {Path(name).name}", label, name == bench.tab, (room + gap) / len(names) - gap):
                bench.tab = name
            imgui.same_line()
        if widgets.toggle("tab inputs", "Inputs", not bench.tab, em(4.4)):
            bench.tab = ""
        imgui.same_line()
        with widgets.explained("Save the shaders. Key: Ctrl+S"):
            if widgets.toggle("save shaders", "Save", False, em(4)):
                own_shaders.save(session)
        imgui.same_line()
        with widgets.explained("Put the editor away, and bring the panel back. Key: F4"):
            if imgui.button("×##close editor", (side, side)):
                own_shaders.switch_editor(session)

    def _draw_stepping(self) -> None:
        stepper, pixel = self.stepper, self.stepper.pixel
        assert pixel is not None
        side, width = imgui.get_frame_height(), imgui.get_content_region_avail().x
        for number, vertex in enumerate(pixel.vertices or pixel.strays):
            label = f"vertex {number + 1}" + f": {vertex.weight:.2f}" * bool(pixel.vertices)
            with widgets.explained("The triangle's vertices, each with its weight at this pixel. Click for its steps."):
                if widgets.toggle(f"vertex {number}", label, number == stepper.vertex, 0.2 * width):
                    stepper.choose_vertex(number)
            imgui.same_line()
        count, at = len(stepper.visits), stepper.at
        with widgets.explained("Go through the lines in the order in which they ran."):
            at -= imgui.button("‹##step back", (side, side))
            imgui.same_line()
            imgui.set_next_item_width(imgui.get_content_region_avail().x - side - imgui.get_style().item_spacing.x)
            slid, number = widgets.slider(
                "##steps", stepper.at + 1, (1, count), f"step %d of {count}", imgui.SliderFlags_.always_clamp
            )
            imgui.same_line()
            at += imgui.button("›##step on", (side, side))
        if slid or at != stepper.at:
            stepper.go_to(number - 1 if slid else at)

    def _draw_foot(self) -> None:
        session, bench, program = self._session, self._session.workbench, self._session.scene.program
        if bench.conflict:
            self._draw_conflict()
        elif bench.error:
            self._draw_error(bench.error)
        else:
            self._draw_news()
        if program:
            inputs.draw_own(session, program, _MOST_CONTROLS)
        if step := session.document.current_step:
            if not self.stepper.visits:
                lesson_section.draw_controls(session, step)
            names = ["previous step", *["answer"] * session.tools.asking, "next step"]
            widgets.action_buttons(session, *names, columns=len(names))
        elif program:
            widgets.action_buttons(session, "mark undefined", "wipe", "my shaders", columns=3)

    def _draw_conflict(self) -> None:
        bench, draft = self._session.workbench, self._session.workbench.conflict
        assert draft is not None
        words = f"{Path(draft.name).name} has been changed by another program since you began to edit it."
        widgets.paragraph(words, theme.LEVELS["warning"])
        width = widgets.share_of_row(3)
        if widgets.toggle("overwrite", "Save mine over it", False, width):
            own_shaders.save(self._session, draft)
        imgui.same_line()
        if widgets.toggle("take theirs", "Load the other", False, width):
            bench.take_theirs(draft)
        imgui.same_line()
        if widgets.toggle("not now", "Not now", False, width):
            bench.conflict = None

    def _draw_error(self, error: InputError) -> None:
        place = error.place if isinstance(error, ShaderError) else None
        with theme.type_size(em(1.1)):
            words = (
                f"{place.name}, line {place.line}: {error.cause}"
                if place and isinstance(error, ShaderError)
                else str(error)
            )
            widgets.paragraph(words[:400], theme.LEVELS["error"])
        if place and imgui.is_item_clicked():
            self._session.workbench.show_file(place.file)
        is_drawn = self._session.scene.settings.program.draws
        widgets.paragraph(
            f"The picture is from {'the last shaders that worked' if is_drawn else 'the built-in shaders'}."
        )

    def _draw_news(self) -> None:
        session, stepper, settings = self._session, self.stepper, self._session.scene.settings.program
        if (step := session.document.current_step) and step.words.solution:
            self._draw_outcome(step.words.solution)
        label = f"The picture shows {printable(settings.show or '')}. Click for the colour."
        if settings.show and widgets.toggle("show the colour", label, True, widgets.share_of_row(1)):
            session.edit({"program.show": None})
        lines = [
            *list(stepper.undefined.values())[:3],
            *(each for each in stepper.words if "The picture shows" not in each),
        ]
        if stepper.pixel and stepper.pixel.given:
            _draw_color(stepper.pixel.pixel, stepper.pixel.color)
        elif settings.mark_undefined and not lines:
            lines = ["Nothing is undefined in this picture."]
        elif not lines and settings.draws:
            lines = ["Click the picture, and each line shows what it gave there."]
        for line in lines:
            widgets.paragraph(line, theme.TERMS["spot"] if line in stepper.undefined.values() else theme.QUIET)

    def _draw_outcome(self, solution: str) -> None:
        session, scene = self._session, self._session.scene
        if (asked := (scene, scene.loaded, solution)) != self._judged and not imgui.is_any_mouse_down():
            self._judged, self.outcome = asked, None
            with session.reporting():
                self.outcome = exercise.outcome_of(session.pipeline, scene, solution)
        with theme.type_size(em(1.25), "bold"):
            is_right = self.outcome == "matches" and not session.workbench.is_typing
            words = exercise.WORDS[self.outcome] if self.outcome and not session.workbench.is_typing else "…"
            widgets.paragraph(words, theme.TERMS["attenuation"] if is_right else theme.TEXT)


def _draw_color(pixel: tuple[int, int], color: Sequence[float]) -> None:
    (x, y), words = imgui.get_cursor_screen_pos(), f"Pixel {pixel[0]},{pixel[1]} is given {written(color)}"
    red, green, blue = (0 if math.isnan(each) else min(max(each, 0), 1) for each in color)
    imgui.get_window_draw_list().add_rect_filled(
        (x, y), (x + em(1.8), y + em(1.1)), theme.ink((red, green, blue, 1)), em(0.2)
    )
    typeset.draw(words, x + em(2.3), y, em(1.1), theme.ink(theme.TEXT), "plain")
    imgui.dummy((em(), em(1.1)))
