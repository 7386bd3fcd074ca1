"""The window, opened from a program."""

from viewer.api.renderer import checked
from viewer.api.scene_writer import SceneWriter
from viewer.scene.scene import Scene


def show(scene: Scene) -> Scene:
    """Opens the window on a scene, waits until it is closed, and returns the scene as it was left.

    The window has a process of its own, so any thread or notebook may call this, any number of times.
    Raises ShadeviewError if there is no display.
    """
    from viewer.api.child_process import call_in_child

    left = call_in_child(_in_window, checked(scene))
    return left.with_writer(SceneWriter()) if left else scene


def _in_window(scene: Scene) -> Scene | None:
    """None if nothing was changed."""
    from viewer.formats.shader_folder import ShaderFolder
    from viewer.window import open_window
    from viewer.window.state.document import Document

    document = Document.of(scene, None)
    left = open_window(document, ShaderFolder(), keeps_unsaved=False).scene
    return None if left is document.scene else left
