"""What a glTF material comes to, in the rasteriser and the tracer, and again once it has been saved."""

import numpy as np
import pytest
from pytest import approx

import viewer
from tests.helpers import middle
from tests.helpers.gltf_builder import UVS, Gltf
from tests.helpers.models import QUADRANTS, face_on, image_bytes
from viewer.formats.outputs import save_picture

RED, GREEN, BLUE, WHITE = QUADRANTS.reshape(4, 3).tolist()
BLACK, CLAMP, MIRROR = [0, 0, 0], 33071, 33648


@pytest.fixture(params=["raster", "raytrace", "saved"])
def drawn(request, renderer, write, tmp_path):
    def drawn(gltf, changes=None):
        method = "raytrace" if request.param == "raytrace" else "raster"
        scene = face_on(viewer.load(write("m.gltf", bytes(gltf))))
        scene = scene.replace({"shading.method": method, "world.background": 0} | (changes or {}))
        if request.param == "saved":
            save_picture(tmp_path / "m.png", renderer.render(scene), scene)
            (tmp_path / "m.gltf").unlink()
            scene = viewer.load(tmp_path / "m.png")
        return renderer.render(scene)

    return drawn


def quadrants(picture):
    return picture[15::30, 10::20, :3].reshape(4, 3).tolist()


@pytest.mark.parametrize(
    ("sampler", "row"),
    [
        ({}, [RED, GREEN, RED, GREEN]),
        ({"wrapS": MIRROR}, [RED, GREEN, GREEN, RED]),
        ({"wrapS": CLAMP, "wrapT": MIRROR}, [RED, GREEN, GREEN, GREEN]),
    ],
)
def test_wrapping(drawn, sampler, row):
    gltf = Gltf().paint(sampler=sampler, extensions={"KHR_texture_transform": {"scale": [2, 2]}})
    picture = drawn(gltf)
    assert (picture[7, 5::10, :3].tolist(), picture[52, 5, :3].tolist()) == (row, RED if "wrapT" in sampler else BLUE)


def test_nearest_makes_blocks_even_beside_a_larger_map(drawn):
    gltf = Gltf().paint(image_bytes(enlarged=1), {"magFilter": 9728})
    gltf.material["normalTexture"] = gltf.texture(image_bytes(np.array([[[128, 128, 255]]], np.uint8)))
    picture = drawn(gltf, {"objects.0.material.specular_texture": "checker"})
    assert np.array_equal(picture[..., :3], QUADRANTS.repeat(30, 0).repeat(20, 1))


def test_a_quarter_turn(drawn):
    """The specification's matrix makes u of v, and v of 1 − u."""
    transform = {"rotation": np.pi / 2, "offset": [0, 1]}
    assert quadrants(drawn(Gltf().paint(extensions={"KHR_texture_transform": transform}))) == [BLUE, RED, WHITE, GREEN]


def test_each_map_has_its_own_uvs(drawn):
    gltf = Gltf(emissiveFactor=[0, 0, 1], pbrMetallicRoughness={"baseColorFactor": [1, 1, 0, 1]}).paint()
    gltf.attributes["TEXCOORD_2"] = gltf.accessor(1 - UVS)
    gltf.material["emissiveTexture"] = gltf.texture(texCoord=2)
    assert quadrants(drawn(gltf)) == [[255, 0, 255], [0, 255, 255], BLACK, [255, 255, 0]]


@pytest.mark.parametrize(("encoding", "level"), [("srgb", 128), ("linear", 55)])
def test_a_colour_is_the_same_as_a_factor_and_as_a_texture(drawn, encoding, level):
    factor = Gltf(pbrMetallicRoughness={"baseColorFactor": [0.21586] * 3 + [1]})
    texture = Gltf().paint(image_bytes(np.full((1, 1, 3), 128, np.uint8)))
    assert [middle(drawn(gltf, {"display.encoding": encoding}))[0] for gltf in (factor, texture)] == [level] * 2


