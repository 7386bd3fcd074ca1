"""Colours, fonts and sizes."""

import importlib.util
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import imgui_bundle
from imgui_bundle import imgui

from viewer.scene.settings.declare import Color
from viewer.teach.drawing.palette import GROUNDS, ON_DARK, ON_LIGHT

Rgba = tuple[float, float, float, float]

# `apply` sets these, so they are to be read as theme.TEXT, and not imported.
PALETTE: dict[str, Color] = ON_DARK
TERMS: dict[str, Rgba] = {}
LEVELS: dict[str, Rgba] = {}
PANEL = STRIP = CONTROL = TEXT = QUIET = OFF = ACCENT = (0.0, 0.0, 0.0, 1.0)

FONT_SIZE = 17

_FONTS = Path(imgui_bundle.__file__).parent / "assets" / "fonts" / "Roboto"
_loaded: dict[str, imgui.ImFont] = {}


def _symbols() -> Path:
    """DejaVu has the mathematics that Roboto lacks. It comes with matplotlib, which is too slow to import for it."""
    spec = importlib.util.find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"


def load_fonts() -> None:
    _loaded.clear()
    for face, name in (("regular", "Regular"), ("italic", "RegularItalic"), ("bold", "Bold")):
        _loaded[face] = imgui.get_io().fonts.add_font_from_file_ttf(str(_FONTS / f"Roboto-{name}.ttf"), FONT_SIZE)
        merged = imgui.ImFontConfig()
        merged.merge_mode = True
        imgui.get_io().fonts.add_font_from_file_ttf(str(_symbols()), FONT_SIZE, merged)


def font(face: str = "regular") -> imgui.ImFont:
    if face == "code" and face not in _loaded:
        _loaded[face] = imgui.get_io().fonts.add_font_from_file_ttf(
            str(_symbols().with_stem("DejaVuSansMono")), FONT_SIZE
        )
    return _loaded[face]


@contextmanager
def type_size(pixels: float, face: str = "regular") -> Iterator[None]:
    """Inside, an em is this many pixels, and ImGui's own paddings are in proportion."""
    style, share = imgui.get_style(), max(int(pixels), 6) / em()
    imgui.push_font(font(face), max(int(pixels), 6) / style.font_scale_dpi)
    imgui.push_style_var(imgui.StyleVar_.frame_padding, style.frame_padding * share)
    imgui.push_style_var(imgui.StyleVar_.item_spacing, style.item_spacing * share)
    yield
    imgui.pop_style_var(2)
    imgui.pop_font()


def em(count: float = 1) -> float:
    return imgui.get_font_size() * count


def mix(a: Rgba, b: Rgba, share: float) -> Rgba:
    red, green, blue, alpha = (x + (y - x) * share for x, y in zip(a, b, strict=True))
    return red, green, blue, alpha


def ink(color: Rgba, alpha: float = 1) -> int:
    """For draw lists. It dims inside a disabled control, as ImGui's own colours do."""
    return imgui.get_color_u32((*color[:3], color[3] * alpha))


def _take_colors(name: str) -> None:
    global PALETTE, TERMS, LEVELS, PANEL, STRIP, CONTROL, TEXT, QUIET, OFF, ACCENT
    PALETTE = ON_LIGHT if name == "light" else ON_DARK
    TERMS = {ink: (*color, 1) for ink, color in PALETTE.items()}
    PANEL, STRIP, CONTROL, warning, error = ((*color, 1.0) for color in GROUNDS[name])
    TEXT, QUIET, OFF, ACCENT = (TERMS[ink] for ink in ("text", "quiet", "off", "accent"))
    LEVELS = {"info": ACCENT, "hint": ACCENT, "warning": warning, "error": error}


def apply(name: str, scale: float) -> None:
    _take_colors(name)
    (imgui.style_colors_light if name == "light" else imgui.style_colors_dark)()
    style = imgui.get_style()
    style.font_size_base, style.font_scale_dpi = FONT_SIZE, scale
    sizes: dict[str, Any] = {
        **{"window_padding": (12, 10), "frame_padding": (8, 4), "item_spacing": (6, 5), "item_inner_spacing": (6, 4)},
        **{"frame_rounding": 5, "grab_rounding": 4, "popup_rounding": 6, "scrollbar_rounding": 6},
        **{"scrollbar_size": 11, "grab_min_size": 9, "window_border_size": 0, "window_rounding": 0},
    }
    for what, size in sizes.items():
        scaled = imgui.ImVec2(*(round(x * scale) for x in size)) if isinstance(size, tuple) else size * scale
        setattr(style, what, scaled)
    style.disabled_alpha = 0.42

    hovered, active = mix(CONTROL, TEXT, 0.1), mix(CONTROL, ACCENT, 0.35)
    colors = {
        **{
            "text": TEXT,
            "text_disabled": QUIET,
            "window_bg": PANEL,
            "popup_bg": mix(PANEL, CONTROL, 0.4) if name == "dark" else STRIP,
        },
        **{"border": hovered, "separator": CONTROL, "check_mark": ACCENT, "scrollbar_bg": PANEL},
        **{"slider_grab": mix(CONTROL, ACCENT, 0.55), "slider_grab_active": ACCENT, "plot_histogram": active},
        **{"modal_window_dim_bg": (0, 0, 0, 0.55), "header": mix(PANEL, CONTROL, 0.45)},
        **dict.fromkeys(("frame_bg", "button", "title_bg", "title_bg_active"), CONTROL),
        **dict.fromkeys(("frame_bg_hovered", "button_hovered", "header_hovered"), hovered),
        **dict.fromkeys(("frame_bg_active", "button_active", "header_active"), active),
    }
    for what, color in colors.items():
        style.set_color_(getattr(imgui.Col_, what), imgui.ImVec4(*color))
