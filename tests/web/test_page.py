import base64
import math
import re
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

import viewer
from tests.helpers import ROOT
from tests.helpers.commands import shadeview, shadeview_process
from tests.helpers.pace import slow
from viewer.support import limits
from viewer.web import page
from viewer.web.panel.notches import MOST_MESHES, cut_notches
from viewer.web.script import joined


def test_the_teapots_page_is_under_a_megabyte_and_names_no_folder(renderer, tmp_path):
    assert shadeview("export", "teapot", "-o", tmp_path / "teapot.html").returncode == 0
    text = (tmp_path / "teapot.html").read_text("utf-8")
    assert len(text) < 10**6 and str(ROOT) not in text
    assert set(re.findall(r"https?://[^\"\s]*", text)) == {"http://www.w3.org/2000/svg"}


def test_a_large_page_gets_a_warning_and_a_larger_a_refusal(pipeline, monkeypatch):
    monkeypatch.setattr(page, "LARGE_PAGE", 10**4)
    cube = viewer.load("cube")
    assert "slow to open" in page.make_page(pipeline, cube, "cube")[1][0]
    for name, cause in (("PAGE_BYTES", "the limit is"), ("PAGE_TRIANGLES", "12 triangles")):
        monkeypatch.setattr(limits, name, 10)
        with pytest.raises(viewer.InputError, match=cause):
            page.make_page(pipeline, cube, "cube")


@pytest.mark.parametrize(
    ("arguments", "cause"), [(["-o", "a.png"], ".html"), (["cube", "--lessons", "-o", "a"], "no SOURCE")]
)
def test_bad_arguments_are_refused(tmp_path, arguments, cause):
    done = shadeview("export", *arguments, cwd=tmp_path)
    assert done.returncode == 2 and cause in done.stderr and not any(tmp_path.iterdir())


@slow
def test_a_fault_in_one_of_the_lessons_pages_is_an_error_like_any_other(renderer, tmp_path):
    done = shadeview_process("export", "--lessons", "-o", tmp_path, "--set", "lights.9.intensity=1")
    assert done.returncode == 2 and "lights" in done.stderr and "Traceback" not in done.stderr


def test_a_wrong_annotation_is_an_error(pipeline):
    with pytest.raises(viewer.InputError, match="there is no light 7"):
        page.make_page(pipeline, viewer.load("cube").replace({"annotations": [{"point": "light(7)"}]}), "cube")
    needs_a_hit = [{"point": "pick(hit(3 * Y, -Y).y, X, Z)"}]
    assert page.make_page(pipeline, viewer.load("cube").replace({"annotations": needs_a_hit}), "cube")[1] == []


def test_the_script_has_every_file_and_cannot_end_its_own_element():
    client = ROOT / "viewer" / "web" / "client"
    names = {path.relative_to(client).as_posix() for path in client.rglob("*.js")}
    assert set(re.findall(r'(?m)^modules\["(.*?)"\] =', script := joined("programs/main.js", "main.js"))) == names
    assert not re.search("(?i)</script|<!--", script)


starts = {"detail": st.integers(1, 200), "crease": st.floats(0, 180), "mark": st.none()}
starts["slice"] = st.lists(st.floats(0, 1), min_size=3, max_size=3)


@given(st.fixed_dictionaries({}, optional=starts), st.sets(st.sampled_from(list(starts))))
def test_notches_keep_the_start_and_about_the_budget(given_starts, named):
    notches, fewest = cut_notches(given_starts, named), {"detail": 3, "crease": 3, "mark": 2, "slice": 27}
    assert all(start in notches[key] and len(notches[key]) > 1 for key, start in given_starts.items())
    assert math.prod(map(len, notches.values())) <= max(2 * MOST_MESHES, math.prod(map(fewest.get, notches)))


def test_the_setting_that_the_task_names_gets_the_finer_notches():
    notches = cut_notches({"objects.0.detail": 4, "objects.0.crease": 60}, {"objects.0.detail"})
    assert {3, 4, 5, 6, 7, 8} < set(notches["objects.0.detail"]) and len(notches["objects.0.crease"]) == 3


def test_a_pages_data_names_no_folder(pipeline, tmp_path):
    Image.new("RGB", (2, 2)).save(tmp_path / "paint.png")
    (tmp_path / "flake.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    scene = viewer.load(tmp_path / "flake.obj").replace({"objects.0.material.texture": tmp_path / "paint.png"})
    packed = re.search(rb'id="data">([^<]*)', page.make_page(pipeline, scene, "flake")[0])[1]
    data = zlib.decompress(base64.b64decode(packed))
    assert b"flake.obj" in data and tmp_path.name.encode() not in data


@slow
def test_exporting_again_gives_the_same_file(renderer, tmp_path):
    for seed in "12":
        shadeview_process("export", "spot-the-bug", "-o", tmp_path / f"{seed}.html", env={"PYTHONHASHSEED": seed})
    assert (tmp_path / "1.html").read_bytes() == (tmp_path / "2.html").read_bytes()
