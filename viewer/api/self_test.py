"""Trying this machine's OpenGL. Each trial has a process of its own, so that a driver's crash can be reported."""

import os

from viewer.api.child_process import call_in_child
from viewer.render.gl.driver import STRICT
from viewer.support.errors import ShadeviewError
from viewer.teach.headless import headless_pipeline
from viewer.teach.known_answers import KNOWN_ANSWERS

_PATIENCE = 120  # seconds
_NAMES = ("GL_VERSION", "GL_VENDOR", "GL_RENDERER")


def headless_driver() -> list[str]:
    """Its version, vendor and renderer. Raises OpenGLError if there is none."""
    return call_in_child(_headless_driver, seconds=_PATIENCE)


def window_driver() -> list[str]:
    """The same for a window, which may get another. Raises ShadeviewError if none opens."""
    return call_in_child(_window_driver, seconds=_PATIENCE)


def fault_in(feature: str) -> str | None:
    try:
        return call_in_child(_fault_in, feature, seconds=_PATIENCE)
    except ShadeviewError as error:
        return str(error)


def _headless_driver() -> list[str]:
    with headless_pipeline() as pipeline:
        return [pipeline.gpu.info[name] for name in _NAMES]


def _window_driver() -> list[str]:
    from viewer.window import window_driver_info

    info = window_driver_info()
    return [info[name] for name in _NAMES]


def _fault_in(feature: str) -> str | None:
    os.environ[STRICT] = "1"
    with headless_pipeline() as pipeline:
        return KNOWN_ANSWERS[feature].fault(pipeline)
