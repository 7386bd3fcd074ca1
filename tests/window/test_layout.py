import pytest

from tests.helpers import python
from tests.helpers.pace import slow
from tests.helpers.screens import virtual_screen
from viewer.formats.sources import built_in_lessons, read_source

AUDIT = "import sys; from tests.helpers import text_audit; {}; text_audit.main(*sys.argv[1:])"


@pytest.fixture(scope="module")
def large_screen(renderer):
    with virtual_screen("2000x1200") as display:
        yield {"DISPLAY": display}


@slow
@pytest.mark.parametrize(("width", "height"), [(1024, 768), (1280, 720), (1920, 1080)])
def test_no_text_of_any_step_is_cut_off_or_overlaps(large_screen, width, height):
    *faults, last = python(AUDIT.format("pass"), width, height, env=large_screen, seconds=600).splitlines()
    assert faults == []
    assert int(last.split()[-1]) >= 4 * sum(len(lesson.steps) for lesson in built_in_lessons())


def test_nor_in_lessons_that_have_plots_explanations_and_the_magnifier(large_screen):
    *faults, last = python(AUDIT.format("pass"), 1280, 720, "highlight", "levels", env=large_screen).splitlines()
    assert (faults, last) == ([], f"looked at {4 * sum(len(read_source(n).steps) for n in ('highlight', 'levels'))}")


@slow
def test_that_audit_would_notice(large_screen):
    spoil = (
        "from viewer.teach.drawing import prose; prose._LEADING = 0.4; "
        "text_audit.typeset.fitting = lambda text, size, *_: 3 * size"
    )
    found = python(AUDIT.format(spoil), 1280, 720, "lambert", env=large_screen)
    assert ("overlap: 'A matt surface" in found, "cut off: 'I = k_d" in found) == (True, True)
