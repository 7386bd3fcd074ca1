import pytest

from tests.helpers.driver import Driver
from tests.helpers.screens import virtual_screen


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
