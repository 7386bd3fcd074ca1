"""Small pieces of interface that know nothing of scenes' settings."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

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
_ROOMY = 17
_SLIDER_PARTS = {
    **dict.fromkeys((imgui.Col_.frame_bg, imgui.Col_.slider_grab, imgui.Col_.slider_grab_active), 0.0),
    **dict.fromkeys((imgui.Col_.frame_bg_hovered, imgui.Col_.frame_bg_active), 0.08),
}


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
    if obstacle:  # after begin_disabled(False), ImGui 1.93 leaves a swatch blank
        imgui.begin_disabled()
    yield
    if obstacle:
        imgui.end_disabled()
    imgui.end_group()
    when = (
        imgui.HoveredFlags_.allow_when_disabled | imgui.HoveredFlags_.delay_normal | imgui.HoveredFlags_.no_shared_delay
    )
    if (obstacle or help) and imgui.is_item_hovered(when) and not imgui.is_any_item_active() and imgui.begin_tooltip():
        paragraph(obstacle or help, theme.TEXT, em(20))
        imgui.end_tooltip()


def paragraph(text: str, color: theme.Rgba | None = None, wrap_at: float = 0) -> None:
    imgui.push_style_color(imgui.Col_.text, color or theme.QUIET)
    imgui.push_text_wrap_pos(wrap_at)
    imgui.text_unformatted(printable(text))
    imgui.pop_text_wrap_pos()
    imgui.pop_style_color()


def is_narrow() -> bool:
    """Whether a row's name and its control no longer fit on one line."""
    return imgui.get_content_region_avail().x < em(_ROOMY)


def label(formula: str) -> None:
    """A row's name. The next control fills the rest of the row, or the next row."""
    x, y = imgui.get_cursor_screen_pos()
    if is_narrow():
        typeset.draw(formula, x, y, em(), theme.ink(theme.QUIET))
        imgui.dummy((em(), em(0.9)))
    else:
        size = typeset.fitting(formula, em(), em(_LABEL_WIDTH - 0.2))
        typeset.draw(formula, x, y + (imgui.get_frame_height() - size) / 2, size, theme.ink(theme.QUIET))
        imgui.dummy((em(_LABEL_WIDTH), imgui.get_frame_height()))
        imgui.same_line(0, 0)
    imgui.set_next_item_width(-imgui.FLT_MIN)


def slider(identity: str, value: float, span: tuple[float, float], form: str, flags: int = 0) -> tuple[bool, Any]:
    """A bar that fills up behind its number, where a handle would cover it. With a %d in its form it is whole."""
    (low, high), (x, y), draw_list = span, imgui.get_cursor_screen_pos(), imgui.get_window_draw_list()
    width, height, rounding = imgui.calc_item_width(), imgui.get_frame_height(), imgui.get_style().frame_rounding
    scaled = math.log if flags & imgui.SliderFlags_.logarithmic else float
    share = (scaled(min(max(value, low), high)) - scaled(low)) / (scaled(high) - scaled(low) or 1)
    draw_list.add_rect_filled((x, y), (x + width, y + height), theme.ink(theme.CONTROL), rounding)
    draw_list.push_clip_rect((x, y), (x + max(share * width, em(0.2)), y + height), True)
    draw_list.add_rect_filled((x, y), (x + width, y + height), theme.ink(theme.ACCENT, 0.34), rounding)
    draw_list.add_rect_filled(
        (x + rounding / 2, y + height - em(0.14)), (x + width - rounding / 2, y + height), theme.ink(theme.ACCENT)
    )
    draw_list.pop_clip_rect()
    for part, alpha in _SLIDER_PARTS.items():
        imgui.push_style_color(part, (*theme.TEXT[:3], alpha))
    outcome: tuple[bool, Any]
    if "%d" in form:
        outcome = imgui.slider_int(identity, int(value), int(low), int(high), form, flags)
    else:
        outcome = imgui.slider_float(identity, value, low, high, form, flags)
    imgui.pop_style_color(len(_SLIDER_PARTS))
    return outcome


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
    size = max(typeset.width(printable(text), em(), "plain"), imgui.get_content_region_avail().x), 0
    clicked, _ = imgui.selectable(f"##{identity}", selected, flags, size)
    imgui.get_window_draw_list().add_text(corner, theme.ink(theme.TEXT), printable(text))
    return clicked


def choose(identity: str, shown: str, options: Iterable[str], selected: int | None = None) -> int | None:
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
