import os

import pytest

from tests.helpers.own_shaders import PHONG, VERTEX
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import read_source
from viewer.teach.stepping.exercise import outcome_of

BRIGHTER = PHONG.replace("vec4(I, 1.0)", "vec4(2.0 * I, 1.0)")
EXERCISES = list(lesson_file.chapters()["Write it yourself"])


@pytest.fixture
def user(keys, write):
    user = keys("sphere")
    write("mine.vert", VERTEX)
    user.file, user.bench = write("mine.frag", PHONG), user.session.workbench
    user.bench.open_files([user.file])
    return user


def type_in(user, text):
    bench = user.session.workbench
    bench.typed(bench.drafts[bench.tab], text)
    bench.apply("typing")


def save_outside(user, text):
    user.bench.look()
    user.file.write_text(text)
    os.utime(user.file, ns=(0, user.file.stat().st_mtime_ns + 10**9))
    user.bench.look(), user.bench.look()


def drawn(user):
    return user.session.scene.program.text.fragment.text


def test_a_save_is_drawn_and_a_broken_one_leaves_the_last_that_worked(user):
    save_outside(user, BRIGHTER)
    assert (drawn(user), user.bench.error) == (BRIGHTER, None)
    for fault in ("oops", "I = dot(I, color) * I", "while (true) I += 1.0"):
        save_outside(user, broken := PHONG.replace("    color =", f"    {fault};\n    color ="))
        assert (drawn(user), user.bench.error.place.line, user.bench.drafts[str(user.file)].text) == (
            BRIGHTER,
            18,
            broken,
        )
    user.press("S")  # the scene goes on working
    assert drawn(user) == BRIGHTER


def test_saving_asks_before_it_overwrites_a_change_from_outside(user):
    type_in(user, BRIGHTER)
    save_outside(user, theirs := PHONG + "// theirs\n")
    assert (user.bench.save(), user.file.read_text(), drawn(user)) == ([], theirs, BRIGHTER)
    assert (user.bench.save(overwriting=user.bench.conflict), user.file.read_text()) == ([user.file], BRIGHTER)
    assert user.session.scene.settings.program.texts == {}


def test_taking_the_other_version_keeps_ones_own_until_the_end(user):
    type_in(user, BRIGHTER)
    save_outside(user, theirs := PHONG + "// theirs\n")
    user.bench.save()
    user.bench.take_theirs(user.bench.conflict)
    assert drawn(user) == theirs and [path.read_text() for path in user.bench.keep_unsaved()] == [BRIGHTER]


def test_a_file_keeps_its_line_ends(user):
    user.file.write_bytes(PHONG.replace("\n", "\r\n").encode("utf-8-sig"))
    type_in(user, BRIGHTER)
    user.bench.save()
    assert user.file.read_bytes() == BRIGHTER.replace("\n", "\r\n").encode("utf-8-sig")


def test_a_shown_variable_that_is_edited_away_is_let_go(user):
    user.session.edit({"program.show": "gloss"})
    type_in(user, PHONG.replace("gloss", "shine"))
    assert (user.bench.error, user["program.show"]) == (None, None)


def test_the_shaders_stay_on_for_another_model_and_undo_takes_an_edit_back(user):
    type_in(user, BRIGHTER)
    user.session.open("cube")
    user.press("M")
    assert (user["objects.0.mesh"], drawn(user)) == ("cube", BRIGHTER)
    user.press("Ctrl+Z", "Ctrl+Z")
    user.bench.look()
    assert user.bench.drafts[str(user.file)].text == PHONG


def test_a_mode_brings_back_the_built_in_shaders_and_says_so(user):
    user.press("2")
    assert not user.session.scene.settings.program.draws and "Shift+M" in user.notices[-1][1]
    assert user.session.value("shading.interpolation") == "gouraud"


def test_keys_for_the_built_in_shaders_say_why_they_do_nothing(user):
    user.press("O")
    assert "no input for a spotlight" in user.notices[-1][1]
    user.press("Shift+K")
    assert [choice.label for choice in user.session.tools.choices] == ["Built-in", "Yours"]


def test_an_exercise_keeps_what_was_typed_while_the_page_is_turned(keys):
    user = keys("first-shader")
    user.session.workbench.look()
    type_in(user, "half typed")
    for key in ("Space", "Page Down", "Page Up"):
        user.press(key)
        user.session.workbench.look()
    assert user.session.workbench.drafts["mine.frag"].text == "half typed"


@pytest.mark.parametrize("name", EXERCISES)
def test_each_exercise_starts_unsolved_and_its_answer_is_its_solution(pipeline, name):
    for step in read_source(name).steps:
        solution, start = step.words.solution, step.scene.program.text.fragment.text
        solved = step.scene.replace({"program.fragment": solution + "// another text\n"})
        assert [outcome_of(pipeline, each, solution) for each in (step.scene, solved)] == ["differs", "matches"]
        new = [
            line.strip(" ;").removeprefix("vec3 ").removeprefix("float ")
            for line in solution.split("\n")
            if line not in start
        ]
        assert new and all(line in step.words.answer for line in new)


def test_numbers_typed_in_place_of_a_uniform_earn_no_tick(pipeline):
    step = read_source("first-shader").steps[0]
    copied = step.words.solution.replace("(k_d,", "(0.86, 0.36, 0.16,")
    assert outcome_of(pipeline, step.scene.replace({"program.fragment": copied}), step.words.solution) == "only here"
