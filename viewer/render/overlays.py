"""The pass that draws wireframes and normals."""

from typing import Any

import moderngl
import numpy as np

from viewer.meshes.vertices import edge_lines, normal_lines
from viewer.render.gpu import Gpu
from viewer.render.programs import Variant
from viewer.render.stage import Stage
from viewer.render.view import Region
from viewer.scene.schema import Settings

LINES = Variant(("overlay/lines.vert", "overlay/lines.geom", "overlay/lines.frag"))

_EDGE_COLOR = (0.02, 0.02, 0.03)
_EDGE_COLOR_IN_THE_DARK = (0.75, 0.78, 0.82)
_NORMAL_COLOR = (0.1, 0.8, 0.95)


def line_width(region: Region) -> float:
    """In pixels. It grows with the picture, so that a slide looks the same at any size."""
    return max(1.0, region.picture[1] / 640)


def draw_overlays(gpu: Gpu, settings: Settings, stage: Stage, camera: dict[str, Any], region: Region) -> None:
    program = gpu.programs.get(LINES)
    program.set({**camera, "canvas_size": region.size, "line_width": line_width(region)})
    for prop in stage.props:
        program.set(prop.uniforms)
        if settings.overlays.wireframe:
            dark = not settings.terms.diffuse or all(max(finish.diffuse) < 0.25 for finish in prop.finishes)
            program.set({"line_color": _EDGE_COLOR_IN_THE_DARK if dark else _EDGE_COLOR})
            gpu.meshes.get(prop.mesh, edge_lines).draw(program, moderngl.LINES)
        if settings.overlays.normals:
            # About a polygon long, so that coarse and fine meshes both stay readable.
            share = np.clip(3 / np.sqrt(len(prop.mesh.model.sizes)), 0.02, 0.2)
            program.set({"line_color": _NORMAL_COLOR, "normal_length": min(prop.radius, 1) * share})
            gpu.meshes.get(prop.mesh, normal_lines, settings.shading.interpolation == "flat").draw(
                program, moderngl.LINES
            )
