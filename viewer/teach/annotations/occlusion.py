"""Which points the objects hide from the camera."""

import numpy as np

from viewer.render.frame.view import View
from viewer.render.pipeline import Pipeline
from viewer.render.raster.depth_pass import draw_depths
from viewer.scene.camera.viewport import Viewport
from viewer.scene.scene import Scene
from viewer.support.arrays import Bools, Floats, unit

SIDE = 512
LIFT = 0.012  # of the scene's radius, towards the eye: a line that lies on a surface is not hidden by it
_AROUND = np.array([[0, 0], [1, 0], [0, 1], [1, 1]])


class Occlusion:
    """Glass and other surfaces that are mostly transparent hide nothing."""

    def __init__(self, pipeline: Pipeline, scene: Scene, viewport: Viewport) -> None:
        self._viewport, self._is_parallel = viewport, scene.camera.projection == "orthographic"
        self._render_scene = pipeline.render_scene(scene)
        width, height = viewport.rect.size
        self._world_to_clip = View(scene.camera, self._render_scene, width / height).world_to_clip
        # A square serves for a picture of any shape, so that the target is made only once.
        target = pipeline.gpu.canvases.get("occlusion", (SIDE, SIDE)).pixels
        target.framebuffer.use()
        target.framebuffer.clear()
        shading, batches = scene.settings.shading, pipeline.gpu.batches(self._render_scene)
        draw_depths(pipeline.gpu, shading, batches, self._world_to_clip, lambda _, paint: paint.transparency < 0.5)
        self._depths = np.frombuffer(target.depth.read(), np.float32).reshape(SIDE, SIDE)

    def hides(self, points: Floats) -> Bools:
        to_eye = self._viewport.frame[2] if self._is_parallel else unit(self._viewport.eye - points)
        lifted = self._render_scene.to_render_space(points) + LIFT * to_eye
        clip = lifted @ self._world_to_clip[:3] + self._world_to_clip[3]
        place = clip[:, :3] / np.maximum(clip[:, 3:], 1e-12) / 2 + 0.5
        texels = (place[:, None, :2] * SIDE - 0.5 + _AROUND).clip(0, SIDE - 1).astype(int)
        farthest = self._depths[texels[..., 1], texels[..., 0]].max(axis=1)
        return (farthest < 1) & (place[:, 2] > farthest) & (clip[:, 3] > 0)
