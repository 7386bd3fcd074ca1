import platform

import click

from viewer.formats.shader_folder import ShaderFolder
from viewer.formats.sources import load
from viewer.render.gl.context import headless_context, uses_egl
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels
from viewer.support.errors import OpenGLError
from viewer.version import __version__
from viewer.window import display_name

_SOFTWARE = ("llvmpipe", "softpipe", "swiftshader", "software", "basic render")


@click.command()
def doctor() -> None:
    """Say which OpenGL was found, or what to install."""
    click.echo(f"shadeview  {__version__}, Python {platform.python_version()} on {platform.system()}")
    context = headless_context()
    renderer = context.info["GL_RENDERER"]
    in_software = any(name in renderer.lower() for name in _SOFTWARE)
    click.echo(f"OpenGL     {context.info['GL_VERSION']}, through {'EGL' if uses_egl() else 'the native context'}")
    click.echo(f"renderer   {renderer}" + ", in software: correct, but slower than a GPU" * in_software)
    click.echo(f"display    {display_name() or 'none, so only the window is unavailable'}")

    glowing = {"output.size": [9, 9], "lights": [], "world.ambient": 0, "objects.0.material.emission": 0.2}
    centre = render_pixels(Pipeline(context, ShaderFolder()), load("sphere").replace(glowing))[4, 4].tolist()
    if centre != [51, 51, 51, 255]:
        raise OpenGLError(f"a test picture came out as {centre}, not [51, 51, 51, 255]; update the graphics driver")
    click.echo("test       a picture was drawn correctly")
