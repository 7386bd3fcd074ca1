"""Accessors, primitives, nodes, morphs and skins."""

import sys

import DracoPy
import meshopt
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyrr import Quaternion
from pytest import approx

import viewer
from tests.helpers.gltf_builder import Gltf
from tests.helpers.models import CORNERS, summary_of
from viewer.formats.models.gltf.nodes import composed

QUARTER_TURN = [0, 0, 0.5**0.5, 0.5**0.5]


@pytest.fixture
def shape(write):
    def shape(gltf):
        found = summary_of(write("m.gltf", bytes(gltf)))
        return found["triangles"], round(found["area"], 3), np.round(found["bounds"], 3).ravel().tolist()

    return shape


@pytest.fixture
def fronts(write):
    """The z of every polygon's own normal, and of every vertex normal."""

    def fronts(gltf):
        (mesh,) = viewer.load(write("m.gltf", bytes(gltf))).meshes
        return {
            *np.sign(mesh.area_vectors[:, 2]).tolist(),
            *mesh.normals.values[mesh.normals.rows, 2].round(3).tolist(),
        }

    return fronts


RECTANGLE = (2, 6, [0, 0, 0, 2, 3, 0])


@pytest.mark.parametrize(
    ("mode", "indices"), [(5, [0, 1, 3, 2]), (5, [0, 0, 0, 1, 3, 2, 2]), (6, [0, 1, 2, 3]), (6, None)]
)
def test_strips_and_fans_all_face_one_way(shape, fronts, mode, indices):
    gltf = Gltf()
    gltf.primitive |= {"mode": mode, "indices": indices and gltf.accessor(indices, "uint8")}
    assert (shape(gltf), fronts(gltf)) == (RECTANGLE, {1})


@pytest.mark.parametrize(("kind", "lowest"), [("int8", -1), ("uint8", 0), ("int16", -1), ("uint16", 0)])
def test_normalised_positions(shape, kind, lowest):
    gltf, limits = Gltf(), np.iinfo(kind)
    values = np.where(CORNERS > 0, limits.max, limits.min) * [1, 1, 0]
    gltf.attributes["POSITION"] = gltf.accessor(values, kind, normalized=True)
    assert shape(gltf)[2] == [lowest, lowest, 0, 1, 1, 0]


def test_interleaved_vertices(shape):
    gltf = Gltf()
    view = gltf.view(np.hstack([np.full((4, 2), 9), CORNERS]).astype("<f4").tobytes(), byteStride=20)
    gltf.tree["accessors"][0] |= {"bufferView": view, "byteOffset": 8}
    assert shape(gltf) == RECTANGLE


def test_a_sparse_accessor_may_have_no_base(shape):
    gltf = Gltf()
    places, values = gltf.view(bytes([1, 2, 3])), gltf.view(CORNERS[1:].astype("<f4").tobytes())
    sparse = {"count": 3, "indices": {"bufferView": places, "componentType": 5121}, "values": {"bufferView": values}}
    gltf.tree["accessors"][0] |= {"bufferView": None, "sparse": sparse}
    assert shape(gltf) == RECTANGLE


def test_a_nodes_weights_come_before_its_meshs(shape):
    gltf = Gltf()
    gltf.primitive["targets"] = [{"POSITION": gltf.accessor([offset] * 4)} for offset in ([4, 0, 0], [0, 0, 2])]
    gltf.tree["meshes"][0]["weights"] = [0.5, 0]
    assert shape(gltf)[2][:3] == [2, 0, 0]
    gltf.node["weights"] = [0.25, -1]
    assert shape(gltf)[2][:3] == [1, 0, -2]


def test_joints_place_a_skin_and_its_own_node_does_not(shape):
    gltf = Gltf()
    gltf.node |= {"skin": 0, "translation": [50, 0, 0]}
    gltf.tree["nodes"] += [{"children": [2], "translation": [0, 0, 1]}, {"translation": [0, 5, 0]}]
    unbind = np.tile(np.eye(4), (2, 1, 1))
    unbind[1, 3, 1] = -3  # so the second joint has moved 2 up from its bind pose
    gltf.add("skins", {"joints": [1, 2], "inverseBindMatrices": gltf.accessor(unbind)})
    gltf.attributes["JOINTS_0"] = gltf.accessor([[0, 1, 0, 0]] * 4, "uint8")
    gltf.attributes["WEIGHTS_0"] = gltf.accessor([[1, 0, 0, 0]] * 2 + [[0.5, 0.5, 0, 0]] * 2)
    assert shape(gltf) == (2, 8, [0, 0, 1, 2, 4, 1])


def test_instances_are_placed_inside_their_node(shape):
    gltf = Gltf()
    moves = {
        "TRANSLATION": [[0, 0, 0], [0, 0, 4]],
        "ROTATION": [[0, 0, 0, 1], QUARTER_TURN],
        "SCALE": [[1, 1, 1], [2, 1, 1]],
    }
    table = {name: gltf.accessor(rows) for name, rows in moves.items()}
    gltf.node |= {"scale": [1, 1, 0.5], "extensions": {"EXT_mesh_gpu_instancing": {"attributes": table}}}
    assert shape(gltf) == (4, 18, [-3, 0, 0, 2, 4, 2])


