"""A page's controls, made from the settings' declarations."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.scene.annotations.calculator import number_at, slider_key
from viewer.scene.choices import MODE_KEY
from viewer.scene.dither import CELL_SIZES
from viewer.scene.lights.lamps import with_lamps
from viewer.scene.materials.material import layered_values
from viewer.scene.scene import Scene
from viewer.scene.settings.conventions import COURSE_TITLES, PRESET_KEY
from viewer.scene.settings.keys import as_data, setting_at
from viewer.scene.settings.schema import MODES, NO_MAP, PATTERNS, mode_of
from viewer.teach.vocabulary import COMPONENTS, MODE_SHORTCUTS, SHORTCUTS, SHOWN_AS

Widget = Literal["modes", "button", "switch", "choice", "slider", "color"]
OWN = "page."  # before the keys of controls that change no setting
POINT, INCIDENCE = f"{OWN}point", f"{OWN}incidence"
_VECTORS = ("vector", "scale", "numbers")
_SPANS = {"rotation": (-180, 180), "roughness": (0.02, 1), "slice": (0.5, 1), "pixel_offset": (-1, 1)}


@dataclass
class Control:
    """One of a vector's components is a control of its own, whose key ends in its number."""

    key: str
    label: str
    widget: Widget
    start: Any
    help: str = ""
    part: str = ""  # which component it is
    span: tuple[float, float] = (0, 1)
    limits: tuple[float, float] = (0, 1)  # of a number that is typed
    is_whole: bool = False
    values: list[Any] = field(default_factory=list)  # all that it can have, if it is notched
    names: list[str] = field(default_factory=list)
    shortcuts: list[str] = field(default_factory=list)

    @property
    def other(self) -> Any:
        """A value that it does not start with, and that nothing else in a scene has by chance."""
        if self.widget == "color":
            return [0.1234, 0.5678, 0.3456]
        if self.values:
            return next((value for value in self.values if value != self.start), self.start)
        low, high = self.span
        return (low if self.start != low else high) if self.is_whole else low + 0.38197 * (high - low)


def controls_for(scene: Scene, key: str) -> Iterator[Control]:
    if key == MODE_KEY:
        yield _modes(scene)
        return
    setting, start = setting_at(key), _start(scene, key)
    if key in SHORTCUTS:
        values: list[Any] = [*setting.choices] or [False, True]
        label, shortcut = SHORTCUTS[key]
        yield Control(key, label, "button", start, setting.help, values=values, shortcuts=[shortcut])
    elif setting.kind == "switch":
        yield Control(key, setting.label, "switch", start, setting.help, values=[False, True])
    elif setting.kind in ("choice", "map") or key == "display.cell":
        values, names = _choices(scene, key, start)
        yield Control(key, setting.label, "choice", start, setting.help, values=values, names=names)
    elif setting.kind in ("color", "backdrop"):
        yield Control(key, setting.label, "color", start if isinstance(start, list) else [0.5] * 3, setting.help)
    elif setting.kind in _VECTORS:
        owner, _, name = key.rpartition(".")
        solid = SOLIDS.get(scene.get(f"{owner}.mesh")) if name == "slice" else None
        for k, part in enumerate(solid.model if solid else COMPONENTS.get(name, "xyz")):
            span = _component_span(scene, name, start, k)
            yield Control(
                f"{key}.{k}", setting.label, "slider", start[k], setting.help, part, span, _limits(setting.type, span)
            )
    elif setting.kind in ("number", "whole", "share"):
        start = max(start) if isinstance(start, list) else start
        low, high = setting.slider or (getattr(setting.type, "ge", 0) or 0, getattr(setting.type, "le", 1) or 1)
        span = (
            min(low, start),
            max(high if high <= 1e3 else 0, start * (2 if start > high or high > 1e3 else 1), low + 1e-3),
        )
        yield Control(
            key,
            setting.label,
            "slider",
            start,
            setting.help,
            "",
            span,
            _limits(setting.type, span),
            setting.kind == "whole",
        )


def annotation_sliders(scene: Scene) -> Iterator[Control]:
    for number, each in enumerate(scene.settings.annotations):
        if each.slider is not None:
            start = float(number_at(scene, key := slider_key(scene, number))[0])
            yield Control(key, each.text or each.slider, "slider", start, "", "", each.range, each.range, each.whole)


