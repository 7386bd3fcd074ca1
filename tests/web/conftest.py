import pytest

from tests.helpers.browser import chromium
from viewer.web.page import make_page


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
