import csv
import json
import sys
import zipfile
from xml.etree import ElementTree

import pytest

from tests.helpers.commands import shadeview
from tests.helpers.pace import slow
from viewer.formats.marking.assignment_file import built_in, read_assignment
from viewer.formats.marking.handed_in import programs_in
from viewer.glsl.pair import read_pair
from viewer.support.errors import InputError

PHONG = built_in()["phong"].parent
VERTEX, FRAGMENT, STARTER = ((PHONG / name).read_text() for name in ("solution.vert", "solution.frag", "starter.frag"))
HOSTILE = "=1+1" if sys.platform == "win32" else "=1+1<script>"


def marked(*arguments, cwd):
    done = shadeview("mark", *arguments, "--json", cwd=cwd)
    assert done.returncode in (0, 1), done.stderr
    return done.returncode, {each["name"]: each for each in json.loads(done.stdout)["submissions"]}


def test_right_work_in_a_zip_gets_full_points(renderer, tmp_path):
    with zipfile.ZipFile(tmp_path / "Zoë.zip", "w") as archive:
        archive.writestr("week 3/lamp.glsl", "out vec4 color; void main() { color = vec4(1.0); }")
        archive.writestr("week 3/one.txt", VERTEX.encode("utf-16"))
        archive.writestr("week 3/two", FRAGMENT.replace("out vec4 color;", '#include "../out.h"'))
        archive.writestr("out.h", "out vec4 color;")
        archive.writestr("__MACOSX/._two", b"\0\5\x16\7")
    status, marks = marked("phong", "Zoë.zip", cwd=tmp_path)
    assert (status, marks["Zoë"]["points"], len(list(tmp_path.iterdir()))) == (0, 10, 1)


@slow
def test_each_loses_only_its_own_points_and_is_told_why(renderer, write, tmp_path):
    works = {
        "starter": (VERTEX, STARTER, 0),
        HOSTILE: (VERTEX, FRAGMENT.replace("reflect(-L, N)", "reflect(L, N)"), 3),
        "stretched": (VERTEX.replace("transpose(inverse(mat3(model)))", "mat3(model)"), FRAGMENT, 8),
        "no model": (
            VERTEX.replace("model * vec4", "vec4").replace("transpose(inverse(mat3(model))) * ", ""),
            FRAGMENT,
            0,
        ),
        "row vectors": (
            VERTEX.replace("projection * view * vec4(P, 1.0)", "vec4(P, 1.0) * view * projection"),
            FRAGMENT,
            0,
        ),
        "broken": (VERTEX, FRAGMENT.replace("vec3 V", "vec2 V"), 0),
        "endless": (VERTEX, FRAGMENT.replace("    color =", "while (facing < 2.0) gloss += 1.0;\ncolor ="), 0),
    }
    for name, (vertex, fragment, _) in works.items():
        write(f"{name}/a.vert", vertex), write(f"{name}/a.frag", fragment)
    write("empty/notes.md", "Sorry")
    status, marks = marked(
        "phong", *works, "empty", "missing", "-o", "marks.csv", "-o", "marks.xml", "-o", "reports", cwd=tmp_path
    )
    assert status == 1
    assert {name: marks[name]["points"] for name in works} == {name: each[2] for name, each in works.items()}
    for name, why in (
        ("broken", "a.frag, line 12"),
        ("endless", "endless"),
        ("empty", "no shader"),
        ("missing", "no such"),
    ):
        assert why in marks[name]["problem"]
    rows = list(csv.reader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines()))
    assert rows[2][:5] == [f"'{HOSTILE}", "3", "10", "1", "2"]
    suite = ElementTree.parse(tmp_path / "marks.xml").getroot()[1]
    assert (suite.get("name"), suite.get("failures"), len(suite.findall("testcase/failure"))) == (HOSTILE, "3", 3)
    (page,) = (each.read_text("utf-8") for each in (tmp_path / "reports").glob("=1*.html"))
    assert "<script>" not in page and page.count("data:image/png") == 15 and "a.frag, line 14" in page


