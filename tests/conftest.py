import pytest
from hypothesis import HealthCheck, settings

import viewer
from tests.helpers import unavailable

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=40,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def renderer():
    try:
        made = viewer.Renderer()
    except viewer.OpenGLError as error:
        unavailable(str(error))
    with made:
        yield made


@pytest.fixture
def pipeline(renderer):
    """Tests that use this must not use `renderer` too."""
    with renderer._current() as current:
        yield current


@pytest.fixture(autouse=True)
def no_opengl_errors(request):
    """Mesa carries on after mistakes that other drivers punish."""
    made = request.getfixturevalue("renderer") if "renderer" in request.fixturenames else None
    yield
    if made:
        with made._current() as current:
            assert current.context.error == "GL_NO_ERROR"


@pytest.fixture
def write(tmp_path):
    """Writes a file under the test's folder, and gives its path."""

    def write(name, contents):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return path

    return write
