import os

import numpy as np
import pytest
from PIL import PngImagePlugin
from pytest import approx

import viewer
from tests.helpers import RECTANGLE
from tests.helpers.commands import shadeview
from tests.helpers.models import MAPPED, QUADRANTS, face_on, image_bytes, quadrants_of, summary_of


@pytest.fixture
def with_material(write):
    def load(statements):
        write("lib.mtl", f"newmtl m\n{statements}\n")
        return viewer.load(write("m.obj", "mtllib lib.mtl\n" + MAPPED))

    return load


def own(scene):
    return scene.meshes[0].model.materials[0]


def test_every_plain_statement_is_read(with_material):
    material = own(with_material("Ka .1 .2 .3\nKd 0.5\nKs 1 0 0\nKe 0 0 2\nNs 20\nNi 1.5\nd 0.75\nTr 0.9\nillum 7"))
    assert (material.ambient, material.diffuse) == ((0.1, 0.2, 0.3), (0.5, 0.5, 0.5))
    assert (material.specular, material.emission, material.shininess) == ((1, 0, 0), (0, 0, 2), 20)
    assert (material.ior, material.transparency, material.illumination) == (1.5, 0.25, 7)
    assert own(with_material("Tr 0.9")).transparency == 0.9
    assert own(with_material("Ks 1 1 1\nillum 1")).specular == (0, 0, 0)


@pytest.mark.parametrize("statement", ["mtllib a.mtl my b.mtl", "mtllib A.MTL\nmtllib C:\\work\\my b.mtl"])
def test_several_libraries_and_names_with_spaces(write, statement):
    write("a.mtl", "newmtl Material #25\nKd 1 0 0\n")
    write("my b.mtl", "newmtl dark wood\nKd 0 1 0\n")
    found = summary_of(
        write("m.obj", f"{statement}\n{RECTANGLE}usemtl Material #25\nf 1 2 3\nusemtl dark wood\nf 1 3 4")
    )
    assert {name: m["diffuse"] for name, m in found["materials"].items()} == {
        "Material #25": [1, 0, 0],
        "dark wood": [0, 1, 0],
    }
    assert found["warnings"] == []


@pytest.mark.parametrize(
    "name",
    [
        *("maps/my wood.png", "maps\\my wood.png", "MAPS\\My Wood.PNG", "D:\\Users\\x\\maps\\my wood.png"),
        *("/home/x/my wood.png", '"maps/my wood.png"', "-s 1 1 1 -blendu on -mm 0 1 maps/my wood.png"),
    ],
)
def test_a_texture_is_found_and_drawn_upright(renderer, write, with_material, name):
    write("maps/my wood.png", image_bytes())
    assert np.array_equal(quadrants_of(renderer, with_material(f"map_Kd {name}")), QUADRANTS)


@pytest.mark.parametrize("kind", ["JPEG", "BMP", "TGA", "TIFF", "GIF", "WEBP"])
def test_kinds_of_image(renderer, write, with_material, kind):
    write("t.img", image_bytes(kind=kind, enlarged=64))
    assert quadrants_of(renderer, with_material("map_Kd t.img")) == approx(QUADRANTS, abs=4)


def test_map_options_move_the_texture(renderer, write, with_material):
    write("t.png", image_bytes())
    assert np.array_equal(quadrants_of(renderer, with_material("map_Kd -o 0.5 t.png")), QUADRANTS[:, ::-1])
    assert np.array_equal(quadrants_of(renderer, with_material("map_Kd -s 1 -1 t.png")), QUADRANTS[::-1])
    assert (quadrants_of(renderer, with_material("map_Kd -o 5 5 -clamp on t.png")) == (0, 255, 0)).all()
    assert own(with_material("map_bump t.png -bm 0.25")).bump.sampling.strength == 0.25


def test_what_is_missing_is_named(renderer, write, with_material):
    (warning,) = viewer.load(write("alone.obj", "mtllib gone.mtl\n" + MAPPED)).warnings
    assert "'gone.mtl' was not found" in warning
    write("broken.png", image_bytes()[:60])
    for name in ("gone.png", "broken.png", "http://example.invalid/gone.png"):
        scene = with_material(f"Kd 1 0 0\nmap_Kd {name}")
        assert name in scene.warnings[0]
        assert (quadrants_of(renderer, scene) == (255, 0, 0)).all()


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="this system has no named pipes")
def test_a_pipe_is_never_opened(tmp_path, with_material):
    os.mkfifo(tmp_path / "pipe.obj")
    assert "'pipe.obj' was not found" in with_material("map_Kd pipe.obj").warnings[0]
    with pytest.raises(viewer.InputError, match="not a regular file"):
        viewer.load(tmp_path / "pipe.obj")


def test_exporters_habits_are_mended_with_a_reason_and_a_way_out(renderer, with_material):
    scene = face_on(with_material("Ka 1 1 1\nKd 1 0 0\nKs 0.5 0.5 0.5\nNs 0"))
    scene = scene.replace({"world.ambient": 0.2, "lights": [{"kind": "directional", "direction": [0, -3, -4]}]})
    assert renderer.intensities(scene)[30, 20, :3] == approx([1, 0, 0], abs=1e-5)
    assert ["Ka 1 1 1" in scene.warnings[0], "Ns 0" in scene.warnings[1]] == [True, True]
    assert "--set objects.0.mend_materials=false" in scene.warnings[0]
    literal = scene.replace({"objects.0.mend_materials": False})
    assert renderer.intensities(literal)[30, 20, :3] == approx([1.5, 0.7, 0.7], abs=1e-5)
    assert literal.warnings == ()


def test_a_picture_carries_the_texture_but_not_its_metadata(renderer, write, with_material, tmp_path):
    notes = PngImagePlugin.PngInfo()
    notes.add_text("File", "/private/folder")
    texture = write("t.png", image_bytes(pnginfo=notes))
    with_material("map_Kd t.png")
    assert shadeview("render", "m.obj", "-o", "subframe.png", "--size", "8x8", cwd=tmp_path).returncode == 0
    texture.unlink()
    reopened = viewer.load(tmp_path / "subframe.png")
    assert np.array_equal(quadrants_of(renderer, reopened), QUADRANTS)
    assert b"private" not in own(reopened).texture.image.data
    assert own(reopened).texture.image.file == "t.png"
