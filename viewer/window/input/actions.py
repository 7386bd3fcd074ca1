"""The one table of what the user can do. It feeds the keys, the buttons, the help and the manual."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from viewer.formats.preferences import TEXT_SCALES
from viewer.scene.advice.no_effect import ignored_by_paths
from viewer.scene.camera import navigation
from viewer.scene.settings.methods import METHODS, MethodName
from viewer.scene.settings.schema import MODES
from viewer.teach.view import Layout
from viewer.teach.vocabulary import MODE_SHORTCUTS, PATH_TRACING, SHORTCUTS, Shortcut
from viewer.window.input import answers, commands, own_shaders
from viewer.window.state.session import Session

_ORBIT_STEP = 5  # degrees


@dataclass(frozen=True)
class Action:
    label: str
    keys: tuple[str, ...]
    run: Callable[[Session], object]
    is_on: Callable[[Session], bool] = lambda _: False
    obstacle: Callable[[Session], str] = lambda _: ""  # why it cannot be done now
    repeats: bool = False
    setting: str = ""  # the one that it switches

    says: Callable[[Session], str] | None = None  # in place of the label

    def label_in(self, session: Session) -> str:
        return self.says(session) if self.says else self.label

    def perform(self, session: Session) -> None:
        if obstacle := self.obstacle(session):
            session.notices.add("info", obstacle)
            return
        before, session.in_action = session.scene, True
        with session.reporting():
            if self.setting:
                session.notices.drop_news()
            self.run(session)
            if self.setting:
                answers.answer(session, self.setting, before)
        session.in_action = False


def _mode(label: str, key: str, changes: dict[str, Any]) -> Action:
    def run(session: Session) -> None:
        session.notices.drop_news()
        before = session.scene
        if own_shaders.draw_alone(session):
            own_shaders.give_way(session, changes)
            return
        session.edit(changes)
        same_place = before.settings.shading.interpolation == changes["shading.interpolation"]
        answers.answer(session, "shading.specular" if same_place else "shading.interpolation", before)

    def is_on(session: Session) -> bool:
        return all(session.value(k) == v for k, v in changes.items()) and not own_shaders.draw_alone(session)

    return Action(label, (key,), run, is_on)


def _switch(setting: str) -> Action:
    def is_on(session: Session) -> bool:
        is_fixed = ignored_by_paths(setting, session.scene.settings)
        return setting != "terms.ambient" if is_fixed else session.value(setting)

    label, key = SHORTCUTS[setting]
    return Action(
        label,
        (key,),
        lambda s: s.edit({setting: not s.value(setting)}),
        is_on,
        lambda s: ignored_by_paths(setting, s.scene.settings),
        setting=setting,
    )


def _method(shortcut: Shortcut, name: MethodName) -> Action:
    def is_on(session: Session) -> bool:
        return session.method is METHODS[name]

    def run(session: Session) -> None:
        session.edit({"shading.method": "raster" if is_on(session) else name})

    return Action(shortcut.label, (shortcut.key,), run, is_on, setting="shading.method")


def _of_program(label: str, key: str, setting: str, opens_editor: bool = False) -> Action:
    def is_on(session: Session) -> bool:
        return bool(session.scene.program and session.value(setting))

    def run(session: Session) -> None:
        session.edit({setting: not is_on(session)})
        session.workbench.is_open |= opens_editor and is_on(session)

    return Action(label, (key,), run, is_on, own_shaders.needs_program)


def _flag(label: str, keys: tuple[str, ...], name: str) -> Action:
    return Action(label, keys, lambda s: setattr(s, name, not getattr(s, name)), lambda s: getattr(s, name))


def _layout(label: str, key: str, layout: Layout) -> Action:
    def run(session: Session) -> None:
        session.tools.layout = "single" if session.tools.layout == layout else layout
        commands.choose_sides(session)
        answers.answer_comparison(session)

    return Action(label, (key,), run, lambda s: s.tools.layout == layout)


def _orbit(label: str, key: str, around: int, over: int) -> Action:
    def run(session: Session) -> None:
        session.edit(navigation.orbit(session.scene.camera, around * _ORBIT_STEP, over * _ORBIT_STEP), "orbit")

    return Action(label, (key,), run, repeats=True)


def _text_size(label: str, keys: tuple[str, ...], step: float) -> Action:
    def largest(session: Session) -> float:
        return min(TEXT_SCALES[1], math.ceil(session.largest_text_scale / abs(step)) * abs(step))

    def run(session: Session) -> None:
        session.text_scale = max(min(session.text_scale, largest(session)) + step, TEXT_SCALES[0])

    def obstacle(session: Session) -> str:
        if step > 0:
            return "The window has no room for larger text." if session.text_scale >= largest(session) else ""
        return "This is the smallest text." if session.text_scale <= TEXT_SCALES[0] else ""

    return Action(label, keys, run, obstacle=obstacle)


GROUPS: dict[str, dict[str, Action]] = {
    "Shading": {name: _mode(*MODE_SHORTCUTS[name], changes) for name, changes in MODES.items()},
    "Terms": {
        "ambient": _switch("terms.ambient"),
        "diffuse": _switch("terms.diffuse"),
        "specular": _switch("terms.specular"),
        "emission": _switch("terms.emission"),
        "attenuation": _switch("terms.attenuation"),
        "spot": _switch("terms.spot"),
    },
    "Effects": {
        "shadows": _switch("terms.shadows"),
        "ground": _switch("world.ground"),
        "ray tracing": _method(SHORTCUTS["shading.method"], "raytrace"),
        "path tracing": _method(PATH_TRACING, "pathtrace"),
        "ward": _mode("Ward", "5", {"shading.interpolation": "phong", "shading.specular": "ward"}),
        "fresnel": replace(_switch("terms.fresnel"), obstacle=commands.has_own_fresnel),
        "energy": replace(_switch("shading.energy_conserving"), obstacle=commands.is_normalised),
    },
    "Show why": {
        "explain": Action("Explain a pixel", ("X",), commands.explain, lambda s: s.tools.dock == "explain"),
        "plots": Action("Plots", ("I",), commands.plots, lambda s: s.tools.dock == "plot"),
        "four modes": Action(
            "Four modes", ("K",), commands.four_modes, commands.shows_four_modes, commands.lacks_four_modes
        ),
        "wipe": _layout("Wipe", "Shift+K", "wipe"),
        "difference": _layout("Difference", "Shift+D", "difference"),
        "next part": Action(
            "One part", ("Shift+V",), commands.next_part, lambda s: s.value("shading.show") != "everything"
        ),
        "clipping": _switch("overlays.clipping"),
        "annotations": Action(
            "Annotations",
            ("Shift+A",),
            commands.switch_annotations,
            lambda s: s.is_annotated,
            commands.needs_annotations,
        ),
        "magnifier": Action("Magnifier", ("Z",), commands.magnify, lambda s: s.tools.magnifier),
    },
    "Lessons": {
        "lessons": _flag("Lessons", ("F2",), "show_lessons"),
        "previous step": Action(
            "Back", ("Page Up",), lambda s: commands.turn_page(s, -1), obstacle=commands.at_first_step
        ),
        "next step": Action("Next", ("Page Down",), lambda s: commands.turn_page(s, 1), obstacle=commands.at_last_step),
        "answer": Action(
            "Show the answer",
            ("Space",),
            lambda s: s.tools.show_answer(),
            obstacle=lambda s: "" if s.tools.asking else "No answer is being kept back.",
        ),
        "leave lessons": Action(
            "Leave the lessons",
            ("Home",),
            commands.leave_lessons,
            obstacle=commands.not_in_lessons,
            says=commands.way_back,
        ),
    },
    "Your own shaders": {
        "new shader": Action("New shader", ("Ctrl+N",), own_shaders.start_new),
        "editor": Action("Editor", ("F4",), own_shaders.switch_editor, lambda s: s.is_editing),
        "my shaders": _of_program("Draw with mine", "Shift+M", "program.enabled"),
        "mark undefined": _of_program("Mark undefined", "Shift+U", "program.mark_undefined", opens_editor=True),
        "diagnose": Action("Diagnose", ("Ctrl+D",), own_shaders.diagnose, obstacle=own_shaders.needs_program),
    },
    "Lights": {
        "markers": _flag("Light markers", ("M",), "show_markers"),
        "add light": Action("Add light", ("L",), commands.add_light, obstacle=commands.needs_room),
        "remove light": Action(
            "Remove light", ("Delete", "Backspace"), commands.remove_light, obstacle=commands.needs_light
        ),
        "circle light": Action(
            "Circle light", ("C",), commands.circle_light, lambda s: s.light in s.circling, commands.needs_light
        ),
        "view from light": Action(
            "From the light", ("V",), commands.view_from_light, commands.is_at_light, commands.needs_light
        ),
    },
    "View": {
        "reset view": Action("Reset view", ("R",), commands.reset_view),
        "orbit left": _orbit("Orbit left", "Left", -1, 0),
        "orbit right": _orbit("Orbit right", "Right", 1, 0),
        "orbit up": _orbit("Orbit up", "Up", 0, 1),
        "orbit down": _orbit("Orbit down", "Down", 0, -1),
        "z up": Action(
            "Z is up",
            ("U",),
            commands.switch_up_axis,
            commands.is_z_up,
            lambda s: "There are no objects." if s.object < 0 else "",
        ),
        "wireframe": _switch("overlays.wireframe"),
        "normals": _switch("overlays.normals"),
    },
    "File": {
        "screenshot": Action("Screenshot", ("P", "F12"), Session.screenshot),
        "export": Action("Export figure", ("Shift+P",), lambda s: setattr(s.tools, "exporting", True)),
        "export page": Action("Export web page", ("Ctrl+E",), commands.export_page),
        "open": Action("Open", ("Ctrl+O",), lambda s: setattr(s, "dialog", "open")),
        "save": Action("Save", ("Ctrl+S",), commands.save),
        "undo": Action(
            "Undo",
            ("Ctrl+Z",),
            lambda s: s.step(s.history.undo),
            obstacle=lambda s: "" if s.history.past else "There is nothing to undo.",
        ),
        "redo": Action(
            "Redo",
            ("Ctrl+Y", "Ctrl+Shift+Z"),
            lambda s: s.step(s.history.redo),
            obstacle=lambda s: "" if s.history.future else "There is nothing to redo.",
        ),
    },
    "Window": {
        "help": _flag("Help", ("H", "F1"), "show_help"),
        "panel": Action("Panel", ("Tab",), commands.switch_panel, lambda s: s.show_panel),
        "strip": _flag("Equation", ("Q",), "show_strip"),
        "full screen": _flag("Full screen", ("F11", "F"), "full_screen"),
        "larger text": _text_size("Larger text", ("Ctrl+=", "Ctrl+Shift+="), 0.25),
        "smaller text": _text_size("Smaller text", ("Ctrl+-",), -0.25),
        "theme": Action("Light theme", ("Shift+T",), commands.switch_theme, lambda s: s.theme == "light"),
        "dismiss": Action("Close or cancel", ("Esc",), commands.dismiss),
        "quit": _flag("Quit", ("Ctrl+Q",), "quitting"),
    },
}
ACTIONS = {name: action for group in GROUPS.values() for name, action in group.items()}

MOUSE = {
    "Drag": "Orbit",
    "Click": "Explain that pixel",
    "Right drag": "Pan (middle or Shift too)",
    "Wheel": "Zoom",
    "Drag a light": "Move it; wheel for depth",
    "Drag a ring": "Move a diagram's point",
    "Ctrl+click": "Type a slider's value",
    "Right click": "Reset a control",
    "Drop a file": "Open or diagnose it",
}
