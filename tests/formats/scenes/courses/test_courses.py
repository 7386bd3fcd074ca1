import json
import math

import numpy as np
import pytest

import viewer

CAMERA = {"type": "perspective", "focal_length": 2, "eye": [0, 0, 5], "up": [0, 1, 0], "look": [0, 0, -1]}
TORONTO = {
    "camera": CAMERA | {"width": 2, "height": 1},
    "materials": [
        {"name": "red", "ka": [1, 0, 0], "kd": [0.5, 0.25, 0], "ks": [0, 0, 0.5], "km": [0, 0, 0], "phong_exponent": 2}
    ],
    "lights": [{"type": "directional", "direction": [0, 0, -2], "color": [0.8, 0.8, 0.8]}],
}
CALTECH = """camera:
position 5 0 0
orientation 0 1 0 1.5707963
near 1
far 10
left -1
right 1
top 0.5
bottom -0.5

light 2 0 0 , 1 0.5 1 , 0.25

objects:
card card.obj

card
ambient 0.1 0 0
diffuse 0.8 0.8 0
specular 0 0 0.5
shininess 3
t 0 0 -1
s 2 2 2
r 0 2 0 1.5707963
t 2 0 0
"""


@pytest.mark.parametrize(
    ("shape", "cosine"),
    [
        ({"type": "sphere", "center": [0, 0, 0], "radius": 1}, 1),
        ({"type": "plane", "point": [0, 0, 0], "normal": [-3, 0, 4]}, 0.8),
        ({"type": "triangle", "corners": [[-1, -1, 0], [1, -1, 0], [0, 1, 0]]}, 1),
    ],
)
def test_a_toronto_scene_is_lit_as_that_course_lights_it(renderer, write, shape, cosine):
    scene = viewer.load(write("scene.json", json.dumps(TORONTO | {"objects": [shape | {"material": "red"}]})))
    assert scene.get("output.size") == [720, 360]
    assert scene.get("camera.fov") == pytest.approx(2 * math.degrees(math.atan(0.25)))
    wanted = 255 * np.array([0.1 + 0.4 * cosine, 0.2 * cosine, 0.4 * cosine**2])
    assert renderer.render(scene.replace({"output.size": [31, 15]}))[7, 15, :3] == pytest.approx(wanted, abs=1.5)


def test_a_caltech_scene_takes_its_transforms_in_order(renderer, write):
    write("card.obj", "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nvn 0 0 1\nf 1//1 2//1 3//1\n")
    scene = viewer.load(write("scene.txt", CALTECH.replace("\n", "\r\n")))
    assert scene.get("output.size") == [1600, 800]
    # The card ends up at the origin, facing the eye and a light 2 away, so f_att is a half.
    small = scene.replace(
        {"output.size": [31, 15], "conventions.pixel_offset": [0, 0], "shading.perspective_correct": True}
    )
    assert renderer.render(small)[7, 15, :3] == pytest.approx(255 * np.array([0.5, 0.2, 0.25]), abs=1.5)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.json", "{\n,", "line 2: this is not valid JSON"),
        ("a.json", json.dumps(TORONTO | {"objects": [{"type": "cone"}]}), r"objects\[0\].type"),
        ("a.json", json.dumps(TORONTO | {"objects": [{"type": "soup", "stl": "a", "material": "rde"}]}), "mean 'red'"),
        ("a.txt", "Dear reader", "starts with 'camera:'"),
        ("a.txt", CALTECH.replace("s 2 2 2", "s 2 2"), "line 22: s needs 3 numbers"),
        ("a.txt", CALTECH.replace("left -1", "left 0"), "centred"),
        ("a.txt", CALTECH, "card.obj"),
    ],
    ids=range(7),
)
def test_a_faulty_one_is_named(write, name, text, cause):
    with pytest.raises(viewer.InputError, match=cause):
        viewer.load(write(name, text))
