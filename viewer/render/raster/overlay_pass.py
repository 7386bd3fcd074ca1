"""The pass that draws wireframes and normals."""

import moderngl
import numpy as np

from viewer.geometry.vertices import edge_lines, normal_lines
from viewer.render.frame.subframe import Subframe
from viewer.render.frame.view import Tile
from viewer.render.gl.canvas import RenderTarget
from viewer.render.gl.programs import Variant
from viewer.render.gpu import Gpu
from viewer.render.raster.depth_pass import draw_depths

LINES = Variant(("overlay/lines.vert", "overlay/lines.geom", "overlay/lines.frag"))

_EDGE_COLOR = (0.02, 0.02, 0.03)
_EDGE_COLOR_IN_THE_DARK = (0.75, 0.78, 0.82)
_NORMAL_COLOR = (0.1, 0.8, 0.95)


def line_width(tile: Tile) -> float:
    """In pixels. It grows with the picture, so that a slide looks the same at any size."""
    return max(1.0, tile.picture[1] / 640)


def draw_overlays(gpu: Gpu, subframe: Subframe, target: RenderTarget) -> None:
    settings, tile = subframe.settings, subframe.tile
    _step_surfaces_back(gpu, subframe, target)
    program = gpu.programs.get(LINES)
    program.set({**subframe.uniforms, "canvas_size": tile.size, "line_width": line_width(tile)})
    for instance in subframe.render_scene.instances:
        program.set(instance.uniforms)
        if settings.overlays.wireframe:
            dark = not settings.terms.diffuse or all(max(material.diffuse) < 0.25 for material in instance.materials)
            program.set({"line_color": _EDGE_COLOR_IN_THE_DARK if dark else _EDGE_COLOR})
            gpu.meshes.get(instance.mesh, edge_lines, settings.overlays.triangles).draw(program, moderngl.LINES)
        if settings.overlays.normals:
            # About a polygon long, so that coarse and fine meshes both stay readable.
            share = np.clip(3 / np.sqrt(len(instance.mesh.model.sizes)), 0.02, 0.2)
            program.set({"line_color": _NORMAL_COLOR, "normal_length": min(instance.radius, 1) * share})
            flat = settings.shading.interpolation == "flat"
            gpu.meshes.get(instance.mesh, normal_lines, flat).draw(program, moderngl.LINES)


def _step_surfaces_back(gpu: Gpu, subframe: Subframe, target: RenderTarget) -> None:
    """Opaque surfaces step back by as much as they slope across a line, so as not to cut into it."""
    target.framebuffer.color_mask = False, False, False, False
    target.framebuffer.use()
    target.framebuffer.clear()
    gpu.context.polygon_offset = line_width(subframe.tile), 4
    world_to_clip = subframe.uniforms["world_to_clip"]
    draw_depths(
        gpu,
        subframe.settings.shading,
        subframe.render_scene.instances,
        world_to_clip,
        lambda _, material: not material.transparency,
    )
    gpu.context.polygon_offset = 0, 0
    target.framebuffer.color_mask = True, True, True, True
    target.framebuffer.use()
