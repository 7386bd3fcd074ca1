import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import viewer
from tests.helpers import ROOT
from tests.helpers.commands import shadeview, shadeview_process
from tests.helpers.pace import slow
from viewer.support import limits
from viewer.web import page
from viewer.web.notches import cut_notches
from viewer.web.page_controls import Control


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


def test_the_scripts_files_can_be_joined():
    text = "".join(path.read_text("utf-8") for path in (ROOT / "viewer" / "web" / "client").rglob("*.js"))
    names = re.findall(r"(?m)^(?:export )?(?:async )?(?:const|class|function\*?) (\w+)", text)
    assert len(names) == len(set(names)) and not re.search("(?i)</script|<!--", text)


sliders = st.tuples(st.floats(-500, 500), st.floats(0.01, 1000), st.floats(0, 1))


@given(st.lists(sliders, min_size=1, max_size=5), st.integers(10, 300))
def test_notches_keep_the_start_and_the_range_and_about_the_budget(given_sliders, budget):
    controls = [
        Control(f"k{k}", f"L{k}", "slider", low + share * width, span=(low, low + width))
        for k, (low, width, share) in enumerate(given_sliders)
    ]
    kept = cut_notches(controls, budget, "")
    assert kept[0] is controls[0] and math.prod(len(each.values) for each in kept) <= 1.25 * budget
    for each in kept:
        assert each.start in each.values and each.values == sorted(set(each.values)) and len(each.values) > 1
        assert each.span[0] - 1e-6 <= each.values[0] and each.values[-1] <= each.span[1] + 1e-6


def test_a_number_that_the_task_names_is_a_notch():
    (control,) = cut_notches(
        [Control("ior", "Refraction", "slider", 1.5, span=(1, 2.5))], 9, "Set “Refraction” to 1.33."
    )
    assert 1.33 in control.values


@slow
def test_exporting_again_gives_the_same_file(renderer, tmp_path):
    for seed in "12":
        shadeview_process("export", "spot-the-bug", "-o", tmp_path / f"{seed}.html", env={"PYTHONHASHSEED": seed})
    assert (tmp_path / "1.html").read_bytes() == (tmp_path / "2.html").read_bytes()
