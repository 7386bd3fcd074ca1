"""What the tests share."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from PIL import Image

from viewer.api.scene_writer import SceneWriter
from viewer.formats.file_loader import scene_from

ROOT = Path(__file__).parents[2]
RECTANGLE = "v 0 0 0\nv 2 0 0\nv 2 3 0\nv 0 3 0\n"
NO_DISPLAY = {"DISPLAY": "", "WAYLAND_DISPLAY": ""}

# Mesa's other personalities.
DRIVERS = {
    "bare 3.3": {"MESA_GL_VERSION_OVERRIDE": "3.3FC", "MESA_EXTENSION_OVERRIDE": "-GL_ARB_ES2_compatibility"},
    # Without the override zink draws, but puts nothing on an X11 screen, in any program.
    "zink": {"GALLIUM_DRIVER": "zink", "MESA_LOADER_DRIVER_OVERRIDE": "zink", "LIBGL_ALWAYS_SOFTWARE": "1"},
}
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it needs EGL, X11 or Linux's own calls")


def driver_env(name):
    if name == "zink" and not any(Path("/usr/share/vulkan/icd.d").glob("lvp_icd*")):
        unavailable("zink needs lavapipe (Debian: mesa-vulkan-drivers)")
    return DRIVERS[name]


def unavailable(reason):
    """A machine may lack a tool, but CI may not."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def scene_of(**tables):
    return scene_from(tables).with_writer(SceneWriter())


def floor_scene(lights=(), size=33, **material):
    """The plane seen from straight above. It fills the picture, and the middle pixel is the origin."""
    return scene_of(
        camera={
            "position": [0, 5, 0],
            "target": [0, 0, 0],
            "up": [0, 0, -1],
            "projection": "orthographic",
            "height": 2,
        },
        world={"ambient": 0, "background": 0},
        output={"size": [size, size], "samples": 1},
        lights=list(lights),
        objects=[{"mesh": "plane", "material": {"diffuse": 1, "specular": 0, "shininess": 1} | material}],
    )


def middle(picture):
    return picture[picture.shape[0] // 2, picture.shape[1] // 2, :3]


def pixels_of(path):
    with Image.open(path) as image:
        return np.asarray(image.convert("RGBA"))


def share_changed(a, b, by=8):
    return (np.abs(a.astype(int) - b.astype(int)).max(axis=-1) > by).mean()


def strays(picture, reference, by=6):
    """Where a pixel is further than this from anything between the reference's 3 × 3 pixels around it.

    Another driver may put an outline a pixel aside, or filter a texture another way, but may not invent a colour.
    """
    around = sliding_window_view(np.pad(reference.astype(int), ((1, 1), (1, 1), (0, 0)), "edge"), (3, 3), (0, 1))
    low, high = around.min(axis=(-1, -2)), around.max(axis=(-1, -2))
    return np.argwhere(((picture < low - by) | (picture > high + by)).any(axis=-1)).tolist()


def python(code, *arguments, cwd=None, env=None, seconds=120):
    """Runs a program of its own, which must succeed, and gives what it printed."""
    done = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(code), *map(str, arguments)],
        cwd=cwd,
        env=os.environ | {"PYTHONPATH": str(ROOT)} | (env or {}),
        capture_output=True,
        text=True,
        timeout=seconds,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()
