import platform
from importlib import metadata

import click

from viewer.api import self_test
from viewer.render.gl.context import uses_egl
from viewer.support.errors import OpenGLError, ShadeviewError
from viewer.teach.known_answers import KNOWN_ANSWERS
from viewer.version import __version__

_SOFTWARE = ("llvmpipe", "softpipe", "swiftshader", "software", "basic render")
_LIBRARIES = ("moderngl", "glcontext", "numpy", "imgui-bundle")


@click.command()
def doctor() -> None:
    """Say which OpenGL was found and whether it draws correctly, or what to install."""
    _row("shadeview", f"{__version__}, Python {platform.python_version()} on {platform.platform()}")
    _row("libraries", ", ".join(f"{name} {_version_of(name)}" for name in _LIBRARIES))
    version, vendor, renderer = self_test.headless_driver()
    in_software = any(name in renderer.lower() for name in _SOFTWARE)
    _row("OpenGL", f"{version}, through {'EGL' if uses_egl() else 'the native context'}")
    _row("renderer", f"{renderer}, by {vendor}" + ("; in software, so slower than a GPU" if in_software else ""))
    try:
        version, _, renderer = self_test.window_driver()
        _row("window", f"opens, with OpenGL {version} on {renderer}")
    except ShadeviewError as error:
        _row("window", f"unavailable: {error}")
    faulty = []
    for feature in KNOWN_ANSWERS:
        fault = self_test.fault_in(feature)
        _row(feature, f"FAILED: {fault}" if fault else "drawn correctly")
        if fault:
            faulty.append(feature)
    if faulty:
        advice = "Update the graphics driver. If that does not help, report it with all the lines above"
        raise OpenGLError(f"this driver fails at {', '.join(faulty)}. {advice}")


def _row(name: str, text: str) -> None:
    click.echo(f"{name:13} {text}")


def _version_of(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return "missing"
