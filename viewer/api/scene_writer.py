"""What a user's scene saves itself with, and shows itself with in a notebook."""

import os
import warnings
from functools import cache

from viewer.api.renderer import Renderer
from viewer.formats.disk import reading, writing
from viewer.formats.images import png
from viewer.formats.scenes.scene_file import write_scene
from viewer.scene.scene import Scene
from viewer.support.errors import ShadeviewError


class SceneWriter:
    def save(self, scene: Scene, path: str | os.PathLike[str]) -> None:
        target = reading.absolute(path)
        writing.check_output(target, [".toml"], scene.files)
        write_scene(scene, target)

    def png(self, scene: Scene) -> bytes | None:
        """Pixels alone: a notebook is often shared, and would pass the models on. With None it shows the repr."""
        try:
            return png.encode(_renderer().render(scene))
        except ShadeviewError as error:
            warnings.warn(f"the scene cannot be drawn: {error}", stacklevel=3)
            return None


@cache
def _renderer() -> Renderer:
    return Renderer()
