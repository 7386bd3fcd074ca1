import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from viewer import InputError
from viewer.formats.images.submissions import read_submission

pictures = arrays(np.uint8, array_shapes(min_dims=2, max_dims=2, max_side=5).map(lambda shape: (*shape, 3)))


@given(pictures, st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]), st.sampled_from([" ", "\n", "\r\n", " # a\n"]))
def test_a_text_ppm_as_any_shell_saves_it(write, rgb, encoding, gap):
    text = gap.join(map(str, ["P3", rgb.shape[1], len(rgb), 255, *rgb.ravel()]))
    assert np.array_equal(read_submission(write("a.ppm", text.encode(encoding))).pixels[..., :3], rgb)


@given(pictures, st.booleans())
def test_a_binary_ppm_even_if_written_in_text_mode(write, rgb, text_mode):
    data = b"P6\n%d %d\n255\n" % (rgb.shape[1], len(rgb)) + rgb.tobytes()
    read = read_submission(write("a.ppm", data.replace(b"\n", b"\r\n") if text_mode else data))
    assert np.array_equal(read.pixels[..., :3], rgb)


def test_values_out_of_range_are_clamped_with_a_note(write):
    read = read_submission(write("a.ppm", "P3 1 1 100 -5 50 300"))
    assert read.pixels.tolist() == [[[0, 128, 255, 255]]] and "2 values" in read.notes[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("P3 2 1 255 1 2 3", "ends early"), ("P3 0 1 255 ", "no sense"), ("P3 1 1 9 a b c", "only numbers")],
)
def test_a_broken_ppm_is_refused(write, text, cause):
    with pytest.raises(InputError, match=cause):
        read_submission(write("a.ppm", text))
