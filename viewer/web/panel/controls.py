"""A page's controls, made from the settings' declarations."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.scene.annotations.calculator import slider_key
from viewer.scene.choices import MODE_KEY
from viewer.scene.scene import Scene
from viewer.scene.settings.conventions import COURSE_TITLES, PRESET_KEY
from viewer.scene.settings.keys import setting_at
from viewer.scene.settings.methods import METHODS
from viewer.teach.vocabulary import COMPONENTS, MODE_SHORTCUTS, PATH_TRACING, SHORTCUTS, SHOWN_AS
from viewer.web.panel.notches import MARKS
from viewer.web.panel.variables import start_of, variable_at

Widget = Literal["modes", "button", "switch", "choice", "slider", "color"]
_SPANS = {"rotation": (-180, 180), "roughness": (0.02, 1), "slice": (0.5, 1), "pixel_offset": (-1, 1)}


@dataclass(frozen=True)
class Control:
    """One of a vector's components has a slider of its own, whose key ends in its number."""

    key: str
    label: str
    widget: Widget
    help: str = ""
    part: str = ""  # which component it is
    span: tuple[float, float] = (0, 1)  # of a slider. A number that is typed may lie beyond it
    is_whole: bool = False
    names: list[str] = field(default_factory=list)  # of its variable's values
    shortcuts: list[str] = field(default_factory=list)
    plots: tuple[str, ...] = ()  # if it has any, it is shown only with those
    on: int = 1  # a button switches between its variable's first value and this one

    @property
    def setting(self) -> str:
        """The key of the whole, if it is of a component."""
        return self.key.rpartition(".")[0] if self.key[-1].isdigit() else self.key


def controls_for(scene: Scene, key: str) -> Iterator[Control]:
    if key == MODE_KEY:
        names, shortcuts = zip(*MODE_SHORTCUTS.values(), strict=True)
        yield Control(key, "Shading", "modes", names=[*names], shortcuts=[*shortcuts])
        return
    setting, (owner, _, name) = setting_at(key), key.rpartition(".")
    if key in SHORTCUTS:
        yield Control(key, SHORTCUTS[key].label, "button", setting.help, shortcuts=[SHORTCUTS[key].key])
    elif setting.kind == "switch":
        yield Control(key, setting.label, "switch", setting.help)
    elif name == "mark":
        yield Control(key, setting.label, "choice", setting.help, names=["its own", *MARKS])
    elif setting.kind in ("choice", "map", "sky") or key == "display.cell":
        yield Control(key, setting.label, "choice", setting.help, names=_names_of_values(scene, key))
    elif setting.kind in ("color", "backdrop"):
        brightest = max(start) if isinstance(start := start_of(scene, key), list) else 1
        yield Control(key, setting.label, "color", setting.help, span=(0, max(brightest, 1)))
    elif setting.kind in ("vector", "scale", "numbers"):
        solid, start = SOLIDS.get(scene.get(f"{owner}.mesh")) if name == "slice" else None, start_of(scene, key)
        for k, part in enumerate(solid.model if solid else COMPONENTS.get(name, "xyz")):
            span = _component_span(scene, name, start, k)
            yield Control(f"{key}.{k}", setting.label, "slider", setting.help, part, span)
    elif setting.kind in ("number", "whole", "share"):
        span = _number_span(scene, key)
        yield Control(key, setting.label, "slider", setting.help, span=span, is_whole=setting.kind == "whole")


def path_tracing_button() -> Control:
    key, number = "shading.method", list(METHODS).index("pathtrace")
    return Control(key, PATH_TRACING.label, "button", setting_at(key).help, shortcuts=[PATH_TRACING.key], on=number)


def annotation_sliders(scene: Scene) -> Iterator[Control]:
    for number, each in enumerate(scene.settings.annotations):
        if each.slider is not None:
            key = slider_key(scene, number)
            yield Control(key, each.text or each.slider, "slider", span=each.range, is_whole=each.whole)


def _names_of_values(scene: Scene, key: str) -> list[str]:
    values = variable_at(scene, key).values
    if key == "display.cell":
        return [f"{size} × {size}" for size in values]
    return [(COURSE_TITLES if key == PRESET_KEY else SHOWN_AS).get(value, value) or "its own" for value in values]


def _number_span(scene: Scene, key: str) -> tuple[float, float]:
    setting, start = setting_at(key), start_of(scene, key)
    low, high = setting.slider or (getattr(setting.type, "ge", 0) or 0, getattr(setting.type, "le", 1) or 1)
    if start is None:
        return low, high if high <= 1e3 else 4 * scene.extent.radius
    start = max(start) if isinstance(start, list) else start
    if high > 1e3:  # such a limit is no guide
        high = 0
    return min(low, start), max(high, 2 * start if start > high else 0, low + 1e-3)


def _component_span(scene: Scene, name: str, start: list[float], k: int) -> tuple[float, float]:
    radius, largest = scene.extent.radius, max(map(abs, start))
    reach = max(2 * radius, 1.2 * abs(start[k] - scene.extent.centre[k])) if name in ("position", "target") else 0
    low, high = _SPANS.get(name) or {
        **dict.fromkeys(("position", "target"), (scene.extent.centre[k] - reach, scene.extent.centre[k] + reach)),
        **{"attenuation": (0, max(2 * start[k], 2 / radius**k)), "size": (0, max(2 * largest, radius))},
        "scale": (0.05 * largest, 2 * largest),
    }.get(name, (-max(largest, 1), max(largest, 1)))
    return float(min(low, start[k])), float(max(high, start[k]))
