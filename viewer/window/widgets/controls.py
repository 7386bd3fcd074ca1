"""A control for any setting, made from its declaration."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from imgui_bundle import imgui

from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.scene.settings.declare import Color, Setting
from viewer.scene.settings.keys import setting_at
from viewer.teach.vocabulary import COMPONENTS, SHOWN_AS
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.color_editor import swatch
from viewer.window.widgets.theme import em

_EXACT = imgui.SliderFlags_.no_round_to_format
# The hue of each colour whose slider has been at zero, where the colour itself cannot hold one.
_hues: dict[str, Color] = {}


def control(session: Session, key: str, obstacle: str = "", unset: Any = None, **options: Any) -> None:
    """Shows a setting, or else `unset`, and changes it in the scene when it is edited."""
    value = session.value(key)
    edited, value = edited_value(session, key, unset if value is None else value, obstacle, **options)
    if edited:
        session.edit({key: value}, gesture=key)


def edited_value(
    session: Session,
    key: str,
    value: Any,
    obstacle: str = "",
    step: Any = 0.01,
    slider: tuple[float, float] | None = None,
) -> tuple[bool, Any]:
    """Whether the user has just changed it, and to what. A right click gives None, which is the default."""
    setting = setting_at(key)
    with widgets.explained(setting.help, obstacle):
        if setting.kind == "switch":
            room = imgui.get_content_region_avail().x - imgui.get_frame_height() - em(0.6)
            with theme.type_size(typeset.fitting(setting.label, em(), room, "plain")):
                edited, value = imgui.checkbox(f"{setting.label}##{key}", value)
        elif setting.kind in ("color", "backdrop"):
            widgets.label(setting.label)
            edited, value = _color(session, f"##{key}", value)
        elif setting.kind == "share":
            widgets.label(setting.label)
            edited, value = _color(session, f"##{key}", value if isinstance(value, tuple) else (value,) * 3)
            value = value[0] if len(set(value)) == 1 else value
        elif setting.kind == "matrix":
            row = replace(setting, type=setting.type.item_types[0])
            rows = [_numbers(f"##{key}.{k}", value[k], row, step, [""] * 4) for k in range(3)]
            edited, value = any(changed for changed, _ in rows), [*(numbers for _, numbers in rows), value[3]]
        elif setting.kind in ("vector", "scale", "numbers"):
            widgets.label(setting.label)
            edited, value = _numbers(f"##{key}", value, setting, step, _component_names(session, key))
        else:
            widgets.label(setting.label)
            edited, value = _EDITORS[setting.kind](f"##{key}", value, setting, step, slider or setting.slider)
    if not obstacle and imgui.is_item_clicked(imgui.MouseButton_.right):
        return True, None
    return edited, value


Editor = Callable[[str, Any, Setting, float, tuple[float, float] | None], tuple[bool, Any]]


def _choice(identity: str, value: str, setting: Setting, *_: Any) -> tuple[bool, Any]:
    names = [SHOWN_AS.get(choice, choice) for choice in setting.choices]
    picked = widgets.choose(identity[2:], SHOWN_AS.get(value, value), names)
    return picked is not None, setting.choices[picked or 0]


def _number(identity: str, value: float, setting: Setting, step: float, span: Any) -> tuple[bool, Any]:
    if span is None and setting.type.le > 1e3:
        return imgui.drag_float(identity, value, step, 0, 0, "%.4g", _EXACT)
    low, high = span or (setting.type.ge, setting.type.le)
    scale = imgui.SliderFlags_.logarithmic if low > 0 and high / low >= 100 else 0
    if setting.kind == "whole":
        return widgets.slider(identity, value, (low, high), "%d", scale)
    edited, value = widgets.slider(
        identity, value, (low, high), "%.0f" if 100 <= value < 1e5 else "%.3g", _EXACT | scale
    )
    return edited, _short(value)


def _component_names(session: Session, key: str) -> Sequence[str]:
    owner, _, name = key.rpartition(".")
    solid = SOLIDS.get(session.value(f"{owner}.mesh")) if name == "slice" else None
    return solid.model if solid else COMPONENTS.get(name, "xyz")


def _numbers(
    identity: str, value: tuple[float, ...], setting: Setting, step: Any, names: Sequence[str]
) -> tuple[bool, Any]:
    """A box for each component. `step` is how far one pixel of dragging moves all of them, or each."""
    lowest, gap = setting.type.item_types[0].ge, imgui.get_style().item_inner_spacing.x / 2
    width = (imgui.get_content_region_avail().x + gap) / len(value) - gap
    result = list(value)
    widest = max((f"{name} {number:.3g}" for name, number in zip(names, value, strict=True)), key=len)
    size, height = typeset.fitting(widest, em(), width - em(0.4), "plain"), imgui.get_frame_height()
    for index, speed in enumerate(np.broadcast_to(step, len(value)).tolist()):
        if index:
            imgui.same_line(0, gap)
        with theme.type_size(size):
            imgui.push_style_var(imgui.StyleVar_.frame_padding, (0, (height - em()) / 2))
            imgui.set_next_item_width(width)
            form = f"{names[index]} %.3g"
            edited, dragged = imgui.drag_float(
                f"{identity}.{index}", value[index], speed, lowest, imgui.FLT_MAX, form, _EXACT
            )
            imgui.pop_style_var()
        if edited:  # ImGui works in float32; the components that were left alone keep all their digits
            result[index] = _short(dragged)
    return result != list(value), result


def _size(identity: str, value: tuple[int, int], setting: Setting, *_: Any) -> tuple[bool, Any]:
    side = setting.type.item_types[0]
    return imgui.drag_int2(identity, list(value), 4, side.ge, side.le, "%d", imgui.SliderFlags_.always_clamp)


def _color(session: Session, identity: str, value: Color) -> tuple[bool, Any]:
    """A swatch that opens a picker, and a slider for the strongest channel."""
    picked, color = swatch(session, identity, value)
    imgui.same_line()
    imgui.set_next_item_width(-imgui.FLT_MIN)
    strength = max(value)
    if strength:
        _hues[identity] = value[0] / strength, value[1] / strength, value[2] / strength
    slid, strength = widgets.slider(identity, strength, (0, 1), "%.2f")
    if slid:
        color = [strength * channel for channel in _hues.get(identity, (1, 1, 1))]
    return picked or slid, [max(_short(channel), 0) for channel in color]


def _short(value: float) -> float:
    """The shortest decimal that is the same float32, so that a typed 0.4 is saved as 0.4."""
    return float(str(np.float32(min(max(value, -imgui.FLT_MAX), imgui.FLT_MAX))))


_EDITORS: dict[str, Editor] = {
    "choice": _choice,
    "size": _size,
    **dict.fromkeys(("number", "whole"), _number),
}
