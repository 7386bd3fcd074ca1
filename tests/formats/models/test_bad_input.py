import json
import re
import struct
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import viewer
from tests.helpers import RECTANGLE
from tests.helpers.commands import shadeview
from tests.helpers.gltf_builder import Gltf
from tests.helpers.models import MAPPED, gltf, image_bytes, ply, stl
from tests.helpers.pace import examples
from viewer.render.frame.render_scene import RenderScene
from viewer.scene.summary import summarize
from viewer.support import limits

REFUSED = {
    "index.obj": (RECTANGLE + "f 1 2 5\n", ", line 5: vertex index 5 is out of range"),
    "relative.obj": (RECTANGLE + "\nf -1 -2 -5\n", ", line 6: vertex index -5 is out of range"),
    "zero.obj": (RECTANGLE + "f 0 1 2\n", ", line 5: a face uses vertex 0"),
    "word.obj": ("v 0 0 0\nv 1 O 0\n", ", line 2: 'O' is not a number"),
    "nan.obj": ("v 0 0 0\nv 1 nan 0\n", ", line 2: a vertex needs finite numbers"),
    "short.obj": ("v 0 0\n", ", line 1: a vertex needs three numbers"),
    "points.obj": (RECTANGLE, ": it has no faces, only 4 vertices"),
    "empty.obj": ("", ": it has no faces"),
    "page.obj": ("\n<!DOCTYPE html><html>", ", line 1: this is a web page"),
    "lfs.obj": ("version https://git-lfs.github.com/spec/v1\n", ", line 1: this is a Git LFS pointer"),
    "typo.toml": ("[camera]\n\nfvo = 3\n", ", line 3: camera.fvo is not a setting; did you mean 'fov'?"),
    "range.toml": ("[camera]\nfov = 200\n", ", line 2: camera.fov must be a number from"),
    "dark.toml": ("[[lights]]\nattenuation = [0, 0, 0]\n", ", line 2: lights.0.attenuation is all zero"),
    "eye.toml": ("[camera]\nposition = [1, 1, 1]\ntarget = [1, 1, 1]\n", ", line 2: camera.position is the camera's"),
    "newer.toml": ("format = 99\n[novelty]\n", ", line 1: format is 99"),
    "fine.toml": ("[[objects]]\ndetail = 100000\n", ", line 2: objects.0.detail must be a whole number from 1 to"),
    "mesh.toml": ('[[objects]]\nmesh = "CUBE"\n', ", line 2: there is no file or built-in mesh 'CUBE'; did you mean"),
    "huge.toml": ("[output]\nsize = [99999, 9]\n", ", line 2: output.size must be"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_one_message_gives_the_file_the_line_and_the_cause(write, tmp_path, name):
    contents, message = REFUSED[name]
    done = shadeview("render", write(name, contents), "-o", tmp_path / "out.png")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert name + message in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_a_bad_number_in_a_library_names_that_file(write):
    write("m.mtl", "newmtl m\n\nKd 1 x 0\n")
    with pytest.raises(viewer.InputError, match=r"m\.mtl, line 3: 'x' is not a number"):
        viewer.load(write("m.obj", "mtllib m.mtl\n" + MAPPED))


def test_limits_are_checked_before_allocating(write, monkeypatch):
    header = b"IHDR" + struct.pack(">II5B", 60_000, 60_000, 8, 2, 0, 0, 0)
    write("t.png", image_bytes()[:12] + header + struct.pack(">I", zlib.crc32(header)) + image_bytes()[33:])
    write("m.mtl", "newmtl m\nmap_Kd t.png\n")
    with pytest.raises(viewer.InputError, match="60000 × 60000"):
        viewer.load(write("m.obj", "mtllib m.mtl\n" + MAPPED))
    with pytest.raises(viewer.InputError, match="limit of 30,000,000 triangles"):
        viewer.load(write("m.ply", ply("ascii").replace(b"face 1", b"face 999999999999")))
    monkeypatch.setattr(limits, "MODEL_BYTES", 10)
    with pytest.raises(viewer.InputError, match="too large"):
        viewer.load(write("m.obj", MAPPED))


def rich_gltf():
    """With something of everything that the reader follows."""
    made = Gltf(alphaMode="MASK").paint(sampler={"wrapS": 33648}, extensions={"KHR_texture_transform": {"rotation": 1}})
    made.primitive |= {"mode": 5, "targets": [{"POSITION": 0}]}
    made.attributes |= {"NORMAL": 0, "COLOR_0": 0, "JOINTS_0": made.accessor(np.zeros((4, 4)), "uint8")}
    made.attributes["WEIGHTS_0"] = made.accessor(np.eye(4))
    sparse = {"count": 1, "indices": {"bufferView": 2, "componentType": 5123}, "values": {"bufferView": 0}}
    made.tree["accessors"][0]["sparse"] = sparse
    made.node |= {"weights": [0.5], "skin": made.add("skins", {"joints": [1]}), "children": [1]}
    made.add("nodes", {"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}})
    return bytes(made)


SAMPLES = {
    "rich.gltf": rich_gltf(),
    "rich.ply": ply("ascii").replace(b"face 1", b"tristrips 1").replace(b"ply\n", b"ply\ncomment TextureFile t.png\n"),
    "m.obj": f"mtllib m.mtl\ns 1\nvn 0 0 1\n{MAPPED}v 1 1 1 1 0 0\nf -1//1 1//1 2//1\nf 1 2 5 3 4\n".encode(),
    "m.mtl": b"newmtl m\nKa 1 1 1\nKd .5 .5 .5\nNs 10\nNi 1.5\nd 0.5\nillum 7\nmap_Kd -s 2 2 t.png\nbump -bm 2 t.png\n",
    "t.png": image_bytes(),
    "text.stl": stl(False),
    "binary.stl": stl(True),
    "text.ply": ply("ascii"),
    "binary.ply": ply("binary_little_endian", [(0, 1, 2), (0, 2, 3, 1)]),
    "m.off": b"COFF\n3 1 0\n0 0 0 1 0 0\n1 0 0 0 1 0\n0 1 0 0 0 1\n3 0 1 2\n",
    "m.gltf": gltf(baseColorTexture={"index": 0}),
    "m.glb": gltf(True),
    "s.toml": b'[camera]\nfov = 30\n[[lights]]\ncolor = "#ff8000"\n[[objects]]\nmesh = "m.obj"\nscale = [1, 2, 3]\n',
}
INSERTED = [*b'- / . , # \\ 0 9 e 1e999 nan 99999999999 1e-300 \xff \0 \xe2\x80 [ " f v'.split(), b" ", b"\n", b"\r"]


def mutated(data, rng):
    for _ in range(rng.integers(1, 4)):
        at, span = rng.integers(len(data) + 1), rng.choice([0, 0, 1, 1, 3, 30])
        pieces = [INSERTED[rng.integers(len(INSERTED))], rng.bytes(span), data[rng.integers(len(data) + 1) :][:20], b""]
        data = data[:at] + pieces[rng.choice([0, 0, 0, 1, 2, 3])] + data[at + span :]
    return data


def check_opens_or_is_refused(path):
    try:
        scene = viewer.load(path).settled()
    except viewer.InputError as error:
        # The first is what a reader says of a fault that it did not foresee.
        assert not re.search(r"or it is damaged or cut short|\w+Error|numpy|Expected `", str(error))
        return
    assert np.isfinite(summarize(scene)["area"])
    assert np.isfinite(RenderScene(scene).corners).all()
    for mesh in scene.meshes:
        assert np.isfinite(mesh.normals.values).all()
        assert len(mesh.triangles) == mesh.model.triangle_count


@pytest.mark.parametrize("name", SAMPLES)
@examples(120)
@given(seed=st.integers(0, 2**32))
def test_a_mutated_file_gives_a_mesh_or_our_own_error(write, tmp_path, name, seed):
    for sample, data in SAMPLES.items():
        write(sample, mutated(data, np.random.default_rng(seed)) if sample == name else data)
    check_opens_or_is_refused(tmp_path / ("m.obj" if name in ("m.mtl", "t.png") else name))


@pytest.mark.parametrize("name", [name for name in SAMPLES if name[-3:] in ("stl", "ply", "off", "ltf", "glb")])
@given(share=st.floats(0, 1))
def test_so_does_one_cut_anywhere(write, name, share):
    check_opens_or_is_refused(write(name, SAMPLES[name][: round(share * len(SAMPLES[name]))]))


def places_in(tree):
    for key in range(len(tree)) if isinstance(tree, list) else tree if isinstance(tree, dict) else ():
        yield tree, key
        yield from places_in(tree[key])


@examples(300)
@given(st.integers(0, 2**32), st.sampled_from([0, 1, 2, 3, 4, 7, -1, 0.5, 10**7, 1e30, "VEC4", "", None, [], {}, 5121]))
def test_so_does_a_gltf_with_any_value_changed(write, seed, value):
    places = list(places_in(tree := json.loads(SAMPLES["rich.gltf"])))
    owner, key = places[np.random.default_rng(seed).integers(len(places))]
    owner[key] = value
    check_opens_or_is_refused(write("m.gltf", json.dumps(tree)))


def test_those_samples_are_sound(write):
    write("t.png", SAMPLES["t.png"])
    assert [viewer.load(write(name, SAMPLES[name])).triangle_count for name in ("rich.gltf", "rich.ply")] == [15, 2]
