"""The real window: moderngl-window's GLFW backend, with ImGui fed from its events."""

import os
import sys
import warnings
from collections.abc import Callable
from typing import Any

# imgui_bundle brings its own GLFW, and must be imported first so that there is only one.
from imgui_bundle import imgui, implot  # isort: skip
import glfw
import moderngl
from moderngl_window.context.glfw.window import Window

from viewer.render.gl.context import no_opengl
from viewer.render.gl.driver import STRICT, take_errors
from viewer.support.errors import NoDisplayError
from viewer.support.rect import Rect
from viewer.window.input.layouts import KeyboardLayout
from viewer.window.monitors import FullScreen, fit_on_screen, put_back

_SMALLEST = 640, 400
_SMALLEST_AT_START = 1024, 640
_SETTLING_FRAMES = 3  # ImGui lays a new thing out in one frame and shows it in the next


class _GlfwLoader:
    """moderngl's own guess at where OpenGL's functions are needs libraries that only developers' machines have."""

    @staticmethod
    def load_opengl_function(name: str) -> Any:
        return glfw.get_proc_address(name) or 0


def _window_context() -> moderngl.Context:
    moderngl.init_context(_GlfwLoader())
    return moderngl.get_context()


def _start_glfw() -> None:
    with warnings.catch_warnings(record=True) as complaints:
        warnings.simplefilter("always")
        if not glfw.init():
            cause = complaints[-1].message if complaints else "GLFW did not start"
            raise NoDisplayError(f"the display cannot be opened ({cause})")
    # From here on GLFW only complains of what a desktop lacks, such as text on the clipboard.
    warnings.filterwarnings("ignore", category=glfw.GLFWError)
    if sys.platform == "linux":  # it may be set to "egl" for other programs, but this window's context is GLX's
        os.environ["PYOPENGL_PLATFORM"] = "x11"
        for hint in (glfw.X11_CLASS_NAME, glfw.X11_INSTANCE_NAME):
            glfw.window_hint_string(hint, "shadeview")


def _newest_window(size: tuple[int, int]) -> Window:
    """NVIDIA gives just the version that is asked for, and a user's shader may be GLSL 4. Others give their highest."""

    def with_version(version: tuple[int, int]) -> Window:
        _start_glfw()  # a failure stops it, and so does closing a window
        return Window(title="", size=size, visible=False, gl_version=version, context_creation_func=_window_context)

    window = with_version((3, 3))
    if window.ctx.version_code > 330 or "GL_ARB_gpu_shader5" not in window.ctx.extensions:
        return window
    window.destroy()
    try:
        return with_version((4, 6))
    except ValueError:
        return with_version((3, 3))


