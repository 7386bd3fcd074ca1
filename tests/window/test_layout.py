import pytest

from tests.helpers import python
from tests.helpers.screens import virtual_screen
from viewer.formats.sources import built_in_lessons

AUDIT = "import sys; from tests.helpers import text_audit; {}; text_audit.main(*map(int, sys.argv[1:]))"


@pytest.fixture(scope="module")
def large_screen(renderer):
    with virtual_screen("2000x1200") as display:
        yield {"DISPLAY": display}


@pytest.mark.parametrize(("width", "height"), [(1024, 768), (1280, 720), (1920, 1080)])
def test_no_text_of_any_step_is_cut_off_or_overlaps(large_screen, width, height):
    *faults, last = python(AUDIT.format("pass"), width, height, env=large_screen, seconds=600).splitlines()
    assert faults == []
    assert int(last.split()[-1]) >= 4 * sum(len(lesson.steps) for lesson in built_in_lessons())


def test_that_audit_would_notice(large_screen):
    spoil = (
        "from viewer.teach.drawing import prose; prose._LEADING = 0.4; "
        "text_audit.typeset.fitting = lambda text, size, *_: 3 * size; text_audit.lesson_file.built_in = "
        "lambda every=text_audit.lesson_file.built_in(): {'lambert': every['lambert']}"
    )
    found = python(AUDIT.format(spoil), 1280, 720, env=large_screen)
    assert ("overlap: 'A matt surface" in found, "cut off: 'I = k_d" in found) == (True, True)
