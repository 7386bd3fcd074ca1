"""What releases offered still works. Their scenes and shader folders are tried beside the readers of those."""

import json
import re
import shutil

import pytest

import viewer
from tests.helpers import ROOT, pixels_of, share_changed
from tests.helpers.commands import shadeview
from tests.helpers.diagrams import diagram, texts
from tests.helpers.offered import offered
from tests.helpers.pace import slow
from viewer.formats.programs.shader_pair import read_pair
from viewer.formats.sources import read_source
from viewer.glsl.inputs.roles import ROLES

RELEASED = ROOT / "tests" / "released"


@pytest.mark.parametrize("path", sorted(RELEASED.glob("offered-*.txt")), ids=lambda path: path.name)
def test_every_name_flag_key_and_field_is_still_there(renderer, path):
    then, now = path.read_text("utf-8").splitlines(), set(offered(renderer))
    assert "command render --size takes 1" in then
    assert [line for line in then if line not in now] == []


@pytest.mark.parametrize("kind", ["toml", "png"])
def test_scenes_keep_their_preset_mistakes_and_rays(pipeline, kind):
    preset, mistakes, rays = (viewer.load(RELEASED / f"format-1-{n}.{kind}") for n in ("preset", "mistakes", "rays"))
    assert (preset.get("conventions.preset"), preset.get("lights.0.specular")) == ("caltech", [1, 0.6, 0.2])
    assert mistakes.get("mistakes") == ["normal-as-point", "cutoff-in-degrees", "mirrored", "red-blue-swapped"]
    assert {"3  glass ball  × 0.75", "5  wall  × 0.56"} <= set(texts(diagram(pipeline, rays)))


def test_a_lesson_keeps_its_words_tools_and_pictures(renderer, pipeline):
    lesson = read_source(RELEASED / "lesson-2.toml")
    first, second, third = lesson.steps
    assert (lesson.title, lesson.chapter) == ("A lesson with every key", "Kept from a release")
    assert (first.equation, first.controls, first.words.task) == (
        "I = k_d (N·L)",
        ("lights.0.intensity",),
        "Drag the ring.",
    )
    assert (first.words.explain, first.words.markers) == ((0, 0, 1), False)
    assert sorted(texts(diagram(pipeline, first.scene))) == ["P", "cos θ = 0.87"]
    assert (second.words.answer, second.words.hide, second.words.plot) == ("The second.", (2, "plot"), "highlight")
    assert [choice.label for choice in second.compared] == ["wide", "tight"]
    assert third.compared[1].changes == {"shading.interpolation": "gouraud", "terms.specular": False}
    assert (third.words.line, third.words.magnify) == ((0.2, 0.4, 0.8, 0.6), True)
    for number, step in enumerate(lesson.steps, 1):
        then = pixels_of(RELEASED / f"lesson-2-step-{number}.png")
        assert share_changed(renderer.render(step.scene), then, by=2) < 0.01


def test_an_inputs_file_is_read_whole_and_its_roles_are_still_known():
    folder = RELEASED / "inputs-2"
    filled, as_written = (
        read_pair(folder / "mine.vert", folder / "mine.frag", mapping) for mapping in (None, folder / "as-written.toml")
    )
    assert filled.given == as_written.given | {"helios": "light-direction", "tint": (0.2, 0.5, 0.8)}
    assert (len(as_written.given), as_written.given["modelViewMatrix"]) == (6, "model-view")
    listed = re.search(r"(?s)The roles are: (.*?)\.", filled.inputs_file.read_text("utf-8"))[1]
    assert set(re.findall(r"[\w-]+", listed)) <= set(ROLES)


@slow
def test_and_gives_the_same_diagnosis(renderer, tmp_path):
    folder = shutil.copytree(RELEASED / "inputs-2", tmp_path / "inputs")
    done = shadeview("diagnose", "mine.vert", "mine.frag", "--json", cwd=folder)
    then, now = json.loads((folder / "answer.json").read_text("utf-8")), json.loads(done.stdout)
    assert (done.returncode, now["verdict"], now["inputs"]) == (1, then["verdict"], then["inputs"])
    assert [cause["id"] for cause in now["causes"]] == [cause["id"] for cause in then["causes"]]
