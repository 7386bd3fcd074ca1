import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx

import viewer
from tests.helpers import floor_scene, middle, scene_of, share_changed
from tests.helpers.models import MAPPED
from tests.helpers.pace import examples, slow_but
from tests.helpers.reference import share_wrong
from tests.helpers.strategies import rich_scenes, scenes, with_surfaces
from viewer.geometry.bvh import build_bvh
from viewer.render.raytrace import tracer
from viewer.scene.materials.material import material_of

TRACED = {"shading.method": "raytrace"}
CLEAR = {"diffuse": 0, "specular": 0, "transparency": 1, "ior": 1.5}


def glowing(level, **placed):
    return {"mesh": "plane", "material": {"emission": level, "diffuse": 0, "specular": 0}, **placed}


@examples(12)
@given(rich_scenes)
@example(with_surfaces(58))  # flat shading, seen through a transparent surface
def test_without_mirrors_or_refraction_it_is_the_rasterised_picture(renderer, scene):
    scene = scene.replace({"shading.perspective_correct": True, "shading.bounces": 20})
    assert share_changed(renderer.render(scene), renderer.render(scene.replace(TRACED)), by=1) < 0.01


@pytest.mark.parametrize("interpolation", slow_but(["flat", "gouraud", "phong"], "phong"))
def test_textures_bumps_and_overlays_carry_over(renderer, interpolation):
    maps = {"texture": "glaze", "specular_texture": "checker", "bump": "glaze"}
    changes = {"objects.0.material": maps, "objects.1.material.texture": "brick", "overlays.normals": True}
    scene = viewer.load().replace(changes | {"shading.interpolation": interpolation, "output.size": [320, 180]})
    assert share_changed(renderer.render(scene), renderer.render(scene.replace(TRACED)), by=10) < 0.01


@examples(12)
@given(scenes, st.integers(0, 3))
def test_mirrors_glass_and_shadows_agree_with_float64(renderer, scene, bounces):
    changes = {"shading.interpolation": "phong", "shading.bounces": bounces, "terms.shadows": True}
    glass = {
        "objects.0.material.transparency": 0.6,
        "objects.0.material.ior": 1.3,
        "objects.0.material.reflectivity": 0.3,
    }
    assert share_wrong(renderer, scene.replace(TRACED | changes | glass | {"lights": scene.lights[:2]})) < 0.03


@pytest.mark.parametrize(("degrees", "ior"), [(30, 1.5), (60, 1.33), (45, 1)])
def test_a_slab_shifts_a_ray_as_snells_law_says(renderer, degrees, ior):
    slab = {"mesh": "cube", "scale": [3, 0.25, 3], "rotation": [0, 0, degrees], "material": CLEAR | {"ior": ior}}
    right_half = glowing(1, scale=2, position=[2, -4, 0])
    scene = floor_scene().replace(
        TRACED | {"objects": [slab, right_half], "output.size": [1000, 1], "camera.height": 0.002}
    )
    edge = 1 - renderer.intensities(scene)[0, :, 0].sum() / 500
    incidence = np.radians(degrees)
    refraction = np.arcsin(np.sin(incidence) / ior)
    assert -edge == approx(0.5 * np.sin(incidence - refraction) / np.cos(refraction), abs=0.002)


@pytest.mark.parametrize("ior", [1.33, 1.5, 2.4])
def test_total_internal_reflection_starts_at_the_critical_angle(renderer, ior):
    def gets_out(degrees):
        rear = {"mesh": "plane", "rotation": [0, 0, 180 + degrees], "material": CLEAR | {"ior": ior}}
        beyond = glowing(1, scale=50, rotation=[0, 0, degrees], position=[0, -0.01, 0])
        return middle(renderer.render(floor_scene().replace(TRACED | {"objects": [rear, beyond]})))[0] == 255

    critical = np.degrees(np.arcsin(1 / ior))
    assert (gets_out(critical - 0.05), gets_out(critical + 0.05)) == (True, False)


@pytest.mark.parametrize("bounces", [0, 1, 30])
def test_between_two_mirrors_each_bounce_adds_one_term(renderer, bounces):
    mirrors = [glowing(1, position=[0, height, 0]) for height in (0, 6)]
    changes = {f"objects.{n}.material.reflectivity": 0.9 for n in range(2)} | {"shading.bounces": bounces}
    scene = floor_scene().replace(TRACED | {"objects": mirrors} | changes)
    assert middle(renderer.intensities(scene))[0] == approx((1 - 0.9 ** (bounces + 1)) / 0.1, rel=1e-5)


