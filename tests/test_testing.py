"""viewer.testing and `shadeview diff`."""

import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

import viewer
from tests.helpers import pixels_of
from tests.helpers.commands import shadeview
from viewer.testing import assert_image_matches

GREY = np.full((10, 20, 3), 100, np.uint8)


def spotted(by):
    picture = GREY.copy()
    picture[3, 7, 1] += by
    return picture


@pytest.fixture
def baseline(tmp_path):
    Image.fromarray(GREY).save(tmp_path / "grey.png")
    return tmp_path / "grey.png"


def test_a_failure_says_where_and_leaves_three_pictures(baseline, tmp_path):
    assert_image_matches(spotted(2), baseline)
    assert_image_matches(spotted(9) / 255, baseline, allowed=0.005)
    with pytest.raises(AssertionError, match="largest difference is 3 of 255, at 7,3"):
        assert_image_matches(spotted(3), baseline)
    expected, actual, difference = (
        pixels_of(tmp_path / "failed" / f"grey.{n}.png") for n in ("expected", "actual", "difference")
    )
    assert (expected[3, 7, 1], actual[3, 7, 1], difference[3, 7, 1], difference[..., :3].sum()) == (100, 103, 255, 255)
    assert_image_matches(spotted(3), baseline, tolerance=3)
    assert list((tmp_path / "failed").iterdir()) == []


def test_other_sizes_transparency_and_nan_never_pass(baseline):
    for picture, cause in ((GREY[:1], "sizes differ"), (np.dstack([GREY, GREY[..., 0]]), "do not|does not")):
        with pytest.raises(AssertionError, match=cause):
            assert_image_matches(picture, baseline)
    with pytest.raises(viewer.InputError, match="NaN"):
        assert_image_matches(GREY * np.nan, baseline)


def test_in_another_project_a_missing_baseline_fails_until_the_flag_writes_it(renderer, write, tmp_path):
    test = (
        "def test_it(shadeview_renderer):\n    assert_image_matches(shadeview_renderer.render(scene), 'b/cube.png')\n"
    )
    scene = "scene = viewer.load('cube').replace({'output.size': [16, 16]})\n"
    write("test_mine.py", f"import viewer\nfrom viewer.testing import assert_image_matches\n{scene}{test}")

    def run(*flags):
        return subprocess.run([sys.executable, "-m", "pytest", *flags], cwd=tmp_path, capture_output=True, text=True)

    assert "There is no baseline" in run().stdout
    assert not (tmp_path / "b" / "cube.png").exists()
    assert (run("--shadeview-update").returncode, run().returncode) == (0, 0)


def test_diff(baseline, tmp_path):
    Image.fromarray(spotted(9)).save(tmp_path / "spot.ppm")
    assert shadeview("diff", baseline, baseline).returncode == 0
    done = shadeview("diff", baseline, "spot.ppm", "-o", "d.png", cwd=tmp_path)
    assert (done.returncode, "9 of 255, at 7,3" in done.stdout, pixels_of(tmp_path / "d.png")[3, 7, 1]) == (
        1,
        True,
        255,
    )
    assert shadeview("diff", baseline, "spot.ppm", "--tolerance", "9", cwd=tmp_path).returncode == 0
    assert shadeview("diff", baseline, "gone.png", cwd=tmp_path).returncode == 2


def test_a_students_picture_against_a_scene(renderer, tmp_path):
    picture = renderer.render(viewer.load("cone").replace({"output.size": [40, 30]}))[..., :3]
    for name, pixels in (("right.png", picture), ("flipped.png", picture[::-1])):
        Image.fromarray(pixels).save(tmp_path / name)
    assert shadeview("diff", "cone", "right.png", cwd=tmp_path).returncode == 0
    assert shadeview("diff", "right.png", "cone", "--shading", "flat", cwd=tmp_path).returncode == 1
    assert "upside down" in shadeview("diff", "cone", "flipped.png", cwd=tmp_path).stdout
