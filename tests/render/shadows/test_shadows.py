import numpy as np
import pytest
from hypothesis import given
from pytest import approx

import viewer
from tests.helpers import floor_scene, middle, share_changed
from tests.helpers.pace import examples
from tests.helpers.reference import share_wrong
from tests.helpers.strategies import scenes
from viewer.scene.settings.schema import Settings

ABOVE = {
    "point": {"position": [0, 2, 0]},
    "spot": {"kind": "spot", "position": [0, 2, 0], "cutoff": 40},
    "directional": {"kind": "directional"},
}
MATT = {"diffuse": 1, "specular": 0}


def under_a_card(lights, scale=1.0, **card):
    """The floor from x, z = −1 to 1 in 100 pixels. Above the camera, a card from 0.1 to 0.3 in x and ±0.1 in z."""
    scene = floor_scene([light | {"position": np.multiply(light.get("position", 0), [scale] * 3)} for light in lights])
    card = {"mesh": "plane", "scale": 0.1 * scale, "position": [0.2 * scale, scale, 0], "material": MATT} | card
    changes = {"camera.position": [0, scale / 2, 0], "camera.height": 2 * scale, "output.size": [100, 100]}
    return scene.replace(changes | {"objects.0.scale": scale, "objects.1": card, "terms.shadows": True})


@pytest.mark.parametrize("scale", [0.001, 1, 1000])
@pytest.mark.parametrize("kind", ABOVE)
def test_a_shadow_lies_where_similar_triangles_put_it(renderer, kind, scale):
    expected = np.zeros((100, 100), bool)
    expected[np.s_[45:55, 55:65] if kind == "directional" else np.s_[40:60, 60:80]] = True
    assert np.array_equal(renderer.render(under_a_card([ABOVE[kind]], scale))[..., 0] < 100, expected)


@pytest.mark.parametrize("scale", [0.001, 1000])
@pytest.mark.parametrize("interpolation", ["flat", "gouraud", "phong"])
def test_a_convex_object_does_not_shadow_itself(renderer, scale, interpolation):
    changes = {"objects.0.scale": scale, "objects.0.material.specular": 0, "output.size": [160, 120]}
    scene = viewer.load("sphere").replace(changes | {"shading.interpolation": interpolation})
    assert share_changed(renderer.render(scene), renderer.render(scene.replace({"terms.shadows": True})), by=12) < 1e-3


def test_a_bent_polygon_does_not_shadow_its_own_centre(renderer, write):
    saddle = write("m.obj", "v -1 .2 -1\nv -1 -.2 1\nv 1 .2 1\nv 1 -.2 -1\nf 1 2 3 4\n")
    changes = {"objects.0.mesh": saddle, "shading.interpolation": "flat", "terms.shadows": True}
    assert middle(renderer.render(floor_scene([ABOVE["point"]]).replace(changes)))[0] == 255


def test_a_shadow_touches_its_object_on_a_huge_floor(renderer):
    scene = floor_scene([{"kind": "directional", "direction": [1, -1, 0]}], size=100)
    box = {"mesh": "cube", "scale": 0.2, "position": [0, 0.2, 0], "material": MATT}
    row = renderer.render(scene.replace({"objects.0.scale": 1000, "objects.1": box, "terms.shadows": True}))[50, :, 0]
    assert np.flatnonzero(row < 100).tolist() == list(range(60, 80))


SLAB = {"objects.0.mesh": "cube", "objects.0.scale": [1000, 1, 1000], "objects.0.position": [0, -1, 0]}


@pytest.mark.parametrize("kind", ABOVE)
def test_a_huge_thick_floor_leaves_a_shadow_as_sharp(renderer, kind):
    scene = under_a_card([ABOVE[kind]])
    assert np.array_equal(renderer.render(scene.replace(SLAB))[..., 0] < 100, renderer.render(scene)[..., 0] < 100)


@pytest.mark.parametrize("light", [{"kind": "directional"}, {"position": [0, 505, 0]}], ids=["directional", "point"])
def test_a_huge_roof_far_overhead_shadows_what_is_around_a_small_object(renderer, light):
    roof = {"mesh": "cube", "scale": [1000, 1, 1000], "position": [0, 500, 0]}
    scene = under_a_card([light]).replace(SLAB)
    assert renderer.render(scene)[..., 0].max() == 255
    assert renderer.render(scene.replace({"objects.2": roof}))[..., 0].max() == 0


