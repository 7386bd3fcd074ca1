import pytest

from tests.helpers.driver import Driver, virtual_screen


@pytest.fixture(scope="session")
def display(renderer):
    with virtual_screen() as name:
        yield name


@pytest.fixture
def launch(display, tmp_path):
    started = []

    def launch(*arguments, display=display):
        started.append(Driver(display, tmp_path, arguments))
        started[-1].attach()
        return started[-1]

    yield launch
    for driver in started:
        driver.stop()


@pytest.fixture
def window(launch):
    return launch()
