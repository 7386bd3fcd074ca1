"""Scenes that differ in some settings, each with a label."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.scene.scene import Scene
from viewer.scene.settings.assignments import parse_value, split_assignment
from viewer.scene.settings.keys import setting_at, value_at
from viewer.scene.settings.schema import MODES, mode_of
from viewer.support.errors import InputError, suggestion

MODE_KEY = "shading"  # stands for a named mode, as --shading does
_ONE_VALUE = re.compile(r"""(?:\[[^\]]*\]|\([^)]*\)|\{[^}]*\}|"[^"]*"|'[^']*'|[^,])+""")
_SYMBOLS = {
    **{"material.ambient": "k_a", "material.diffuse": "k_d", "material.specular": "k_s", "material.emission": "k_e"},
    **{"shininess": "n", "transparency": "r", "world.ambient": "I_a", "intensity": "I_l"},
}
FLAT_SIDED = ("cube", "plane")
COARSE, _FINE = 14, 128


@dataclass(frozen=True)
class Choice:
    """One value of one key."""

    key: str
    written: str
    name: str = ""  # in place of the usual label
    together: bool = False  # `written` is JSON, with the values of this key and others

    @classmethod
    def of_several(cls, changes: Mapping[str, Any]) -> "Choice":
        return cls(next(iter(changes), "format"), json.dumps(changes, default=str), together=True)

    @classmethod
    def in_use(cls, key: str, scene: Scene) -> "Choice | None":
        """The scene's own value of a key, if it is a single word or number."""
        if key == MODE_KEY:
            return cls(key, mode) if (mode := mode_of(scene.settings.shading)) else None
        try:
            value = value_at(scene.settings, key)
        except (IndexError, TypeError):
            return None
        return (
            cls(key, f"{value:g}" if isinstance(value, float) else str(value))
            if isinstance(value, int | float | str)
            else None
        )

    @property
    def changes(self) -> dict[str, Any]:
        if self.together:
            return json.loads(self.written)
        if self.key != MODE_KEY:
            return {self.key: parse_value(self.key, self.written)}
        if self.written.lower() not in MODES:
            raise InputError(f"there is no shading mode {self.written!r}; {suggestion(self.written, MODES)}")
        return dict(MODES[self.written.lower()])

    @property
    def symbol(self) -> str | None:
        return next((symbol for ending, symbol in _SYMBOLS.items() if self.key.endswith(ending)), None)

    @property
    def label(self) -> str:
        if self.name or self.key == MODE_KEY:
            return self.name or self.written.title()
        name = self.symbol or next(step for step in reversed(self.key.split(".")) if not step.isdigit()).replace(
            "_", " "
        )
        if setting_at(self.key).kind == "vector" and self.key.endswith((".0", ".1", ".2")):
            name += " " + "xyz"[int(self.key[-1])]
        if setting_at(self.key).kind == "switch":
            return f"{name} {'on' if self.changes[self.key] else 'off'}"
        return f"{name} = {self.written}"


def choices(text: str) -> list[Choice]:
    """KEY=A,B,C. Commas inside brackets or quotes belong to a value."""
    key, written = split_assignment(text)
    if not (values := [value.strip() for value in _ONE_VALUE.findall(written)]):
        raise InputError(f"{text!r} gives no values")
    return [Choice(key, value) for value in values]


FOUR_MODES = choices(f"{MODE_KEY}={','.join(MODES)}")


def with_detail(scene: Scene, detail: int) -> dict[str, Any]:
    """The changes that divide every built-in mesh about as finely as a sphere of this detail."""
    return {
        f"objects.{number}.detail": max(detail // 4, 1) if placed.mesh in FLAT_SIDED else detail
        for number, placed in enumerate(scene.settings.objects)
        if placed.mesh in BUILT_IN
    }


def coarsening(scene: Scene) -> dict[str, Any]:
    """The changes that give large polygons to the curved built-in meshes whose detail is left open."""
    objects = enumerate(scene.settings.objects)
    curved = BUILT_IN.keys() - {*FLAT_SIDED, *SOLIDS}
    return {
        f"objects.{number}.detail": COARSE for number, each in objects if each.detail is None and each.mesh in curved
    }


def refining(scene: Scene) -> dict[str, Any]:
    """The opposite, so that their outlines are round."""
    return dict.fromkeys(coarsening(scene), _FINE)
