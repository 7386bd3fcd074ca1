"""Running a command that makes a file."""

import pytest

from tests.helpers.commands import shadeview


@pytest.fixture
def run(renderer, tmp_path):
    def run(command, name, *arguments):
        done = shadeview(command, *arguments, "-o", name, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        return tmp_path / name

    return run