@pytest.mark.parametrize(("scale", "facing"), [([-1, 1, 1], 1), ([1, 1, -1], -1), ([5, 1, 0], 1)])
def test_mirroring_and_flattening_keep_the_front(fronts, scale, facing):
    gltf = Gltf()
    gltf.attributes["NORMAL"], gltf.node["scale"] = gltf.accessor([[0, 0, 1]] * 4), scale
    assert fronts(gltf) == {facing}


@given(st.tuples(*[st.floats(-1, 1)] * 4).filter(lambda q: np.linalg.norm(q) > 0.1))
def test_rotations_agree_with_pyrr(quaternion):
    (matrix,) = composed(np.zeros((1, 3)), np.array([quaternion]), np.ones((1, 3)))
    assert matrix[:3, :3] == approx(np.array(Quaternion(quaternion).normalised.matrix33), abs=1e-9)


def test_only_the_default_scene_and_its_visible_nodes_are_shown(shape):
    gltf = Gltf()
    hidden = {"mesh": 0, "translation": [9, 0, 0], "extensions": {"KHR_node_visibility": {"visible": False}}}
    gltf.tree["nodes"] += [{"mesh": 0, "translation": [-9, 0, 0]}, hidden, {"mesh": 0, "scale": [0, 0, 0]}]
    gltf.tree |= {"scenes": [{"nodes": [1]}, {"nodes": [0, 2, 3]}], "scene": 1}
    assert shape(gltf) == RECTANGLE


def with_draco():
    gltf, name = Gltf(), "KHR_draco_mesh_compression"
    packed = DracoPy.encode(CORNERS, np.array([[0, 1, 2], [0, 2, 3]]), quantization_bits=20)
    gltf.primitive |= {"attributes": {"POSITION": 0}}
    gltf.primitive["extensions"] = {name: {"bufferView": gltf.view(packed), "attributes": {"POSITION": 0}}}
    for accessor in gltf.tree["accessors"]:
        del accessor["bufferView"]
    gltf.tree["extensionsRequired"] = [name]
    return gltf


def with_meshopt():
    gltf, name = Gltf(), "EXT_meshopt_compression"
    packed = gltf.tree["bufferViews"][gltf.view(meshopt.encode_gltf_buffer(CORNERS.astype("<f4"), "ATTRIBUTES"))]
    how = packed | {"count": 4, "byteStride": 12, "mode": "ATTRIBUTES"}
    gltf.tree["bufferViews"][0] = {"buffer": 1, "byteLength": 48, "extensions": {name: how}}
    gltf.tree |= {"buffers": [{"byteLength": 48}], "extensionsRequired": [name]}
    return gltf


def test_compression_is_read_and_meshopt_names_its_extra(shape, monkeypatch):
    gltf = with_meshopt()
    assert shape(gltf) == shape(with_draco()) == RECTANGLE
    monkeypatch.setitem(sys.modules, "meshopt", None)
    with pytest.raises(viewer.InputError, match=r"compressed with \w+_compression; install .*\[compressed\]"):
        shape(gltf)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"extensionsRequired": ["ACME_packed_shapes"]}, "it requires ACME_packed_shapes"),
        ({"asset": {"version": "1.0"}}, "it is glTF 1"),
        ({"asset": {}, "meshes": {"box": {}}}, "it is glTF 1"),
        ({"asset": {"version": "2.1", "minVersion": "2.1"}}, "needs a reader of glTF 2.1"),
        ({"nodes": [{"mesh": 0, "children": [0]}]}, "go round in a circle"),
        ({"nodes": [{"mesh": 4}]}, "it refers to mesh 4, but has 1"),
        ({"nodes": [{"mesh": -1}]}, r"nodes\[0\].mesh is not what glTF allows"),
        ({"meshes": [{"primitives": [{}]}]}, r"meshes\[0\].primitives\[0\] has no attributes"),
        ({"meshes": [{"primitives": [{"attributes": {"POSITION": 1}}]}]}, "accessor 1 is a VEC2"),
        ({"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 1}]}]}, "no faces, only lines"),
        ({"bufferViews": [{"buffer": 0, "byteLength": 12}] * 3}, "accessor 0 does not fit"),
    ],
)
def test_a_refusal_names_its_cause(shape, changes, message):
    gltf = Gltf()
    gltf.tree |= changes
    with pytest.raises(viewer.InputError, match=f"m.gltf: .*{message}"):
        shape(gltf)


def test_a_small_file_cannot_ask_for_endless_copies(shape):
    gltf = Gltf()
    many = gltf.add("accessors", {"componentType": 5126, "count": 10**6, "type": "VEC3"})
    gltf.node["extensions"] = {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": many}}}
    gltf.tree["meshes"][0]["primitives"] *= 20
    with pytest.raises(viewer.InputError, match="limit of 30,000,000 triangles"):
        shape(gltf)
