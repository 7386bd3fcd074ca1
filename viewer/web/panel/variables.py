"""What a page lets a reader change: settings by their dotted keys, and the page's own tools under `page.`."""

import sys
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from viewer.geometry.model import MAP_NAMES
from viewer.scene.dither import CELL_SIZES
from viewer.scene.materials.material import layered_values
from viewer.scene.materials.metal import reading_of
from viewer.scene.scene import Scene
from viewer.scene.settings.conventions import COURSES, PRESET_KEY
from viewer.scene.settings.keys import as_data, setting_at, value_at
from viewer.scene.settings.schema import NO_MAP, PATTERNS, SKIES
from viewer.support import limits
from viewer.teach.plots.curves import TITLES, Subject
from viewer.teach.view import View

_SIZES = dict.fromkeys(("color", "backdrop", "vector", "scale", "share"), 3)
_OF_KINDS: dict[str, tuple[Any, ...]] = {"switch": (False, True), "map": (NO_MAP, *PATTERNS), "sky": (NO_MAP, *SKIES)}
# Whole numbers that a shader or a sentence is made for.
_FEW = {
    PRESET_KEY: tuple(course for course in COURSES if course != "gltf"),  # whose sky would weigh on every page
    "display.cell": tuple(sorted({size for sizes in CELL_SIZES.values() for size in sizes})),
    "output.samples": tuple(range(1, limits.SAMPLES + 1)),
    "shading.bounces": tuple(range(limits.BOUNCES + 1)),
    "shading.show_light": tuple(range(limits.LIGHTS)),
}
_EXPECTS = {"color": "a number or [r, g, b], never negative", "share": "a number or [r, g, b], from 0 to 1"}


@dataclass(frozen=True)
class Variable:
    """The script checks a value against this, whether it comes from a control or from the address."""

    expects: str = ""
    limits: tuple[float, float] | None = None  # of each of its numbers
    size: int = 1  # how many numbers it has
    may_be_one: bool = False  # one number stands for three
    is_whole: bool = False
    may_be_unset: bool = False
    is_text: bool = False
    values: tuple[Any, ...] = ()  # all that it can have, if they are few. With limits, the nearest is taken


def _counting(count: int) -> Variable:
    return Variable(f"a whole number from 0 to {count - 1}", (0, count - 1), is_whole=True, may_be_unset=True)


_SWITCH, _POINT = Variable(values=(False, True)), Variable("[x, y, z]", (-1e18, 1e18), 3, may_be_unset=True)


def tools_of(scene: Scene, view: View) -> dict[str, tuple[Variable, Any]]:
    """Each with the value that it starts with."""
    camera = scene.camera
    return {
        "page.point": (_POINT, view.explained),
        # Where the eye was when that point was chosen.
        "page.eye": (_POINT, camera.position),
        "page.eye_target": (_POINT, camera.target),
        "page.eye_projection": (variable_at(scene, "camera.projection"), camera.projection),
        "page.hold_eye": (_SWITCH, False),
        **{"page.pane": (_counting(6), 0), "page.ray": (_counting(256), 0), "page.vertex": (_counting(3), None)},
        "page.light": (_counting(max(len(scene.lights), 1)), None),
        "page.plot": (Variable(values=(view.plot,) if view.in_lesson else (None, *TITLES)), view.plot),
        "page.plotted_light": (Variable(values=tuple(range(len(scene.lights)))), 0),
        "page.incidence": (Variable("a number from 0 to 89", (0, 89)), Subject.incidence),
        "page.line": (Variable("four numbers from 0 to 1", (0, 1), 4), view.line),
        "page.magnify": (_SWITCH, bool(view.magnified)),
        "page.from_light": (Variable(values=(False, True) if scene.lights else (False,)), False),
        **({} if view.in_lesson else {"page.compare": (_SWITCH, False)}),
    }


def start_of(scene: Scene, key: str) -> Any:
    """Its value in the picture. It is None for an image, whose file's name has no place on a page."""
    number, name = key.split(".")[1], key.rpartition(".")[2]
    if ".material." in key:
        placed, mesh = scene.settings.objects[int(number)], scene.meshes[int(number)]
        value = layered_values(placed, mesh.model.materials[0], reading_of(scene.settings))[name]
        if name in MAP_NAMES:
            return (value or NO_MAP) if value in (None, NO_MAP, *PATTERNS) else None
        return as_data(value)
    value = as_data(value_at(scene.settings, key))
    if setting_at(key).kind == "sky":
        return value if value in (NO_MAP, *SKIES) else None
    return scene.get(key) if value is None else value


def variable_at(scene: Scene, key: str) -> Variable:
    setting = setting_at(key)
    if setting.kind in ("switch", "choice", "map", "sky") or key in _FEW:
        values = _FEW.get(key) or _OF_KINDS.get(setting.kind, setting.choices)
        plain = _numbers(key) if setting.kind == "whole" and key != "display.cell" else Variable()
        return replace(plain, values=values if (start := start_of(scene, key)) in values else (start, *values))
    return _numbers(".".join("0" if step.isdigit() else step for step in key.split(".")))


@cache
def _numbers(key: str) -> Variable:
    setting = setting_at(key)
    parts = getattr(setting.type, "item_types", [setting.type])
    each = parts[0]
    if setting.kind == "share":
        low, high = 0, 1
    else:
        low = each.gt + sys.float_info.epsilon if each.ge is None else each.ge
        high = each.lt - 1 if each.le is None else each.le
    return Variable(
        _EXPECTS.get("color" if setting.kind == "backdrop" else setting.kind, setting.expects),
        (low, high),
        _SIZES.get(setting.kind, len(parts)),
        may_be_one=setting.kind in ("color", "backdrop", "scale", "share"),
        is_whole=setting.kind == "whole",
        may_be_unset=setting.default is None and not key.endswith((".position", ".target", ".detail")),
    )
