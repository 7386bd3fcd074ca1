"""The pass that draws wireframes and normals."""

from collections.abc import Callable, Iterator
from typing import Any

import moderngl
import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.geometry.vertices import Vertices, edge_lines, normal_lines
from viewer.render.frame.instances import Instance
from viewer.render.frame.subframe import Subframe
from viewer.render.frame.view import Tile
from viewer.render.gl.canvas import RenderTarget
from viewer.render.gl.programs import Variant
from viewer.render.gpu import Gpu
from viewer.render.raster.depth_pass import draw_depths
from viewer.scene.settings.schema import Settings

LINES = Variant(("overlay/lines.vert", "overlay/lines.geom", "overlay/lines.frag"))

LineBuilder = Callable[[Mesh, bool], Vertices]

EDGE_COLOR = (0.02, 0.02, 0.03)
EDGE_COLOR_IN_THE_DARK = (0.75, 0.78, 0.82)
DARK = 0.25  # a k_d on which a dark line is lost
NORMAL_COLOR = (0.1, 0.8, 0.95)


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
        for uniforms, build, argument in line_sets(settings, instance):
            program.set(uniforms)
            gpu.meshes.get(instance.mesh, build, argument).draw(program, moderngl.LINES)


def line_sets(settings: Settings, instance: Instance) -> Iterator[tuple[dict[str, Any], LineBuilder, bool]]:
    """Each one's uniforms, and the function and argument that give its lines."""
    if settings.overlays.wireframe:
        dark = not settings.terms.diffuse or all(max(material.diffuse) < DARK for material in instance.materials)
        yield {"line_color": EDGE_COLOR_IN_THE_DARK if dark else EDGE_COLOR}, edge_lines, settings.overlays.triangles
    if settings.overlays.normals:
        uniforms = {"line_color": NORMAL_COLOR, "normal_length": min(instance.radius, 1) * normal_share(instance.mesh)}
        yield uniforms, normal_lines, settings.shading.interpolation == "flat"


def normal_share(mesh: Mesh) -> float:
    """Of the object's radius. A normal is about a polygon long, so that coarse and fine meshes both stay readable."""
    return float(np.clip(3 / np.sqrt(len(mesh.model.sizes)), 0.02, 0.2))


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
        gpu.batches(subframe.render_scene),
        world_to_clip,
        lambda _, material: not material.transparency,
    )
    gpu.context.polygon_offset = 0, 0
    target.framebuffer.color_mask = True, True, True, True
    target.framebuffer.use()
