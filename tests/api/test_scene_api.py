import base64
import io
import json

import numpy as np
import pytest
from hypothesis import given
from pytest import approx

import viewer
from tests.helpers import RECTANGLE, ROOT, pixels_of
from tests.helpers.commands import shadeview
from tests.helpers.models import image_bytes
from tests.helpers.strategies import scenes

SMALL = {"output.size": [48, 32]}


def test_get_gives_the_value_in_effect():
    scene = viewer.load("cube").replace({"objects.0.material.diffuse": 0.5})
    assert scene.get("terms.specular") is True
    assert (scene.get("lights.0.kind"), len(scene.get("lights")), scene.get("camera.target")) == ("spot", 3, [0, 0, 0])
    assert (scene.get("objects.0.material.ambient"), scene.get("objects.0.material.shininess")) == ([0.5] * 3, 40)
    assert (scene.get("objects.0.material.texture"), scene.get("objects.0.scale.2")) == (None, 1)


def test_or_none_where_a_models_materials_differ(write):
    write("m.mtl", "newmtl a\nKd 1 0 0\nNs 9\nnewmtl b\nKd 0 1 0\nNs 9\n")
    scene = viewer.load(write("m.obj", f"mtllib m.mtl\n{RECTANGLE}usemtl a\nf 1 2 3\nusemtl b\nf 1 3 4\n"))
    assert (scene.get("objects.0.material.diffuse"), scene.get("objects.0.material.shininess")) == (None, 9)


@pytest.mark.parametrize(
    ("key", "message"),
    [("terms.specula", "did you mean"), ("lights.7.kind", "lights has 3"), ("lights.kind", "needs a number"), ("", "")],
)
def test_a_bad_key_is_an_input_error(key, message):
    with pytest.raises(viewer.InputError, match=message or "not a setting"):
        viewer.load("cube").get(key)


@given(scenes)
def test_setting_what_was_got_changes_no_pixel(renderer, scene):
    again = scene.replace({key: json.loads(json.dumps(scene.get(key))) for key in ("camera", "lights", "objects")})
    assert np.array_equal(renderer.render(again), renderer.render(scene))


def test_repr():
    scene = viewer.load("cube").replace({"objects.1.mesh": "cube", "shading.specular": "blinn"})
    assert repr(scene) == "<Scene of 2 × cube: 24 triangles, 3 lights, blinn-phong shading, 1280 × 720>"


@pytest.mark.parametrize("name", ["a.png", "a.jpg", "a.npy"])
def test_renderer_save_writes_what_the_command_does(renderer, tmp_path, name):
    shadeview("render", "torus", "--size", "48x32", "-o", tmp_path / name)
    renderer.save(viewer.load("torus").replace(SMALL), str(tmp_path / f"mine-{name}"))
    assert (tmp_path / f"mine-{name}").read_bytes() == (tmp_path / name).read_bytes()


def test_saving_refuses_wrong_names_and_inputs_and_warns_of_losses(renderer, write, tmp_path):
    scene = viewer.load("cube").replace(SMALL | {"objects.0.material.texture": write("t.png", image_bytes())})
    with pytest.raises(viewer.InputError, match="one of the inputs"):
        renderer.save(scene, tmp_path / "t.png")
    with pytest.raises(viewer.InputError, match=r"must end in \.toml"):
        scene.save(tmp_path / "t.png")
    with pytest.warns(UserWarning, match="JPEG has no transparency"):
        renderer.save(scene.replace({"world.background": "transparent"}), tmp_path / "a.jpg")
    scene.save(str(tmp_path / "s.toml"))
    assert np.array_equal(renderer.render(viewer.load(tmp_path / "s.toml")), renderer.render(scene))


def test_explain_gives_the_commands_json(renderer):
    printed = shadeview("explain", "teapot", "--size", "48x32", "--pixel", "24,18", "--json").stdout
    scene = viewer.load("teapot").replace(SMALL)
    assert renderer.explain(scene, np.array([24, 18])) == json.loads(printed)
    assert json.loads(printed)["color"] == approx(renderer.intensities(scene)[18, 24, :3], abs=0.003)
    for pixel in ((48, 0), (0.5, 1), 7):
        with pytest.raises(viewer.InputError, match="pixel"):
            renderer.explain(scene, pixel)
    with pytest.raises(TypeError, match=r"viewer\.load"):
        renderer.render("teapot")


@pytest.mark.filterwarnings("ignore:Proactor event loop")  # pyzmq on Windows
def test_a_scene_shows_itself_in_a_real_kernel(renderer, tmp_path, monkeypatch):
    from jupyter_client.manager import start_new_kernel

    for name, value in {"PYTHONPATH": ROOT, "IPYTHONDIR": tmp_path, "JUPYTER_RUNTIME_DIR": tmp_path}.items():
        monkeypatch.setenv(name, str(value))
    manager, client = start_new_kernel()
    messages = []
    try:
        client.execute_interactive(
            f"import viewer; viewer.load().replace({SMALL})", output_hook=messages.append, timeout=60
        )
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    (shown,) = [message["content"]["data"] for message in messages if message["msg_type"] == "execute_result"]
    assert shown["text/plain"].startswith("<Scene of teapot")
    expected = renderer.render(viewer.load().replace(SMALL))
    assert np.array_equal(pixels_of(io.BytesIO(base64.b64decode(shown["image/png"]))), expected)
