"""shadeview: a GPU viewer that shows how a surface gets its colour.

Only the names in `__all__` are public.
"""

from viewer.api.loading import load
from viewer.api.renderer import Renderer
from viewer.api.showing import show
from viewer.scene.scene import Scene
from viewer.support.errors import InputError, OpenGLError, ShadeviewError

__all__ = ["InputError", "OpenGLError", "Renderer", "Scene", "ShadeviewError", "load", "show"]
