import pytest

from tests.helpers.driver import Driver
from tests.helpers.screens import virtual_screen
from tests.helpers.typist import Typist


@pytest.fixture(scope="session")
def display(renderer):
    with virtual_screen() as name:
        yield name


@pytest.fixture
def launch(display, tmp_path):
    started = []

    def launch(*arguments, display=display, env=None):
        started.append(Driver(display, tmp_path, arguments, env))
        started[-1].attach()
        return started[-1]

    yield launch
    for driver in started:
        driver.stop()


@pytest.fixture
def window(launch):
    return launch()


@pytest.fixture
def keys(pipeline):
    """Like `launch`, for what needs no window."""
    return lambda source=None, step=1, changes=None: Typist(pipeline, source, step, changes)
