"""The ways of drawing, as far as they can be known without OpenGL. Each has its Integrator in render/integrators."""

from dataclasses import dataclass
from typing import Literal

MethodName = Literal["raster", "raytrace", "pathtrace"]
# The settings that matter to some methods and not to others, each by the last word of its key.
MethodSetting = Literal[
    "bounces", "glass", "reflectivity", "ior", "exact", "perspective_correct", "distant_viewer", "position_on_screen",
    "paths",
]  # fmt: skip
_OF_RASTERISING: frozenset[MethodSetting] = frozenset({"perspective_correct", "distant_viewer", "position_on_screen"})


@dataclass(frozen=True)
class Method:
    title: str
    participle: str  # what a picture is said to be
    ignored: frozenset[MethodSetting]
    follows_rays: bool = False  # to the lights for shadows, and on from each hit
    follows_paths: bool = False  # at random, for the light that arrives from other surfaces
    cost: int = 1  # roughly, in rasterised pictures

    def heeds(self, setting: MethodSetting) -> bool:
        return setting not in self.ignored

    @property
    def is_quick(self) -> bool:
        """Quick enough to be drawn within a frame, or without having been asked for."""
        return self.cost == 1


METHODS: dict[MethodName, Method] = {
    "raster": Method(
        "rasterising", "rasterised", frozenset({"bounces", "glass", "reflectivity", "ior", "exact", "paths"})
    ),
    "raytrace": Method("ray tracing", "ray traced", _OF_RASTERISING | {"paths"}, follows_rays=True, cost=6),
    "pathtrace": Method(
        "path tracing",
        "path traced",
        _OF_RASTERISING,
        follows_rays=True,
        follows_paths=True,
        cost=1000,
    ),
}
