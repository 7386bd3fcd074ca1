import math

from pytest import approx

from tests.helpers import RECTANGLE, share_changed
from tests.helpers.models import rounded_bar
from tests.helpers.pace import slow
from viewer.scene.materials.presets import PRESETS
from viewer.scene.settings.declare import settings_of
from viewer.scene.settings.schema import Camera, Light, MaterialOverride
from viewer.window.input.actions import ACTIONS
from viewer.window.panel import SECTIONS


@slow
def test_sliders_typed_values_and_presets(window):
    key, before = "objects.0.material.diffuse", window.screen("picture")
    paint = window[key]
    window.drag(window.place(key, 0.8), window.place(key, -0.2))
    assert window[key] == [0, 0, 0]
    assert share_changed(window.screen("picture"), before) > 0.1
    window.enter(key, "0.43")
    assert window[key] == approx([channel / 2 for channel in paint])  # the hue survives a visit to zero
    window.press("ctrl+z", "ctrl+z")
    assert window[key] == paint

    window.enter("objects.0.material.shininess", "1234")
    assert (window["objects.0.material.shininess"], window["shading.interpolation"]) == (1234, "phong")
    window.enter("objects.0.material.shininess", "-5")
    assert window["objects.0.material.shininess"] == 1234
    assert "must be a number from 0" in window.state["notices"][-1][1]
    window.click("objects.0.material.shininess", button=3)
    assert window["objects.0.material.shininess"] is None

    window.choose("preset", list(PRESETS).index("gold") + 1)
    assert window["objects.0.material.specular"] == list(PRESETS["gold"].specular)


def test_every_value_has_a_control_and_every_key_a_button(launch):
    window = launch("--set", "output.samples=1")
    for title in reversed(list(SECTIONS)[1:]):
        window.click(title)
    shown = window.state["widgets"]
    for prefix, table in (("objects.0.material", MaterialOverride), ("lights.0", Light), ("camera", Camera)):
        for name in settings_of(table):
            assert f"{prefix}.{name}" in shown or f"{prefix}.{name}.0" in shown
    window.press("Next")
    shown |= window.state["widgets"]
    window.click("lessons")
    window.click("lesson:viewing-distance")  # which asks a question
    shown |= window.state["widgets"]
    window.press("Home", "ctrl+n")
    window.click("close editor")
    # The button for Esc is on whatever there is to dismiss.
    assert set(ACTIONS) - set(shown) - set(window.state["widgets"]) == {"dismiss"}


@slow
def test_light_controls(window):
    window.click("Lights")
    window.choose("falloff", 4)
    assert window["lights.0.attenuation"] == approx([0, 0, 4 * math.pi])
    assert window.screen("picture")[..., 0].max() > 200  # the intensity made up for it
    window.enter("lights.0.position.1", "2.5")
    window.click("lights.0.cutoff", 0.99)
    assert (window["lights.0.position.1"], window["lights.0.cutoff"]) == (2.5, 90)
    window.choose("lights.0.kind", 1)
    assert window["lights.0.kind"] == "directional"
    assert window.state["widgets"]["lights.0.cutoff"]["disabled"]
    window.click("lights.0.cutoff", 0.1)
    assert window["lights.0.cutoff"] == 90


@slow
def test_camera_object_and_picture_controls(window):
    window.click("Camera")
    window.choose("camera.projection", 1)
    assert window["camera.projection"] == "orthographic"
    window.click("Objects")
    window.choose("mesh", 1)
    window.enter("objects.0.detail", "8")
    assert (window["objects.0.mesh"], window["objects.0.detail"]) == ("sphere", 8)
    window.click("Picture")
    window.click("Transparent background")
    window.choose("sizes", 1)
    pixels = window.screenshot()[1]
    assert (pixels.shape, pixels[0, 0, 3], pixels[540, 960, 3]) == ((1080, 1920, 4), 0, 255)


@slow
def test_one_material_of_a_model_can_be_edited(launch, write):
    write("m.mtl", "newmtl a##1\nKd 1 0 0\nnewmtl 100%s\nKd 0 1 0\n")
    window = launch(write("m.obj", f"mtllib m.mtl\n{RECTANGLE}usemtl a##1\nf 1 2 3\nusemtl 100%s\nf 1 3 4\n"))
    window.choose("part", 2)
    window.enter("objects.0.material.diffuse", "0.5")
    assert (window["objects.0.parts.0.name"], window["objects.0.parts.0.material.diffuse"]) == ("100%s", [0, 0.5, 0])
    assert window["objects.0.material.diffuse"] is None


@slow
def test_a_dented_model_is_offered_weighted_normals(launch, write):
    window = launch(write("bar.obj", rounded_bar()))
    window.click("remedy")
    window.until(lambda state: state["scene"]["objects"][0]["weighted_normals"])
    window.click("Objects")
    window.click("objects.0.weighted_normals", 0.05)
    assert not window["objects.0.weighted_normals"]


@slow
def test_the_course_menu_is_folded_away_and_sets_a_courses_keys(window):
    window.click("Shading")
    assert "conventions.preset" not in window.state["widgets"]
    window.click("Conventions")
    window.choose("conventions.preset", 1)
    assert (window["shading.interpolation"], window["conventions.clamp_vertices"]) == ("gouraud", True)
    window.press("ctrl+z")
    assert (window["shading.interpolation"], window["conventions.clamp_vertices"]) == ("phong", False)