@slow
def test_gradescope_gets_its_file_and_cures_can_be_withheld(renderer, write, tmp_path):
    write("work/a.frag", FRAGMENT.replace("max(dot(N, L), 0.0)", "dot(N, L)")), write("work/a.vert", VERTEX)
    for options, has_cure in (((), True), (("--no-cures",), False)):
        shadeview("mark", "phong", "work", "-o", "results.json", *options, cwd=tmp_path)
        results = json.loads((tmp_path / "results.json").read_text())
        assert results["score"] == sum(test["score"] for test in results["tests"]) == 6
        assert "line 13" in results["output"] and ("max(dot(N, L), 0.0)" in results["output"]) == has_cure


@slow
def test_one_that_takes_too_long_or_too_much_is_stopped(renderer, write, tmp_path):
    write("work/a.frag", FRAGMENT), write("work/a.vert", VERTEX)
    assert "still running" in marked("phong", "work", "--seconds", "0.1", cwd=tmp_path)[1]["work"]["problem"]
    if sys.platform == "linux":
        with zipfile.ZipFile(tmp_path / "big.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for number in range(50):
                archive.writestr(f"{number}.txt", " " * 4_000_000)
        assert "memory" in marked("phong", "big.zip", "--memory", "64", cwd=tmp_path)[1]["big"]["problem"]


@slow
def test_pictures_are_marked_by_their_names(renderer, tmp_path):
    (tmp_path / "work").mkdir()
    for test, changes in zip(read_assignment("ray-tracer").tests, ({}, {}, {"terms.shadows": False}), strict=False):
        renderer.save(
            test.scene.replace({**changes, "output.samples": 4}), tmp_path / "work" / f"{test.name.title()}.png"
        )
    tests = marked("ray-tracer", "work", cwd=tmp_path)[1]["work"]["tests"]
    assert [each["points"] for each in tests] == [2, 3, 0, 0]
    assert "brighter" in tests[2]["reason"] and "No picture is called mirrors" in tests[3]["reason"]


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")
def test_nothing_outside_a_submission_is_read(write, tmp_path):
    secret = write("secret.frag", FRAGMENT)
    write("work/a.vert", VERTEX)
    (tmp_path / "work" / "b.frag").symlink_to(secret)
    (tmp_path / "work" / "up").symlink_to(tmp_path)
    with pytest.raises(InputError, match="no fragment shader"):
        programs_in(tmp_path / "work", None, ())
    for name in ("../secret.frag", secret, "b.frag", "up/secret.frag"):
        write("work/a.frag", f'#include "{name}"\n// void main()')
        (text,) = programs_in(tmp_path / "work", None, ())
        with pytest.raises(InputError, match=r"a\.frag, line 1"):
            read_pair(text.vertex, text.fragment)


def test_the_solution_is_not_taken_for_their_work(tmp_path):
    assert shadeview("mark", "phong", "--copy", "lab", cwd=tmp_path).returncode == 0
    assignment = read_assignment(str(tmp_path / "lab" / "assignment.toml"))
    (text,) = programs_in(tmp_path, assignment.starter, assignment.solution.paths)
    assert text.name == "starter.vert and starter.frag"
    assert "there already" in shadeview("mark", "phong", "--copy", "lab", cwd=tmp_path).stderr


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("", "no [assignment] table"),
        ("[assignment]\ntests = [{ name = 'a', point = 1 }]", "unknown field `point`"),
        ("[assignment]\ntests = [{ name = 'a' }, { name = 'a' }]", "two tests"),
        ("[assignment]\ntests = [{ name = 'a', set = { 'terms.difuse' = false } }]", "in the test 'a'"),
        ("[assignment]\nsolution = ['no.vert', 'no.frag']\ntests = [{ name = 'a' }]", "no.vert"),
    ],
)
def test_a_faulty_assignment_is_named(write, tmp_path, table, cause):
    done = shadeview("mark", write("lab.toml", table), "work", cwd=tmp_path)
    assert done.returncode == 2 and "lab.toml" in done.stderr and cause in done.stderr


def test_nothing_is_written_in_a_submission(write, tmp_path):
    write("work/a.vert", VERTEX)
    assert "inside the submission" in shadeview("mark", "phong", "work", "-o", "work/a.csv", cwd=tmp_path).stderr
