import numpy as np
import pytest
from pytest import approx

import viewer
from tests.helpers.models import QUADRANTS, gltf, ply, quadrants_of, stl, summary_of

ORANGE = [255, 128, 0]
OFF_POINTS = "4 1 0\n0 0 0{0}\n2 0 0{0}\n2 3 0{0}\n0 3 0{0}\n4 0 1 2 3"
FILES = {
    "text.stl": (stl(False), None),
    "binary.STL": (stl(True), None),
    "coloured.stl": (stl(True, attribute=0x8000 | 31 << 10), [255, 0, 0]),
    "text.ply": (ply("ascii"), ORANGE),
    "little.ply": (ply("binary_little_endian"), ORANGE),
    "big.ply": (ply("binary_big_endian"), ORANGE),
    "mixed.ply": (ply("binary_little_endian", [(0, 1, 2), (0, 2, 3, 3)]), ORANGE),
    "faces.off": ("OFF\n# comment\n" + OFF_POINTS.format("") + " 255 128 0", ORANGE),
    "vertices.off": ("COFF\n" + OFF_POINTS.format(" 255 128 0 255"), ORANGE),
    "plain.gltf": (gltf(baseColorFactor=[1, 128 / 255, 0, 1]), ORANGE),
    "plain.glb": (gltf(True, baseColorFactor=[1, 128 / 255, 0, 1]), ORANGE),
}


@pytest.mark.parametrize("name", FILES)
def test_shape_and_colour(renderer, write, name):
    contents, color = FILES[name]
    found = summary_of(path := write(name, contents))
    assert (found["triangles"], found["area"], found["bounds"]) == (2, 6, [[0, 0, 0], [2, 3, 0]])
    if color:
        assert (quadrants_of(renderer, viewer.load(path).replace({"display.encoding": "linear"})) == color).all()


@pytest.mark.parametrize("name", FILES)
def test_a_file_cut_short_is_refused(write, name):
    contents = FILES[name][0]
    with pytest.raises(viewer.InputError, match=name):
        viewer.load(write(name, contents[: len(contents) * 2 // 3]))


def test_a_gltf_texture_is_upright(renderer, write):
    scene = viewer.load(write("m.glb", gltf(True, baseColorTexture={"index": 0})))
    assert np.array_equal(quadrants_of(renderer, scene), QUADRANTS)


def test_gltf_nodes_are_nested_and_repeated(write):
    quarter_turn = [0, 0, 0.5**0.5, 0.5**0.5]
    nodes = [{"children": [1, 2], "translation": [10, 0, 0]}, {"mesh": 0, "scale": [2, 2, 2]}]
    found = summary_of(write("m.gltf", gltf(nodes=[*nodes, {"mesh": 0, "rotation": quarter_turn}])))
    assert found["area"] == approx(30)
    assert np.array(found["bounds"]) == approx(np.array([[7, 0, 0], [14, 6, 0]]))


def counted(data, count):
    return data[:80] + count.to_bytes(4, "little") + data[84:]


@pytest.mark.parametrize(
    "contents",
    [
        counted(stl(True), 0),
        counted(stl(True), 1),
        stl(True) + bytes(50),
        stl(True, header=b"solid facet outer loop vertex 1"),
        stl(False).replace(b"solid a", b"solid vertex 1 2 3 of the facet, endsolid"),
        stl(False).replace(b"endsolid", b"end solid").replace(b"endloop", b"end loop"),
        stl(False).replace(b"\n", b" ").upper(),
        stl(False).replace(b"0 0 1", b"-1.#IND nan nan"),
        stl(False).decode().replace(".", ",").encode("utf-16"),
    ],
    ids=range(9),
)
def test_stl_as_exporters_write_it(write, contents):
    found = summary_of(write("m.stl", contents))
    assert (found["triangles"], found["area"]) == (2, 6)


def test_a_bad_number_in_an_stl_gives_its_line(write):
    with pytest.raises(viewer.InputError, match="line 5: 'two' is not a number"):
        viewer.load(write("m.stl", stl(False).replace(b"2.0", b"two", 1)))


def test_an_off_has_alpha_and_uvs(renderer, write):
    scene = viewer.load(write("m.off", "STCOFF\n" + OFF_POINTS.format(" 1 0 0 0.2 0.25 0.75")))
    assert (quadrants_of(renderer, scene.replace({"world.background": 0})) == [51, 0, 0]).all()
    assert scene.meshes[0].uvs.values.tolist() == [[0.25, 0.75]] * 4
