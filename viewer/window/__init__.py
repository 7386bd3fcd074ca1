"""The interactive viewer. Its libraries are imported only when a window opens."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

from viewer.formats.shader_folder import ShaderFolder
from viewer.render.gl.driver import naming_refusals
from viewer.support.errors import NoDisplayError
from viewer.window.state.document import Document


def open_window(
    document: Document, shaders: ShaderFolder, keeps_unsaved: bool = True, programs: Sequence[str] = ()
) -> Document:
    """Returns when it is closed, with what it had open."""
    with _needing_a_display():
        from viewer.window.app import App
    with naming_refusals():
        return App(document, shaders, keeps_unsaved, programs).run()


def window_driver_info() -> dict[str, Any]:
    """From a window that is never shown."""
    with _needing_a_display():
        from viewer.window.desktop import Desktop
    with closing(Desktop((1, 1), lambda _: None, shown=False)) as desktop:
        return desktop.context.info


@contextmanager
def _needing_a_display() -> Iterator[None]:
    if sys.platform not in ("win32", "darwin") and not os.environ.get("DISPLAY"):
        # The GLFW that comes with imgui-bundle is built for X11 alone.
        on_wayland = "the window needs XWayland on a Wayland desktop, and " if os.environ.get("WAYLAND_DISPLAY") else ""
        raise NoDisplayError(f"there is no display ({on_wayland}DISPLAY is not set)")
    try:
        yield
    except ImportError as error:
        raise NoDisplayError(f"a library that the display needs is missing ({error})") from None