@pytest.mark.parametrize("scale", [0.001, 1, 1000])
def test_no_cracks_and_no_speckle(renderer, scale):
    """Every pixel's ray, and its shadow ray, goes exactly through a vertex of a fine grid."""
    veil = {"mesh": "plane", "detail": 80, "scale": scale, "position": [0, scale, 0], "material": CLEAR | {"ior": 1}}
    scene = floor_scene([{"kind": "directional"}], size=40).replace(TRACED | {"terms.shadows": True})
    changes = {
        "objects.0.detail": 80,
        "objects.0.scale": scale,
        "camera.height": 2 * scale,
        "camera.position.1": 5 * scale,
    }
    scene = scene.replace(changes | {"objects.1": veil, "objects.1.material.transparency": 0.5})
    assert renderer.intensities(scene)[..., 0] == approx(np.full((40, 40), 0.25))


def test_glass_standing_on_a_floor_shows_no_speckle(renderer):
    block = {"mesh": "cube", "scale": 0.7, "position": [0, 0.7, 0], "rotation": [0, 20, 0], "material": CLEAR}
    changes = {"objects": [glowing(1, scale=9), block], "objects.1.material.transparency": 0.5}
    for method in ("raster", "raytrace"):
        picture = renderer.render(floor_scene().replace(changes | {"shading.method": method}))
        assert set(picture[12:21, 12:21, 0].ravel()) == {128}


def test_stopping_and_resuming_changes_nothing(renderer, monkeypatch):
    glass = {"transparency": 0.7, "reflectivity": 0.3, "ior": 1.5}
    changes = {"objects.0.material": glass, "output": {"size": [48, 32], "samples": 1}, "terms.shadows": True}
    scene = viewer.load().replace(TRACED | changes | {"world.background": "transparent"})
    whole = renderer.intensities(scene)
    monkeypatch.setattr(tracer, "STEP_BUDGET", 0)
    assert renderer.intensities(scene) == approx(whole, rel=1e-4, abs=1e-5)


def test_the_drivers_loop_limit_never_gives_a_wrong_picture(renderer, write):
    def under(count, lights):
        """Slivers whose boxes every shadow ray enters, though it misses them all."""
        slivers = write("m.obj", "v -2 6 -1.5\nv 1.5 6 2\nv 1.5 6.1 2\n" + "f 1 2 3\n" * count)
        scene = floor_scene([{"kind": "directional", "intensity": 1 / lights}] * lights, size=1)
        return scene.replace(TRACED | {"terms.shadows": True, "objects.1.mesh": slivers, "objects.2": lid})

    lid = {"mesh": "plane", "position": [0, 7, 0], "material": {"transparency": 0.25}}
    assert middle(renderer.intensities(under(4000, 16)))[0] == approx(0.25)
    try:
        assert middle(renderer.intensities(under(70_000, 1)))[0] == approx(0.25)
    except viewer.InputError as error:
        assert "loops can count" in str(error)


def test_the_hierarchy_outlasts_changes_of_camera_lights_and_materials(renderer):
    tables, scene = renderer._thread._pipeline.gpu.tables, floor_scene([{}]).replace(TRACED)
    renderer.render(scene)
    built = tables.bvh_builds
    changes = {"camera.position.0": 1, "lights.0.color": 0.5, "objects.0.material": {"texture": "brick", "ior": 2}}
    renderer.render(scene.replace(changes | {"shading.interpolation": "flat"}))
    assert tables.bvh_builds == built
    renderer.render(scene.replace({"objects.0.rotation.0": 5}))
    assert tables.bvh_builds == built + 1


@given(st.integers(1, 300), st.sampled_from([0, 0.01, 5]))
def test_each_box_holds_all_that_it_jumps_over(count, spread):
    rng = np.random.default_rng(count)
    triangles = (rng.normal(size=(count, 1, 3)) * spread + rng.normal(size=(1, 3, 3))).astype(np.float32)
    nodes = build_bvh(triangles)
    assert sorted(nodes[:, 3][nodes[:, 3] >= 0]) == list(range(count))
    for number, (node, box) in enumerate(zip(nodes, nodes.view(np.float32), strict=True)):
        inside = nodes[number : node[7], 3]
        points = triangles[inside[inside >= 0]]
        assert (points >= box[:3]).all() and (points <= box[4:7]).all()


@pytest.mark.parametrize(("illum", "reflectivity"), [(2, 0), (3, 0.5), (4, 0), (7, 0.5)])
def test_mtl_feeds_it(write, illum, reflectivity):
    write("m.mtl", f"newmtl m\nKs .5 .5 .5\nNs 9\nNi 1.4\nillum {illum}\n")
    scene = viewer.load(write("m.obj", "mtllib m.mtl\n" + MAPPED))
    material = material_of(scene.settings.objects[0], scene.meshes[0].model.materials[0], {})
    assert (material.ior, material.reflectivity) == (1.4, reflectivity)


def test_an_empty_scene_traces_to_its_background(renderer):
    scene = scene_of(objects=[], world={"background": 0.2}, output={"size": [3, 3]}).replace(TRACED)
    assert (renderer.render(scene) == (51, 51, 51, 255)).all()
