import functools
import json
import signal
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

import viewer
from tests.helpers import RECTANGLE, ROOT, linux_only, pixels_of
from tests.helpers.commands import shadeview, shadeview_process
from tests.helpers.pace import slow


def test_render_gives_the_picture_of_the_api_and_the_png_gives_it_again(renderer, tmp_path):
    options = ["--shading", "blinn-phong", "--size", "64x48", "--set", "lights.0.position=[1,2,3]"]
    assert shadeview("render", "torus", "-o", "a.png", *options, cwd=tmp_path).returncode == 0
    assert shadeview("render", "a.png", "-o", "b.png", cwd=tmp_path).returncode == 0
    changes = {"shading.specular": "blinn", "output.size": [64, 48], "lights.0.position": [1, 2, 3]}
    expected = renderer.render(viewer.load("torus").replace(changes))
    assert np.array_equal(pixels_of(tmp_path / "a.png"), expected)
    assert np.array_equal(pixels_of(tmp_path / "b.png"), expected)


def test_npy_holds_unclamped_intensities_and_jpeg_a_white_background(renderer, tmp_path):
    glowing = ["cube", "--size", "32x24", "--set", "lights=[]", "--set", "world={ambient=0, background='transparent'}"]
    shadeview("render", *glowing, "--set", "objects.0.material.emission=3", "-o", tmp_path / "a.npy")
    values = np.load(tmp_path / "a.npy")
    assert (values.shape, values.dtype) == ((24, 32, 4), np.float32)
    assert (values[12, 16].tolist(), values[0, 0, 3]) == ([3, 3, 3, 1], 0)
    assert "no transparency" in shadeview("render", *glowing, "-o", tmp_path / "a.jpg").stderr
    assert pixels_of(tmp_path / "a.jpg")[[0, 12], [0, 16], 0] == approx([255, 0], abs=8)


def test_info(write):
    write("m.mtl", "newmtl clay\nKd .8 .4 .2\nnewmtl unused\n")
    model = write("m.obj", f"mtllib m.mtl\nusemtl clay\n{RECTANGLE}f 1 2 3 4\nl 1 2\n")
    done = shadeview_process(
        "info", model, "--json", "--set", "objects.0.scale=2", env={"__EGL_VENDOR_LIBRARY_FILENAMES": "none"}
    )
    assert json.loads(done.stdout) == {
        "triangles": 2,
        "polygons": 1,
        "area": 24,
        "bounds": [[0, 0, 0], [4, 6, 0]],
        "materials": {"clay": {"diffuse": [0.8, 0.4, 0.2], "texture": None}},
        "warnings": ["m.obj: skipped 1 line; only faces are drawn"],
        "hints": [],
    }
    assert "skipped 1 line" in done.stderr
    assert "clay: diffuse (0.8, 0.4, 0.2)" in shadeview("info", model).stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("render missing.obj -o a.png", "missing.obj: no such file"),
        ("render cube -o a.gif", "must end in .png"),
        ("render cube -o nowhere/a.png", "there is no folder nowhere"),
        ("render cube -o a.png --size big", "output.size must be"),
        ("render cube -o a.png --shading toon", "blinn-phong"),
        ("render cube -o a.png --set terms.specular", "KEY=VALUE"),
        ("render cube -o a.png --set terms.specula=false", "did you mean 'specular'"),
        ("render cube", "--output"),
        ("rendr cube -o a.png", "did you mean 'render'"),
        (".", "folder"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(renderer, tmp_path, arguments, message):
    done = shadeview(*arguments.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert not list(tmp_path.iterdir())


@linux_only
@pytest.mark.parametrize("arguments", ["doctor", "render -o a.png", "cube"])
def test_no_opengl_exits_3_and_names_the_package(tmp_path, arguments):
    done = shadeview_process(*arguments.split(), cwd=tmp_path, env={"GLCONTEXT_LINUX_LIBEGL": "libmissing.so"})
    assert done.returncode == 3
    assert "apt install libegl1" in done.stderr
    assert not list(tmp_path.iterdir())


@slow
@linux_only
@pytest.mark.parametrize("display", ["", "not-a-display"])
def test_with_no_display_the_picture_is_saved_beside_earlier_ones(renderer, tmp_path, write, display):
    earlier = write("shadeview-001.png", "mine")
    done = shadeview_process("--size", "64x36", cwd=tmp_path, env={"DISPLAY": display})
    assert done.returncode == 0
    assert "display" in done.stderr
    assert "shadeview-002.png" in done.stdout
    assert earlier.read_text() == "mine"
    expected = renderer.render(viewer.load().replace({"output.size": [64, 36]}))
    assert np.array_equal(pixels_of(tmp_path / "shadeview-002.png"), expected)


@slow
@pytest.mark.skipif(sys.platform == "win32", reason="it sends a Unix signal")
def test_a_long_render_shows_progress_and_stops_cleanly(renderer, write):
    old = write("out.png", "old")
    command = [sys.executable, "-m", "viewer", "render", "ray-tracing", "-o", old, "--size", "8000x6000"]
    restore = functools.partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job ignores it
    with subprocess.Popen(
        [*command, "--set", "output.samples=64"], cwd=ROOT, stderr=subprocess.PIPE, text=True, preexec_fn=restore
    ) as run:
        first = run.stderr.readline()
        run.send_signal(signal.SIGINT)
        assert (run.wait(), run.stderr.read().split()[-1]) == (130, "interrupted")
    assert "%" in first
    assert (old.read_text(), list(old.parent.iterdir())) == ("old", [old])


@linux_only
def test_wayland_alone_is_told_of_xwayland(renderer, tmp_path):
    assert "XWayland" in shadeview_process("--size", "8x8", cwd=tmp_path, env={"WAYLAND_DISPLAY": "wayland-0"}).stderr
