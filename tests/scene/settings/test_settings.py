import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viewer
from tests.helpers import RECTANGLE, scene_of
from viewer.scene.lights import falloff
from viewer.scene.materials.material import material_of
from viewer.scene.materials.presets import PRESETS
from viewer.scene.placement import linear_map, rotation
from viewer.scene.settings.assignments import parse_assignment
from viewer.scene.settings.declare import settings_of
from viewer.scene.settings.schema import Settings


def all_keys(table=Settings, prefix=""):
    for name, setting in settings_of(table).items():
        yield prefix + name
        if setting.kind in ("table", "list"):
            yield from all_keys(setting.table, prefix + name + (".0." if setting.kind == "list" else "."))


def test_replace_leaves_the_original_alone():
    scene = viewer.load("teapot")
    dull = scene.replace({"terms.specular": False})
    assert (scene.settings.terms.specular, dull.settings.terms.specular) == (True, False)
    assert dull.meshes[0] is scene.meshes[0]
    assert dull.replace({"terms.specular": None}) == scene
    with pytest.raises(AttributeError):
        scene.settings.terms.specular = False


@pytest.mark.parametrize(
    ("written", "color"),
    [(0.5, (0.5,) * 3), (1, (1,) * 3), ("#FF0033", (1, 0, 0.2)), ((0, 1, 2), (0, 1, 2)), (np.ones(3), (1,) * 3)],
)
def test_colours(written, color):
    assert scene_of(world={"ambient": written}).settings.world.ambient == color


def test_lists_are_edited_by_index():
    scene = scene_of(lights=[{"intensity": 1}, {"intensity": 2}])
    edited = scene.replace({"lights.2.intensity": 3, "lights.0": None, "lights.0.position.1": 9})
    assert [(light.intensity, light.position[1]) for light in edited.lights] == [(2, 9), (3, 3)]


def test_editing_one_default_light_keeps_the_rig_fitted():
    scene = viewer.load("sphere")
    edited = scene.replace({"lights.1.color": 0.5, "objects.0.scale": 10})
    assert edited.lights[1].color == (0.5, 0.5, 0.5)
    assert edited.lights[0].position == approx(np.multiply(scene.lights[0].position, 10))
    assert scene.replace({"lights": []}).lights == ()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"terms.speculr": False}, "did you mean 'specular'"),
        ({"camra.fov": 3}, "did you mean 'camera'"),
        ({"camera.fov": 200}, "camera.fov must be a number from 0.01 to 179, not 200"),
        ({"camera.fov": math.nan}, "camera.fov must be a number"),
        ({"camera.fov.x": 1}, "single value"),
        ({"lights.0.position": [1, 2]}, "lights.0.position must be three numbers"),
        ({"lights.0.position": [1, 2, math.inf]}, "lights.0.position must be three numbers"),
        ({"lights.9.color": 1}, "lights.9 does not exist"),
        ({"lights.color": 1}, "lights.0.color"),
        ({"lights": [{}] * 17}, "up to 16"),
        ({"lights.0.attenuation": [0, 0, 0]}, "all zero"),
        ({"lights.0.direction": [0, 0, 0]}, "no direction"),
        ({"camera.position": [1, 1, 1], "camera.target": [1, 1, 1]}, "own target"),
        ({"camera.position": [0, 0, 0]}, "centre of the objects"),
        ({"world.ambient": "reddish"}, "#rrggbb"),
        ({"world.ambient": True}, "must be a colour"),
        ({"shading.interpolation": "smooth"}, '"flat", "gouraud", "phong"'),
        ({"objects.0.scale": [1, 0, 1]}, "zero"),
        ({"objects.0.detail": 10**6}, "from 1 to 1024"),
        ({"objects.0.mesh": "teepot"}, "did you mean 'teapot'"),
        ({"objects.0.parts.0.name": "lid"}, "no named materials"),
        ({"output.size": [10**5, 10]}, "from 1 to 16384"),
        ({"format": 2}, "upgrade shadeview"),
    ],
)
def test_bad_values_name_their_cause(changes, message):
    with pytest.raises(viewer.InputError, match=re.escape(message)):
        viewer.load("sphere").replace(changes)


_LEAVES = st.none() | st.booleans() | st.integers(-3, 20) | st.floats() | st.text(max_size=5)


