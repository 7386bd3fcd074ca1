"""From key presses to actions. They pass through ImGui's queue, which keeps them in order with clicks."""

import sys
from functools import cache

from imgui_bundle import imgui

from viewer.window.input.actions import ACTIONS
from viewer.window.state.session import Session

_NAMES = {
    **{"Ctrl": "mod_ctrl", "Shift": "mod_shift", "Esc": "escape", "=": "equal", "-": "minus"},
    **{arrow: f"{arrow.lower()}_arrow" for arrow in ("Left", "Right", "Up", "Down")},
    **{digit: f"_{digit}" for digit in "0123456789"},
}


def shown(chord: str) -> str:
    """ImGui treats Cmd as Ctrl on macOS."""
    return chord.replace("Ctrl", "Cmd") if sys.platform == "darwin" else chord


def _parsed(chord: str) -> tuple[imgui.Key, set[int]]:
    """The key, and the combinations of modifiers that go with it."""
    *modifiers, key = (
        getattr(imgui.Key, _NAMES.get(name, name.lower().replace(" ", "_"))) for name in chord.split("+")
    )
    held = sum(modifier.value for modifier in modifiers)
    return key, {held, imgui.Key.mod_shift.value} if chord.isdigit() else {held}


@cache
def _bindings(held: int) -> list[tuple[imgui.Key, str]]:
    chords = ((name, _parsed(chord)) for name, action in ACTIONS.items() for chord in action.keys)
    return [(key, name) for name, (key, modifiers) in chords if held in modifiers]


def handle_keys(session: Session) -> None:
    io = imgui.get_io()
    busy = io.want_text_input or session.dialog is not None
    for key, name in _bindings(io.key_mods):
        if imgui.is_key_pressed(key, ACTIONS[name].repeats) and (name == "quit" or not busy):
            ACTIONS[name].perform(session)
