import pytest

import viewer
from tests.helpers import share_changed
from viewer.scene.advice.no_effect import why_no_effect

PLAIN = {"output": {"size": [96, 64], "samples": 1}, "lights": [{"kind": "directional", "direction": [-1, -1, -1]}]}


@pytest.mark.parametrize(
    ("setting", "off", "on", "spoiling"),
    [
        ("terms.emission", False, True, {}),
        ("terms.ambient", False, True, {"world.ambient": 0}),
        ("terms.ambient", False, True, {"objects.0.material.ambient": 0}),
        ("terms.diffuse", False, True, {"lights": []}),
        ("terms.diffuse", False, True, {"objects.0.material.diffuse": 0}),
        ("terms.specular", False, True, {"objects.0.material.specular": 0}),
        ("shading.specular", "phong", "blinn", {"terms.specular": False}),
        ("terms.attenuation", False, True, {}),
        ("terms.spot", False, True, {}),
        ("shading.method", "raster", "raytrace", {}),
    ],
)
def test_an_idle_switch_is_known_and_its_remedy_makes_it_work(renderer, setting, off, on, spoiling):
    def effect(scene):
        return share_changed(*(renderer.render(scene.replace({setting: value})) for value in (off, on)))

    scene = viewer.load("teapot").replace(PLAIN | spoiling | {setting: on}).settled()
    mended = scene.replace(why_no_effect(setting, scene).changes)
    assert (effect(scene) < 0.002, effect(mended) > 0.004, why_no_effect(setting, mended)) == (True, True, None)
