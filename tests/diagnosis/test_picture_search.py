import numpy as np
import pytest
from PIL import Image

import viewer
from tests.helpers.pace import slow, slow_but
from tests.helpers.showroom import showroom
from viewer.scene.mistakes.catalogue import MISTAKES


def causes(answer):
    return {cause["id"]: cause["kind"] for cause in answer["causes"]}


@pytest.mark.parametrize("mistake", slow_but(MISTAKES, "normal-as-point", "last-light-only", "upside-down"))
def test_each_mistake_is_found_in_a_picture_that_has_it(renderer, mistake):
    scene = showroom(mistake, (120, 90))
    answer = renderer.diagnose(renderer.render(scene.replace({"mistakes": [mistake]})), scene)
    assert answer["verdict"] == "explained"
    (cause,) = answer["causes"]
    assert mistake in (cause["id"], *cause["or"][:3])


@pytest.mark.parametrize(
    "expected",
    [
        {"shading.specular=blinn": "setting"},
        {"conventions.distant_viewer=true": "convention"},
        {"display.encoding=srgb": "setting", "normal-by-model-matrix": "mistake"},
    ],
)
def test_a_choice_is_told_from_a_mistake(renderer, expected):
    settings = (name.replace("=true", "=True").split("=") for name in expected if "=" in name)
    changes = {key: value == "True" or value for key, value in settings}
    theirs = renderer.render(
        showroom().replace(changes | {"mistakes": [name for name in expected if name in MISTAKES]})
    )
    assert causes(renderer.diagnose(theirs, showroom())) == expected


def test_smoothed_outlines_and_jpeg_noise_are_no_difference(renderer, tmp_path):
    smooth = renderer.render(showroom().replace({"output.samples": 16}))
    Image.fromarray(smooth[..., :3]).save(path := tmp_path / "mine.jpg", quality=75)
    expected = {"verdict": "matches", "correct": True, "causes": [], "faults": [], "difference": "", "notes": []}
    assert renderer.diagnose(path, showroom()).items() >= expected.items()


@slow
def test_a_light_in_another_place_is_unexplained(renderer):
    scene = showroom(size=(80, 60))
    answer = renderer.diagnose(renderer.render(scene.replace({"lights.0.position": [3, 4, 1]})) / 255, scene)
    assert (answer["verdict"], answer["causes"]) == ("unexplained", [])
    assert "of the pixels differ" in answer["difference"]


def test_another_size_is_noted_and_another_shape_is_refused(renderer):
    answer = renderer.diagnose(renderer.render(showroom(size=(100, 75))), showroom())
    assert answer["verdict"] == "matches" and "100 × 75" in answer["notes"][0]
    with pytest.raises(viewer.InputError, match="width and height swapped"):
        renderer.diagnose(np.zeros((200, 150, 3), np.uint8), showroom())
