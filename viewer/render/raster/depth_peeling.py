"""Transparency in any order of objects, by depth peeling (Mammen 1989)."""

from viewer.render.frame.subframe import Subframe
from viewer.render.gl.canvas import Canvas, RenderTarget
from viewer.render.gpu import OVER, Gpu
from viewer.render.raster.shading_pass import PEELED_DEPTH_UNIT, draw_surfaces


def peel_transparent_layers(gpu: Gpu, subframe: Subframe, canvas: Canvas, picture: RenderTarget) -> None:
    """From the opaque surfaces towards the eye, until a pass finds nothing more."""
    behind, (peel, spare) = picture, (canvas.target("peel"), canvas.target("other peel"))
    while True:
        peel.framebuffer.use()
        peel.framebuffer.clear(depth=0)
        behind.depth.use(PEELED_DEPTH_UNIT)
        gpu.context.depth_func = ">"
        try:
            with gpu.query:
                draw_surfaces(gpu, subframe, transparent=True)
        finally:  # an edited shader may not compile
            gpu.context.depth_func = "<"
        if not gpu.query.samples:
            return
        gpu.blend(peel.texture, picture.framebuffer, OVER)
        behind, peel, spare = peel, spare, peel
