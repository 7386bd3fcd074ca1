import pytest

import viewer
from tests.helpers import share_changed
from viewer.scene.idleness import idleness_of

PLAIN = {"output": {"size": [96, 64], "samples": 1}, "lights": [{"kind": "directional", "direction": [-1, -1, -1]}]}


@pytest.mark.parametrize(
    ("setting", "off", "on", "idle"),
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
def test_an_idle_switch_is_known_and_its_remedy_makes_it_work(renderer, setting, off, on, idle):
    def effect(scene):
        return share_changed(*(renderer.render(scene.replace({setting: value})) for value in (off, on)))

    scene = viewer.load("teapot").replace(PLAIN | idle | {setting: on}).settled()
    mended = scene.replace(idleness_of(setting, scene).changes)
    assert (effect(scene) < 0.002, effect(mended) > 0.004, idleness_of(setting, mended)) == (True, True, None)
