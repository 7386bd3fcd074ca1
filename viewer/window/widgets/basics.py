"""Small pieces of interface that know nothing of scenes' settings."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from imgui_bundle import imgui

from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em

_F = imgui.WindowFlags_
FIXED = _F.no_title_bar | _F.no_resize | _F.no_move | _F.no_saved_settings | _F.no_nav
BACKDROP = FIXED | _F.no_bring_to_front_on_focus | _F.no_focus_on_appearing
STILL = _F.no_scrollbar | _F.no_scroll_with_mouse
FLOATING = FIXED | _F.always_auto_resize

_LABEL_WIDTH = 6.1
_SYMBOL = re.compile(r"\W*(k_[adse]|I_[al]|f_att|f_spot)\W*")


@contextmanager
def region(name: str, rect: Rect, color: theme.Rgba, flags: int = BACKDROP) -> Iterator[None]:
    imgui.set_next_window_pos(rect.low)
    imgui.set_next_window_size(rect.size)
    imgui.push_style_color(imgui.Col_.window_bg, color)
    imgui.begin(name, flags=flags)
    imgui.pop_style_color()
    yield
    imgui.end()


@contextmanager
def explained(help: str, obstacle: str = "") -> Iterator[None]:
    """Controls with a tooltip. With an obstacle they are disabled, and the tooltip says why."""
    imgui.begin_group()
    imgui.begin_disabled(bool(obstacle))
    yield
    imgui.end_disabled()
    imgui.end_group()
    when = (
        imgui.HoveredFlags_.allow_when_disabled | imgui.HoveredFlags_.delay_normal | imgui.HoveredFlags_.no_shared_delay
    )
    if (obstacle or help) and imgui.is_item_hovered(when) and not imgui.is_any_item_active() and imgui.begin_tooltip():
        paragraph(obstacle or help, theme.TEXT, em(20))
        imgui.end_tooltip()


def paragraph(text: str, color: theme.Rgba = theme.QUIET, wrap_at: float = 0) -> None:
    imgui.push_style_color(imgui.Col_.text, color)
    imgui.push_text_wrap_pos(wrap_at)
    imgui.text_unformatted(printable(text))
    imgui.pop_text_wrap_pos()
    imgui.pop_style_color()


def prose(text: str, color: theme.Rgba) -> None:
    """Paragraphs in which the equation's own symbols, such as k_d, get their subscripts. All else is as typed."""
    draw_list, room, space = (
        imgui.get_window_draw_list(),
        imgui.get_content_region_avail().x,
        imgui.calc_text_size(" ").x,
    )
    for part in filter(str.strip, text.split("\n\n")):
        (left, top), x, y = imgui.get_cursor_screen_pos(), 0.0, 0.0
        for word in map(printable, part.split()):
            is_symbol = _SYMBOL.fullmatch(word)
            size = imgui.calc_text_size(word, wrap_width=room)
            width = typeset.width(word, em()) if is_symbol else size.x
            if x and x + width > room:
                x, y = 0, y + em(1.12)
            if is_symbol:
                typeset.draw(word, left + x, top + y, em(), theme.ink(color))
            else:
                draw_list.add_text(theme.font(), em(), (left + x, top + y), theme.ink(color), word, wrap_width=room)
            x, y = x + width + space, y + size.y - em()
        imgui.dummy((room, y + em(1.3)))


def label(formula: str) -> None:
    """A row's name. The next control fills the rest of the row."""
    x, y = imgui.get_cursor_screen_pos()
    typeset.draw(formula, x, y + imgui.get_style().frame_padding.y, em(), theme.ink(theme.QUIET))
    imgui.dummy((em(_LABEL_WIDTH), imgui.get_frame_height()))
    imgui.same_line(0, 0)
    imgui.set_next_item_width(-imgui.FLT_MIN)


def tag(text: str, at: tuple[float, float], pivot: tuple[float, float], room: float) -> None:
    """A caption over the picture. Only one that begins with a symbol, such as k_d = 0.4, is typeset."""
    text, draw_list = printable(text), imgui.get_window_draw_list()
    is_formula = re.fullmatch(r"\w(_\w)? = [-+.,\d\[\] e]+", text)
    measure = typeset.width if is_formula else typeset.text_width
    size = max(round(em(1.2) * min((room - em(2)) / max(measure(text, em(1.2)), 1), 1)), 6)
    width, height = measure(text, size) + size, 1.4 * size
    x, y = at[0] - pivot[0] * width, at[1] - pivot[1] * height
    draw_list.add_rect_filled((x, y), (x + width, y + height), theme.ink(theme.PANEL, 0.85), size / 4)
    if is_formula:
        typeset.draw(text, x + size / 2, y + 0.2 * size, size, theme.ink(theme.TEXT))
    else:
        draw_list.add_text(theme.font(), size, (x + size / 2, y + 0.2 * size), theme.ink(theme.TEXT), text)


def close_button(rect: Rect) -> bool:
    """In the top right corner, above whatever else is there."""
    side = imgui.get_frame_height()
    imgui.set_cursor_screen_pos((rect.high[0] - side - em(0.2), rect.y + em(0.2)))
    imgui.begin_child("corner", (side, side))
    pressed = imgui.button("×##close", (side, side))
    imgui.end_child()
    return pressed


def entry(identity: str, text: str, selected: bool = False, flags: int = 0) -> bool:
    """A line of a list. The text is drawn apart from the widget, where ImGui would cut it at "##"."""
    corner = imgui.get_cursor_screen_pos()
    size = max(typeset.text_width(printable(text), em()), imgui.get_content_region_avail().x), 0
    clicked, _ = imgui.selectable(f"##{identity}", selected, flags, size)
    imgui.get_window_draw_list().add_text(corner, theme.ink(theme.TEXT), printable(text))
    return clicked


def choose(identity: str, shown: str, options: Sequence[str], selected: int | None = None) -> int | None:
    """A drop-down list. Gives the number of the option that was picked just now."""
    picked = None
    # A zero-width space keeps "##" in a name from being read as ImGui's end of text.
    if imgui.begin_combo(f"##{identity}", printable(shown).replace("##", "#\u200b#"), imgui.ComboFlags_.height_large):
        for number, option in enumerate(options):
            if entry(f"{identity}:{number}", option, option == shown if selected is None else number == selected):
                picked = number
        imgui.end_combo()
    return picked


def share_of_row(count: int) -> float:
    return (imgui.get_content_region_avail().x - (count - 1) * imgui.get_style().item_spacing.x) / count
