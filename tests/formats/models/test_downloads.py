"""Zips, COLLADA, 3MF, and the formats that are not read."""

import struct
import tempfile
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import viewer
from tests.helpers.downloads import zip_of
from tests.helpers.gltf_builder import Gltf
from tests.helpers.models import MAPPED, QUADRANTS, image_bytes, quadrants_of, stl, summary_of

TEXTURED = {"a/model.obj": "mtllib model.mtl\n" + MAPPED, "a/model.mtl": "newmtl m\nmap_Kd C:\\art\\Paint.PNG"}
COLLADA = """<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><up_axis>Y_UP</up_axis></asset>
<library_images><image id="i"><init_from>my%20paint.png</init_from></image></library_images>
<library_effects><effect id="e"><profile_COMMON>
<newparam sid="s"><surface type="2D"><init_from>i</init_from></surface></newparam>
<newparam sid="t"><sampler2D><source>s</source></sampler2D></newparam>
<technique sid="c"><phong><diffuse><texture texture="t" texcoord="uv"/></diffuse>
<specular><color>0,5 0,25 0 1</color></specular><shininess><float>12</float></shininess></phong></technique>
</profile_COMMON></effect></library_effects>
<library_materials><material id="m" name="paint"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh>
<source id="p"><float_array id="pa" count="12">0 0 0 1 0 0 1 1 0 0 1 0</float_array><technique_common>
<accessor source="#pa" count="4" stride="3"><param name="X"/><param name="Y"/><param name="Z"/></accessor>
</technique_common></source>
<source id="u"><float_array id="ua" count="8">0 0 1 0 1 1 0 1</float_array><technique_common>
<accessor source="#ua" count="4" stride="2"><param name="S"/><param name="T"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<polylist count="1" material="x"><input semantic="VERTEX" source="#v" offset="0"/>
<input semantic="TEXCOORD" source="#u" offset="0"/><vcount>4</vcount><p>0 1 2 3</p></polylist>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="w"><node><scale>2 3 1</scale><instance_geometry url="#g"><bind_material>
<technique_common><instance_material symbol="x" target="#m"/></technique_common></bind_material></instance_geometry>
</node></visual_scene></library_visual_scenes><scene><instance_visual_scene url="#w"/></scene></COLLADA>"""
THREE_MF = """<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"><resources>
<basematerials id="2"><base name="red" displaycolor="#ff0000"/></basematerials><object id="1" type="model"><mesh>
<vertices><vertex x="0" y="0" z="0"/><vertex x="2" y="0" z="0"/><vertex x="0" y="0" z="3"/></vertices>
<triangles><triangle v1="0" v2="1" v3="2"/></triangles></mesh></object></resources>
<build><item objectid="1"/><item objectid="1" transform="1 0 0 0 1 0 0 0 1 5 0 0"/></build></model>"""


