import os

# Before NumPy is loaded. Two test processes whose threads both spin are many times slower.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import compileall

import pytest
from hypothesis import HealthCheck, settings

import viewer
from tests.helpers import ROOT, unavailable
from tests.helpers.pace import FULL_EXAMPLES, QUICK_EXAMPLES
from viewer.render.gl.driver import STRICT, take_errors
from viewer.teach.headless import headless_pipeline

# Mesa carries on after mistakes that other drivers punish. With this, any OpenGL error is raised, in any process.
os.environ[STRICT] = "1"


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="run the slow tests too, and try more random examples")


def pytest_configure(config):
    settings.register_profile(
        "seeded",
        derandomize=True,
        max_examples=FULL_EXAMPLES if config.getoption("slow") else QUICK_EXAMPLES,
        deadline=None,
        database=None,
        suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
    )
    settings.load_profile("seeded")
    if not config.getoption("slow"):
        # Or Mesa's software driver spends a third of the run on optimising shaders that draw a few pixels.
        os.environ.setdefault("GALLIVM_PERF", "nopt")
    if not hasattr(config, "workerinput"):
        # Where Python is told to keep no bytecode, every process that a test starts would compile all of it again.
        compileall.compile_dir(ROOT / "viewer", quiet=2)


def pytest_collection_modifyitems(config, items):
    if not config.getoption("slow"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("slow")])
        items[:] = [item for item in items if not item.get_closest_marker("slow")]


def pytest_terminal_summary(terminalreporter, config):
    if not config.getoption("slow"):
        terminalreporter.write_line("These were the quick tests. --slow runs them all.")


@pytest.fixture(scope="session")
def renderer():
    try:
        made = viewer.Renderer()
    except viewer.OpenGLError as error:
        unavailable(str(error))
    with made:
        yield made


@pytest.fixture(scope="session")
def shared_pipeline(renderer):
    with headless_pipeline() as made:
        yield made
        made.context.__enter__()


@pytest.fixture
def pipeline(shared_pipeline):
    with shared_pipeline.context:
        yield shared_pipeline
        assert take_errors(shared_pipeline.context) == []


@pytest.fixture(autouse=True)
def state_folder(tmp_path_factory, monkeypatch):
    """No test sees what a user, or another test, has left."""
    monkeypatch.setenv("SHADEVIEW_STATE", str(folder := tmp_path_factory.mktemp("state")))
    return folder


@pytest.fixture
def write(tmp_path):
    """Writes a file under the test's folder, and gives its path."""

    def write(name, contents):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return path

    return write
