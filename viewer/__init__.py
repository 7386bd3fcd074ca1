"""shadeview: a GPU viewer that shows how a surface gets its colour.

Only the names in `__all__` are public.
"""

from viewer.errors import InputError, OpenGLError, ShadeviewError
from viewer.render.renderer import Renderer
from viewer.scene.scene import Scene
from viewer.scene.sources import load

__all__ = ["InputError", "OpenGLError", "Renderer", "Scene", "ShadeviewError", "load"]