@pytest.mark.parametrize("interpolation", ["flat", "gouraud"])
def test_shadows_enter_where_the_equation_is_evaluated(renderer, interpolation):
    scene = under_a_card([ABOVE["directional"]]).replace({"shading.interpolation": interpolation})
    assert renderer.render(scene)[..., 0].min() == 255  # the shadow misses the one quad's corners and centre
    assert renderer.render(scene.replace({"objects.0.detail": 50}))[50, 60, 0] == 0


@pytest.mark.parametrize(
    ("card", "level"),
    [
        ({"casts_shadow": False}, 255),
        ({"material": {"transparency": 0.5}}, 255),
        ({"material": {"transparency": 0.4}}, 0),
    ],
)
def test_what_casts_a_shadow(renderer, card, level):
    assert renderer.render(under_a_card([ABOVE["directional"]], **card))[50, 60, 0] == level


def test_a_bulb_shines_out_of_its_lamp(renderer):
    lamp = {"mesh": "sphere", "position": [0, 2, 0], "material": {"emission": 1}}
    assert renderer.render(under_a_card([ABOVE["point"]], **lamp))[..., 0].max() == 0
    assert renderer.render(under_a_card([ABOVE["point"]], **lamp, casts_shadow=False))[50, 50, 0] == 255


def test_sixteen_lights_each_cast_their_own(renderer):
    targets = [(x, z) for x in (-0.75, -0.25, 0.25, 0.75) for z in (-0.75, -0.25, 0.25, 0.75)]
    lights = [{"kind": "directional", "direction": [x - 0.2, -1, z]} for x, z in targets]
    shares = np.array([1 / np.linalg.norm(light["direction"]) for light in lights])
    picture = renderer.intensities(under_a_card(lights))[..., 0]
    assert [picture[int(50 + 50 * z), int(50 + 50 * x)] for x, z in targets] == approx(shares.sum() - shares, abs=1e-4)


@pytest.mark.parametrize("samples", [4, 18])  # 324 maps are more than the atlas holds
def test_a_penumbra_is_the_share_of_the_light_in_view(renderer, samples):
    light = {"kind": "area", "position": [0, 200, 0], "size": [40, 40], "samples": samples}
    scene = under_a_card([light], position=[2.001, 1, 0], scale=1.0).replace(
        {"objects.1.scale": 2, "output.size": [5, 5]}
    )
    assert middle(renderer.intensities(scene))[0] == approx(0.5, abs=0.01)


def test_maps_are_redrawn_only_for_what_moved(renderer):
    def tiles_for(scene):
        before = renderer._thread._pipeline.integrator(Settings()).shadows.tiles_drawn
        renderer.render(scene)
        return renderer._thread._pipeline.integrator(Settings()).shadows.tiles_drawn - before

    scene = under_a_card([ABOVE["point"], {"kind": "area", "position": [0, 3, 0], "samples": 2}])
    assert tiles_for(scene) == 5
    assert tiles_for(scene.replace({"camera.position": [1, 1, 1], "objects.1.material.diffuse": 0.3})) == 0
    assert tiles_for(scene.replace({"lights.0.intensity": 2, "lights.0.position.0": 0.1})) == 1
    assert tiles_for(scene.replace({"objects.1.position.1": 0.9})) == 5


@examples(15)
@given(scenes)
def test_random_shadows_agree_with_rays(renderer, scene):
    changes = {"lights": scene.lights[:2], "terms.shadows": True, "shading.interpolation": "phong"}
    assert share_wrong(renderer, scene.replace(changes), tolerance=2 / 255) < 0.03


def test_the_ground_lies_under_any_model_and_moves_nothing_else(renderer):
    changes = {"objects.0.scale": 500, "objects.0.position": [0, 9000, 0], "output.size": [80, 60]}
    scene = viewer.load("cube").replace(changes | {"world.background": "transparent"})
    alone, grounded = renderer.render(scene), renderer.render(scene.replace({"world.ground": True}))
    model = alone[..., 3] == 255
    assert share_changed(alone[model], grounded[model], by=1) == 0
    assert (grounded[-1, 20:60, 3] == 255).all()
