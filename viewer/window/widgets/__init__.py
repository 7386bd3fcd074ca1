"""The pieces that the interface is built from: its theme, formulas, buttons and controls."""

from viewer.window.widgets.basics import (
    BACKDROP,
    FIXED,
    FLOATING,
    STILL,
    choose,
    close_button,
    entry,
    explained,
    label,
    paragraph,
    region,
    share_of_row,
    slider,
)
from viewer.window.widgets.buttons import action_buttons, rows_for, toggle
from viewer.window.widgets.painting import draw_marks

__all__ = [
    "BACKDROP", "FIXED", "FLOATING", "STILL", "action_buttons", "choose", "close_button", "draw_marks", "entry",
    "explained", "label", "paragraph", "region", "rows_for", "share_of_row", "slider", "toggle",
]  # fmt: skip
