import numpy as np
import pytest
from pytest import approx

import viewer
from tests.helpers import RECTANGLE
from tests.helpers.models import face_on, quadrants_of, summary_of

ATTACHED = "vt 0 0\nvt 1 1\nvn 0 0 1\n"
LAMP = {"lights": [{"kind": "directional", "direction": [0, 0, -1]}], "world.ambient": 0}
MATT = {"objects.0.material": {"diffuse": 1, "specular": 0}}


@pytest.mark.parametrize(
    "faces",
    [
        *("f 1/1 2/2 3/1 4/2", "f 1//1 2//1 3//1 4//1", "f 1/1/1 2/2/1 3/1/1 4/2/1", "f 1 2/1 3//1 4/2/1"),
        *("f 1// 2// 3/1/ 4/", "f -4/-1/-1 -3/-2/-1 -2/1/1 4", "f 1 2 3\nf 1/1 3/1 4/1", "f 1 2 3\nf 4 3 1"),
        *("f 1 2 2 3 4 1", "f 1 2 3 4\nf 1 1 2", "vn 0 0 0\nf 1//2 2//2 3//2 4//2", "vn nan 0 1\nf 1//2 2//1 3//2 4"),
    ],
)
def test_every_form_of_face_is_lit_alike(renderer, write, faces):
    scene = face_on(viewer.load(write("m.obj", RECTANGLE + ATTACHED + faces))).replace(LAMP | MATT)
    assert (renderer.render(scene) == 255).all()


def test_relative_indices_count_from_their_own_line(write):
    found = summary_of(write("m.obj", RECTANGLE + "f -4 -3 -2 -1\nv 0 0 1\nv 1 0 1\nv 0 1 1\nf -3 -2 -1\nv 9 9 9\n"))
    assert (found["area"], found["bounds"]) == (6.5, [[0, 0, 0], [2, 3, 1]])


@pytest.mark.parametrize("first", range(6))
def test_a_concave_polygon_is_not_overfilled(renderer, write, first):
    outline = np.roll([[0, 0], [2, 0], [2, 1.5], [1, 1.5], [1, 3], [0, 3]], first, axis=0)
    path = write("m.obj", "".join(f"v {x} {y} 0\n" for x, y in outline) + "f 1 2 3 4 5 6\n")
    assert summary_of(path)["area"] == 4.5
    shown = quadrants_of(renderer, viewer.load(path).replace(MATT | {"world.background": 0}))
    assert shown[..., 0].tolist() == [[255, 0], [255, 255]]


def test_a_star_of_two_thousand_corners(write):
    angles = np.arange(2000) * np.pi / 1000
    points = np.column_stack([np.cos(angles), np.sin(angles)]) * np.resize([1, 2], 2000)[:, None]
    text = "".join(f"v {x} {y} 0\n" for x, y in points) + "f " + " ".join(map(str, range(1, 2001)))
    assert summary_of(write("m.obj", text))["area"] == approx(2000 * np.sin(np.pi / 1000))


@pytest.mark.parametrize("color", ["1 0.5 0", "255 127.5 0", "1 0.5 0 1"])
@pytest.mark.parametrize("interpolation", ["flat", "gouraud", "phong"])
def test_vertex_colours_reach_the_picture(renderer, write, color, interpolation):
    scene = viewer.load(write("m.obj", RECTANGLE.replace("\n", f" {color}\n") + "f 1 2 3 4"))
    scene = face_on(scene).replace({"shading.interpolation": interpolation})
    assert renderer.intensities(scene)[30, 20, :3] == approx([1, 0.5, 0], abs=1e-5)


def test_survey_coordinates_give_the_same_picture(renderer, write):
    def picture(offset):
        points = np.array([[0, 0, 0], [0.2, 0, 0], [0, 0.3, 0], [0, 0, 0.1]]) + offset
        text = "".join("v {:.4f} {:.4f} {:.4f}\n".format(*p) for p in points) + "f 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4"
        return renderer.render(viewer.load(write("m.obj", text)).replace({"output.size": [64, 48]})).astype(int)

    assert np.abs(picture([512_345.678, 5_412_345.6, 300]) - picture(0)).max() <= 1


def test_lines_points_and_curves_are_skipped_with_one_warning(write):
    found = summary_of(
        write("m.obj", RECTANGLE + "f 1 2 3 4\nl 1 2\nl 2 3\np 1\ncstype bezier\ncurv 0 1 1 2 3 4\nend\n")
    )
    assert found["warnings"] == ["m.obj: skipped 2 lines, 1 point, 1 curve; only faces are drawn"]


def test_a_z_up_model_is_stood_upright(write):
    scene = viewer.load(write("m.obj", "v 0 0 0\nv 1 2 0\nv 0 0 5\nf 1 2 3\n")).replace({"objects.0.up": "z"})
    assert scene.extent.points.tolist() == [[0, 0, 0], [1, 0, -2], [0, 5, 0]]
