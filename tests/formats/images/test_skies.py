import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from PIL import Image

import viewer
from tests.helpers.skies import hdr_of
from viewer.formats.images.skies import sky_from

RAMP = np.arange(1, 4 * 16 * 3 + 1).reshape(4, 16, 3) / 16


def read(data):
    return sky_from("sky.hdr", data).radiance


@given(arrays(float, (3, 9, 3), elements=st.floats(1e-6, 1e6)), st.booleans())
def test_runs_and_plain_pixels_give_what_was_written(colors, in_runs):
    assert (np.abs(read(hdr_of(colors, in_runs)) - colors) <= colors.max(axis=2, keepdims=True) / 128).all()


@pytest.mark.parametrize(
    "header", ["#?RGBE\nFORMAT=32-bit_rle_rgbe\n", "#?RADIANCE\n# by a tool\nEXPOSURE=0\nGAMMA=1\n", "#?RADIANCE\r\n\r"]
)
def test_headers_as_tools_write_them(header):
    assert np.array_equal(read(hdr_of(RAMP, header=header.removesuffix("\r"))), read(hdr_of(RAMP)))


@pytest.mark.parametrize(
    ("axes", "stored"),
    [("+Y {} +X {}", RAMP[::-1]), ("-Y {} -X {}", RAMP[:, ::-1]), ("+X {} -Y {}", RAMP.swapaxes(0, 1))],
)
def test_rows_and_columns_in_any_order(axes, stored):
    assert np.array_equal(read(hdr_of(stored, in_runs=False, axes=axes)), read(hdr_of(RAMP)))


def test_the_oldest_kind_of_run():
    red, blue = bytes([128, 0, 0, 129]), bytes([0, 0, 128, 129])
    row = read(b"#?RADIANCE\n\n-Y 1 +X 300\n" + red + bytes([1, 1, 1, 42, 1, 1, 1, 1]) + blue)[0]
    assert row.astype(float).round(1).tolist() == [[1, 0, 0]] * 299 + [[0, 0, 1]]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (hdr_of(RAMP)[:-9], "damaged, or cut short"),
        (hdr_of(RAMP, in_runs=False)[:-9], "damaged, or cut short"),
        (b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n", "does not end in its size"),
        (b"#?RADIANCE\n\n-Y 8192 +X 16384\n", "16,384 × 8,192.*an 8K or smaller"),
        (b"#?RADIANCE\n\n-Y 0 +X 4\n", "from 1 to"),
        (b"v/1\x01 and so on", "OpenEXR is not read"),
        (b"hello", "not a Radiance"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(viewer.InputError, match=f"sky.hdr.*{cause}"):
        read(data)


@given(st.lists(st.tuples(st.integers(0, 330), st.binary(max_size=3)), min_size=1, max_size=4), st.booleans())
def test_any_damage_gives_a_sky_or_a_clear_error(edits, in_runs):
    data = bytearray(hdr_of(RAMP, in_runs))
    for at, new in edits:
        data[at : at + 2] = new
    try:
        assert np.isfinite(read(bytes(data))).all()
    except viewer.InputError as error:
        assert "sky.hdr" in str(error)


def test_a_photograph_is_decoded_from_srgb(tmp_path):
    Image.new("RGB", (8, 4), (188, 0, 255)).save(path := tmp_path / "sky.png")
    assert viewer.load("cube").replace({"world.environment": path}).environment.radiance[0, 0] == pytest.approx(
        [0.503, 0, 1], abs=0.001
    )


def test_a_sky_travels_in_a_picture_without_its_notes_and_is_found_from_a_scene_file(renderer, write, tmp_path):
    sky = write("skies/mine.hdr", hdr_of(RAMP / 12, header="#?RADIANCE\npfilt /home/someone/secret.hdr\n"))
    scene = viewer.load(sky).replace({"output": {"size": [32, 18], "samples": 1}})
    scene.save(tmp_path / "scene.toml")
    assert 'environment = "skies/mine.hdr"' in (tmp_path / "scene.toml").read_text()
    renderer.save(scene, picture := tmp_path / "saved.png")
    sky.unlink()
    assert b"secret" not in picture.read_bytes()
    assert np.array_equal(renderer.render(viewer.load(picture)), renderer.render(scene))


def test_a_misspelt_sky_gets_a_suggestion():
    with pytest.raises(viewer.InputError, match=r"world\.environment is 'stduio'.*did you mean 'studio'"):
        viewer.load("cube").replace({"world.environment": "stduio"})
