import math

import numpy as np
import pytest

from tests.helpers.pace import slow, slow_but
from tests.helpers.showroom import showroom

SIZE = 200, 150


def horizontal(fov):
    return 2 * math.degrees(math.atan(math.tan(math.radians(fov / 2)) * SIZE[1] / SIZE[0]))


@pytest.mark.parametrize(
    ("key", "change", "wrong"),
    slow_but(
        [
            ("objects.2.material.shininess", lambda old: old / 4, {"specular"}),
            ("world.ambient", lambda old: [0.5, 0.4, 0.6], {"ambient"}),
            ("lights.0.intensity", lambda old: old * 0.6, {"diffuse", "specular"}),
            ("lights.0.position", lambda old: np.add(old, [1.5, -0.5, 0.7]).tolist(), {"diffuse", "specular"}),
            ("objects.0.material.diffuse", lambda old: [0.1, 0.5, 0.3], {"diffuse"}),
            ("camera.fov", lambda old: old * 1.13, set()),
            ("camera.fov", horizontal, set()),
        ]
    ),
)
def test_one_wrong_number_is_fitted(renderer, key, change, wrong):
    value = change((scene := showroom(size=SIZE).replace({"objects.0.material.ambient": 0.3})).get(key))
    answer = renderer.diagnose(renderer.render(scene.replace({key: value})), scene)
    assert (answer["verdict"], answer["correct"], answer["suspects"][0]["key"]) == ("unexplained", False, key)
    assert answer["suspects"][0]["value"] == pytest.approx(value, rel=0.05, abs=0.03)
    assert ("horizontal" in answer["suspects"][0]["meaning"]) == (change is horizontal)
    assert {term for term, state in answer["terms"].items() if state == "wrong"} == wrong


@slow
@pytest.mark.parametrize("term", ["diffuse", "specular"])
def test_a_term_of_another_shape_is_the_one_that_is_wrong(renderer, term):
    scene = showroom(size=SIZE).replace({"output.samples": 1})
    others = {f"terms.{name}": False for name in ("ambient", "diffuse", "specular") if name != term}
    own = renderer.render(scene.replace(others | {"world.background": 0}))[..., :3] / 255
    theirs = renderer.render(scene)[..., :3] / 255 - own + own**2
    answer = renderer.diagnose(theirs.clip(0, 1), scene)
    assert answer["correct"] is False and [name for name, x in answer["terms"].items() if x == "wrong"] == [term]


def test_a_tiny_blank_picture_is_not_cleared(renderer):
    answer = renderer.diagnose(np.zeros((3, 4, 3), np.uint8), showroom(size=SIZE))
    assert (answer["verdict"], answer["correct"]) == ("unexplained", None)


def test_right_colours_are_found_under_no_alpha_and_inside_a_border(renderer):
    picture = renderer.render(scene := showroom(size=SIZE))
    framed = np.pad(picture, ((28, 2), (2, 2), (0, 0)), constant_values=255)
    for theirs, note in ((picture * np.uint8([1, 1, 1, 0]), "alpha"), (framed, "border")):
        answer = renderer.diagnose(theirs, scene)
        assert answer["correct"] and note in answer["notes"][0] and set(answer["terms"].values()) == {"right"}


@slow
def test_an_explanation_has_the_pictures_own_acne(renderer):
    scene = showroom(size=SIZE).replace({"terms.shadows": True, "mistakes": ["shadow-acne"], "output.samples": 1})
    for x in range(60, 140, 7):
        answer = renderer.explain(scene, (x, 135))
        assert np.sum([ray["adds"] for ray in answer["rays"]], axis=0) == pytest.approx(answer["color"], abs=0.01)


def test_another_path_tracers_noise_is_not_called_wrong(renderer):
    scene = showroom(size=(40, 30)).replace({"shading.method": "pathtrace", "shading.paths": 4})
    other = renderer.diagnose(renderer.render(scene.replace({"display.seed": 1})), scene)
    assert other["correct"] is None and "the same noise" in other["notes"][0]
    assert renderer.diagnose(renderer.render(scene), scene)["correct"] is True
