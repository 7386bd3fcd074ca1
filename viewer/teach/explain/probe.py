"""Asking the shaders about one ray."""

from collections.abc import Sequence
from dataclasses import dataclass

import moderngl
import numpy as np

from viewer.render.frame.instances import RenderScene
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.programs import Variant
from viewer.render.pipeline import Pipeline
from viewer.render.raster.shading_pass import ATLAS_UNIT
from viewer.render.raytrace.scene_tables import tracing_macros
from viewer.render.raytrace.tracer import eye_uniforms
from viewer.scene.settings.schema import Settings
from viewer.scene.variations import variations_of
from viewer.support import limits
from viewer.support.arrays import Floats, length, unit

# As shaders/teach/explain.frag fills them in: about the hit, then about a site, then about a light.
COLUMNS = (
    *("hit", "shares", "point", "front", "refracted origin", "refracted", "reflected origin", "reflected", "paint"),
    *("P", "N", "V", "intensity", "emission", "ambient"),
    *("L", "factors", "W", "diffuse", "specular", "own ambient"),
)
_MOST_SITES = 3

Answers = dict[str, Floats]  # each is subframes × sites × lights × 4


@dataclass(frozen=True)
class Ray:
    """In render space."""

    origin: Floats
    direction: Floats
    width: float
    from_eye: bool


def probe_variant(settings: Settings, render_scene: RenderScene) -> Variant:
    macros = tracing_macros(settings, render_scene, "rays" if settings.shading.method == "raytrace" else "maps")
    return Variant.on_screen("teach/explain.frag", **macros | {"EXPLAINING": True})


def eye_ray(subframe: Subframe, x: int, y: int) -> Ray:
    """Through the pixel's centre, for a subframe of the whole picture with no offset."""
    eye, place = eye_uniforms(subframe), np.array([x + 0.5, subframe.tile.size[1] - y - 0.5, 1])
    origins, directions = eye["pixel_to_origin"], eye["pixel_to_direction"]
    return Ray(place @ origins, unit(place @ directions), float(length(origins[0])), from_eye=True)


def ask(pipeline: Pipeline, subframes: Sequence[Subframe], ray: Ray) -> Answers | None:
    """None if the ray hits nothing."""
    target = pipeline.gpu.canvases.get("probe", (len(COLUMNS), _MOST_SITES * limits.LIGHTS)).sums
    settings, render_scene, tables = subframes[0].settings, subframes[0].render_scene, []
    uniforms = {
        **subframes[0].uniforms,
        **{f"ray.{name}": value for name, value in vars(ray).items()},
        "pixel_angle": eye_uniforms(subframes[0])["pixel_angle"],
        "perspective_correct": settings.shading.perspective_correct or settings.shading.method == "raytrace",
        "position_on_screen": "position_on_screen" in variations_of(settings),
        "distant_V": subframes[0].view.backward * ("distant_viewer" in variations_of(settings)),
        "atlas": ATLAS_UNIT,
    }
    for subframe in subframes:
        bound = pipeline.tracer.tables.use(render_scene, settings)
        pipeline.bind_lights(subframe, [each.sample for each in subframes])
        target.framebuffer.use()
        pipeline.context.enable_only(moderngl.NOTHING)
        pipeline.gpu.programs.cover_screen(probe_variant(settings, render_scene), uniforms | bound)
        tables.append(target.read()[::-1].reshape(_MOST_SITES, limits.LIGHTS, len(COLUMNS), 4).astype(float))
        if tables[0][0, 0, 0, 0] < 0:
            return None
    return dict(zip(COLUMNS, np.moveaxis(np.array(tables), 3, 0), strict=True))
