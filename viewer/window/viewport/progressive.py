"""One scene in the window: rough at once, then refined while nothing moves."""

import math
import time
from collections.abc import Iterator

from msgspec.structs import replace

from viewer.render.frame.samples import sample_count
from viewer.render.frame.view import Tile
from viewer.render.gl.canvas import Canvas, Size
from viewer.render.gl.driver import check_errors
from viewer.render.pipeline import Pipeline
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Camera, Output, Settings, method_of
from viewer.scene.shown import is_path_traced
from viewer.support.text import counted
from viewer.window.viewport.fallbacks import without

_COARSE_SECONDS = 0.05  # what a coarse ray-traced picture should take
_LONGEST_WAIT = 0.25  # for it

Steps = Iterator[tuple[Canvas | None, float]]  # a canvas that is fit to be seen, and the share done


class ProgressivePicture:
    def __init__(self, pipeline: Pipeline, name: str) -> None:
        self.scene: Scene | None = None
        self.shown: Canvas | None = None  # the best so far, which may be coarse or of the scene before
        self.version = 0  # of what is shown
        self.done = 1.0
        self._pipeline, self._name = pipeline, name
        self._steps: Steps = iter(())
        self._asked_for: Scene | None = None
        self._left_out: tuple[str, ...] = ()
        self._size = 0, 0
        self._shrink, self._started = 6, 0.0
        self._is_newly_written = self._has_paths = False
        self._count = 0  # of the samples in what is shown, if that is of this scene and at its size

    def show(self, scene: Scene, size: Size) -> None:
        if scene is not self._asked_for or size != self._size:
            # What failed is tried again once the scene changes by more than its camera, lights and size.
            if self._left_out and self._asked_for and _features_of(scene) != _features_of(self._asked_for):
                self._left_out = ()
            self.shown = self.shown if size == self._size else None
            self._started = time.monotonic()
            self._is_newly_written = _shaders_of(scene) is not _shaders_of(self._asked_for)
            self._asked_for, self.scene = scene, without(self._left_out, scene)
            self._count, self._has_paths = 0, is_path_traced(self.scene.settings)
            self._size, self.done, self._steps = size, 0, self._work(self.scene, size)

    @property
    def is_slow(self) -> bool:
        """Still refining, and for long enough that the user should be told."""
        return self.done < 1 and time.monotonic() - self._started > _LONGEST_WAIT

    @property
    def paths(self) -> str:
        """How many the picture on the screen is the mean of, if it is path traced."""
        if not (self.scene and self._has_paths):
            return ""
        total = counted(count := sample_count(self.scene), "path")
        return "a rough sketch" if not self._count else total if self._count == count else f"{self._count:,} of {total}"

    def leave_out(self, features: tuple[str, ...]) -> None:
        """Starts again without them."""
        asked_for, self._asked_for, self._left_out = self._asked_for, None, features
        if asked_for:
            self.show(asked_for, self._size)

    def refine(self, seconds: float) -> None:
        """After an error it stays as it was until there is another scene."""
        if self.done == 1 or self.scene is None:
            return
        start, latest, is_new = time.monotonic(), None, self.done == 0
        self.done = 1
        for canvas, done in self._steps:
            self._pipeline.context.finish()  # or the clock would show only the time to queue the work
            latest = canvas or latest
            if latest and is_new and self._is_newly_written:  # the driver compiles it again for the samples to come
                seconds = 0
            if time.monotonic() - start > (_LONGEST_WAIT if is_new and not latest else seconds):
                self.done = max(done, 1e-6)
                break
        check_errors(self._pipeline.context)
        if latest:
            if latest.sample_count:
                self._pipeline.resolve(self.scene, latest, Tile(latest.size, latest.size))
            self.shown, self.version = latest, self.version + 1
            self._count = latest.sample_count if latest.size == self._size else 0

    def _work(self, scene: Scene, size: Size) -> Steps:
        if not method_of(scene.settings.shading).is_quick:
            yield from self._coarse(scene, size)
        canvas = self._pipeline.gpu.canvases.get(self._name, size)
        canvas.sample_count = 0
        if self._pipeline.draw_direct(scene, canvas):
            yield canvas, 0
        resolved = 0
        for done in self._pipeline.accumulate(scene, canvas, Tile(size, size)):
            is_better, resolved = canvas.sample_count > resolved, canvas.sample_count
            yield canvas if is_better else None, done

    def _coarse(self, scene: Scene, size: Size) -> Steps:
        small = max(size[0] // self._shrink, 1), max(size[1] // self._shrink, 1)
        canvas, start = self._pipeline.gpu.canvases.get(f"{self._name}, coarse", small), time.monotonic()
        if self.shown is not None and not self.shown.kept:  # the last coarse one had another size, and is gone
            self.shown = None
        plain = scene.with_tables(output=replace(scene.settings.output, samples=1))
        for _ in self._pipeline.accumulate(plain, canvas, Tile(small, small)):
            if canvas.sample_count:
                break
            yield None, 0
        # One step at a time, so that the wait for a shader to compile does not count for much.
        fitting = self._shrink * math.sqrt((time.monotonic() - start) / _COARSE_SECONDS)
        self._shrink = min(max(self._shrink + (fitting > self._shrink + 1) - (fitting < self._shrink - 1), 2), 16)
        yield canvas, 0


def _features_of(scene: Scene) -> Settings:
    return replace(scene.settings, camera=Camera(), lights=None, output=Output())


def _shaders_of(scene: Scene | None) -> object:
    return scene and scene.program and scene.program.pair
