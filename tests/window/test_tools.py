"""The tools that show why, and the lessons, in the real window."""

import numpy as np
from pytest import approx

from tests.helpers import RECTANGLE, share_changed
from tests.helpers.commands import shadeview
from tests.helpers.models import image_bytes
from tests.helpers.pace import slow
from viewer.teach.plots.curves import TITLES

ON_THE_TEAPOT = 430, 330


@slow
def test_v_follows_the_eye_until_the_point_is_out_of_sight(window):
    window.move(*ON_THE_TEAPOT)
    window.do("click", 1)
    first = window.state["explanation"]["rays"][0]["surface"]["sites"][0]
    window.drag((100, 300), (160, 300))
    moved = window.state["explanation"]["rays"][0]["surface"]["sites"][0]
    assert moved["P"] == approx(first["P"], abs=1e-3) and np.dot(moved["V"], first["V"]) < 0.99
    window.drag((100, 300), (350, 300))
    assert window.state["explanation"] is None


@slow
def test_a_click_explains_the_pixel_and_the_explanation_follows(window):
    seen = window.screen()[ON_THE_TEAPOT[::-1]]
    window.move(*ON_THE_TEAPOT)
    window.do("click", 1)
    first = window.state["explanation"]
    assert np.multiply(first["color"], 255) == approx(seen.astype(float), abs=1)
    window.click("hold the eye")
    window.drag((100, 300), (200, 300))
    assert window.state["explanation"] == first  # orbiting looks at the same vectors from elsewhere
    window.press("d")
    dull = window.state["explanation"]
    assert (dull["rays"][0]["end"], dull["color"][0] < first["color"][0] / 2) == (first["rays"][0]["end"], True)
    window.press("2")
    assert [point["where"] for point in window.state["explanation"]["rays"][0]["surface"]["sites"]] == ["vertex"] * 3
    window.click("vertex 1")
    window.click("light 1")
    assert window.state["tools"]["choosing"] == {"ray": 0, "point": 1, "light": 1}
    window.click("full table")
    window.click("row 2")
    assert window.state["tools"]["choosing"] == {"ray": 0, "point": 1, "light": 2}
    assert window.screenshot("shift+p")[0].name == "shadeview-figure-001.png"
    window.click("close")
    assert window.state["tools"]["dock"] is None


@slow
def test_ray_tracing_refines_to_the_rasterised_picture_and_shows_its_tree(launch):
    window = launch("--set", "objects.0.material.reflectivity=0.001", "--set", "output.samples=1")
    before = window.screen("picture")
    window.press("y")
    assert window["shading.method"] == "raytrace"
    assert share_changed(window.screen("picture")[:400], before[:400]) < 0.002
    window.move(*ON_THE_TEAPOT)
    window.press("x")
    assert [ray["kind"] for ray in window.state["explanation"]["rays"]] == ["eye", "reflected"]
    window.choose("ray", 1)
    assert window.state["tools"]["choosing"]["ray"] == 1


@slow
def test_four_modes_wipe_and_difference(window):
    window.press("m", "k")
    assert [pane["label"] for pane in window.state["panes"]] == ["Flat", "Gouraud", "Phong", "Blinn-Phong"]
    assert window.screenshot("shift+p")[1].shape == (1080, 1920, 4)
    window.press("Escape", "shift+k")
    window.click("Show why")
    window.choose("side 0", 1)
    assert [pane["label"] for pane in window.state["panes"]] == ["Flat", "Phong"]
    halves = window.screen("picture")
    window.drag((470, 50), (100, 50))
    assert window.state["tools"]["wipe"] == approx(100 / 940, abs=0.01)
    changed = np.abs(window.screen("picture").astype(int) - halves)[100:500].max(axis=(0, 2)) > 8
    assert (changed[250:460].any(), changed[480:].any()) == (True, False)

    window.choose("side 0", 2)
    window.press("shift+d")
    errors = []
    for detail in (8, 120):
        window.enter("detail of all", str(detail))
        errors.append(window.screen("picture")[:500].mean())
    assert errors[1] < errors[0] / 4  # Gouraud converges on Phong

    window.choose("side 1", 19)
    window.type("objects.0.material.shininess=7")
    assert window.state["panes"][1]["label"] == "n = 7"


@slow
def test_plots(window):
    window.press("i")
    assert list(window.state["curves"]) == ["n = 48"]
    for number, name in enumerate(TITLES):
        window.choose("plot", number)
        assert (window.state["tools"]["plot"], bool(window.state["curves"])) == (name, True)
    window.choose("plot", list(TITLES).index("brdf"))
    window.drag((590, 520), (400, 680))
    assert window.state["tools"]["incidence"] > 70
    window.choose("plot", 0)
    window.press("k", "m")
    window.drag((180, 90), (300, 90))
    curves = window.state["curves"]
    assert len(curves["Flat"]) == approx(120, abs=2)
    assert len(set(np.round(curves["Flat"], 4))) < len(set(np.round(curves["Phong"], 4))) / 2


@slow
def test_one_part_and_the_clipping_marker(window):
    window.press("m", *["shift+v"] * 3)
    assert window["shading.show"] == "ambient"
    assert window.screen()[ON_THE_TEAPOT[::-1]].tolist() == [44, 15, 7]
    window.press("ctrl+z", "ctrl+z", "ctrl+z", "shift+c")
    assert (window.screen("picture") == (255, 0, 255)).all(axis=-1).any()


