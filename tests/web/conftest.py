import pytest

from tests.helpers.browser import SMALL, chromium
from tests.helpers.hostile_lesson import LESSON
from tests.helpers.showroom import showroom
from viewer.formats.sources import read_source
from viewer.web.page import changed_lesson, make_page


@pytest.fixture(scope="package")
def shared_browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def browser(shared_browser):
    yield shared_browser
    assert shared_browser.complaints() == []


@pytest.fixture
def export(pipeline, write):
    def export(subject, title="scene"):
        return write("page.html", make_page(pipeline, subject, title)[0])

    return export


@pytest.fixture
def open_lesson(browser, export):
    """Gives the lesson. Its pictures have one sample or two paths to a pixel, which is quicker."""

    def open_lesson(name, fragment="", **options):
        lesson = changed_lesson(read_source(name), {"output.samples": 1, "shading.paths": 2})
        browser.open(export(lesson), fragment, **options)
        return lesson

    return open_lesson


@pytest.fixture
def page(browser, export):
    browser.open(export(showroom()), screen=SMALL)
    return browser


@pytest.fixture
def lesson(browser, export, write):
    browser.open(export(read_source(write("lesson.toml", LESSON))), screen=SMALL)
    return browser
