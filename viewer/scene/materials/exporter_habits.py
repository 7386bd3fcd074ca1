"""Values that MTL's exporters write by habit, and that would spoil the picture if taken at their word."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from msgspec.structs import replace

from viewer.geometry.model import FileMaterial


@dataclass(frozen=True)
class Habit:
    shows_in: Callable[[FileMaterial], bool]
    remedy: dict[str, Any]
    explanation: str


HABITS = (
    Habit(
        lambda m: m.diffuse == (0, 0, 0) and m.texture is not None,
        {"diffuse": (1.0, 1.0, 1.0), "ambient": None},
        "Kd 0 0 0 would turn the texture black, so Kd is taken as 1",
    ),
    Habit(
        lambda m: m.emission == (0, 0, 0) and m.emission_texture is not None,
        {"emission": (1.0, 1.0, 1.0)},
        "Ke 0 0 0 would put out its map_Ke, so Ke is taken as 1",
    ),
    Habit(
        lambda m: m.ambient == (1, 1, 1) and m.diffuse != m.ambient,
        {"ambient": None},
        "Ka 1 1 1 would wash the colours out with white, so ambient follows diffuse",
    ),
    Habit(
        lambda m: m.shininess is not None and m.shininess < 1 and any(m.specular or ()),
        {"specular": (0.0, 0.0, 0.0), "shininess": None},
        "Ns 0 (or nearly) would spread the highlight over the whole lit side, so there is no highlight",
    ),
    Habit(
        lambda m: m.transparency == 1 and m.illumination not in (4, 6, 7, 9),
        {"transparency": None},
        "d 0 or Tr 1 would make it invisible, so it is taken as opaque",
    ),
)


def mended(material: FileMaterial) -> tuple[FileMaterial, list[Habit]]:
    found = []
    for habit in () if material.is_literal else HABITS:
        if habit.shows_in(material):
            material = replace(material, **habit.remedy)
            found.append(habit)
    return material, found
