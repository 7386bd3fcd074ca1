import sys
from pathlib import Path

import pytest

import viewer
from viewer.formats.disk import writing


def test_a_failed_save_leaves_the_old_file_whole(write, tmp_path):
    path = write("s.toml", "old")
    with pytest.raises(viewer.InputError, match="No space left"), writing.drafting(path) as draft:
        draft.write_bytes(b"half")
        raise OSError(28, "No space left on device")
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


@pytest.fixture
def hold(monkeypatch):
    """Holds a file open, as a player on Windows does, for some of the waits between tries."""
    held, replace = {}, Path.replace

    def hold(path, waits):
        held.update(path=path, waits=waits, stream=path.open("rb"))

    def as_windows_would(self, target):
        if target == held["path"] and not held["stream"].closed:
            raise PermissionError(13, "Access is denied")
        return replace(self, target)

    def wait(_):
        held["waits"] -= 1
        if not held["waits"]:
            held["stream"].close()

    monkeypatch.setattr(writing.time, "sleep", wait)
    if sys.platform != "win32":
        monkeypatch.setattr(Path, "replace", as_windows_would)
    yield hold
    held["stream"].close()


def test_a_file_that_is_held_for_a_moment_is_replaced_after_it(write, hold, tmp_path):
    hold(path := write("film.mp4", "old"), waits=3)
    writing.write_whole(path, b"new")
    assert (path.read_text(), list(tmp_path.iterdir())) == ("new", [path])


def test_if_it_stays_held_the_new_one_is_kept_and_named(write, hold, tmp_path):
    hold(path := write("film.mp4", "old"), waits=100)
    with pytest.raises(viewer.InputError, match=r"another program\? The new one is kept as .*film-new-001.mp4"):
        writing.write_whole(path, b"new")
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {
        "film.mp4": "old",
        "film-new-001.mp4": "new",
    }
