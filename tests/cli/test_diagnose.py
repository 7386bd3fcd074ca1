import json
import re
import shlex
import sys
import xml.etree.ElementTree as ElementTree

import pytest

from tests.helpers import pixels_of
from tests.helpers.commands import shadeview
from tests.helpers.pace import slow
from tests.helpers.showroom import showroom
from tests.helpers.student_shaders import write_pair
from viewer.testing import assert_image_matches

HOSTILE = "a&b $x$ 'q'" if sys.platform == "win32" else "<b>&$x$ 'q'<script>"


@pytest.fixture
def homework(renderer, tmp_path):
    showroom().save(tmp_path / "scene.toml")
    renderer.save(showroom().replace({"mistakes": ["diffuse-not-clamped"]}), tmp_path / f"{HOSTILE}.png")
    return f"{HOSTILE}.png", "scene.toml"


def test_it_says_what_differs_why_and_what_to_write(homework, tmp_path):
    done = shadeview("diagnose", *homework, "-o", "report.png", cwd=tmp_path)
    assert done.returncode == 1
    assert all(words in done.stdout for words in ("darker", "diffuse-not-clamped", "max(dot(N, L), 0.0)"))
    assert pixels_of(tmp_path / "report.png").shape[1] > 3 * 200


def test_their_text_stays_text_in_a_report(homework, tmp_path):
    for kind in ("html", "svg"):
        shadeview("diagnose", *homework, "-o", f"report.{kind}", cwd=tmp_path)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert not {"b", "script"} & set(re.findall(r"<(\w+)", page)) and page.count("data:image/png") == 3
    assert homework[0] in ElementTree.parse(tmp_path / "report.svg").getroot().itertext()


def test_a_report_never_replaces_the_picture(homework, tmp_path):
    before = (tmp_path / homework[0]).read_bytes()
    assert shadeview("diagnose", *homework, "-o", homework[0], cwd=tmp_path).returncode == 2
    assert (tmp_path / homework[0]).read_bytes() == before


@slow
def test_right_shaders_exit_with_0_and_leave_no_file(renderer, write, tmp_path):
    done = shadeview("diagnose", *write_pair(write, "world"), "--json")
    answer = json.loads(done.stdout)
    assert (done.returncode, answer["verdict"], answer["inputs"]["lamp_position"]) == (0, "matches", "light-position")
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(
    ("files", "cause"),
    [(["no.png"], "give a picture"), (["mine.vert"] * 2, "both vertex shaders"), (["no.png", "cube"], "no.png")],
)
def test_the_wrong_files_are_refused(write, tmp_path, files, cause):
    write_pair(write, "world")
    done = shadeview("diagnose", *files, cwd=tmp_path)
    assert done.returncode == 2 and cause in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="shlex reads a POSIX shell's quotes")
def test_a_failed_assertion_gives_the_command_that_finds_the_cause(renderer, tmp_path):
    renderer.save(showroom(), baseline := tmp_path / f"{HOSTILE}.png")
    with pytest.raises(AssertionError) as failure:
        assert_image_matches(renderer.render(showroom())[:, ::-1], baseline)
    assert "Mistake: mirrored" in shadeview(*shlex.split(str(failure.value).splitlines()[-1])[1:]).stdout


def test_shaders_that_do_not_compile_still_give_json(write, tmp_path):
    done = shadeview("diagnose", *write_pair(write, "world", ("normalize(normal)", "oops")), "--json")
    answer = json.loads(done.stdout)
    assert (done.returncode, answer["correct"], answer["error"]["line"]) == (2, None, 7)


def test_swapped_arguments_get_the_right_command(homework, tmp_path):
    assert "give your picture first" in shadeview("diagnose", *homework[::-1], cwd=tmp_path).stderr