def test_by_itself_a_textured_model_is_shown_in_srgb_on_the_usual_background(renderer, write):
    scene = viewer.load(write("m.gltf", bytes(Gltf().paint()))).replace({"output.size": [20, 20]})
    plain = viewer.load("sphere").replace({"output.size": [20, 20]})
    assert (scene.get("display.encoding"), scene.warnings) == ("srgb", ())
    assert np.array_equal(renderer.render(scene)[0, 0], renderer.render(plain)[0, 0])
    assert "look dark unless" in scene.replace({"display.encoding": "linear"}).warnings[0]


@pytest.mark.parametrize(
    ("material", "factor", "levels"),
    [
        ({}, 0.5, [255, 255, 255, 255]),
        ({"alphaMode": "BLEND"}, 1, [0, 51, 153, 255]),
        ({"alphaMode": "BLEND"}, 0.2, [0, 10, 31, 51]),
        ({"alphaMode": "MASK"}, 1, [0, 0, 255, 255]),
        ({"alphaMode": "MASK"}, 0.7, [0, 0, 0, 255]),
        ({"alphaMode": "MASK", "alphaCutoff": 0}, 0, [255, 255, 255, 255]),
        ({"alphaMode": "MASK", "alphaCutoff": 1}, 1, [0, 0, 0, 255]),
    ],
)
def test_alpha_modes(drawn, material, factor, levels):
    image = np.dstack([np.full((2, 2, 3), 255), [[0, 51], [153, 255]]]).astype(np.uint8)
    gltf = Gltf(**material, pbrMetallicRoughness={"baseColorFactor": [1, 1, 1, factor]}).paint(image_bytes(image))
    assert [pixel[0] for pixel in quadrants(drawn(gltf, {"display.encoding": "linear"}))] == levels


@pytest.mark.parametrize(("mode", "level"), [("OPAQUE", 255), ("BLEND", 102), ("MASK", 0)])
def test_vertex_alpha(drawn, mode, level):
    gltf = Gltf(alphaMode=mode)
    gltf.attributes["COLOR_0"] = gltf.accessor([[255, 0, 0, 102]] * 4, "uint8", normalized=True)
    assert middle(drawn(gltf, {"display.encoding": "linear"})).tolist() == [level, 0, 0]


def test_unlit_needs_no_light(drawn):
    gltf = Gltf(extensions={"KHR_materials_unlit": {}}).paint()
    assert quadrants(drawn(gltf, {"world.ambient": 0})) == [RED, GREEN, BLUE, WHITE]


@pytest.mark.parametrize(("turn", "towards"), [(0, [0.8, 0, 0.6]), (np.pi / 2, [0, -0.8, 0.6])])
def test_a_normal_map_that_all_leans_one_way_tilts_and_turns_with_its_uvs(drawn, turn, towards):
    gltf, leaning = Gltf(), image_bytes(np.array([[[230, 128, 204]]], np.uint8))
    gltf.material["normalTexture"] = gltf.texture(leaning, extensions={"KHR_texture_transform": {"rotation": turn}})
    picture = drawn(gltf, {"shading.show": "normals", "display.encoding": "linear"})
    assert middle(picture) / 127.5 - 1 == approx(towards, abs=0.02)


def test_mtls_repairs_leave_it_alone(drawn):
    assert not drawn(Gltf(pbrMetallicRoughness={"baseColorFactor": [0, 0, 0, 1]}).paint())[..., :3].any()


def test_one_warning_names_all_that_is_not_drawn(write):
    gltf = Gltf(extensions={"KHR_materials_sheen": {}})
    gltf.tree |= {"animations": [{}], "extensionsUsed": ["KHR_texture_transform"]}
    gltf.tree["extensionsRequired"] = ["KHR_lights_punctual"]  # as Blender writes it
    gltf.tree["meshes"][0]["primitives"] += [gltf.primitive | {"mode": 0}] * 2
    (warning,) = viewer.load(write("m.gltf", bytes(gltf))).warnings
    named = ["points", "its animation", "KHR_lights_punctual"]
    assert warning == f"m.gltf: drawn without {'; '.join(named)}; KHR_materials_sheen"