@slow
def test_dither_is_crisp_and_the_magnifier_enlarges_it(window):
    window.press("m")
    window.click("Display")
    window.choose("display.dither", 3)
    assert (window["display.dither"], window["display.levels"]) == ("halftone", 2)
    window.move(*ON_THE_TEAPOT)
    plain = window.screen("picture")
    assert set(plain.ravel()) == {0, 255}
    window.press("z")
    enlarged = window.screen("picture")[12:298:12, 644:930:12]
    assert np.array_equal(enlarged, plain[318:342, 418:442])


@slow
def test_a_colour_is_edited_in_any_model_and_seen_in_its_solid(window):
    key = "objects.0.material.diffuse"
    window.click(f"{key}:color")
    window.click("model:HSV")
    window.enter("component:0", "120")
    assert window[key] == approx([0.14, 0.86, 0.14], abs=1e-5)
    window.click("model:CMYK")
    window.enter("component:3", "0")
    window.click("Shades:4")
    assert window[key] == approx([0.14, 0.5, 0.14], abs=1e-5)
    window.click("solid:hsv-hexcone")
    window.click("Slice to the mark")
    assert window["objects.0.slice"] == approx([1 / 3, 0.72, 0.5], abs=1e-4)


@slow
def test_shadows_ground_lamps_and_textures(launch, write):
    window = launch("sphere")
    for key in ("g", "b", "5"):
        before = window.screen("picture")
        window.press(key)
        assert share_changed(window.screen("picture"), before) > 0.001
    window.press("3", "j", "shift+e")
    assert (window["terms.fresnel"], window["shading.energy_conserving"]) == (True, True)
    home = window["camera"]
    window.press("v")
    assert window["camera.position"] == window["lights.0.position"]
    window.press("v")
    assert window["camera"] == home
    window.click("Lights")
    window.click("Add lamp")
    window.enter("lights.0.position.1", "2")
    assert (window["objects.1.position"], window["objects.1.casts_shadow"]) == (window["lights.0.position"], False)
    window.click("Surface")
    window.choose("objects.0.material.bump", 3)
    window.choose("objects.0.material.texture", 6)
    window.type(write("t.png", image_bytes()).name)
    assert (window["objects.0.material.bump"], window["objects.0.material.texture"][-5:]) == ("brick", "t.png")


@slow
def test_a_clicker_steps_through_lessons(window):
    window.click("lessons")
    window.click("lesson:ambient")
    assert (window.state["source"], window["terms.diffuse"]) == ("ambient", False)
    assert "objects.0.material.shininess" not in window.state["widgets"]
    window.enter("world.ambient", "0.25")
    assert window["world.ambient"] == [0.25] * 3
    window.press("Next")
    assert (window.state["step"], len(window.state["panes"])) == (2, 4)
    window.press("Next", "Next", "Next")
    assert (window.state["source"], window.state["tools"]["dock"]) == ("lambert", "explain")
    window.press("Prior", "Prior", "Prior")
    assert (window.state["source"], window.state["step"], window.state["tools"]["dock"]) == ("ambient", 2, None)


@slow
def test_a_saved_shader_reloads_and_an_error_keeps_the_picture(launch, tmp_path):
    shadeview("shaders", tmp_path / "mine")
    window, shader = launch("--shaders", "mine"), tmp_path / "mine" / "lighting.glsl"
    text = shader.read_text()

    def save(new, condition):
        shader.write_text(text.replace("return material.diffuse *", new))
        window.until(lambda state: state["resting"] and condition(state, window.screen()[ON_THE_TEAPOT[::-1]]))
        window.rest()  # the state may have been from before the frame that is on the screen
        return window.screen()[ON_THE_TEAPOT[::-1]].tolist()

    blue = save("return material.diffuse.bgr *", lambda _, pixel: pixel.argmax() == 2)
    assert save("return oops *", lambda state, _: state["notices"]) == blue
    line = text[: text.index("return material.diffuse *")].count("\n") + 1
    assert f"lighting.glsl, line {line}: " in window.state["notices"][0][1]
    save("return material.diffuse *", lambda state, pixel: pixel.argmax() == 0 and not state["notices"])


def test_saved_scenes_and_materials_reload(launch, write):
    write("m.mtl", "newmtl m\nKd 1 0 0\n")
    write("m.obj", f"mtllib m.mtl\n{RECTANGLE}usemtl m\nf 1 2 3 4\n")
    window = launch(write("s.toml", '[[objects]]\nmesh = "m.obj"\n'), "--shading", "gouraud")
    window.press("Left", "m")
    camera = window["camera"]
    write("m.mtl", "newmtl m\nKd 0 1.0 0\n")
    window.until(lambda _: window.screen()[300, 470].argmax() == 1)
    write("s.toml", '[terms]\nspecular = false\n[[objects]]\nmesh = "m.obj"\n')
    window.until(lambda state: not state["scene"]["terms"]["specular"])
    assert (window["camera"], window["shading.interpolation"]) == (camera, "gouraud")
    write("s.toml", "[oops")
    window.until(lambda state: state["notices"])
    assert window["terms.specular"] is False


@slow
def test_the_scene_is_exported_as_a_web_page(launch, tmp_path):
    window = launch("cube")
    window.press("ctrl+e")
    (page,) = tmp_path.glob("*.html")
    assert "<title>cube</title>" in page.read_text("utf-8") and page.name in window.state["notices"][-1][1]
