"""The public, headless face of the pipeline."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

from viewer.formats.shader_folder import ShaderFolder
from viewer.render.gl.context import headless_context
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_intensities, render_pixels
from viewer.scene.scene import Scene
from viewer.support.arrays import Floats, Pixels
from viewer.support.errors import ShadeviewError


class Renderer:
    """Draws any number of scenes in one OpenGL context of its own, with no display.

    Files in the folder `shaders` take the place of the built-in shaders of the same names.
    Raises OpenGLError if this machine has no OpenGL 3.3.
    """

    def __init__(self, *, shaders: str | os.PathLike[str] | None = None) -> None:
        library = ShaderFolder.named(shaders)
        context = headless_context()
        self._pipeline: Pipeline | None = Pipeline(context, library)
        context.__exit__(None, None, None)  # a new context is current; let go, so any thread can take it

    def render(self, scene: Scene) -> Pixels:
        """The picture as uint8 RGBA, height × width × 4, top row first."""
        with self._current() as pipeline:
            return render_pixels(pipeline, scene)

    def intensities(self, scene: Scene) -> Floats:
        """The same picture as float32, before it is clamped, encoded or rounded."""
        with self._current() as pipeline:
            return render_intensities(pipeline, scene)

    def close(self) -> None:
        if self._pipeline is not None:
            with self._current() as pipeline:
                pipeline.release()
            pipeline.context.release()
            self._pipeline = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @contextmanager
    def _current(self) -> Iterator[Pipeline]:
        """Other contexts may have been used since the last call."""
        if self._pipeline is None:
            raise ShadeviewError("this Renderer is closed")
        with self._pipeline.context:
            yield self._pipeline


@contextmanager
def headless_pipeline(shaders: str | None = None) -> Iterator[Pipeline]:
    """For shadeview's own commands, which need more than whole pictures."""
    with Renderer(shaders=shaders) as renderer, renderer._current() as pipeline:
        yield pipeline
