import os

import pytest
from hypothesis import HealthCheck, settings

import viewer
from tests.helpers import unavailable
from viewer.render.gl.driver import STRICT, take_errors
from viewer.teach.headless import headless_pipeline

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=40,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")
# Mesa carries on after mistakes that other drivers punish. With this, any OpenGL error is raised, in any process.
os.environ[STRICT] = "1"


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
