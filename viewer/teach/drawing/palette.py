"""The colour of each term and vector, on a dark ground and on a light one."""

from viewer.scene.settings.declare import Color

Ink = str | Color  # a name here, or a colour of its own

_INKS: dict[str, tuple[Color, Color]] = {
    "text": ((0.93, 0.94, 0.96), (0.08, 0.09, 0.12)),
    "quiet": ((0.66, 0.69, 0.75), (0.33, 0.36, 0.42)),
    "off": ((0.4, 0.42, 0.47), (0.62, 0.64, 0.69)),
    "accent": ((0.45, 0.66, 1), (0.08, 0.36, 0.8)),
    "emission": ((1, 0.88, 0.4), (0.54, 0.39, 0)),
    "ambient": ((0.76, 0.66, 1), (0.42, 0.25, 0.76)),
    "diffuse": ((1, 0.6, 0.38), (0.76, 0.27, 0.02)),
    "specular": ((0.45, 0.86, 1), (0, 0.42, 0.62)),
    "attenuation": ((0.55, 0.9, 0.58), (0.06, 0.48, 0.2)),
    "spot": ((1, 0.6, 0.8), (0.72, 0.14, 0.47)),
    "shadows": ((0.62, 0.74, 1), (0.22, 0.32, 0.72)),
    "N": ((0.45, 0.95, 0.5), (0.05, 0.5, 0.16)),
    "L": ((1, 0.85, 0.3), (0.62, 0.44, 0)),
    "V": ((0.45, 0.8, 1), (0.03, 0.4, 0.75)),
    "R": ((1, 0.5, 0.75), (0.78, 0.13, 0.45)),
    "H": ((0.78, 0.65, 1), (0.45, 0.26, 0.8)),
}
ON_DARK = {name: dark for name, (dark, _) in _INKS.items()}
ON_LIGHT = {name: light for name, (_, light) in _INKS.items()}
SERIES = ("specular", "diffuse", "attenuation", "spot", "emission", "ambient")  # for the curves of a plot
RAY_INKS = {"eye": "V", "behind": "V", "shadow": "L", "reflected": "R", "refracted": "N"}
OUTLINE: Color = 0.03, 0.03, 0.05  # around marks that lie over a picture, which are always inked as on a dark ground
# Behind a lesson's objects. Neither their unlit side nor their highlights are lost against it.
BACKDROP: Color = 0.27, 0.33, 0.43
# The panel, the strip, a control, a warning and an error.
GROUNDS: dict[str, tuple[Color, ...]] = {
    "dark": ((0.105, 0.115, 0.145), (0.08, 0.088, 0.115), (0.18, 0.195, 0.245), (1, 0.8, 0.35), (1, 0.45, 0.42)),
    "light": ((0.945, 0.95, 0.965), (1, 1, 1), (0.845, 0.86, 0.895), (0.6, 0.36, 0), (0.75, 0.1, 0.1)),
}


def color_of(ink: Ink, palette: dict[str, Color]) -> Color:
    return palette[ink] if isinstance(ink, str) else ink