@given(st.data())
def test_any_value_gives_a_picture_or_our_own_error(renderer, data):
    scene = scene_of(output={"size": [4, 4]}, objects=[{"mesh": "cube"}])
    for key in all_keys():
        value = data.draw(
            _LEAVES | st.lists(_LEAVES, max_size=3) | st.lists(st.floats(-1e17, 1e17), min_size=3, max_size=3)
        )
        try:
            changed = scene.replace({key: value})
        except viewer.InputError:
            continue
        try:
            assert renderer.render(changed).shape[::-1] == (4, *changed.settings.output.size)
        except viewer.InputError as error:
            assert ("cannot be drawn" in str(error), key.startswith("objects.0.")) == (True, True)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("terms.spot=false", False),
        ("terms.spot = ON", True),
        ("lights.0.position=[1,2,3]", [1, 2, 3]),
        ("lights.0.position=1,2,3", [1, 2, 3]),
        ("shading.specular=blinn", "blinn"),
        ('shading.specular="blinn"', "blinn"),
        ("world.ambient=#102030", "#102030"),
        ("world.ambient=.5", 0.5),
        ("objects.0.mesh=a=1, b.obj", "a=1, b.obj"),
        ("lights=[]", []),
    ],
)
def test_assignments(text, value):
    assert parse_assignment(text)[1] == value


def test_a_material_comes_from_the_part_then_the_object_then_the_file(write):
    write("m.mtl", "newmtl a\nKd 1 0 0\nKs .1\nNs 5\nnewmtl b\nKd 0 1 0\nKa .3\n")
    model = write("m.obj", f"mtllib m.mtl\n{RECTANGLE}usemtl a\nf 1 2 3\nusemtl b\nf 1 3 4\n")
    part = {"name": "b", "material": {"specular": 0.9}}
    scene = scene_of(objects=[{"mesh": model, "material": {"specular": 0.5}, "parts": [part]}])
    a, b = (material_of(scene.settings.objects[0], own, {}) for own in scene.meshes[0].model.materials)
    assert (a.diffuse, a.ambient, a.specular, a.shininess) == ((1, 0, 0), (1, 0, 0), (0.5,) * 3, 5)
    assert (b.diffuse, b.ambient, b.specular) == ((0, 1, 0), (0.3,) * 3, (0.9,) * 3)


@pytest.mark.parametrize("name", PRESETS)
def test_presets_are_valid(name):
    scene = viewer.load("cube").replace({"objects.0.material": PRESETS[name]})
    assert scene.settings.objects[0].material == PRESETS[name]


@pytest.mark.parametrize("distance", [0.01, 3, 500])
def test_falloff_laws_are_recognised_at_any_scale(distance):
    laws = falloff.laws(distance)
    assert [falloff.law_of(coefficients) for coefficients in laws.values()] == list(laws)
    assert falloff.divisor(laws["Φ / (4π d²)"], 2) == approx(16 * math.pi)


def test_a_change_within_one_object_leaves_the_others_untouched():
    scene = viewer.load("cube").replace({"objects": [{"position": [k, 0, 0]} for k in range(5)]})
    changed = scene.replace({"objects.3.material.shininess": 7, "objects.1.scale": 2})
    same = [before is after for before, after in zip(scene.settings.objects, changed.settings.objects, strict=True)]
    assert same == [True, False, True, False, True]
    assert (changed.get("objects.3.material.shininess"), changed.get("objects.1.scale")) == (7, [2, 2, 2])
    for key, value in {"objects.3.scale": [1, 0, 1], "objects.4.material.shininess": "dull"}.items():
        with pytest.raises(viewer.InputError, match=key):
            scene.replace({key: value})


@given(st.tuples(*[st.floats(-720, 720)] * 3))
def test_an_object_is_scaled_and_then_turned_about_x_y_and_z(angles):
    placed = scene_of(objects=[{"scale": [1, -2, 3], "rotation": angles}]).settings.objects[0]
    x, y, z = (rotation(axis, angle) for axis, angle in zip(np.eye(3), angles, strict=True))
    assert linear_map(placed) == approx(np.diag([1, -2, 3]) @ x @ y @ z, abs=1e-12)


def test_changing_one_object_gives_the_picture_of_a_scene_made_afresh(renderer):
    scene = scene_of(objects=[{"position": [3 * k, 0, 0]} for k in range(3)], output={"size": [60, 30]})
    edits = {"material.diffuse": 0.2, "position.1": 5, "material.texture": "brick", "crease": 0, "mesh": "cube"}
    for key, value in edits.items():
        renderer.render(scene)
        edited = renderer.render(scene := scene.replace({f"objects.1.{key}": value}))
        assert np.array_equal(edited, renderer.render(scene.reloaded())), key
