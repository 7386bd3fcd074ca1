"""No command overwrites its own input, or leaves half a file."""

import os

import pytest

import viewer
from tests.helpers import RECTANGLE, ROOT, linux_only
from tests.helpers.commands import shadeview, shadeview_process
from tests.helpers.models import image_bytes
from tests.helpers.pace import slow_but


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def inputs(renderer, write, tmp_path):
    write("tile.mtl", "newmtl m\nmap_Kd tile.png\n")
    write("tile.obj", f"mtllib tile.mtl\nusemtl m\n{RECTANGLE}f 1 2 3 4\n")
    write("s.toml", '[[objects]]\nmaterial.bump = "tile.png"\n')
    os.link(write("tile.png", image_bytes()), tmp_path / "link.png")
    for name in ("a.png", "b.png"):
        renderer.save(viewer.load(tmp_path / "tile.obj").replace({"output.size": [16, 16]}), tmp_path / name)
    return contents(tmp_path)


@pytest.mark.parametrize(
    "command",
    [
        "render tile.obj -o tile.png",
        "render tile.obj -o link.png",
        "render s.toml -o ./tile.png",
        "render a.png --set objects.0.material.bump=a.png -o a.png",
        "figure a.png --terms -o a.png",
        "figure cube --vary objects.0.material.texture=brick,tile.png -o tile.png",
        "diff a.png b.png -o b.png",
        "diff a.png tile.obj -o tile.png",
    ],
)
def test_an_output_that_is_an_input_is_refused_by_name(inputs, tmp_path, command):
    done = shadeview(*command.split(), cwd=tmp_path)
    assert done.returncode == 2
    assert f"{command.split()[-1].removeprefix('./')}: this is one of the inputs" in done.stderr
    assert contents(tmp_path) == inputs


def test_a_saved_png_may_be_drawn_onto_itself(inputs, tmp_path):
    assert shadeview("render", "a.png", "--size", "8x4", "-o", "a.png", cwd=tmp_path).returncode == 0
    again = viewer.load(tmp_path / "a.png")
    assert (again.get("output.size"), again.triangle_count) == ([8, 4], 2)


@pytest.fixture(autouse=True)
def no_bytecode(monkeypatch):
    """Under `full_at`, Python would cut a .pyc short and keep it, and every later import of that module would fail."""
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")


def full_at(size):
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@linux_only
@pytest.mark.parametrize(
    ("command", "name"),
    slow_but(
        [
            *(("render", f"a.{kind}") for kind in ("png", "jpg", "npy")),
            *(("figure --modes", f"a.{kind}") for kind in ("png", "pdf", "svg")),
            *(("animate --frames 3", f"a.{kind}") for kind in ("gif", "mp4")),
            ("diff cube torus", "a.png"),
        ],
        "render",
    ),
)
def test_a_full_disk_leaves_the_old_file_whole(renderer, write, tmp_path, command, name):
    old = write(name, "old")
    done = shadeview_process(*command.split(), "--size", "160x90", "-o", name, cwd=tmp_path, preexec_fn=full_at(1024))
    assert (done.returncode, "cannot be written" in done.stderr, "File too large" in done.stderr) == (2, True, True)
    assert contents(tmp_path) == {old: b"old"}


@linux_only
def test_and_no_half_of_a_shader(tmp_path):
    done = shadeview_process("shaders", tmp_path, preexec_fn=full_at(1024))
    assert (done.returncode, "File too large" in done.stderr) == (2, True)
    assert all(
        data == (ROOT / "shaders" / path.relative_to(tmp_path)).read_bytes()
        for path, data in contents(tmp_path).items()
    )


@linux_only
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("command", slow_but(["info cube --json", "lessons", "--help"], "lessons"))
def test_a_full_standard_output_is_an_error(tmp_path, command, unbuffered):
    with (tmp_path / "out").open("w") as out:
        done = shadeview_process(
            *command.split(), stdout=out, preexec_fn=full_at(40), env={"PYTHONUNBUFFERED": unbuffered}
        )
    assert (done.returncode, done.stderr) == (
        2,
        "shadeview: error: standard output cannot be written: File too large\n",
    )
