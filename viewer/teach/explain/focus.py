"""The part of an explanation that is being looked at, and the terms that it has any use for."""

from dataclasses import dataclass
from functools import cached_property

from viewer.render.explain.breakdown import Explanation, LightTerms, RaySegment, ShadingPoint
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Settings, fades, kind_of
from viewer.scene.shown import FACTORS, as_shown


@dataclass(frozen=True)
class Choosing:
    """None is the vertex with most weight, or the brightest light."""

    ray: int = 0
    point: int | None = None
    light: int | None = None


@dataclass(frozen=True, eq=False)
class Focus:
    scene: Scene
    explanation: Explanation
    ray: RaySegment
    point: ShadingPoint | None  # None on the background
    light: LightTerms | None

    @classmethod
    def of(cls, scene: Scene, explanation: Explanation, chosen: Choosing) -> "Focus":
        ray = explanation.rays[min(chosen.ray, len(explanation.rays) - 1)]
        if ray.surface is None:
            return cls(scene, explanation, ray, None, None)
        points = ray.surface.points
        point = (
            max(points, key=lambda s: s.weight) if chosen.point is None else points[min(chosen.point, len(points) - 1)]
        )
        brightest = max(point.lights, key=lambda light: sum(light.diffuse) + sum(light.specular), default=None)
        return cls(
            scene, explanation, ray, point, next((p for p in point.lights if p.number == chosen.light), brightest)
        )

    @cached_property
    def settings(self) -> Settings:
        return as_shown(self.scene).settings

    @cached_property
    def terms(self) -> set[str]:
        """Those of the light in focus. They follow the scene, not the point, so that the equation holds still."""
        if self.light is None or self.ray.surface is None:
            return set()
        switched, light = self.settings.terms, self.scene.lights[self.light.number]
        lit = self.settings.shading.show not in FACTORS
        used = {
            "attenuation": fades(light),
            "spot": kind_of(light).has_cone,
            "shadows": True,
            "diffuse": lit and any(self.ray.surface.k_d),
            "specular": lit and any(self.light.coefficient),
        }
        return {name for name, has_effect in used.items() if has_effect and getattr(switched, name)}
