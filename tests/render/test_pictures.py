"""Pixels, anti-aliasing, tiles, scale and overlays."""

import itertools

import numpy as np
import pytest
from pytest import approx

import viewer
from tests.helpers import floor_scene, middle, share_changed
from tests.helpers.pace import slow
from viewer.render import tiling
from viewer.render.frame.sample_patterns import sample_offsets
from viewer.scene.settings.schema import MODES

SMALL = {"output.size": [160, 90]}


def test_pixels_are_rgba_with_the_top_row_first(renderer):
    scene = floor_scene(emission=1).replace({"objects.0.position": [-1, 0, -1], "output.size": [8, 4]})
    picture = renderer.render(scene)
    assert (picture.shape, picture.dtype) == ((4, 8, 4), np.uint8)
    assert (picture[..., 0] // 255).tolist() == [[1] * 4 + [0] * 4] * 2 + [[0] * 8] * 2


@pytest.mark.parametrize(
    ("encoding", "intensity", "level"),
    [
        ("linear", 0.5, 128),
        ("linear", 7, 255),
        ("srgb", 0.5, 188),
        ("srgb", 0.002, 7),
        ("srgb", 0, 0),
        ("srgb", 1, 255),
    ],
)
def test_encoding(renderer, encoding, intensity, level):
    scene = floor_scene(emission=intensity).replace({"display.encoding": encoding})
    assert list(middle(renderer.render(scene))) == [level] * 3
    assert middle(renderer.intensities(scene)) == approx(intensity)


@pytest.mark.parametrize("samples", [1, 2, 4, 7, 16, 64])
def test_samples_are_centred_and_spread(samples):
    offsets = sample_offsets(samples)
    assert offsets.mean(axis=0) == approx(0)
    assert approx(np.tile((np.arange(samples) + 0.5) / samples - 0.5, (2, 1))) == np.sort(offsets, axis=0).T


@pytest.mark.parametrize("samples", [4, 16])
def test_an_edge_pixel_shows_its_coverage_with_no_dark_fringe(renderer, samples):
    quarter_of_a_pixel = {"objects.0.position": [-1 + 0.25 * 2 / 8, 0, 0], "output.samples": samples}
    scene = floor_scene(size=8, emission=[1, 0.6, 0.2]).replace(quarter_of_a_pixel)
    assert renderer.intensities(scene)[4, 3:6, 0] == approx([1, 0.25, 0])
    clear = renderer.render(scene.replace({"world.background": "transparent"}))
    assert clear[4, 3:6].tolist() == [[255, 153, 51, 255], [255, 153, 51, 64], [0, 0, 0, 0]]


def test_tiles_leave_no_seam(renderer, monkeypatch):
    scene = viewer.load().replace(SMALL)
    whole = renderer.render(scene)
    monkeypatch.setattr(tiling, "TILE_SIDE", 48)
    assert share_changed(renderer.render(scene), whole, by=1) < 0.001


@slow
def test_8k(renderer):
    scene = floor_scene(emission=0.2).replace({"output.size": [7680, 4320]})
    lit = renderer.render(scene)[..., 0] == 51
    assert lit[:, 1680:6000].all()
    assert lit.sum() == 4320**2


@pytest.mark.parametrize(("scale", "offset"), [(1e-6, 0), (1e6, 0), (0.5, 4e6)])
def test_the_default_camera_and_rig_follow_the_model(renderer, scale, offset):
    scene = viewer.load("teapot").replace(SMALL)
    moved = scene.replace({"objects.0.scale": scale, "objects.0.position": [offset, 0, -offset]})
    assert share_changed(renderer.render(moved), renderer.render(scene), by=1) < 0.002


@pytest.mark.parametrize("source", [None, "teapot"])
def test_every_key_of_the_first_lesson_changes_the_picture(renderer, source):
    scene = viewer.load(source).replace({"output.size": [480, 270]})
    modes = [renderer.render(scene.replace(changes)) for changes in MODES.values()]
    for a, b in itertools.combinations(modes, 2):
        assert share_changed(a, b, by=4) > 0.002
    for term in ("ambient", "diffuse", "specular", "attenuation", "spot"):
        assert share_changed(renderer.render(scene.replace({f"terms.{term}": False})), modes[2]) > 0.004, term


def test_a_wireframe_shows_polygons_without_diagonals(renderer):
    scene = floor_scene(size=41, emission=1).replace({"objects.0.detail": 2, "overlays.wireframe": True})
    lines = renderer.render(scene)[2:-2, 2:-2, 0] < 128
    expected = np.zeros_like(lines)
    expected[18, :] = expected[:, 18] = True
    assert np.array_equal(lines, expected)


def test_normals_point_out_of_the_front(renderer):
    edge_on = {"camera.position": [0, 0, 5], "camera.up": [0, 1, 0], "overlays.normals": True, **MODES["flat"]}
    rows, columns = np.nonzero(renderer.render(floor_scene(size=101).replace(edge_on))[..., 2])
    assert set(columns) == {50}
    assert rows.min() < 40 < rows.max() <= 50


def test_an_empty_scene_is_its_background(renderer):
    scene = viewer.load("cube").replace(SMALL | {"objects": [], "world.background": "#336699"})
    assert (renderer.render(scene) == [0x33, 0x66, 0x99, 255]).all()