@pytest.fixture(autouse=True)
def private(tmp_path, monkeypatch):
    """Whatever happens, nothing is left in the folder for temporary files."""
    (folder := tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield
    assert not list(folder.glob("shadeview*"))


@pytest.mark.parametrize(
    "files",
    [
        TEXTURED | {"textures/paint.png": image_bytes(), "__MACOSX/a/._model.obj": "clutter"},
        {
            "source/inner.zip": zip_of({name[2:]: text for name, text in TEXTURED.items()}),
            "textures/paint.png": image_bytes(),
        },
        {"scene.gltf": bytes(Gltf().paint()), "license.txt": "CC0"},
        {"a\\b.dae": COLLADA, "a\\my paint.png": image_bytes()},
    ],
)
def test_a_zip_opens_as_its_model_with_its_textures(renderer, write, files):
    scene = viewer.load(path := write("download.zip", zip_of(files)))
    assert np.array_equal(quadrants_of(renderer, scene), QUADRANTS)
    assert not scene.warnings and scene.files == {path} and "temporary" not in str(summary_of(path))


def test_the_likeliest_model_is_taken_and_the_others_are_named(write):
    files = {
        "print.stl": stl(True),
        "ship_LOD2.obj": MAPPED * 9,
        "ship.obj": MAPPED * 2,
        "flag.obj": MAPPED,
        "ship.fbx": "",
    }
    note = viewer.load(write("download.zip", zip_of(files))).warnings[0]
    assert "opened ship.obj. It also holds flag.obj, print.stl, ship_LOD2.obj;" in note


def test_a_zipped_model_with_no_material_gets_the_image_that_came_with_it(renderer, write):
    scene = viewer.load(write("a.zip", zip_of({"a.obj": MAPPED.replace("usemtl m\n", ""), "skin.png": image_bytes()})))
    assert np.array_equal(quadrants_of(renderer, scene), QUADRANTS) and "skin.png is taken" in scene.warnings[0]


def test_nothing_outside_the_private_folder_is_written_or_read(write, tmp_path):
    outside = write("outside.png", image_bytes())
    files = {"../../../model.obj": "mtllib model.mtl\n" + MAPPED, "/model.mtl": f"newmtl m\nmap_Kd {outside}"}
    scene = viewer.load(write("a.zip", zip_of(files)))
    assert "was not found" in scene.warnings[0] and scene.triangle_count == 2
    assert not list(tmp_path.rglob("model.*"))


def claiming(size, name="a.obj"):
    data = bytearray(zip_of({name: MAPPED}))
    struct.pack_into("<I", data, data.index(b"PK\x01\x02") + 24, size)
    return bytes(data)


@pytest.mark.parametrize(
    ("name", "contents", "cause"),
    [
        ("a.zip", claiming(2**31), r"a\.zip.a\.obj: it is too large: it would unpack to 2,048 MiB"),
        ("a.3mf", claiming(2**31, "3D/3dmodel.model"), "it is too large"),
        ("a.zip", claiming(9), "cannot be unpacked"),
        ("a.zip", zip_of(TEXTURED)[:-30], "damaged or cut short"),
        ("a.zip", b"<!DOCTYPE html>", "a web page"),
        ("a.zip", zip_of({"notes.txt": "a"}), "there is no model in it"),
        ("a.zip", zip_of({"b/a.obj": "v 0 0 0\nf 1 2 3"}), r"a\.zip.b.a\.obj, line 2"),
        ("a.zip", zip_of({"source/a.fbx": "a"}), r"a\.fbx: .*Blender.*export it as glTF"),
        ("a.dae", "<!DOCTYPE a [<!ENTITY b 'c'>]>" + COLLADA, "XML entities"),
        ("a.dae", COLLADA[:900], "not a COLLADA file, or it is damaged"),
        ("a.3mf", zip_of({"a": "b"}), "not a 3MF file"),
        *((f"a.{suffix}", b"a", "export it as glTF") for suffix in ("fbx", "usdz", "blend", "max")),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_what_cannot_be_opened_is_refused_with_its_cause(write, name, contents, cause):
    with pytest.raises(viewer.InputError, match=cause):
        viewer.load(write(name, contents))


def test_collada_keeps_its_polygons_and_its_phong_material(write):
    write("my paint.png", image_bytes())
    scene = viewer.load(path := write("a.dae", COLLADA))
    assert (scene.get("objects.0.material.specular"), scene.get("objects.0.material.shininess")) == ([0.5, 0.25, 0], 12)
    assert [summary_of(path)[name] for name in ("polygons", "area", "warnings")] == [1, pytest.approx(6), []]
    mirrored = viewer.load(write("b.dae", COLLADA.replace("2 3 1", "-2 3 1")))
    assert mirrored.meshes[0].front_area_vectors()[0, 2] > 0


def test_a_file_that_says_z_is_up_is_stood_upright(write):
    assert viewer.load(write("a.dae", COLLADA.replace("Y_UP", "Z_UP"))).get("objects.0.up") == "z"
    found = summary_of(write("a.3mf", zip_of({"3D/3dmodel.model": THREE_MF})))
    assert (found["triangles"], found["bounds"]) == (2, [[0, 0, 0], [7, 3, 0]])
    assert found["warnings"] == ["a.3mf: drawn without its colours"]


@given(
    st.sampled_from(["a.zip", "a.dae", "a.3mf"]),
    st.lists(st.tuples(st.floats(0, 0.999), st.integers(0, 255)), max_size=4),
)
def test_damage_anywhere_gives_a_model_or_a_clear_error(write, name, changes):
    whole = {"a.zip": zip_of(TEXTURED), "a.dae": COLLADA.encode(), "a.3mf": zip_of({"3D/3dmodel.model": THREE_MF})}
    data = bytearray(whole[name])
    for place, byte in changes:
        data[int(place * len(data))] = byte
    with suppress(viewer.InputError):
        assert viewer.load(write(name, bytes(data))).triangle_count == 2
