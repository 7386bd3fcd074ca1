"""The manual matches the code, and its examples run."""

import re
import runpy
import shlex

import pytest

import viewer
from tests.helpers import ROOT
from tests.helpers.commands import shadeview
from tests.helpers.pace import slow
from viewer.testing import assert_image_matches

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def examples(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


def pages_with(language):
    return pytest.mark.parametrize("page", [page for page in PAGES if examples(page, language)], ids=lambda p: p.name)


@each_page
def test_tables_and_listings_are_current(page):
    text = page.read_text(encoding="utf-8")
    assert runpy.run_path(str(ROOT / "docs" / "make.py"))["refreshed"](text) == text, "run python docs/make.py"


@each_page
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def run_commands(page, folder):
    for line in "".join(examples(page, "sh")).replace("\\\n", "").splitlines():
        program, *arguments = shlex.split(line, comments=True)
        if program == "shadeview":
            done = shadeview(*arguments, cwd=folder)
            assert done.returncode == 0, f"{line}\n{done.stderr}"


@slow
@pytest.mark.parametrize("page", [p for p in PAGES if examples(p, "sh") and p.stem != "gallery"], ids=lambda p: p.name)
def test_commands_run(renderer, page, write, tmp_path):
    write("model.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    run_commands(page, tmp_path)


@pages_with("toml")
def test_scenes_open(page, write):
    for text in examples(page, "toml"):
        assert viewer.load(write("example.toml", text)).warnings == ()


@pages_with("python")
def test_python_runs(renderer, page):
    for code in examples(page, "python"):
        exec(code, {})


@slow
def test_the_gallery_shows_what_its_commands_make(renderer, tmp_path):
    run_commands(ROOT / "docs" / "gallery.md", tmp_path)
    made = sorted(tmp_path.glob("*.png"))
    assert len(made) == len(examples(ROOT / "docs" / "gallery.md", "sh"))
    for picture in made:
        # Versions of matplotlib set type a little differently.
        assert_image_matches(
            picture, ROOT / "docs" / "images" / picture.name, tolerance=8, allowed=0.03, failures=tmp_path
        )
