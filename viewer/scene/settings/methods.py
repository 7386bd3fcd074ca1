"""The ways of drawing, as far as they can be known without OpenGL. Each has its Integrator in render/integrators."""

from dataclasses import dataclass
from typing import Literal

MethodName = Literal["raster", "raytrace"]
# The settings that matter to some methods and not to others, each by the last word of its key.
MethodSetting = Literal[
    "bounces", "glass", "reflectivity", "ior", "exact", "perspective_correct", "distant_viewer", "position_on_screen"
]


@dataclass(frozen=True)
class Method:
    title: str
    participle: str  # what a picture is said to be
    ignored: frozenset[MethodSetting]
    follows_rays: bool = False  # to the lights for shadows, and on from each hit
    cost: int = 1  # roughly, in rasterised pictures

    def heeds(self, setting: MethodSetting) -> bool:
        return setting not in self.ignored

    @property
    def is_quick(self) -> bool:
        """Quick enough to be drawn within a frame, or without having been asked for."""
        return self.cost == 1


METHODS: dict[MethodName, Method] = {
    "raster": Method("rasterising", "rasterised", frozenset({"bounces", "glass", "reflectivity", "ior", "exact"})),
    "raytrace": Method(
        "ray tracing",
        "ray traced",
        frozenset({"perspective_correct", "distant_viewer", "position_on_screen"}),
        follows_rays=True,
        cost=6,
    ),
}