class Desktop:
    def __init__(
        self, size: tuple[int, int], on_drop: Callable[[list[str]], None], place: Rect | None = None, shown: bool = True
    ) -> None:
        try:
            size = max(size[0], _SMALLEST_AT_START[0]), max(size[1], _SMALLEST_AT_START[1])
            self._window = _newest_window(size)
        except ValueError:
            raise no_opengl("the display gave no window with OpenGL 3.3") from None
        self.context = self._window.ctx
        self._handle = self._window._window  # moderngl-window has no public way to the GLFW window
        self._frames_owed = _SETTLING_FRAMES
        self.scale = 1.0  # how much larger the system wants things drawn, beyond what a Retina framebuffer does
        self._is_measured, self._last_frame = False, glfw.get_time()
        glfw.set_window_size_limits(self._handle, *_SMALLEST, glfw.DONT_CARE, glfw.DONT_CARE)
        if place is None or not put_back(self._handle, place):
            fit_on_screen(self._handle)
        if shown:  # only now, in its place. Until then it has no title, by which a script could find it too soon.
            self._window.visible, self._window.title = True, "shadeview"
        self._full_screen, self._layout = FullScreen(self._handle), KeyboardLayout()

        # moderngl-window's own ImGui integration does not work with ImGui 1.92.
        from imgui_bundle.python_backends.glfw_backend import GlfwRenderer

        imgui.create_context()
        implot.create_context()
        self._io = imgui.get_io()
        self._io.set_ini_filename("")
        self._imgui = GlfwRenderer(self._handle, attach_callbacks=False)
        imgui.get_platform_io().platform_get_clipboard_text_fn = self._clipboard
        self._listen(on_drop)

    def _listen(self, on_drop: Callable[[list[str]], None]) -> None:
        handlers: dict[str, Callable[..., object]] = {
            "key": self._on_key,
            "char": self._io.add_input_character,
            "cursor_pos": self._io.add_mouse_pos_event,
            "cursor_enter": self._on_enter,
            "mouse_button": self._on_button,
            "scroll": self._io.add_mouse_wheel_event,
            "window_focus": lambda focused: self._io.add_focus_event(bool(focused)),
            "drop": lambda paths: on_drop(paths) if paths else None,
            **dict.fromkeys(("window_refresh", "framebuffer_size", "window_content_scale"), self._on_reshape),
        }
        for event, handler in handlers.items():
            getattr(glfw, f"set_{event}_callback")(self._handle, self._waking(handler))

    def _waking(self, handler: Callable[..., object]) -> Callable[..., None]:
        def callback(_window: Any, *arguments: Any) -> None:
            self.wake()
            handler(*arguments)

        return callback

    def _on_key(self, key: int, scancode: int, action: int, modifiers: int) -> None:
        if glfw.KEY_LEFT_SHIFT <= key <= glfw.KEY_RIGHT_SUPER and action != glfw.REPEAT:
            # ImGui starts a new frame when one key changes twice. Tapping a spare key here keeps
            # a quick Ctrl+Z from being read as Z because Ctrl was already up by the end of the frame.
            self._io.add_key_event(imgui.Key.f24, True)
            self._io.add_key_event(imgui.Key.f24, False)
            self._frames_owed += 1
        self._imgui.keyboard_callback(
            self._handle, self._layout.meaning(key, action, modifiers), scancode, action, modifiers
        )
        self._frames_owed += action != glfw.REPEAT

    def _on_button(self, button: int, action: int, _modifiers: int) -> None:
        if button <= glfw.MOUSE_BUTTON_MIDDLE:
            self._io.add_mouse_button_event(button, action == glfw.PRESS)
            self._frames_owed += 2  # ImGui takes a move and a click from its queue in separate frames

    def _on_reshape(self, *_: object) -> None:
        self._is_measured = False

    def _on_enter(self, inside: int) -> None:
        if inside:
            self._io.add_mouse_pos_event(*glfw.get_cursor_pos(self._handle))
        elif not imgui.is_any_mouse_down():
            self._io.add_mouse_pos_event(-imgui.FLT_MAX, -imgui.FLT_MAX)

    def _clipboard(self, _context: object) -> str:
        return os.fsdecode(glfw.get_clipboard_string(self._handle) or b"")

    def wake(self) -> None:
        self._frames_owed = max(self._frames_owed, _SETTLING_FRAMES)

    def wait(self, seconds: float) -> bool:
        """Sleeps until something happens or the time is up, and says whether a frame is due."""
        hidden = not min(glfw.get_framebuffer_size(self._handle)) or not self._window.visible
        if self._frames_owed and not hidden:
            glfw.poll_events()
        else:
            glfw.wait_events_timeout(seconds)
        return bool(self._frames_owed) and not hidden

    @property
    def closing(self) -> bool:
        return bool(self._window.is_closing)

    @property
    def place(self) -> Rect:
        return self._full_screen.ordinary_place

    def show_as(self, title: str, full_screen: bool) -> None:
        if title != self._window.title:
            self._window.title = title
        self._full_screen.set(full_screen)

    def read_input(self) -> None:
        self._frames_owed -= 1
        if not self._is_measured:  # asking for its size is a round trip to the X server
            self._imgui.process_inputs()
            self.scale = glfw.get_window_content_scale(self._handle)[0] / self._io.display_framebuffer_scale.x
            self._is_measured = True
        before, self._last_frame = self._last_frame, glfw.get_time()
        self._io.delta_time = max(self._last_frame - before, 1e-6)

    def present(self, once_drawn: Callable[[], None] = lambda: None) -> None:
        self.context.screen.use()
        self.context.screen.viewport = self.context.screen.scissor = (0, 0, *glfw.get_framebuffer_size(self._handle))
        if (errors := take_errors(self.context)) and os.environ.get(STRICT):  # PyOpenGL would raise them as its own
            warnings.warn(f"OpenGL reported {', '.join(errors)}", stacklevel=1)
        self._imgui.render(imgui.get_draw_data())
        once_drawn()
        self._window.swap_buffers()

    def close(self) -> None:
        take_errors(self.context)
        self._imgui.shutdown()
        implot.destroy_context()
        imgui.destroy_context()
        self._window.destroy()
