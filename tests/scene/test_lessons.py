import itertools

import numpy as np
import pytest

import viewer
from tests.helpers import RECTANGLE, ROOT, share_changed, strays
from tests.helpers.commands import shadeview
from tests.helpers.diagrams import diagram
from tests.helpers.pace import slow_but
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import read_source
from viewer.support.colors import LUMA
from viewer.teach.annotations.shapes import Patch
from viewer.teach.drawing.palette import BACKDROP


@pytest.mark.parametrize(
    "name",
    slow_but(
        lesson_file.built_in(), "ambient", "shading-modes", "shadows", "transparency", "dither-matrix", "colour-models"
    ),
)
def test_every_step_shows_something_and_compared_pictures_differ(renderer, pipeline, name):
    for step in read_source(name).steps:
        assert step.words.text and step.words.task and step.equation
        assert step.scene.warnings == ()
        small = step.scene.replace(
            {"output": {"size": [side // 6 for side in step.scene.settings.output.size], "samples": 1}}
        )
        pictures = [renderer.render(small.replace(choice.changes)) for choice in step.compared] or [
            renderer.render(small)
        ]
        is_a_drawing = sum(isinstance(shape, Patch) for shape in diagram(pipeline, step.scene).shapes) >= 20
        assert is_a_drawing or all(share_changed(picture, picture[:1, :1]) > 0.04 for picture in pictures)
        if "Do the pictures ever differ?" in step.words.task:
            assert strays(*pictures) == []
        else:
            assert all(share_changed(a, b, by=4) > 0.001 for a, b in itertools.combinations(pictures, 2))


def test_they_are_listed_by_name():
    names = [line.split()[0] for line in shadeview("lessons").stdout.splitlines()]
    assert len(names) >= 32
    assert names == list(lesson_file.built_in())


def test_a_teachers_own_steps_start_from_the_scene_and_find_files_beside_it(write):
    model = write("course/m.obj", RECTANGLE + "f 1 2 3 4")
    steps = '[[lesson.steps]]\nset.camera.fov = 10\n[[lesson.steps]]\nset = { "objects.0.mesh" = "m.obj" }\n'
    path = write("course/l.toml", f'[camera]\nfov = 20\n[lesson]\ntitle = "Mine"\n{steps}')
    first, second = viewer.load(path), viewer.load(path, step=2)
    assert (first.camera.fov, second.camera.fov, second.settings.objects[0].mesh) == (10, 20, str(model))
    with pytest.raises(viewer.InputError, match="there is no step 3: this lesson has 2"):
        viewer.load(path, step=3)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('txet = "a"', "did you mean 'text'"),
        ("set.terms.specula = false", "did you mean 'specular'"),
        ('controls = ["lights.7.color"]', "not in the scene"),
        ('controls = ["camera"]', "no control for camera"),
        ('compare = "shading=flat,gourad"', "did you mean 'gouraud'"),
        ('plot = "pie"', "pie"),
        ('annotations = [{ arow = "X, Y" }]', "did you mean 'arrow'"),
        ("hide = [3]", "hide"),
    ],
)
def test_a_mistake_in_a_lesson_gives_its_line(write, line, message):
    with pytest.raises(viewer.InputError, match=f"line 4: .*{message}"):
        viewer.load(write("l.toml", f'[lesson]\ntitle = "Mine"\n[[lesson.steps]]\n{line}\n'))


@pytest.mark.parametrize("name", lesson_file.built_in())
def test_a_black_side_would_stand_out_from_the_background(name):
    for step in read_source(name).steps:
        background, display = step.scene.settings.world.background, step.scene.settings.display
        if background == "environment":
            background = np.median(step.scene.environment.radiance, axis=(0, 1))
        color = np.array(BACKDROP if isinstance(background, str) else background) * 2**display.exposure
        assert 0.25 < LUMA @ (color ** (1 / 2.2) if display.encoding == "srgb" else color) < 0.6


def test_released_names_keep_their_steps():
    """So that a link or a script with --step goes on working."""
    for line in (ROOT / "tests" / "released" / "lessons-1.txt").read_text(encoding="utf-8").splitlines():
        name, count = line.split()
        assert len(read_source(name).steps) >= int(count)
