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
    prose,
    region,
    share_of_row,
    tag,
)
from viewer.window.widgets.buttons import action_buttons

__all__ = [
    "BACKDROP", "FIXED", "FLOATING", "STILL", "action_buttons", "choose", "close_button", "entry", "explained", "label",
    "paragraph", "prose", "region", "share_of_row", "tag",
]  # fmt: skip
