"""One model, saved and typed in many ways."""

import codecs

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import viewer
from tests.helpers.models import summary_of
from viewer.formats.models.obj import lines
from viewer.formats.models.obj.corners import read_corners
from viewer.formats.models.obj.numbers import read_table

OBJ = "mtllib m.mtl\nv 0 0 0\nv 2.5 0 0\nv 2.5 3 0\nv 0 3 0\nusemtl grün\nf 1 2 3 4\n"
MTL = "newmtl grün\nKd 0.25 0.5 0\n"
SAVED = {
    "UTF-8 mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last newline": lambda text: text.rstrip(),
    "tabs": lambda text: text.replace(" ", "\t"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "indents": lambda text: "  " + text.replace("\n", "  \n\n \t"),
    "comments": lambda text: "# f 1 1 1\n" + text.replace("\n", " # v 9 9 9\n"),
}
TYPED = {
    "keyword case": lambda text: text.replace("v ", "V ").replace("f ", "F ").replace("Kd", "KD").replace("use", "Use"),
    "continued": lambda text: text.replace(" 0", " \\\n0"),
    "decimal commas": lambda text: text.replace("2.5", "2,5").replace("0.", "0,"),
    "spellings": lambda text: text.replace("2.5 0", "+.25E+001 -0.").replace("2.5", "2.5d0").replace("0.25", "25e-2"),
}


@pytest.mark.parametrize("way", SAVED | TYPED)
@pytest.mark.parametrize("which", ["m.obj", "m.mtl"])
def test_the_way_a_file_was_written_changes_nothing(write, tmp_path, way, which):
    for name, text in (("m.obj", OBJ), ("m.mtl", MTL)):
        write(name, (SAVED | TYPED)[way](text) if name == which else text)
    found = summary_of(tmp_path / "m.obj")
    assert (found["area"], found["bounds"], found["warnings"]) == (7.5, [[0, 0, 0], [2.5, 3, 0]], [])
    assert found["materials"] == {"grün": {"diffuse": [0.25, 0.5, 0], "texture": None}}


@pytest.mark.parametrize("way", SAVED)
def test_nor_does_the_way_a_scene_was_saved(write, way):
    write("grün.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    scene = viewer.load(write("s.toml", SAVED[way]('[camera]\nfov = 12.5\n[[objects]]\nmesh = "grün.obj"\n')))
    assert (scene.settings.camera.fov, scene.meshes[0].model.triangle_count) == (12.5, 1)


def rows_of(words):
    return lines.Rows(f" {' '.join(words)}\n".encode(), np.array([1]))


@given(st.lists(st.from_regex(r"-?([0-9]{1,10}(\.[0-9]{0,10})?|\.[0-9]{1,14})(e-?[0-9])?", fullmatch=True), min_size=1))
def test_numbers_read_in_bulk_are_exactly_pythons(words):
    for some in (words, *([word] for word in words)):
        assert read_table(rows_of(some))[0].tolist() == [float(word) for word in some]


@given(st.lists(st.from_regex(r"[+-]?[0-9]{1,12}(/(-?[0-9]{1,9})?){0,2}", fullmatch=True), min_size=1))
def test_corners_read_in_bulk_are_those_read_one_by_one(words):
    expected = [[int(index or 0) for index in (word + "//").split("/")[:3]] for word in words]
    assert read_corners(rows_of(words))[0].T.tolist() == expected


@pytest.mark.parametrize("word", ["1/2/3/4", "1///3", "/1", "1-2", "1/-/2", "-", "--1", "1/ /2", "1x", "1.5"])
def test_a_malformed_corner_is_never_misread(word):
    with pytest.raises(lines.LineError, match="not a face corner"):
        read_corners(rows_of(["1", word, "2"]))


@pytest.mark.parametrize("word", ["1.2.3", "1-2", "-", ".", "-.", "1e", "--1", "0x10", "1_0"])
def test_a_malformed_number_is_never_misread(word):
    with pytest.raises(lines.LineError, match="not a number"):
        read_table(rows_of(["1.0", word, "2.0"]))


def test_a_file_of_many_pieces_keeps_its_relative_indices_and_line_numbers(write, monkeypatch):
    monkeypatch.setattr(lines, "_PIECE_BYTES", 20)
    text = "".join(f"v {x} 0 0\nv {x + 1} 0 0\nv {x} \\\n2 0\nf -3 -2 -1\n" for x in range(50))
    assert summary_of(write("m.obj", text))["area"] == 50
    with pytest.raises(viewer.InputError, match="line 251: 'x' is not a number"):
        viewer.load(write("m.obj", text + "v x 0 0\n"))
