import colorsys
import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viewer
from tests.helpers import floor_scene, middle
from tests.helpers.models import face_on
from viewer.render import tiling
from viewer.scene import dither
from viewer.support.colors import MODELS, mixtures

colors = st.tuples(*[st.integers(0, 255).map(lambda level: level / 255)] * 3)


@pytest.fixture
def ramp(write):
    """From 0 at the left edge of the picture to 1 at the right."""
    scene = viewer.load(write("ramp.obj", "v 0 0 0 0 0 0\nv 2 0 0 1 1 1\nv 2 3 0 1 1 1\nv 0 3 0 0 0 0\nf 1 2 3 4"))

    def with_size(width, height, **display):
        changes = {"objects.0.scale": [1.5 * width / height, 1, 1], "display": display}
        centre = {f"camera.{name}.0": 1.5 * width / height for name in ("position", "target")}
        return face_on(scene, (width, height)).replace(changes | centre)

    return with_size


def cells_along(renderer, scene):
    """The different cells of a picture that is one cell high, as levels."""
    display = scene.settings.display
    levels = np.rint(renderer.render(scene)[..., 0] / 255 * (display.levels - 1)).astype(int)
    cells = np.split(levels, levels.shape[1] // display.cell, axis=1)
    return np.array([cell for cell, _ in itertools.groupby(cell.tolist() for cell in cells)])


@pytest.mark.parametrize("levels", [2, 3, 16, 256])
def test_levels(renderer, ramp, levels):
    shown = np.unique(renderer.render(ramp(1024, 2, levels=levels))[..., 0])
    assert shown == approx(np.linspace(0, 255, levels), abs=0.5)


@pytest.mark.parametrize(("cell", "levels"), list(itertools.product([2, 3, 4], [2, 3, 4])))
def test_a_cell_gives_all_its_tones_each_holding_the_one_before(renderer, ramp, cell, levels):
    scene = ramp(200 * cell, cell, dither="halftone", cell=cell, levels=levels)
    cells = cells_along(renderer, scene)
    assert cells.sum(axis=(1, 2)).tolist() == list(range(cell**2 * (levels - 1) + 1))
    assert (np.diff(cells, axis=0) >= 0).all()
    display = scene.settings.display
    assert np.array_equal(cells, [dither.pattern(display, tone) for tone in range(dither.tone_count(display))])


def test_the_thirteen_tones(renderer, ramp):
    cells = cells_along(renderer, ramp(400, 2, dither="halftone", levels=4))
    table = "0000 0100 0110 1110 1111 1211 1221 2221 2222 2322 2332 3332 3333"
    assert ["".join(map(str, cell.ravel())) for cell in cells] == table.split()


def test_shuffling_keeps_each_cells_tone(renderer, ramp):
    plain, shuffled = (
        renderer.render(ramp(90, 30, dither="halftone", cell=3, levels=2, shuffle=s)) for s in (False, True)
    )
    assert not np.array_equal(plain, shuffled)
    assert np.array_equal(*(picture.reshape(10, 3, 30, 3, 4).sum(axis=(1, 3)) for picture in (plain, shuffled)))


def test_ordered_dither_follows_its_matrix_from_the_top_left(renderer):
    matrix = np.array([[15, 7, 13, 5], [3, 11, 1, 9], [12, 4, 14, 6], [0, 8, 2, 10]])
    for lit in range(17):
        scene = floor_scene(size=7, emission=lit / 16).replace(
            {"display": {"dither": "ordered", "cell": 4, "levels": 2}}
        )
        assert np.array_equal(renderer.render(scene)[:4, :4, 0] == 255, lit > matrix.T)


@pytest.mark.parametrize("method", ["raster", "raytrace"])
@pytest.mark.parametrize(("kind", "cell"), [("random", 2), ("ordered", 8), ("halftone", 4)])
def test_dithering_keeps_a_ramps_mean(renderer, ramp, kind, cell, method):
    picture = renderer.render(ramp(256, 512, dither=kind, cell=cell, levels=2).replace({"shading.method": method}))
    assert set(picture.ravel()) == {0, 255}
    assert picture[..., 0].reshape(512, 8, 32).mean(axis=(0, 2)) / 255 == approx((np.arange(8) + 0.5) / 8, abs=0.012)


def test_noise_depends_only_on_the_seed_and_the_pixel(renderer):
    def noise(size, seed):
        changes = {"display": {"dither": "random", "levels": 2, "seed": seed}}
        return renderer.render(floor_scene(size=size, emission=0.5).replace(changes))[:20, :20]

    assert np.array_equal(noise(20, 1), noise(37, 1))
    assert not np.array_equal(noise(20, 1), noise(20, 2))


def test_patterns_run_on_across_tiles(renderer, ramp, monkeypatch):
    scene = ramp(61, 50, dither="halftone", cell=3, levels=2, shuffle=True)
    whole = renderer.render(scene)
    monkeypatch.setattr(tiling, "TILE_SIDE", 24)
    assert np.array_equal(renderer.render(scene), whole)


def test_a_cell_must_suit_the_dither():
    with pytest.raises(viewer.InputError, match=r"display\.cell must be 2, 4 or 8"):
        floor_scene().replace({"display": {"dither": "ordered", "cell": 3}})


@given(colors)
def test_colour_models_round_trip_and_agree_with_colorsys(rgb):
    for model in MODELS.values():
        assert model.to_rgb(model.from_rgb(np.array(rgb))) == approx(rgb, abs=1e-12)
    assert MODELS["HSV"].from_rgb(np.array(rgb)) / (360, 1, 1) == approx(colorsys.rgb_to_hsv(*rgb), abs=1e-12)
    assert MODELS["YIQ"].from_rgb(np.array(rgb)) == approx(colorsys.rgb_to_yiq(*rgb), abs=0.005)  # it has two digits


@given(colors)
def test_channels_on_the_gpu(renderer, rgb):
    y, i, q = MODELS["YIQ"].from_rgb(np.array(rgb))
    expected = [
        *rgb,
        y,
        0.5 + i / 1.192,
        0.5 + q / 1.046,
        *np.subtract(1, rgb),
        1 - max(rgb),
        *colorsys.rgb_to_hsv(*rgb),
    ]
    names = "red green blue y i q cyan magenta yellow black hue saturation value"
    scene = floor_scene(size=1, emission=rgb)
    shown = [middle(renderer.render(scene.replace({"display.channel": name}))).tolist() for name in names.split()]
    assert np.array(shown) == approx(255 * np.outer(expected, [1, 1, 1]), abs=0.51)


def test_tints_shades_and_tones():
    red = np.array([1.0, 0, 0])
    assert [mixtures(red, grey, 2)[1].tolist() for grey in (1, 0, 0.5)] == [
        [1, 0.5, 0.5],
        [0.5, 0, 0],
        [0.75, 0.25, 0.25],
    ]


@pytest.mark.parametrize(
    ("name", "kept", "expected"),
    [
        ("rgb-cube", [1, 1, 1], [0.65, 1, 0.4]),
        ("rgb-cube", [1, 0.25, 1], [0.65, 0.25, 0.4]),
        ("cmy-cube", [1, 0.25, 1], [0.35, 0.75, 0.6]),
        ("hsv-hexcone", [1, 1, 0.8], [0.8, 0.8 - 0.3 + 0.2 / 3**0.5, 0.8 - 0.3 - 0.2 / 3**0.5]),
    ],
)
@pytest.mark.parametrize("method", ["raster", "raytrace"])
def test_a_solid_shows_the_colour_of_each_place_whatever_the_light(renderer, name, kept, expected, method):
    changes = {"camera.position": [0.3, 5, -0.2], "camera.target": [0.3, 0, -0.2], "shading.method": method}
    scene = floor_scene([{}]).replace(changes | {"objects": [{"mesh": name, "slice": kept}]})
    assert middle(renderer.intensities(scene)) == approx(expected, abs=1e-4)


def test_a_marked_colour_stands_at_its_coordinates(renderer):
    changes = {"camera.position": [0.63, 5, -0.57], "camera.target": [0.63, 0, -0.57]}
    solid = {"mesh": "rgb-cube", "slice": [1, 0.1, 1], "mark": [0.8, 0.5, 0.2]}
    assert middle(renderer.intensities(floor_scene().replace(changes | {"objects": [solid]}))) == approx(
        [0.8, 0.5, 0.2]
    )


def test_only_pixels_above_one_are_marked_as_clipped(renderer):
    marked = [renderer.render(floor_scene(emission=[e, 0, 0]).replace({"overlays.clipping": True})) for e in (1, 1.01)]
    assert [bool(picture[..., 2].any()) for picture in marked] == [False, True]
