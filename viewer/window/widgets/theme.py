"""Colours, fonts and sizes."""

import importlib.util
from pathlib import Path
from typing import Any

import imgui_bundle
from imgui_bundle import imgui

Rgba = tuple[float, float, float, float]

PANEL: Rgba = 0.105, 0.115, 0.145, 1
STRIP: Rgba = 0.08, 0.088, 0.115, 1
CONTROL: Rgba = 0.18, 0.195, 0.245, 1
TEXT: Rgba = 0.93, 0.94, 0.96, 1
QUIET: Rgba = 0.66, 0.69, 0.75, 1
OFF: Rgba = 0.4, 0.42, 0.47, 1
ACCENT: Rgba = 0.45, 0.66, 1, 1
LEVELS: dict[str, Rgba] = {"info": ACCENT, "warning": (1, 0.8, 0.35, 1), "error": (1, 0.45, 0.42, 1)}
TERMS: dict[str, Rgba] = {
    "emission": (1, 0.88, 0.4, 1),
    "ambient": (0.76, 0.66, 1, 1),
    "diffuse": (1, 0.6, 0.38, 1),
    "specular": (0.45, 0.86, 1, 1),
    "attenuation": (0.55, 0.9, 0.58, 1),
    "spot": (1, 0.6, 0.8, 1),
    "shadows": (0.62, 0.74, 1, 1),
}

FONT_SIZE = 17
PANEL_WIDTH = 20  # in lines of text, like every other size

_FONTS = Path(imgui_bundle.__file__).parent / "assets" / "fonts" / "Roboto"
_loaded: dict[str, imgui.ImFont] = {}


def _symbols() -> Path:
    """DejaVu has the mathematics that Roboto lacks. It comes with matplotlib, which is too slow to import for it."""
    spec = importlib.util.find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"


def load_fonts() -> None:
    for name in ("Regular", "RegularItalic", "Bold"):
        _loaded[name] = imgui.get_io().fonts.add_font_from_file_ttf(str(_FONTS / f"Roboto-{name}.ttf"), FONT_SIZE)
        merged = imgui.ImFontConfig()
        merged.merge_mode = True
        imgui.get_io().fonts.add_font_from_file_ttf(str(_symbols()), FONT_SIZE, merged)


def font(name: str = "Regular") -> imgui.ImFont:
    return _loaded[name]


def em(count: float = 1) -> float:
    return imgui.get_font_size() * count


def mix(a: Rgba, b: Rgba, share: float) -> Rgba:
    red, green, blue, alpha = (x + (y - x) * share for x, y in zip(a, b, strict=True))
    return red, green, blue, alpha


def ink(color: Rgba, alpha: float = 1) -> int:
    """For draw lists. It dims inside a disabled control, as ImGui's own colours do."""
    return imgui.get_color_u32((*color[:3], color[3] * alpha))


def apply(scale: float) -> None:
    style = imgui.get_style()
    style.font_size_base, style.font_scale_dpi = FONT_SIZE, scale
    sizes: dict[str, Any] = {
        **{"window_padding": (12, 10), "frame_padding": (8, 4), "item_spacing": (6, 5), "item_inner_spacing": (6, 4)},
        **{"frame_rounding": 5, "grab_rounding": 4, "popup_rounding": 6, "scrollbar_rounding": 6},
        **{"scrollbar_size": 11, "grab_min_size": 9, "window_border_size": 0, "window_rounding": 0},
    }
    for name, size in sizes.items():
        scaled = imgui.ImVec2(*(round(x * scale) for x in size)) if isinstance(size, tuple) else size * scale
        setattr(style, name, scaled)
    style.disabled_alpha = 0.42

    hovered, active = mix(CONTROL, TEXT, 0.1), mix(CONTROL, ACCENT, 0.35)
    colors = {
        **{"text": TEXT, "text_disabled": QUIET, "window_bg": PANEL, "popup_bg": mix(PANEL, CONTROL, 0.4)},
        **{"border": hovered, "separator": CONTROL, "check_mark": ACCENT, "scrollbar_bg": PANEL},
        **{"slider_grab": mix(CONTROL, ACCENT, 0.55), "slider_grab_active": ACCENT, "plot_histogram": active},
        **{"modal_window_dim_bg": (0, 0, 0, 0.55), "header": mix(PANEL, CONTROL, 0.45)},
        **dict.fromkeys(("frame_bg", "button", "title_bg", "title_bg_active"), CONTROL),
        **dict.fromkeys(("frame_bg_hovered", "button_hovered", "header_hovered"), hovered),
        **dict.fromkeys(("frame_bg_active", "button_active", "header_active"), active),
    }
    for name, color in colors.items():
        style.set_color_(getattr(imgui.Col_, name), imgui.ImVec4(*color))
