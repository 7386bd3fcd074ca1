"""A scene that shows itself in a notebook."""

import warnings
from functools import cache

from viewer.api.renderer import Renderer
from viewer.formats.images import png
from viewer.scene.scene import Scene
from viewer.support.errors import ShadeviewError


@cache
def _renderer() -> Renderer:
    return Renderer()


def png_of(scene: Scene) -> bytes | None:
    """Pixels alone: a notebook is often shared, and would pass the models on. With None it shows the repr."""
    try:
        return png.encode(_renderer().render(scene))
    except ShadeviewError as error:
        warnings.warn(f"the scene cannot be drawn: {error}", stacklevel=3)
        return None
