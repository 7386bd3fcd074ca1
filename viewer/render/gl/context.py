"""An OpenGL 3.3 context that needs no display."""

import ctypes
import itertools
import os
import sys
import threading
from types import SimpleNamespace
from typing import Any

import moderngl

from viewer.support.errors import OpenGLError

_LINUX_ADVICE = """Install EGL and Mesa, which also draws without a GPU:
  Debian, Ubuntu:  sudo apt install libegl1 libgl1 libgl1-mesa-dri
  Fedora:          sudo dnf install mesa-libEGL mesa-libGL mesa-dri-drivers
  Arch:            sudo pacman -S mesa libglvnd"""
_ADVICE = {
    "win32": "Install your graphics card's driver. Without a GPU, install Mesa's opengl32.dll (llvmpipe).",
    "darwin": "OpenGL is part of macOS, but needs a logged-in desktop session.",
}
_MOST_DEVICES = 16
# NVIDIA gives just the version that is asked for, and a user's shader may be GLSL 4. The others give their highest.
_VERSIONS = (330,) if sys.platform == "darwin" else (460, 330)
_DRIVERS = ("libEGL_mesa.so.0", "libEGL_nvidia.so.0")  # another library may have started one

_creating = threading.Lock()
_process = SimpleNamespace(has_driver=False, forked_with_driver=False)


def no_opengl(cause: object) -> OpenGLError:
    return OpenGLError(f"no OpenGL 3.3 was found ({cause}).\n{_ADVICE.get(sys.platform, _LINUX_ADVICE)}")


def uses_egl() -> bool:
    return sys.platform not in _ADVICE


def headless_context() -> moderngl.Context:
    """EGL on Linux, the native context on macOS and Windows. It is left current on this thread."""
    refuse_after_fork()
    failures = []
    with _creating:
        _process.has_driver = True
        # moderngl.get_context() gives the newest context, and the program that called us means its own.
        theirs = moderngl._store.default_context  # type: ignore[attr-defined]
        for options, version in itertools.product(_candidates(), _VERSIONS):
            try:
                return moderngl.create_context(require=version, standalone=True, **options)
            except Exception as error:  # glcontext raises nothing more specific
                failures.append(error)
            finally:
                moderngl._store.default_context = theirs  # type: ignore[attr-defined]
    raise no_opengl(str(failures[len(_VERSIONS) - 1]).strip())


def refuse_after_fork() -> None:
    """A forked child has the driver's locks and queues but not its threads, and would wait for them for ever."""
    if _process.forked_with_driver:
        raise OpenGLError(
            "OpenGL cannot be used in a process that was forked after using it; "
            'start workers with spawn: multiprocessing.get_context("spawn")'
        )


def _note_fork() -> None:
    _process.forked_with_driver = _process.has_driver or any(map(_is_loaded, _DRIVERS))


def _is_loaded(library: str) -> bool:
    try:
        return bool(ctypes.CDLL(library, os.RTLD_NOLOAD))
    except OSError:
        return False


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)


def _candidates() -> list[dict[str, Any]]:
    if not uses_egl():
        return [{}]
    # Naming the libraries spares a slow search. Servers often have EGL without libGL, and
    # EGL can supply every function. The first device may be a GPU that we may not open.
    devices = range(1 if "GLCONTEXT_DEVICE_INDEX" in os.environ else _MOST_DEVICES)
    return [
        {"backend": "egl", "libegl": "libEGL.so.1", "libgl": library, "device_index": device}
        for device, library in itertools.product(devices, ("libGL.so.1", "libEGL.so.1"))
    ]
