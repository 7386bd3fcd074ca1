"""The kinds of light, each described by what it has."""

from dataclasses import dataclass
from typing import Literal

LightKindName = Literal["point", "directional", "spot", "area"]


@dataclass(frozen=True)
class LightKind:
    has_position: bool = False  # without one it is infinitely far away, and does not fade
    has_direction: bool = False
    has_cone: bool = False
    has_area: bool = False


LIGHT_KINDS: dict[LightKindName, LightKind] = {
    "point": LightKind(has_position=True),
    "directional": LightKind(has_direction=True),
    "spot": LightKind(has_position=True, has_direction=True, has_cone=True),
    "area": LightKind(has_position=True, has_direction=True, has_area=True),
}
