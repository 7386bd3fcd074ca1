"""What differs from one OpenGL driver to the next, and its errors."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import moderngl

from viewer.support.errors import OpenGLError

STRICT = "SHADEVIEW_STRICT_GL"
_GL_DITHER = 0x0BD0
_MOST_ERRORS = 16  # a driver keeps a flag for each kind, but a lost context reports one for ever


def set_up(context: moderngl.Context) -> dict[str, Any]:
    """Gives the driver's names and limits."""
    context.disable_direct(_GL_DITHER)  # it is on at first, and lets a driver add noise to eight-bit targets
    info = context.info
    take_errors(context)  # moderngl asks for limits that OpenGL 3.3 does not have
    return info


def takes_depth_alone(context: moderngl.Context) -> bool:
    """Before OpenGL 4.1, a framebuffer with no colour needs glReadBuffer(GL_NONE), which moderngl does not call."""
    depth = context.depth_renderbuffer((1, 1))
    try:
        context.framebuffer(depth_attachment=depth).release()
    except moderngl.Error:
        return False
    finally:
        depth.release()
    return True


def take_errors(context: moderngl.Context) -> list[str]:
    errors: list[str] = []
    while len(errors) < _MOST_ERRORS and (error := context.error) != "GL_NO_ERROR":
        errors.append(error)
    return errors


def check_errors(context: moderngl.Context) -> None:
    """Running out of memory spoils a picture without a sign. Other errors may be harmless, and count only if STRICT."""
    errors = take_errors(context)
    if "GL_OUT_OF_MEMORY" in errors:
        raise OpenGLError("the graphics card has run out of memory; try a smaller picture, model or texture")
    if errors and os.environ.get(STRICT):
        raise OpenGLError(f"OpenGL reported {', '.join(dict.fromkeys(errors))}")


@contextmanager
def naming_refusals() -> Iterator[None]:
    """moderngl's own errors as ours."""
    try:
        yield
    except moderngl.Error as error:
        raise OpenGLError(f"this OpenGL driver refused a request: {error}") from None
