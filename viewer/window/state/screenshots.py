"""Screenshots. A slow one, ray traced or very large, is drawn a little at a time between frames."""

import time
from collections import deque
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from viewer.formats.disk import writing
from viewer.formats.outputs import save_picture
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import fill
from viewer.scene.scene import Scene
from viewer.window.state.notices import Notices, announce


class Screenshots:
    def __init__(self, pipeline: Pipeline, notices: Notices) -> None:
        self.waiting: deque[Iterator[float]] = deque()
        self.done = 0.0  # of the first
        self._pipeline, self._notices = pipeline, notices

    def take(self, scene: Scene) -> None:
        self.waiting.append(self._steps(scene))

    def work(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while self.waiting and time.monotonic() < deadline:
            self.done = next(self.waiting[0], 0)
            self._pipeline.context.finish()
            if not self.done:
                self.waiting.popleft()

    def _steps(self, scene: Scene) -> Iterator[float]:
        width, height = scene.settings.output.size
        pixels = np.empty((height, width, 4), np.uint8)
        for done in fill(self._pipeline, pixels, scene, "screenshot"):
            yield max(done, 1e-6)
        with writing.claiming(Path(), "shadeview", ".png") as path:
            self._notices.warn(save_picture(path, pixels, scene))
        self._notices.add("info", f"Saved {path.absolute()} ({width} × {height})")
        announce(f"Saved {path.absolute()}")
