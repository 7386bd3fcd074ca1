"""Area lights, transparency, translucency and the further specular terms."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from pytest import approx

import viewer
from tests.helpers import floor_scene, middle
from tests.helpers.models import MAPPED, face_on
from tests.helpers.pace import examples
from tests.helpers.reference import share_wrong
from tests.helpers.strategies import rich_scenes


@examples(25)
@given(rich_scenes)
def test_random_scenes_agree_with_float64(renderer, scene):
    assert share_wrong(renderer, scene) < 0.01


@pytest.mark.parametrize("samples", [1, 4, 5])
def test_area_lights_of_different_samples_equal_their_point_lights(renderer, samples):
    area = {"kind": "area", "position": [0, 1, 0], "size": [2, 2]}
    scene = floor_scene([area | {"samples": 2}, area | {"samples": 3}]).replace({"output.samples": samples})
    cosines = [4 / np.sqrt(1.5) / 4, (1 + 4 / np.sqrt(13 / 9) + 4 / np.sqrt(17 / 9)) / 9]
    assert middle(renderer.intensities(scene)) == approx([sum(cosines)] * 3, abs=2e-3)


def glowing(color, r, **placed):
    return {"material": {"emission": color, "diffuse": 0, "specular": 0, "transparency": r}, **placed}


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_nested_glass_in_any_order(renderer, order):
    boxes = [
        glowing(color, 0.5, mesh="cube", scale=size) for color, size in zip(np.eye(3), (0.9, 0.6, 0.3), strict=True)
    ]
    scene = floor_scene().replace({"objects": [boxes[i] for i in order]})
    assert middle(renderer.intensities(scene)) == approx([1 / 2 + 1 / 64, 1 / 4 + 1 / 32, 1 / 8 + 1 / 16])


def test_forty_layers_are_all_counted(renderer):
    sheets = [glowing(1, 0.95, mesh="plane", position=[0, level / 40, 0]) for level in range(40)]
    assert middle(renderer.intensities(floor_scene().replace({"objects": sheets})))[0] == approx(1 - 0.95**40, abs=1e-5)


def test_glass_on_a_transparent_background_is_partly_clear(renderer):
    scene = floor_scene(emission=1, transparency=0.75).replace({"world.background": "transparent"})
    assert renderer.render(scene)[16, 16].tolist() == [255, 255, 255, 64]


@pytest.mark.parametrize("statement", ["d 0.25", "Tr 0.75"])
def test_mtl_feeds_transparency(renderer, write, statement):
    write("m.mtl", f"newmtl m\nKd 1 0 0\n{statement}\n")
    scene = face_on(viewer.load(write("m.obj", "mtllib m.mtl\n" + MAPPED))).replace({"world.background": [0, 0, 1]})
    assert middle(renderer.intensities(scene)) == approx([0.25, 0, 0.75])
