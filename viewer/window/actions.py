"""The one table of what the user can do. It feeds the keys, the buttons, the help and the manual."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from viewer import limits
from viewer.scene.rig import default_rig
from viewer.scene.schema import MODES
from viewer.window import light_moves, navigation
from viewer.window.session import Session

_ORBIT_STEP = 5  # degrees


@dataclass(frozen=True)
class Action:
    label: str
    keys: tuple[str, ...]
    run: Callable[[Session], object]
    is_on: Callable[[Session], bool] = lambda _: False
    obstacle: Callable[[Session], str] = lambda _: ""  # why it cannot be done now
    repeats: bool = False

    def perform(self, session: Session) -> None:
        if obstacle := self.obstacle(session):
            session.notices.add("info", obstacle)
        else:
            self.run(session)


def _choice(label: str, key: str, changes: dict[str, Any]) -> Action:
    return Action(label, (key,), lambda s: s.edit(changes), lambda s: all(s.value(k) == v for k, v in changes.items()))


def _switch(label: str, key: str, setting: str) -> Action:
    return Action(label, (key,), lambda s: s.edit({setting: not s.value(setting)}), lambda s: s.value(setting))


def _flag(label: str, keys: tuple[str, ...], name: str) -> Action:
    return Action(label, keys, lambda s: setattr(s, name, not getattr(s, name)), lambda s: getattr(s, name))


def _orbit(label: str, key: str, around: int, over: int) -> Action:
    def run(session: Session) -> None:
        session.edit(navigation.orbit(session.scene.camera, around * _ORBIT_STEP, over * _ORBIT_STEP), "orbit")

    return Action(label, (key,), run, repeats=True)


def _text_size(label: str, keys: tuple[str, ...], step: float) -> Action:
    return Action(label, keys, lambda s: setattr(s, "text_scale", min(max(s.text_scale + step, 0.75), 3)))


def _add_light(session: Session) -> None:
    session.edit(light_moves.added(session.scene))
    session.light, session.show_markers = len(session.scene.lights) - 1, True


def _remove_light(session: Session) -> None:
    gone = session.light
    session.circling = {number - (number > gone) for number in session.circling - {gone}}
    session.edit({f"lights.{gone}": None})


def _circle_light(session: Session) -> None:
    if not session.circling:
        session.history.record(session.document)  # so that one undo puts the light back
    session.circling ^= {session.light}


def _is_at_light(session: Session) -> bool:
    return session.light_view is not None and session.light_view[1] == session.scene.camera


def _view_from_light(session: Session) -> None:
    """A second press comes back."""
    before = session.scene.camera
    if session.light_view and _is_at_light(session):
        session.edit({"camera": session.light_view[0]})
    else:
        session.edit({"camera": light_moves.camera_at(session.scene, session.scene.lights[session.light])})
        session.light_view = before, session.scene.camera


def _not_ward(session: Session) -> str:
    return "Ward's term has its own normalisation." * (session.value("shading.specular") == "ward")


def _needs_light(session: Session) -> str:
    return "" if session.scene.lights else "There are no lights."


def _needs_room(session: Session) -> str:
    return f"A scene can have {limits.LIGHTS} lights." if len(session.scene.lights) >= limits.LIGHTS else ""


def _is_z_up(session: Session) -> bool:
    return session.object >= 0 and session.value(f"objects.{session.object}.up") == "z"


def _switch_up_axis(session: Session) -> None:
    """Standing a lone model up moves it, so the camera, and the lights if they are the default ones, follow."""
    scene = session.scene
    changes: dict[str, Any] = {f"objects.{session.object}.up": "y" if _is_z_up(session) else "z"}
    if len(scene.meshes) == 1:
        changes |= dict.fromkeys(("camera.position", "camera.target", "camera.height"))
        changes |= {"lights": None} if scene.lights == default_rig(scene.extent) else {}
    session.edit(changes)
    if len(scene.meshes) == 1:
        session.history.present = replace(session.document, home=session.scene.camera)


def _dismiss(session: Session) -> None:
    """Closes the topmost thing that is open."""
    if session.loading:
        session.cancel_loading()
    elif session.show_help:
        session.show_help = False
    elif session.notices.shown:
        session.notices.shown.clear()
    else:
        session.full_screen = False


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
        "ward": _choice("Ward", "5", {"shading.interpolation": "phong", "shading.specular": "ward"}),
        "fresnel": _switch("Fresnel W", "J", "terms.fresnel"),
        "energy": replace(_switch("Conserve energy", "Shift+E", "shading.energy_conserving"), obstacle=_not_ward),
    },
    "Lights": {
        "markers": _flag("Light markers", ("M",), "show_markers"),
        "add light": Action("Add light", ("L",), _add_light, obstacle=_needs_room),
        "remove light": Action("Remove light", ("Delete", "Backspace"), _remove_light, obstacle=_needs_light),
        "circle light": Action("Circle light", ("C",), _circle_light, lambda s: s.light in s.circling, _needs_light),
        "view from light": Action("From the light", ("V",), _view_from_light, _is_at_light, _needs_light),
    },
    "View": {
        "reset view": Action("Reset view", ("R",), lambda s: s.edit({"camera": s.document.home})),
        "orbit left": _orbit("Orbit left", "Left", -1, 0),
        "orbit right": _orbit("Orbit right", "Right", 1, 0),
        "orbit up": _orbit("Orbit up", "Up", 0, 1),
        "orbit down": _orbit("Orbit down", "Down", 0, -1),
        "z up": Action(
            "Z is up", ("U",), _switch_up_axis, _is_z_up, lambda s: "There are no objects." * (s.object < 0)
        ),
        "wireframe": _switch("Wireframe", "W", "overlays.wireframe"),
        "normals": _switch("Normals", "N", "overlays.normals"),
    },
    "File": {
        "screenshot": Action("Screenshot", ("P", "F12"), Session.screenshot),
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
        "dismiss": Action("Close or cancel", ("Esc",), _dismiss),
        "quit": _flag("Quit", ("Ctrl+Q",), "quitting"),
    },
}
ACTIONS = {name: action for group in GROUPS.values() for name, action in group.items()}

MOUSE = {
    "Drag": "Orbit",
    "Right drag": "Pan (middle or Shift too)",
    "Wheel": "Zoom",
    "Drag a light": "Move it; wheel for depth",
    "Ctrl+click": "Type a slider's value",
    "Right click": "Reset a control",
    "Drop a file": "Open it",
}
