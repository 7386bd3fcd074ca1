import math

import numpy as np
import pytest
from pytest import approx

import viewer
from viewer.geometry.mesh import Mesh
from viewer.geometry.shapes.built_in import BUILT_IN, build
from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.geometry.shapes.teapot import DETAIL
from viewer.support.arrays import dot, length

AREAS = {
    "sphere": 4 * math.pi,
    "cube": 24,
    "plane": 4,
    "cylinder": 6 * math.pi,
    "cone": math.pi * (1 + math.sqrt(5)),
    "torus": 4 * math.pi**2 * 0.7 * 0.3,
}


@pytest.mark.parametrize("name", AREAS)
def test_area_approaches_the_closed_form(name):
    assert Mesh(build(name, 128), 60).area(np.eye(3)) == approx(AREAS[name], rel=2e-3)


@pytest.mark.parametrize("name", [name for name in BUILT_IN if name not in SOLIDS])  # those are unlit, with open rods
@pytest.mark.parametrize("detail", [1, 12])
def test_solids_face_outwards(name, detail):
    mesh = Mesh(build(name, detail), 60)
    assert length(mesh.normals.values) == approx(1)
    assert (length(mesh.area_vectors) > 0).all()
    if name == "plane":
        assert mesh.area_vectors.sum(axis=0) == approx([0, 4, 0])
    else:
        assert dot(mesh.area_vectors, mesh.polygon_centres()).sum() > 0  # three times the volume
    if detail > 1:
        assert np.array_equal(mesh.front_area_vectors(), mesh.area_vectors)


def test_the_sphere_has_radius_one_and_true_normals():
    model = build("sphere", None)
    assert length(model.positions) == approx(1)
    assert model.normals.values == approx(model.positions, abs=1e-6)


def test_the_shipped_teapot_is_the_one_its_curves_give():
    shipped, made = viewer.load("teapot").meshes[0].model, build("teapot", DETAIL)
    assert np.array_equal(shipped.corners, made.corners)
    assert shipped.positions == approx(made.positions, abs=1e-5)
    assert not shipped.warnings
