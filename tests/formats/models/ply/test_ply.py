import struct

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import viewer
from tests.helpers.models import CORNERS, image_bytes, quadrants_of

FORMS = ["ascii", "binary_little_endian", "binary_big_endian"]
CODES = {"uchar": "B", "int": "i", "float": "f", "ushort": "H"}
XYZ = ["float x", "float y", "float z"]
INDICES = "list uchar int vertex_indices"


def ply(form, comments=(), between="\n", **elements):
    """Each element is its properties and its rows."""
    header, lines = ["ply", f"format {form} 1.0", *(f"comment {text}" for text in comments)], []
    for name, (properties, rows) in elements.items():
        header += [f"element {name} {len(rows)}", *(f"property {text}" for text in properties)]
        for row in rows:
            lines.append([])
            for words, value in zip(map(str.split, properties), row, strict=True):
                typed = (
                    [(words[1], len(value)), *((words[2], v) for v in value)]
                    if words[0] == "list"
                    else [(words[0], value)]
                )
                lines[-1] += typed
    head = "\n".join([*header, "end_header\n"]).encode()
    if form == "ascii":
        return head + between.join(" ".join(str(value) for _, value in line) for line in lines).encode()
    return head + b"".join(
        struct.pack("<>"["big" in form] + CODES[kind], value) for line in lines for kind, value in line
    )


@given(
    st.sampled_from(FORMS),
    st.sampled_from(["\n", " ", "\r\n\r\n"]),
    st.lists(
        st.permutations(range(6)).flatmap(lambda p: st.integers(3, 6).map(lambda n: p[:n])), min_size=1, max_size=6
    ),
)
def test_any_mixture_of_polygons_reads_back(write, form, between, faces):
    points = np.arange(18.0).reshape(6, 3) ** 2
    face = ["uchar flags", INDICES, "uchar r", "uchar g", "uchar b"], [(4, f, k, 0, 255) for k, f in enumerate(faces)]
    model = (
        viewer.load(write("m.ply", ply(form, between=between, face=face, vertex=(XYZ, points.tolist()))))
        .meshes[0]
        .model
    )
    assert (model.corners.tolist(), model.sizes.tolist()) == ([k for f in faces for k in f], list(map(len, faces)))
    assert np.array_equal(model.positions, points)
    assert (model.colors.values[model.colors.rows[model.starts], 0] * 255).round().tolist() == list(range(len(faces)))


@pytest.mark.parametrize("form", FORMS)
def test_strips_end_at_minus_one_and_face_one_way(write, form):
    strips = ["list int int vertex_indices"], [([0, 1, 3, 2, -1, 0, 1, 2],), ([0, 1, 3, 2, -1],)]
    (mesh,) = viewer.load(write("m.ply", ply(form, vertex=(XYZ, CORNERS.tolist()), tristrips=strips))).meshes
    assert mesh.area_vectors[:, 2].tolist() == [mesh.area_vectors[0, 2]] * 5 and mesh.area_vectors[0, 2] > 0


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("uvs", "number", "color"), [([0.5] * 6, 1, [0, 0, 255]), ([], 1, [204, 184, 158])])
def test_each_face_has_its_own_texture_or_none(renderer, write, form, uvs, number, color):
    for name, rgb in (("a.png", [255, 0, 0]), ("m.png", [0, 0, 255])):
        write(name, image_bytes(np.array([[rgb]], np.uint8)))
    face = (
        [INDICES, "list uchar float texcoord", "int texnumber"],
        [([0, 1, 2], [0.5] * 6, 0), ([0, 2, 3], uvs, number)],
    )
    data = ply(form, ["TextureFile a.png", "TextureFile <this>.png"], vertex=(XYZ, CORNERS.tolist()), face=face)
    seen = quadrants_of(renderer, viewer.load(write("m.ply", data)))
    assert (seen[1, 1].tolist(), seen[0, 0].tolist()) == ([255, 0, 0], color)


@pytest.mark.parametrize(("alpha", "level"), [(255, 200), (51, 40), (0, 200)])
def test_alpha_counts_unless_it_is_zero_all_over(renderer, write, alpha, level):
    vertex = [*XYZ, "uchar red", "uchar green", "uchar blue", "uchar alpha"], [[*p, 200, 0, 0, alpha] for p in CORNERS]
    scene = viewer.load(write("m.ply", ply("ascii", vertex=vertex, face=([INDICES], [([0, 1, 2, 3],)]))))
    assert (quadrants_of(renderer, scene.replace({"world.background": 0})) == [level, 0, 0]).all()


def test_other_elements_are_named(write):
    edges = ["int vertex1", "int vertex2"], [(0, 1), (1, 2)]
    data = ply("binary_big_endian", vertex=(XYZ, CORNERS.tolist()), edge=edges, face=([INDICES], [([0, 1, 2],)]))
    assert viewer.load(write("m.ply", data)).warnings == ("m.ply: drawn without its 2 of 'edge'",)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"float y", b"real y", "line 5: 'property real y' cannot be read"),
        (b"2.0 3.0", b"2.0 three", "line 12: 'three' is not a number"),
        (b"face 1", b"face 2", "does not hold the 2 of 'face'"),
        (b"3 0 1 2", b"3 0 1 7", "vertex index 7 is out of range"),
    ],
)
def test_a_refusal_names_its_cause(write, old, new, message):
    data = ply("ascii", vertex=(XYZ, CORNERS.tolist()), face=([INDICES], [([0, 1, 2],)]))
    with pytest.raises(viewer.InputError, match=message):
        viewer.load(write("m.ply", data.replace(old, new)))
