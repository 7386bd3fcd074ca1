from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viewer
from tests.helpers import RECTANGLE
from tests.helpers.commands import shadeview
from tests.helpers.models import rounded_bar
from viewer.formats.models.obj.obj_reader import read_obj
from viewer.geometry.mesh import Mesh
from viewer.geometry.model import Model
from viewer.geometry.shapes import primitives
from viewer.geometry.shapes.built_in import build
from viewer.geometry.topology import components
from viewer.support.arrays import dot, unit

# A large polygon facing +Z and a small one facing +X, meeting along x = 0 at a right angle.
CORNER = "v 0 0 0\nv 0 1 0\nv -9 1 0\nv -9 0 0\nv 0 0 -1\n{}\nf 1 2 3 4\n{}\nf 2 1 5\n"
BISECTOR = [0.5**0.5, 0, 0.5**0.5]


def corner_normals(mesh):
    return mesh.normals.values[mesh.normals.rows]


@pytest.mark.parametrize(
    ("groups", "crease", "expected"),
    [
        (("", ""), 60, [0, 0, 1]),
        (("", ""), 90, BISECTOR),  # not weighted by area
        (("s 1", ""), 180, BISECTOR),
        (("s 1", "s 2"), 180, [0, 0, 1]),
        (("s 1", "s 1"), 60, [0, 0, 1]),
        (("s off", ""), 180, [0, 0, 1]),
        (("s 0", "s 0"), 180, [0, 0, 1]),
    ],
)
def test_creases_and_smoothing_groups(write, groups, crease, expected):
    mesh = Mesh(read_obj(write("m.obj", CORNER.format(*groups))), crease)
    assert corner_normals(mesh)[0] == approx(expected, abs=1e-6)


def test_a_cube_has_sharp_or_round_corners():
    cube = primitives.cube(1)
    bare = Model(cube.positions, cube.corners, cube.sizes)
    assert corner_normals(Mesh(bare, 60)) == approx(cube.normals.values[cube.corners])
    assert corner_normals(Mesh(bare, 100)) == approx(unit(cube.positions[cube.corners]), abs=1e-6)


@given(st.integers(0, 2**32 - 1))
def test_neither_seams_nor_wrong_winding_crease_a_sphere(seed):
    sphere = primitives.sphere(16)  # its seam and poles repeat positions
    rng = np.random.default_rng(seed)
    rings = [ring[::-1] if rng.random() < 0.3 else ring for ring in np.split(sphere.corners, sphere.starts[1:])]
    mesh = Mesh(Model(sphere.positions, np.concatenate(rings), sphere.sizes), 60)
    assert dot(corner_normals(mesh), sphere.positions[mesh.model.corners]).min() > 0.995
    a, b, c = sphere.positions[mesh.model.corners[mesh.triangles.T]]
    assert (dot(np.cross(b - a, c - a), a) > 0).all()


def test_sheets_back_to_back_stay_smooth():
    sphere = primitives.sphere(16)
    both = Model(sphere.positions, np.r_[sphere.corners, sphere.corners[::-1]], np.r_[sphere.sizes, sphere.sizes[::-1]])
    assert np.abs(dot(corner_normals(Mesh(both, 60)), sphere.positions[both.corners])).min() > 0.995


def test_the_files_normals_are_used_and_decide_the_front(write):
    mesh = Mesh(read_obj(write("m.obj", RECTANGLE + "vn 0 3 -4\nf 1//1 2//1 3//1 4//1\n")), 60)
    assert corner_normals(mesh) == approx(np.tile([0, 0.6, -0.8], (4, 1)))
    assert mesh.front_area_vectors() == approx(np.array([[0, 0, -6]]))


@pytest.mark.parametrize("bad", ["0 0 0", "nan nan nan", "-1.#IND00 1.#QNAN0 0", "inf 0 0", ""])
def test_an_unusable_normal_is_computed_and_the_others_kept(write, bad):
    model = read_obj(write("m.obj", RECTANGLE + f"vn {bad}\nvn 0 3 4\nf 1//1 2//2 3\n"))
    assert corner_normals(Mesh(model, 60)) == approx(np.array([[0, 0, 1], [0, 0.6, 0.8], [0, 0, 1]]))
    assert "unusable normal" in model.warnings[0]


@given(st.lists(st.tuples(st.integers(0, 19), st.integers(0, 19)), min_size=1, max_size=30))
def test_components_agree_with_merging_sets(links):
    sets = [{node} for node in range(20)]
    for a, b in links:
        for node in (merged := sets[a] | sets[b]):
            sets[node] = merged
    assert components(20, *np.array(links).T).tolist() == [min(members) for members in sets]


def test_weighted_normals_keep_a_large_face_flat(write):
    """The top is 9.4 wide, and the strip beside it 0.155 wide and turned by 15°."""
    scene, strip = viewer.load(write("bar.obj", rounded_bar())), 0.6 * np.sin(np.radians(15))
    leans = [
        np.degrees(np.arccos(corner_normals(each.meshes[0])[12:16, 1]))
        for each in (scene, scene.replace({"objects.0.weighted_normals": True}))
    ]
    weighted = np.degrees(np.arctan2(strip * np.sin(np.radians(15)), 9.4 + strip * np.cos(np.radians(15))))
    assert leans == [approx([7.5] * 4, abs=0.01), approx([weighted] * 4, abs=0.02)]


def test_they_do_not_depend_on_how_a_face_is_cut_into_triangles():
    cube = build("cube", None)
    halves = Model(cube.positions, cube.corners.reshape(-1, 4)[:, [0, 1, 2, 0, 2, 3]].ravel(), np.full(12, 3))
    assert corner_normals(Mesh(halves, 100, True)) == approx(unit(cube.positions[halves.corners]), abs=1e-6)


def test_info_says_when_a_model_would_gain_by_them(write):
    bar = write("bar.obj", rounded_bar())
    assert "--set objects.0.weighted_normals=true" in shadeview("info", bar).stdout
    assert "hint" not in shadeview("info", bar, "--set", "objects.0.weighted_normals=true").stdout
    for name in ("sphere", "torus", "teapot"):
        assert not Mesh(replace(build(name, 24), normals=None), 60).looks_dented