def edited(scene: Scene, values: Mapping[str, Any]) -> Scene:
    """With these controls moved."""
    changes: dict[str, Any] = {}
    for key, value in values.items():
        whole, _, last = key.rpartition(".")
        if key == MODE_KEY:
            changes |= MODES.get(value, {})
        elif last.isdigit():
            changes.setdefault(whole, list(_start(scene, whole)))[int(last)] = value
        elif not key.startswith(OWN) and value is not None:
            changes[key] = value
    dither, cell = (
        changes.get(f"display.{name}", getattr(scene.settings.display, name)) for name in ("dither", "cell")
    )
    if dither in CELL_SIZES and changes:
        changes["display.cell"] = min(CELL_SIZES[dither], key=lambda size: abs(size - cell))
    return scene.replace(with_lamps(scene, changes)) if changes else scene


def _modes(scene: Scene) -> Control:
    """A scene with another highlight starts in none of them."""
    start = mode_of(scene.settings.shading)
    names, keys = zip(*MODE_SHORTCUTS.values(), strict=True)
    values = [*MODES, None] if start is None else [*MODES]
    return Control(MODE_KEY, "Shading", "modes", start, values=values, names=[*names], shortcuts=[*keys])


def _start(scene: Scene, key: str) -> Any:
    owner, _, name = key.rpartition(".")
    if setting_at(key).kind == "map":
        return _map_in_use(scene, key)
    if (value := scene.get(key)) is not None or key == PRESET_KEY:
        return value
    if owner.endswith(".material"):
        number = int(key.split(".")[1])
        value = layered_values(scene.settings.objects[number], scene.meshes[number].model.materials[0])[name]
        return as_data(value)
    stand_in = {"specular": "color", "inner_cutoff": "cutoff"}.get(name)
    return scene.get(f"{owner}.{stand_in}") if stand_in else BUILT_IN["cube"][1]


def _map_in_use(scene: Scene, key: str) -> str | None:
    """None for an image, whose file's name has no place on a page."""
    number, name = int(key.split(".")[1]), key.rpartition(".")[2]
    values = layered_values(scene.settings.objects[number], scene.meshes[number].model.materials[0])
    return (values[name] or NO_MAP) if values[name] in (None, NO_MAP, *PATTERNS) else None


def _choices(scene: Scene, key: str, start: Any) -> tuple[list[Any], list[str]]:
    if key == "display.cell":
        sizes = CELL_SIZES.get(scene.settings.display.dither, CELL_SIZES["ordered"])
        return [*sizes], [f"{size} × {size}" for size in sizes]
    values: list[Any] = [NO_MAP, *PATTERNS] if setting_at(key).kind == "map" else [*setting_at(key).choices]
    names = [(COURSE_TITLES if key == PRESET_KEY else SHOWN_AS).get(value, value) for value in values]
    return ([start, *values], ["its own", *names]) if start not in values else (values, names)


def _component_span(scene: Scene, name: str, start: list[float], k: int) -> tuple[float, float]:
    radius, largest = scene.extent.radius, max(map(abs, start))
    reach = max(2 * radius, 1.2 * abs(start[k] - scene.extent.centre[k])) if name in ("position", "target") else 0
    low, high = _SPANS.get(name) or {
        **dict.fromkeys(("position", "target"), (scene.extent.centre[k] - reach, scene.extent.centre[k] + reach)),
        **{"attenuation": (0, max(2 * start[k], 2 / radius**k)), "size": (0, max(2 * largest, radius))},
        "scale": (0.05 * largest, 2 * largest),
    }.get(name, (-max(largest, 1), max(largest, 1)))
    return float(min(low, start[k])), float(max(high, start[k]))


def _limits(kind: Any, span: tuple[float, float]) -> tuple[float, float]:
    """Those of the declaration, or else the slider's own."""
    kind = getattr(kind, "item_types", [kind])[0]
    low, high = getattr(kind, "ge", None), getattr(kind, "le", None)
    return span[0] if low is None else low, span[1] if high is None else high
