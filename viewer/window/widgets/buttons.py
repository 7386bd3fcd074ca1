"""A button for each action, with its key."""

from collections.abc import Sequence

from imgui_bundle import imgui

from viewer.window.input import keyboard
from viewer.window.input.actions import ACTIONS
from viewer.window.state.session import Session
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.basics import explained, share_of_row
from viewer.window.widgets.theme import em

_SMALLEST_LABEL = 0.72  # of an em; if the labels need less, there are fewer buttons to a row


def action_buttons(session: Session, *names: str, columns: int = 2) -> None:
    columns = _columns_for(names, columns)
    width = share_of_row(columns)
    for number, name in enumerate(names):
        if number % columns:
            imgui.same_line()
        action = ACTIONS[name]
        with explained(f"Key: {' or '.join(map(keyboard.shown, action.keys))}", action.obstacle(session)):
            pressed = toggle(
                name, action.label_in(session), action.is_on(session), width, keyboard.shown(action.keys[0])
            )
        if pressed:
            action.perform(session)


def rows_for(names: Sequence[str], columns: int) -> int:
    return -(-len(names) // _columns_for(names, columns))


def _columns_for(names: Sequence[str], most: int) -> int:
    widest = max((typeset.width(ACTIONS[name].label, em(), "plain") for name in names), default=0)
    return next((n for n in range(most, 1, -1) if share_of_row(n) - em(0.5) >= _SMALLEST_LABEL * widest), 1)


def toggle(name: str, label: str, on: bool, width: float, key: str = "") -> bool:
    """Its label on the left, and its key on the right if there is room. It is lit while it is on."""
    tint = theme.TERMS.get(name, theme.ACCENT)
    fill = theme.mix(theme.CONTROL, tint, 0.24 * on)
    imgui.push_style_color(imgui.Col_.button, fill)
    imgui.push_style_color(imgui.Col_.button_hovered, theme.mix(fill, theme.TEXT, 0.1))
    pressed = imgui.button(f"##{name}", (width, 0))
    imgui.pop_style_color(2)
    (x, y), height, padding = imgui.get_item_rect_min(), imgui.get_frame_height(), imgui.get_style().frame_padding.x
    size, key_width = typeset.fitting(label, em(), width - em(0.5), "plain"), typeset.width(key, em(), "plain")
    spare = width - typeset.width(label, size, "plain")
    shows_key = bool(key) and spare > 2 * padding + key_width + em(0.3)
    ink = theme.ink(theme.mix(tint, theme.TEXT, 0.35) if on else theme.TEXT)
    typeset.draw(label, x + (padding if shows_key else spare / 2), y + (height - size) / 2, size, ink, "plain")
    if shows_key:
        place = x + width - padding - key_width, y + (height - em()) / 2
        typeset.draw(key, *place, em(), theme.ink(tint if on else theme.QUIET), "plain")
    return pressed
