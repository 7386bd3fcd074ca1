"""The interactive viewer. Its libraries are imported only when a window opens."""

import os
import sys

from viewer.formats.shader_folder import ShaderFolder
from viewer.support.errors import ShadeviewError
from viewer.window.state.document import Document


class NoDisplayError(ShadeviewError):
    """There is no screen to open a window on."""


def display_name() -> str | None:
    if sys.platform in ("win32", "darwin"):
        return "the desktop"
    return os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")


def show(document: Document, shaders: ShaderFolder) -> None:
    """Open the window, and return when it is closed."""
    if not display_name():
        raise NoDisplayError("there is no display (DISPLAY and WAYLAND_DISPLAY are not set)")
    try:
        from viewer.window.app import App
    except ImportError as error:
        raise NoDisplayError(f"a library that the display needs is missing ({error})") from None
    App(document, shaders).run()
