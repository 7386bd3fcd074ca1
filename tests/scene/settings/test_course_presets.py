import numpy as np
import pytest

import viewer
from tests.helpers import pixels_of
from tests.helpers.commands import shadeview
from viewer.scene.settings.conventions import COURSES
from viewer.scene.settings.keys import course_of


@pytest.mark.parametrize("course", COURSES)
def test_a_preset_only_sets_keys(course, write):
    by_hand = viewer.load("sphere").replace(COURSES[course])
    assert viewer.load("sphere").replace({"conventions.preset": course}).settings == by_hand.settings
    in_file = viewer.load(write("s.toml", f'format = 1\n[conventions]\npreset = "{course}"'))
    assert {key: in_file.get(key) for key in COURSES[course]} == {key: by_hand.get(key) for key in COURSES[course]}
    assert course_of(in_file.settings) == course


def test_keys_that_are_given_win_in_any_order(write):
    text = 'format = 1\n[shading]\nspecular = "ward"\n[conventions]\nclamp_vertices = false\npreset = "opengl"'
    changes = {"shading.specular": "ward", "conventions.clamp_vertices": False, "conventions.preset": "opengl"}
    for scene in (viewer.load(write("s.toml", text)), viewer.load("sphere").replace(changes)):
        assert [scene.get(key) for key in list(changes)[:2]] == ["ward", False]
        assert scene.get("conventions.distant_viewer")


def test_one_course_leaves_no_convention_to_the_next():
    scene = viewer.load("sphere").replace({"conventions.preset": "caltech"})
    assert course_of(scene.replace({"conventions.preset": "learnopengl"}).settings) == "learnopengl"


def test_an_unknown_course_is_named_with_the_known_ones():
    with pytest.raises(viewer.InputError, match=r"(?s)conventions\.preset.*learnopengl"):
        viewer.load("sphere").replace({"conventions.preset": "mit"})


def test_the_flag(renderer, tmp_path):
    shadeview("render", "teapot", "--preset", "opengl", "--size", "64x48", "-o", tmp_path / "a.png")
    scene = viewer.load("teapot").replace(COURSES["opengl"] | {"output.size": [64, 48]})
    assert np.array_equal(pixels_of(tmp_path / "a.png"), renderer.render(scene))


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("objects.0.matrix", np.diag([1, 0, 1, 1]), "matrix"),
        ("objects.0.matrix", [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [3, 2, 1, 1]], "looks transposed"),
        ("objects.0.matrix", np.eye(3), "matrix"),
        ("objects.0.material.reflectivity", 1.5, "reflectivity"),
        ("objects.0.material.reflectivity", [0, 2, 0], "reflectivity"),
        ("conventions.pixel_offset", [3, 0], "pixel_offset"),
        ("camera.near", 0, "near"),
    ],
)
def test_bad_values_are_refused_by_name(key, value, cause):
    with pytest.raises(viewer.InputError, match=cause):
        viewer.load("sphere").replace({key: value})


def test_they_survive_saving(tmp_path):
    changes = {"conventions.preset": "caltech", "objects.0.matrix": np.eye(4) + np.eye(4, k=1) / 4}
    changes |= {"objects.0.material.reflectivity": [0.1, 0.2, 0.3], "objects.0.exact": True, "camera.near": 0.5}
    scene = viewer.load("sphere").replace(changes | {"lights.0.specular": [1, 0, 0], "lights.0.inner_cutoff": 10})
    scene.save(tmp_path / "s.toml")
    saved = viewer.load(tmp_path / "s.toml")
    for key in ("conventions", "objects", "lights", "camera.near"):
        assert saved.get(key) == scene.get(key)
