"""glTF's metal, roughness, occlusion and tangents."""

import numpy as np
import pytest

import viewer
from tests.helpers import middle
from tests.helpers.downloads import half_metal
from tests.helpers.gltf_builder import Gltf
from tests.helpers.models import face_on, image_bytes
from tests.helpers.pace import slow

BASE = 0.8 * np.array([1, 0.503, 0])
HEAD_ON = {"lights": [{"kind": "directional", "direction": [0, 0, -1], "intensity": 0.5}], "world.ambient": 0}
GGX = {"shading.specular": "ggx", "display.encoding": "linear"}


@pytest.fixture
def scene(write):
    return face_on(viewer.load(write("a.gltf", half_metal()))).replace(GGX)


def halves(renderer, scene):
    return renderer.render(scene)[30, [10, 30], :3] / 255


@pytest.mark.parametrize("method", ["raster", "raytrace", pytest.param("pathtrace", marks=slow)])
def test_head_on_ggx_gives_k_d_and_k_s_over_four_times_the_roughness_to_the_fourth(renderer, scene, method):
    scene = scene.replace(HEAD_ON | {"shading.method": method, "shading.paths": 2})
    expected = [BASE + 0.04 / (4 * 0.6**4), BASE / (4 * 0.8**4)]
    assert halves(renderer, scene) == pytest.approx(0.5 * np.array(expected), abs=0.005)
    left, right = (renderer.explain(scene, (x, 30))["rays"][0]["surface"] for x in (10, 30))
    assert [*left["k_d"], *right["k_d"]] == pytest.approx([*BASE, 0, 0, 0], abs=0.002)
    assert [left["shininess"], right["shininess"]] == pytest.approx([2 / 0.6**4 - 2, 2 / 0.8**4 - 2], rel=0.001)


@pytest.mark.parametrize("model", ["ggx", "phong"])
@pytest.mark.parametrize("method", ["raster", "raytrace"])
def test_occlusion_dims_the_ambient_term_by_its_strength(renderer, scene, model, method):
    scene = scene.replace({"shading.specular": model, "shading.method": method})
    assert halves(renderer, scene) == pytest.approx(np.array([BASE, 0.6 * BASE]), abs=0.005)


def test_a_classic_highlight_takes_the_metals_colour_and_dims_with_its_roughness(renderer, scene):
    scene = scene.replace(HEAD_ON | {"shading.specular": "blinn", "terms.diffuse": False})
    assert halves(renderer, scene) == pytest.approx(0.5 * np.array([[0.4 * 0.5] * 3, 0.2 * BASE]), abs=0.005)


def test_what_the_user_sets_or_switches_off_stays_so(renderer, scene):
    matt = scene.replace(HEAD_ON | {"terms.specular": False, "objects.0.material.diffuse": 0.4})
    assert halves(renderer, matt) == pytest.approx(np.array([BASE / 4] * 2), abs=0.005)
    assert not halves(renderer, matt.replace({"objects.0.material.diffuse": None, "terms.diffuse": False})).any()


def test_gouraud_shading_takes_the_means_and_says_so(renderer, scene):
    scene = scene.replace(HEAD_ON | {"shading.interpolation": "gouraud", "terms.specular": False})
    assert halves(renderer, scene) == pytest.approx(np.array([BASE / 4] * 2), abs=0.005)
    assert any("only Phong shading" in warning for warning in scene.warnings)


def test_under_an_even_sky_a_smooth_metal_shows_its_own_colour_once(renderer, write):
    gltf = Gltf(pbrMetallicRoughness={"baseColorFactor": [0.6, 0.3, 0.1, 1], "roughnessFactor": 0.2})
    scene = viewer.load(write("a.gltf", bytes(gltf))).replace({"conventions.preset": "gltf"})
    assert (scene.get("lights"), scene.get("conventions.preset")) == ([], "gltf")
    white = write("white.png", image_bytes(np.full((1, 2, 3), 255, np.uint8)))
    picture = renderer.render(face_on(scene).replace(GGX | {"world.environment": white}))
    assert middle(picture) / 255 == pytest.approx([0.6, 0.3, 0.1], abs=0.02)


def test_every_map_keeps_its_own_texture_unit_under_a_sky(renderer, scene, write):
    dark = write("dark.png", image_bytes(np.zeros((1, 2, 3), np.uint8)))
    glow = write("glow.png", image_bytes(np.full((1, 1, 3), [0, 0, 200], np.uint8)))
    scene = scene.replace({"world.environment": dark, "objects.0.material.emission_texture": glow})
    assert middle(renderer.render(scene.replace({"objects.0.material.emission": 1}))).tolist() == [0, 0, 200]


@pytest.mark.parametrize("where", ["flat", "phong"])
@pytest.mark.parametrize(
    ("tangent", "mirror", "leans"),
    [(None, 1, (0.6, 0)), ([0, 1, 0, 1], 1, (0, 0.6)), ([0, 1, 0, -1], -1, (0, 0.6)), ([-1, 0, 0, 1], -1, (0.6, 0))],
)
def test_a_files_own_tangents_say_which_way_a_normal_map_leans(renderer, write, where, tangent, mirror, leans):
    gltf = Gltf()
    gltf.material["normalTexture"] = gltf.texture(image_bytes(np.full((1, 1, 3), [204, 128, 230], np.uint8)))
    gltf.attributes["NORMAL"] = gltf.accessor([[0, 0, 1]] * 4)
    gltf.attributes |= {"TANGENT": gltf.accessor([tangent] * 4)} if tangent else {}
    gltf.node |= {"scale": [mirror, 1, 1], "translation": [1 - mirror, 0, 0]}
    scene = face_on(viewer.load(write("a.gltf", bytes(gltf)))).replace({"shading.interpolation": where})
    N = renderer.explain(scene, (10, 20))["rays"][0]["surface"]["sites"][0]["N"]
    assert pytest.approx([*leans, 0.8], abs=0.01) == N


def test_a_saved_picture_carries_the_maps(renderer, scene, tmp_path):
    renderer.save(scene := scene.replace(HEAD_ON), tmp_path / "a.png")
    (tmp_path / "a.gltf").unlink()
    assert np.array_equal(renderer.render(viewer.load(tmp_path / "a.png")), renderer.render(scene))
