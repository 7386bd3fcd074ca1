"""The one table of what the user can do. It feeds the keys, the buttons, the help and the manual."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from viewer.scene.camera import navigation
from viewer.scene.settings.schema import MODES
from viewer.window.input import commands
from viewer.window.state.session import Session
from viewer.window.state.tools import Layout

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

    def perform(self, session: Session) -> None:
        if obstacle := self.obstacle(session):
            session.notices.add("info", obstacle)
            return
        session.in_action = True
        with session.reporting():
            self.run(session)
        session.in_action = False


def _choice(label: str, key: str, changes: dict[str, Any]) -> Action:
    return Action(label, (key,), lambda s: s.edit(changes), lambda s: all(s.value(k) == v for k, v in changes.items()))


def _switch(label: str, key: str, setting: str) -> Action:
    return Action(
        label, (key,), lambda s: s.edit({setting: not s.value(setting)}), lambda s: s.value(setting), setting=setting
    )


def _flag(label: str, keys: tuple[str, ...], name: str) -> Action:
    return Action(label, keys, lambda s: setattr(s, name, not getattr(s, name)), lambda s: getattr(s, name))


def _layout(label: str, key: str, layout: Layout) -> Action:
    def run(session: Session) -> None:
        session.tools.layout = "single" if session.tools.layout == layout else layout

    return Action(label, (key,), run, lambda s: s.tools.layout == layout)


def _orbit(label: str, key: str, around: int, over: int) -> Action:
    def run(session: Session) -> None:
        session.edit(navigation.orbit(session.scene.camera, around * _ORBIT_STEP, over * _ORBIT_STEP), "orbit")

    return Action(label, (key,), run, repeats=True)


def _text_size(label: str, keys: tuple[str, ...], step: float) -> Action:
    return Action(label, keys, lambda s: setattr(s, "text_scale", min(max(s.text_scale + step, 0.75), 3)))


GROUPS: dict[str, dict[str, Action]] = {
    "Shading": {
        "flat": _choice("Flat", "1", MODES["flat"]),
        "gouraud": _choice("Gouraud", "2", MODES["gouraud"]),
        "phong": _choice("Phong", "3", MODES["phong"]),
        "blinn-phong": _choice("Blinn-Phong", "4", MODES["blinn-phong"]),
    },
    "Terms": {
        "ambient": _switch("Ambient", "A", "terms.ambient"),
        "diffuse": _switch("Diffuse", "D", "terms.diffuse"),
        "specular": _switch("Specular", "S", "terms.specular"),
        "emission": _switch("Emission", "E", "terms.emission"),
        "attenuation": _switch("Attenuation", "T", "terms.attenuation"),
        "spot": _switch("Spot cones", "O", "terms.spot"),
    },
    "Effects": {
        "shadows": _switch("Shadows", "B", "terms.shadows"),
        "ground": _switch("Ground", "G", "world.ground"),
        "ray tracing": Action(
            "Ray tracing",
            ("Y",),
            commands.switch_method,
            lambda s: s.value("shading.method") == "raytrace",
            setting="shading.method",
        ),
        "ward": _choice("Ward", "5", {"shading.interpolation": "phong", "shading.specular": "ward"}),
        "fresnel": _switch("Fresnel W", "J", "terms.fresnel"),
        "energy": replace(
            _switch("Conserve energy", "Shift+E", "shading.energy_conserving"), obstacle=commands.not_ward
        ),
    },
    "Show why": {
        "explain": Action("Explain a pixel", ("X",), commands.explain, lambda s: s.tools.dock == "explain"),
        "plots": Action("Plots", ("I",), commands.plots, lambda s: s.tools.dock == "plot"),
        "four modes": Action("Four modes", ("K",), commands.four_modes, commands.shows_four_modes),
        "wipe": _layout("Wipe", "Shift+K", "wipe"),
        "difference": _layout("Difference", "Shift+D", "difference"),
        "next part": Action(
            "One part", ("Shift+V",), commands.next_part, lambda s: s.value("shading.show") != "everything"
        ),
        "clipping": _switch("Mark clipping", "Shift+C", "overlays.clipping"),
        "magnifier": Action("Magnifier", ("Z",), commands.magnify, lambda s: s.tools.magnifier),
    },
    "Lessons": {
        "lessons": _flag("Lessons", ("F2",), "show_lessons"),
        "previous step": Action(
            "Back", ("Page Up",), lambda s: commands.turn_page(s, -1), obstacle=commands.at_first_step
        ),
        "next step": Action("Next", ("Page Down",), lambda s: commands.turn_page(s, 1), obstacle=commands.at_last_step),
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
        "reset view": Action("Reset view", ("R",), lambda s: s.edit({"camera": s.document.home})),
        "orbit left": _orbit("Orbit left", "Left", -1, 0),
        "orbit right": _orbit("Orbit right", "Right", 1, 0),
        "orbit up": _orbit("Orbit up", "Up", 0, 1),
        "orbit down": _orbit("Orbit down", "Down", 0, -1),
        "z up": Action(
            "Z is up",
            ("U",),
            commands.switch_up_axis,
            commands.is_z_up,
            lambda s: "There are no objects." * (s.object < 0),
        ),
        "wireframe": _switch("Wireframe", "W", "overlays.wireframe"),
        "normals": _switch("Normals", "N", "overlays.normals"),
    },
    "File": {
        "screenshot": Action("Screenshot", ("P", "F12"), Session.screenshot),
        "export": Action(
            "Export figure", ("Shift+P",), lambda s: setattr(s.tools, "exporting", True), obstacle=commands.no_figure
        ),
        "open": Action("Open", ("Ctrl+O",), lambda s: setattr(s, "dialog", "open")),
        "save": Action("Save", ("Ctrl+S",), lambda s: setattr(s, "dialog", "save")),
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
        "panel": _flag("Panel", ("Tab",), "show_panel"),
        "strip": _flag("Equation", ("Q",), "show_strip"),
        "full screen": _flag("Full screen", ("F11", "F"), "full_screen"),
        "larger text": _text_size("Larger text", ("Ctrl+=", "Ctrl+Shift+="), 0.25),
        "smaller text": _text_size("Smaller text", ("Ctrl+-",), -0.25),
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
    "Ctrl+click": "Type a slider's value",
    "Right click": "Reset a control",
    "Drop a file": "Open it",
}
