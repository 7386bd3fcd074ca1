"""Asking the shaders about one ray."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import moderngl
import numpy as np

from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.programs import Variant
from viewer.render.gpu import Gpu
from viewer.render.raster.shading_pass import ATLAS_UNIT
from viewer.render.raytrace.eye_rays import eye_uniforms
from viewer.render.raytrace.scene_tables import tracing_macros
from viewer.scene.settings.schema import Settings, method_of, shows_sky
from viewer.scene.shader_overrides import shader_overrides
from viewer.support import limits
from viewer.support.arrays import Floats, length, unit

# As shaders/teach/explain.frag fills them in: about the hit, then about a point, then about a light.
COLUMNS = (
    *("hit", "shares", "point", "front", "refracted origin", "refracted", "reflected origin", "reflected"),
    *("k_a", "k_d", "P", "N", "V", "intensity", "emission", "ambient", "I_a", "sky highlight"),
    *("L", "factors", "W", "diffuse", "specular", "own ambient"),
)
_MOST_POINTS = 3

Answers = dict[str, Floats]  # each is subframes × points × lights × 4


@dataclass(frozen=True)
class Ray:
    """In render space."""

    origin: Floats
    direction: Floats
    width: float
    from_eye: bool
    depth: int = 0  # the bounces before it
    pixel: tuple[int, int] = (0, 0)  # whose random numbers its paths take


def probe_variant(settings: Settings, render_scene: RenderScene) -> Variant:
    macros = tracing_macros(settings, render_scene, "rays" if method_of(settings.shading).follows_rays else "maps")
    return Variant.on_screen("teach/explain.frag", **macros | {"EXPLAINING": True})


def eye_ray(subframe: Subframe, x: float, y: float) -> Ray:
    """Through the pixel's centre, for a subframe of the whole picture with no offset."""
    eye, place = eye_uniforms(subframe), np.array([x + 0.5, subframe.tile.size[1] - y - 0.5, 1])
    origins, directions = eye["pixel_to_origin"], eye["pixel_to_direction"]
    return Ray(place @ origins, unit(place @ directions), float(length(origins[0])), True, 0, (round(x), round(y)))


def sky_along(subframe: Subframe, direction: Floats) -> Floats:
    world = subframe.settings.world
    if subframe.environment is None:
        return np.array(world.ambient)
    return world.environment_intensity * subframe.environment.along(direction, world.environment_rotation)


@dataclass(frozen=True)
class Probe:
    gpu: Gpu
    subframes: Sequence[Subframe]  # of the whole picture, with no offset
    bind_lights: Callable[[Subframe], None]  # together with whatever their shadows need

    def ask(self, ray: Ray) -> Answers | None:
        """None if the ray hits nothing."""
        gpu, first, tables = self.gpu, self.subframes[0], []
        target = gpu.canvases.get("probe", (len(COLUMNS), _MOST_POINTS * limits.LIGHTS)).sums
        uniforms = self._uniforms() | {f"ray.{name}": value for name, value in vars(ray).items()}
        for subframe in self.subframes:
            bound = gpu.tables.use(first.render_scene, first.settings)
            self.bind_lights(subframe)
            target.framebuffer.use()
            gpu.context.enable_only(moderngl.NOTHING)
            gpu.programs.cover_screen(probe_variant(first.settings, first.render_scene), uniforms | bound)
            tables.append(target.read()[::-1].reshape(_MOST_POINTS, limits.LIGHTS, len(COLUMNS), 4).astype(float))
            if tables[0][0, 0, 0, 0] < 0:
                return None
        return dict(zip(COLUMNS, np.moveaxis(np.array(tables), 3, 0), strict=True))

    def beyond(self, ray: Ray) -> Floats:
        """What a ray brings that hits nothing."""
        first = self.subframes[0]
        return sky_along(first, ray.direction) if shows_sky(first.settings.world) else np.array(first.background[:3])

    def _uniforms(self) -> dict[str, Any]:
        first = self.subframes[0]
        shading, overrides = first.settings.shading, shader_overrides(first.settings)
        return {
            **first.uniforms,
            "pixel_angle": eye_uniforms(first)["pixel_angle"],
            "perspective_correct": shading.perspective_correct or not method_of(shading).heeds("perspective_correct"),
            "position_on_screen": "position_on_screen" in overrides,
            "distant_V": first.view.backward if "distant_viewer" in overrides else np.zeros(3),
            "atlas": ATLAS_UNIT,
            "rows_per_point": limits.LIGHTS,
        }
