"""Scene files, and pictures that carry their scenes."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from PIL import Image

import viewer
from tests.helpers import RECTANGLE, ROOT, pixels_of, share_changed
from tests.helpers.diagrams import diagram, texts
from tests.helpers.strategies import scenes
from viewer.formats.outputs import save_picture
from viewer.formats.scenes import embedded
from viewer.formats.scenes.scene_file import write_scene

SMALL = {"output.size": [48, 32]}


@pytest.fixture
def model(write):
    write("private/m.mtl", "newmtl clay\nKd .8 .4 .2\n")
    return write("private/m.obj", f"# /home/someone/m.blend\nmtllib m.mtl\nusemtl clay\n{RECTANGLE}f 1 2 3 4\n")


def saved(renderer, scene, path):
    path.parent.mkdir(exist_ok=True)
    return save_picture(path, renderer.render(scene), scene)


@given(scenes)
def test_a_saved_scene_reads_back_the_same(tmp_path, scene):
    write_scene(scene, tmp_path / "s.toml")
    assert viewer.load(tmp_path / "s.toml") == scene


def test_paths_are_relative_to_the_scene_file(model, tmp_path):
    write_scene(viewer.load(model), tmp_path / "s.toml")
    assert 'mesh = "private/m.obj"' in (tmp_path / "s.toml").read_text()
    assert viewer.load(tmp_path / "s.toml").settings.objects[0].mesh == str(model)


def test_an_empty_file_is_a_sphere_under_the_default_rig(write):
    assert viewer.load(write("s.toml", "")) == viewer.load("sphere")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[camera]\nfov = 30\nfovv = 3\n", "line 3: camera.fovv is not a setting; did you mean 'fov'"),
        (
            "[[lights]]\ncutoff = 3\n[[lights]]\ncolor = [\n1,\n1,\n1]\ncutoff = 300\n",
            "line 8: lights.1.cutoff must be",
        ),
        ("\n\n[world]\nambient = [\n1,\n-1,\n1,\n]\n", "line 4: world.ambient must be"),
        ("# new\nformat = 2\nnovelty = 1\n", "line 2: format is 2"),
        ("[camera]\nfov = \n", "line 2: this is not valid TOML"),
        ("[lights]\nkind = 'spot'\n", "line 1: lights is a list"),
    ],
)
def test_errors_give_the_file_and_line(write, text, message):
    with pytest.raises(viewer.InputError, match=f"s.toml, {message}"):
        viewer.load(write("s.toml", text))


def test_a_picture_reopens_anywhere_and_gives_no_path_away(renderer, model, tmp_path):
    first = tmp_path / "out" / "first.png"
    assert saved(renderer, viewer.load(model).replace(SMALL), first) == []
    shutil.rmtree(model.parent)
    moved = first.rename(tmp_path / "renamed #1.png")
    assert not any(word in moved.read_bytes() for word in (b"private", b"someone", tmp_path.name.encode()))

    reopened = viewer.load(moved)
    assert np.array_equal(renderer.render(reopened), pixels_of(moved))
    saved(renderer, reopened, tmp_path / "second.png")
    write_scene(reopened, tmp_path / "s.toml")
    for again in ("second.png", "s.toml"):
        assert np.array_equal(renderer.render(viewer.load(tmp_path / again)), pixels_of(moved))


def test_two_models_of_one_name_are_both_carried(renderer, model, write, tmp_path):
    other = write("other/m.obj", "v 0 0 1\nv 1 0 1\nv 0 1 1\nf 1 2 3\n")
    saved(renderer, viewer.load(model).replace(SMALL | {"objects.1.mesh": other}), tmp_path / "a.png")
    assert [mesh.model.triangle_count for mesh in viewer.load(tmp_path / "a.png").meshes] == [2, 1]


def test_a_model_too_large_to_carry_is_named_discreetly(renderer, model, tmp_path, monkeypatch):
    monkeypatch.setattr(embedded, "MOST_TRIANGLES", 1)
    scene, picture = viewer.load(model).replace(SMALL), tmp_path / "out" / "a.png"
    assert "look for it at ../private/m.obj" in saved(renderer, scene, picture)[0]
    assert np.array_equal(renderer.render(viewer.load(picture)), pixels_of(picture))
    monkeypatch.setattr(Path, "home", lambda: model.parent)
    assert "look for it at m.obj" in saved(renderer, scene, picture)[0]
    assert b"private" not in picture.read_bytes()


def test_other_and_damaged_pngs_are_refused(renderer, model, tmp_path, write):
    Image.new("RGB", (2, 2)).save(tmp_path / "photo.png")
    with pytest.raises(viewer.InputError, match="carries no scene"):
        viewer.load(tmp_path / "photo.png")
    saved(renderer, viewer.load(model).replace(SMALL), tmp_path / "a.png")
    with pytest.raises(viewer.InputError, match="cut short"):
        viewer.load(write("cut.png", (tmp_path / "a.png").read_bytes()[:-40]))


@pytest.mark.parametrize("path", sorted((ROOT / "tests" / "released").glob("format-*")), ids=lambda path: path.name)
def test_files_saved_by_releases_still_open_whole(renderer, path):
    assert share_changed(renderer.render(viewer.load(path)), pixels_of(path.with_suffix(".png")), by=2) < 0.01


@pytest.mark.parametrize("kind", ["toml", "png"])
def test_their_annotations_still_give_the_same_numbers(pipeline, kind):
    scene = viewer.load(ROOT / "tests" / "released" / f"format-1-annotated.{kind}")
    assert {"θ_i = 50.0°", "θ_r = 30.7°", "refracted"} <= set(texts(diagram(pipeline, scene)))
