import re
from xml.etree import ElementTree

import pytest

from tests.helpers import pixels_of
from tests.helpers.commands import shadeview
from tests.helpers.pace import slow
from viewer.formats.sources import built_in_lessons


def words_in(svg):
    return " ".join(text.text for text in ElementTree.parse(svg).findall(".//{*}text"))


def pages_in(pdf):
    return len(re.findall(rb"/Type /Page\b", pdf.read_bytes()))


@slow
def test_the_course_has_a_page_for_every_step(run):
    pdf = run(
        "figure", "course.pdf", "--course", "--size", "48x36", "--set", "output.samples=1", "--set", "shading.paths=1"
    )
    assert pages_in(pdf) == sum(len(lesson.steps) for lesson in built_in_lessons())


@slow
def test_a_lesson_has_its_own_and_a_step_is_a_slide(run):
    assert pages_in(run("figure", "l.pdf", "lambert", "--all-steps", "--set", "output.samples=1")) == 5
    assert pixels_of(run("figure", "s.png", "ambient")).shape == (1080, 1920, 4)


@pytest.mark.parametrize(
    ("lesson", "step", "shown"),
    [
        ("lambert", 2, r"1\.00 .* 0\.90 .* 0\.4\d .* 0\.[34]\d\d"),
        ("highlight", 2, r"(?=.*from the mirror direction)(?=.*= 128)"),
        ("lost-highlight", 1, r"(?=.*pixels along the line)(?=.*Gouraud)"),
        ("brdf", 2, r"Reciprocal, f\(L, V\) = f\(V, L\): no"),
        ("snell", 1, r"(?=.*refracted)(?=.*30\.7)"),
    ],
)
def test_a_step_keeps_its_explanation_comparison_and_plot(run, lesson, step, shown):
    assert re.search(shown, words_in(run("figure", "s.svg", lesson, "--step", step, "--size", "120x90")))


def test_questions_keep_answers_back(run):
    step = ["inverse-square", "--step", 3, "--words", "--size", "120x90"]
    asked, answered = (words_in(run("figure", "s.svg", *step, *flags)) for flags in (["--questions"], []))
    assert [words in asked for words in ("How much", "A ninth", "0.111")] == [True, False, False]
    assert all(words in answered for words in ("How much", "A ninth", "0.111"))
    assert pages_in(run("figure", "l.pdf", "inverse-square", "--all-steps", "--questions", "--size", "48x36")) == 4


def test_annotations_are_vectors_and_their_words_stay_text(run, write):
    write("s.toml", "[[annotations]]\narrow = 'Y, 1.1 * Y'\ntext = '<big> & $50%$'\n")
    svg = run("figure", "s.svg", "s.toml", "--size", "400x300")
    assert ("<big> & $50%$" in words_in(svg), svg.read_text(encoding="utf-8").count("<image")) == (True, 1)


def test_a_teachers_words_stay_text(run, write):
    awkward = r"$x^2$ <b> & \alpha 50%"
    write("l.toml", f"[lesson]\ntitle = '{awkward}'\n[[lesson.steps]]\ntext = 'See {awkward}'\n")
    assert words_in(run("figure", "s.svg", "l.toml", "--words", "--size", "400x300")).count(awkward) == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("teapot --all-steps -o a.pdf", "they need one"),
        ("lambert --all-steps --modes -o a.pdf", "no other figure"),
        ("lambert --course -o a.pdf", "takes no SOURCE"),
        ("--course -o a.png", "must end in .pdf"),
    ],
)
def test_bad_requests(tmp_path, arguments, message):
    done = shadeview("figure", *arguments.split(), cwd=tmp_path)
    assert (done.returncode, message in done.stderr, list(tmp_path.iterdir())) == (2, True, [])
