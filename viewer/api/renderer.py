"""The public, headless face of the pipeline."""

import operator
import os
import warnings
import weakref
from collections.abc import Sequence
from typing import Any, Self

import numpy as np

from viewer.api.render_thread import RenderThread
from viewer.api.saving import save_render
from viewer.formats import outputs
from viewer.formats.disk import reading, writing
from viewer.render.tiling import render_intensities, render_pixels
from viewer.scene.scene import Scene
from viewer.support.arrays import Floats, Pixels
from viewer.support.errors import InputError
from viewer.support.pixels import as_pixels


class Renderer:
    """Draws any number of scenes in one OpenGL context of its own, with no display.

    Any thread may call it, and the caller's own OpenGL context is left alone.
    Edited files in the folder `shaders` take the place of the built-in shaders of the same names.
    Raises OpenGLError if this machine has no OpenGL 3.3.
    """

    def __init__(self, *, shaders: str | os.PathLike[str] | None = None) -> None:
        self._thread = RenderThread(shaders)
        weakref.finalize(self, self._thread.stop).atexit = False

    def render(self, scene: Scene) -> Pixels:
        """The picture as uint8 RGBA, height × width × 4, top row first."""
        return self._thread.run(lambda pipeline: render_pixels(pipeline, checked(scene)))

    def intensities(self, scene: Scene) -> Floats:
        """The same picture as float32, before it is clamped, encoded or rounded."""
        return self._thread.run(lambda pipeline: render_intensities(pipeline, checked(scene)))

    def save(self, scene: Scene, path: str | os.PathLike[str]) -> None:
        """Writes a .png, which reopens as its scene, a .jpg, or the intensities as .npy."""
        target = reading.absolute(path)
        writing.check_output(target, outputs.SUFFIXES, checked(scene).files)
        for warning in self._thread.run(lambda pipeline: save_render(pipeline, scene, target)):
            warnings.warn(warning, stacklevel=2)

    def explain(self, scene: Scene, pixel: Sequence[int]) -> dict[str, Any]:
        """The equation at pixel (x, y) with its numbers, as `shadeview explain --json` gives it."""
        from viewer.teach.answering import answer_at

        try:
            x, y = map(operator.index, pixel)
        except (TypeError, ValueError):
            raise InputError(f"a pixel is two whole numbers, (x, y), not {pixel!r}") from None
        return self._thread.run(lambda pipeline: answer_at(pipeline, checked(scene), x, y))[0]

    def diagnose(self, picture: np.ndarray | str | os.PathLike[str], scene: Scene) -> dict[str, Any]:
        """Why someone's picture, a file or an array, differs from the scene's, as `shadeview diagnose --json` says."""
        from viewer.diagnosis.picture_search import diagnose_picture
        from viewer.formats.images.submissions import Submission, read_submission

        is_file = isinstance(picture, str | os.PathLike)
        theirs = read_submission(picture) if is_file else Submission("the picture", as_pixels(picture))  # type: ignore[arg-type]
        return self._thread.run(lambda pipeline: diagnose_picture(pipeline, theirs, checked(scene))).as_json()

    def close(self) -> None:
        self._thread.stop()
        self._thread.join()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def checked(scene: object) -> Scene:
    if not isinstance(scene, Scene):
        raise TypeError(f"this needs a Scene, not a {type(scene).__name__}; viewer.load() makes one")
    return scene
