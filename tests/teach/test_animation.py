"""GIFs and MP4s."""

import imageio_ffmpeg
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageSequence
from pytest import approx

import viewer
from tests.helpers.pace import slow_but
from viewer.formats.images.quantizing import quantize

GLOW = ["sphere", "--size", "32x32", "--set", "lights=[]", "--set", "world.ambient=0"]


def frames_of(path):
    with Image.open(path) as image:
        return np.array([frame.convert("RGB") for frame in ImageSequence.Iterator(image)]).astype(int)


def test_a_sweep_as_gif_and_as_mp4(run):
    sweep = [*GLOW, "--sweep", "objects.0.material.emission=0.2,1", "--frames", "5", "--size", "33x33"]
    assert frames_of(run("animate", "a.gif", *sweep))[:, 16, 16, 0].tolist() == [51, 102, 153, 204, 255]
    header, *frames = imageio_ffmpeg.read_frames(run("animate", "-odd $name%d.mp4", *sweep))
    assert (header["size"], header["fps"]) == ((34, 34), 25)
    assert [frame[3 * (34 * 16 + 16)] for frame in frames] == approx([51, 102, 153, 204, 255], abs=5)


@pytest.mark.parametrize("motion", [["--turntable"], ["--circle", "0"]])
def test_half_way_round_the_lit_side_has_changed_over(run, motion):
    scene = ["sphere", "--size", "32x32", "--set", "lights=[{position=[9,0,0]}]", "--set", "camera.position=[0,0,4]"]
    start, _, half, _ = frames_of(run("animate", "a.gif", *scene, *motion, "--frames", "4"))
    assert start[16, 24, 0] > start[16, 7, 0] + 80
    assert np.abs(half - start[:, ::-1]).mean() < 2


@pytest.mark.parametrize("source", slow_but([None, "highlight", "several-lights", "rgb-cube"], None))
def test_a_gif_is_within_16_levels_everywhere(renderer, run, source):
    options = ["--size", "320x180", "--frames", "2", "--sweep", "camera.fov=35,45"]
    frames = frames_of(run("animate", "a.gif", *([source] if source else []), *options))
    start = viewer.load(source).replace({"output.size": [320, 180]}).settled()
    for frame, fov in zip(frames, (35, 45), strict=True):
        assert np.abs(frame - renderer.render(start.replace({"camera.fov": fov}))[..., :3]).max() <= 16


@given(st.integers(0, 2**32 - 1), st.integers(1, 3000), st.sampled_from([40, 190, 256]))
def test_a_palette_knows_its_own_error(seed, count, spread):
    pixels = np.random.default_rng(seed).integers(0, spread, (1, count, 3), np.uint8)
    indices, palette, error = quantize(pixels)
    assert error == np.abs(palette[indices].astype(int) - pixels).max()
    assert error <= (0 if count < 256 else 16 if spread < 256 else 32)


def test_a_steps_comparison_is_kept_and_the_value_is_printed(run):
    options = ["--step", "2", "--size", "96x96", "--frames", "3", "--sweep", "lights.0.position.0=0,0.3"]
    plain = frames_of(run("animate", "a.gif", "lost-highlight", *options, "--set", "overlays.wireframe=false"))
    row, half = plain[:, 50, :, 0], plain.shape[2] // 2
    gouraud, phong = row[:, :half].max(axis=1), row[:, half:].max(axis=1)
    assert (np.ptp(gouraud) > 40, np.ptp(phong) < 20) == (True, True)
    printed = frames_of(run("animate", "b.gif", "lost-highlight", *options, "--show-value"))[:, plain.shape[1] :]
    assert np.abs(printed[0] - printed[2]).max() > 100
