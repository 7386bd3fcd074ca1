"""The pass that draws wireframes and normals."""

import moderngl
import numpy as np

from viewer.geometry.vertices import edge_lines, normal_lines
from viewer.render.frame.subframe import Shot
from viewer.render.frame.view import Region
from viewer.render.gl.canvas import Layer
from viewer.render.gl.programs import Variant
from viewer.render.gpu import Gpu
from viewer.render.raster.shading_pass import draw_depths

LINES = Variant(("overlay/lines.vert", "overlay/lines.geom", "overlay/lines.frag"))

_EDGE_COLOR = (0.02, 0.02, 0.03)
_EDGE_COLOR_IN_THE_DARK = (0.75, 0.78, 0.82)
_NORMAL_COLOR = (0.1, 0.8, 0.95)


def line_width(region: Region) -> float:
    """In pixels. It grows with the picture, so that a slide looks the same at any size."""
    return max(1.0, region.picture[1] / 640)


def draw_overlays(gpu: Gpu, shot: Shot, layer: Layer) -> None:
    settings, region = shot.settings, shot.region
    _step_surfaces_back(gpu, shot, layer)
    program = gpu.programs.get(LINES)
    program.set({**shot.uniforms, "canvas_size": region.size, "line_width": line_width(region)})
    for prop in shot.stage.props:
        program.set(prop.uniforms)
        if settings.overlays.wireframe:
            dark = not settings.terms.diffuse or all(max(finish.diffuse) < 0.25 for finish in prop.finishes)
            program.set({"line_color": _EDGE_COLOR_IN_THE_DARK if dark else _EDGE_COLOR})
            gpu.meshes.get(prop.mesh, edge_lines).draw(program, moderngl.LINES)
        if settings.overlays.normals:
            # About a polygon long, so that coarse and fine meshes both stay readable.
            share = np.clip(3 / np.sqrt(len(prop.mesh.model.sizes)), 0.02, 0.2)
            program.set({"line_color": _NORMAL_COLOR, "normal_length": min(prop.radius, 1) * share})
            flat = settings.shading.interpolation == "flat"
            gpu.meshes.get(prop.mesh, normal_lines, flat).draw(program, moderngl.LINES)


def _step_surfaces_back(gpu: Gpu, shot: Shot, layer: Layer) -> None:
    """Opaque surfaces step back by as much as they slope across a line, so as not to cut into it."""
    layer.framebuffer.color_mask = False, False, False, False
    layer.framebuffer.use()
    layer.framebuffer.clear()
    gpu.context.polygon_offset = line_width(shot.region), 4
    world_to_clip = shot.uniforms["world_to_clip"]
    draw_depths(gpu, shot.settings.shading, shot.stage.props, world_to_clip, lambda _, finish: not finish.transparency)
    gpu.context.polygon_offset = 0, 0
    layer.framebuffer.color_mask = True, True, True, True
    layer.framebuffer.use()
