"""A button for each action, with its key."""

from imgui_bundle import imgui

from viewer.window.input import keyboard
from viewer.window.input.actions import ACTIONS
from viewer.window.state.session import Session
from viewer.window.widgets import theme
from viewer.window.widgets.basics import explained, share_of_row
from viewer.window.widgets.theme import em


def action_buttons(session: Session, *names: str, columns: int = 2) -> None:
    width = share_of_row(columns)
    for number, name in enumerate(names):
        if number % columns:
            imgui.same_line()
        _action_button(session, name, width)


def _action_button(session: Session, name: str, width: float) -> None:
    """Its label on the left, and its key on the right if there is room. It is lit while it is on."""
    action, tint = ACTIONS[name], theme.TERMS.get(name, theme.ACCENT)
    on, key = action.is_on(session), keyboard.shown(action.keys[0])
    with explained(f"Key: {' or '.join(map(keyboard.shown, action.keys))}", action.obstacle(session)):
        fill = theme.mix(theme.CONTROL, tint, 0.24 * on)
        imgui.push_style_color(imgui.Col_.button, fill)
        imgui.push_style_color(imgui.Col_.button_hovered, theme.mix(fill, theme.TEXT, 0.1))
        pressed = imgui.button(f"##{name}", (width, 0))
        imgui.pop_style_color(2)

        draw_list, padding = imgui.get_window_draw_list(), imgui.get_style().frame_padding
        x, y = imgui.get_item_rect_min() + padding
        spare = width - 2 * padding.x - imgui.calc_text_size(action.label).x
        key_width = imgui.calc_text_size(key).x
        fits = spare > key_width + em(0.3)
        color = theme.mix(tint, theme.TEXT, 0.35) if on else theme.TEXT
        draw_list.add_text((x if fits else x + spare / 2, y), theme.ink(color), action.label)
        if fits:
            draw_list.add_text((x + width - 2 * padding.x - key_width, y), theme.ink(tint if on else theme.QUIET), key)
    if pressed:
        action.perform(session)
