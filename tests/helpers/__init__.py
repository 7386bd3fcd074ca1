"""What the tests share."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from viewer.formats.file_loader import scene_from

ROOT = Path(__file__).parents[2]
RECTANGLE = "v 0 0 0\nv 2 0 0\nv 2 3 0\nv 0 3 0\n"
NO_DISPLAY = {"DISPLAY": "", "WAYLAND_DISPLAY": ""}


def unavailable(reason):
    """A machine may lack a tool, but CI may not."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def scene_of(**tables):
    return scene_from(tables)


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


def shadeview(*arguments, cwd=None, env=None):
    """Runs the command as a user would, with no display."""
    done = subprocess.run(
        [sys.executable, "-m", "viewer", *map(str, arguments)],
        cwd=cwd,
        env=os.environ | NO_DISPLAY | {"PYTHONPATH": str(ROOT)} | (env or {}),
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done
