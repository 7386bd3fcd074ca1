"""A pipeline in an OpenGL context of its own, with no display."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from viewer.formats.shader_folder import ShaderFolder
from viewer.render.gl.context import headless_context, uses_egl
from viewer.render.gl.driver import naming_refusals
from viewer.render.pipeline import Pipeline


@contextmanager
def headless_pipeline(shaders: str | os.PathLike[str] | None = None) -> Iterator[Pipeline]:
    """It takes the place of this thread's current context, so it is only for threads of our own."""
    library = ShaderFolder.named(shaders)
    context = headless_context()
    try:
        with naming_refusals():
            pipeline = Pipeline(context, library)
            try:
                yield pipeline
            finally:
                pipeline.release()
    finally:
        if uses_egl():  # EGL frees a context only once it is not current; elsewhere release() sees to that
            context.__exit__(None, None, None)
        context.release()
