"""One-sided materials, and polygons that lie back to back."""

import numpy as np
import pytest

import viewer
from tests.helpers import floor_scene, middle, scene_of
from tests.helpers.downloads import back_to_back, cartoon
from tests.helpers.gltf_builder import Gltf
from tests.helpers.models import face_on
from tests.helpers.own_shaders import drawn_by
from tests.helpers.pace import slow

METHODS = ["raster", "raytrace", pytest.param("pathtrace", marks=slow)]
SMALL = {"output": {"size": [33, 33], "samples": 1}, "shading.paths": 16, "world.background": [0, 0, 1]}
SUN = {"kind": "directional", "direction": [0, -1, 0]}


@pytest.mark.parametrize("method", METHODS)
def test_a_cartoons_shell_is_an_outline_that_keeps_no_light_out(renderer, method):
    camera = {"position": [0, 5, 0], "target": [0, 0, 0], "projection": "orthographic", "height": 3.3}
    scene = scene_of(camera=camera, lights=[SUN | {"intensity": 0.5}], terms={"shadows": True}, world={"ambient": 0.5})
    scene = scene.replace(cartoon() | SMALL | {"shading.method": method})
    row = renderer.render(scene)[16, :, :3].astype(int)
    assert row[[0, 5, 16]] == pytest.approx(np.array([[0, 0, 255], [0, 0, 0], [0, 204, 0]]), abs=4)
    assert renderer.explain(scene, (16, 16))["rays"][0]["surface"]["object"] == 0


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("flip", [{}, {"objects.1.scale": [-1, 1, 1]}])
def test_a_one_sided_roof_shows_and_casts_a_shadow_only_from_its_front(renderer, method, flip):
    roof = {"mesh": "plane", "position": [0, 1, 0], "material": {"diffuse": 0, "specular": 0, "two_sided": False}}
    scene = floor_scene([SUN]).replace({"objects.1": roof, "terms.shadows": True, "shading.method": method} | flip)
    scene = scene.replace({"shading.paths": 1, "shading.bounces": 0})
    upside_down, below = scene.replace({"objects.1.rotation": [180, 0, 0]}), {"camera.position": [0, 0.5, 0]}
    seen = [middle(renderer.render(each))[0] for each in (scene, scene.replace(below), upside_down)]
    assert seen == [0, 0, 255]


@pytest.mark.parametrize("method", ["raster", "raytrace"])
@pytest.mark.parametrize(("rear_first", "normals"), [(False, False), (True, False), (True, True)])
def test_of_two_polygons_in_one_place_the_one_that_faces_the_eye_is_seen(renderer, write, method, rear_first, normals):
    scene = viewer.load(back_to_back(write, rear_first, normals)).replace(SMALL | {"shading.method": method})
    scene = scene.replace({"terms.shadows": True})
    outside = renderer.render(scene)
    assert not outside[..., 0].any() and middle(outside)[1] > 100
    assert renderer.explain(scene, (16, 16))["rays"][0]["surface"]["k_d"] == [0, 1, 0]
    assert not renderer.render(scene.replace({"camera": {"position": [0, 0, 0.1], "target": [0, 0, -1]}}))[..., 1].any()
    glass = face_on(scene).replace({"camera.position": [0, 0, 5], "camera.target": [0, 0, 0], "world.background": 0})
    through = renderer.render(glass.replace({"objects.0.material.transparency": 0.5}))[25:35, 15:25, :3]
    assert (through == [64, 128, 0]).all()  # the near wall's outside, over the far wall's inside


def test_a_users_own_shader_is_culled_too(renderer, write):
    assert not renderer.render(drawn_by(viewer.load(back_to_back(write, True)).replace(SMALL)))[..., 0].any()
    from_below = drawn_by(floor_scene(two_sided=False)).replace(SMALL | {"camera.position": [0, -5, 0]})
    assert middle(renderer.render(from_below)).tolist() == [0, 0, 255]


@pytest.mark.parametrize("method", ["raster", "raytrace"])
def test_caltechs_preset_shows_a_cut_ball_as_hollow(renderer, method):
    scene = viewer.load("sphere").replace(
        SMALL | {"camera": {"position": [0, 0, 4], "near": 3.5}, "objects.0.exact": True}
    )
    whole, culled = (
        scene.replace({"conventions.preset": name, "shading.method": method}) for name in ("shadeview", "caltech")
    )
    assert middle(renderer.render(whole))[0] > 0 and middle(renderer.render(culled)).tolist() == [0, 0, 255]


def test_a_gltfs_winding_says_where_it_shows_whatever_its_normals_say(renderer, write):
    gltf = Gltf()
    gltf.attributes["NORMAL"] = gltf.accessor([[0, 0, -1]] * 4)
    scene = face_on(viewer.load(write("a.gltf", bytes(gltf)))).replace({"world.background": 0})
    assert scene.get("objects.0.material.two_sided") is False
    assert middle(renderer.render(scene))[0] == 255
    assert middle(renderer.render(scene.replace({"camera.position": [1, 1.5, -5]})))[0] == 0


def test_one_sided_glass_still_bends_a_ray_on_its_way_out(renderer):
    glass = {"position": [0, 1, 0], "scale": 0.7, "material": {"transparency": 1, "ior": 1.5}}
    scene = floor_scene([SUN], texture="checker").replace({"objects.1": glass, "shading.method": "raytrace"})
    assert np.array_equal(*map(renderer.render, (scene, scene.replace({"objects.1.material.two_sided": False}))))


@slow
@pytest.mark.parametrize(("turn", "lights_the_floor"), [(0, False), (180, True)])
def test_a_one_sided_lamp_shines_only_from_its_front(renderer, turn, lights_the_floor):
    lamp = {"mesh": "plane", "position": [0, 1, 0], "rotation": [turn, 0, 0]}
    lamp["material"] = {"emission": 1, "diffuse": 0, "specular": 0, "two_sided": False}
    scene = floor_scene().replace({"objects.1": lamp, "camera.position": [0, 0.5, 0], "shading.method": "pathtrace"})
    expected = 255 * 0.554 * lights_the_floor  # the form factor of a square of side 2, from a distance of 1
    assert middle(renderer.render(scene))[0] == pytest.approx(expected, abs=4)
