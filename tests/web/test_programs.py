import numpy as np
import pytest
from selenium.webdriver import Keys

from tests.helpers import share_changed
from tests.helpers.browser import PHONE, fragment
from tests.helpers.own_shaders import PHONG, VERTEX, drawn_by
from tests.helpers.pace import slow, slow_but
from tests.helpers.showroom import showroom
from tests.helpers.student_shaders import PAIRS
from viewer.render.tiling import render_pixels
from viewer.support.resources import SHADERS
from viewer.teach.headless import headless_pipeline
from viewer.web.page import make_page

MAPPED = (
    """varying vec2 st; varying vec4 T; varying vec3 paint;
    void main() { st = uv; T = tangent; paint = color;
        gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1); }""",
    """varying vec2 st; varying vec4 T; varying vec3 paint; uniform sampler2D map, normalMap; uniform vec2 resolution;
    void main() { float unset; vec3 tilt = texture2D(normalMap, st).xyz;
        gl_FragColor.rgb = paint * texture2D(map, st).rgb * tilt.z + 0.2 * T.xyz + unset;
        gl_FragColor += gl_FragCoord.y / resolution.y / 4; }""",
)
PROGRAMS = {"phong": (VERTEX, PHONG), "mapped": MAPPED, **PAIRS}
LIT = {
    "lights.1": {"kind": "spot", "position": [2, 4, 1], "direction": [-1, -4, -1], "attenuation": [1, 0.1, 0]},
    "lights.2": {"kind": "directional", "direction": [1, -1, -2], "color": [0.1, 0.2, 0.4]},
    "objects.0.material.texture": "checker",
    "objects.2.material.bump": "orange-peel",
}


def assert_alike(theirs, ours, place=""):
    if isinstance(ours, dict):
        assert theirs.keys() == ours.keys(), place
        for key in ours:
            assert_alike(theirs[key], ours[key], f"{place}.{key}")
    elif isinstance(ours, list):
        assert len(theirs) == len(ours), place
        for pair in zip(theirs, ours, strict=True):
            assert_alike(*pair, place)
    else:
        assert theirs == (pytest.approx(ours, abs=0.02, rel=0.01) if isinstance(ours, float) else ours), place


@pytest.mark.parametrize("name", slow_but(PROGRAMS, "phong"))
def test_a_page_draws_and_explains_a_program_as_the_command_does(browser, export, renderer, name):
    scene = drawn_by(showroom().replace(LIT), *PROGRAMS[name])
    changes = {"camera.position": [2.5, 3, 4], "terms.ambient": False, "objects.1.material.shininess": 5}
    browser.open(export(scene), fragment(changes, "picture"))
    assert share_changed(browser.picture(), renderer.render(scene.replace(changes)), by=12) < 0.02
    assert_alike(
        browser.run("return await shadeview.explain(68, 62)"), renderer.explain(scene.replace(changes), (68, 62))
    )


@slow
def test_an_input_of_ones_own_has_a_control_and_an_endless_loop_is_named(browser, export):
    shader = """out vec4 c; uniform float by = 0.25; // 0 to 1
    void main() { for (float x = 0.0; x < 1.0; x += by) c.g += 0.1; }"""
    browser.open(export(drawn_by(showroom(), fragment=shader)))
    browser.enter("program.inputs.by", 0.5)
    assert browser.address() == {"program.inputs.by": 0.5} and 51 in browser.picture()[..., 1]
    browser.press("x")
    assert browser.seen("#steps > ol .value").count("the loop goes on") == 2
    browser.run("(await shadeview._app).edit({ 'program.inputs.by': 0 })")
    browser.until("trouble.textContent.includes('line 2: this loop is endless')")


def type_over(browser, text):
    area = browser.find("textarea")
    area.send_keys(Keys.CONTROL, "a")
    area.send_keys(text)
    browser.until("verdict.textContent !== '…'")
    browser.settle()
    return browser.text("#verdict")


def test_an_exercise_is_typed_read_ticked_and_kept(browser, open_lesson):
    open_lesson("first-shader")
    start = "precision highp float; uniform vec3 k_d; out vec4 color;\nvoid main() {\n"
    assert browser.text("#verdict") == "It does not match the target yet."
    assert type_over(browser, start + "vec3 paint = k_d; color = vec4(paint, 1.0); }") == "✓ It matches the target."
    browser.drag(browser.centre(".pane"), (0, 0))
    assert "paint = (0.860, 0.360, 0.160)" in browser.seen("#steps .value")

    assert type_over(browser, broken := start + "color = vec4(2 * k_d, 1.0); }").startswith("Line 3: a browser never")
    assert browser.seen(".is-faulty") == [broken.split("\n")[2]]
    browser.driver.refresh()
    browser.rest()
    assert browser.run("return document.querySelector('textarea').value") == broken
    assert np.abs(browser.picture()[..., :3] - (219, 92, 41)).max(axis=-1).min() <= 1
    browser.click("#again")
    assert "0.5, 0.5, 0.5" in browser.run("return document.querySelector('textarea').value")


@slow
def test_an_exercise_names_other_faults_and_solving_one_fits_a_phone(browser, open_lesson):
    lesson = open_lesson("toon-shading", screen=PHONE)
    start = "uniform vec3 k_d; out vec4 color;\n"
    for text, words in (
        ("void main() {\nfor (int i = 0; i < 2;) color.r += 1.0; }", "Line 3: this loop is endless"),
        ("void main() {\ncolor = vec4(1.0 – 0.5); }", "Line 3: there is a dash"),
        (
            "uniform float own;\nvoid main() { color = vec4(own); }",
            "Line 2: this page has nothing to feed the uniform own",
        ),
    ):
        assert type_over(browser, start + text).startswith(words)
    assert type_over(browser, lesson.steps[0].words.solution.replace("3.0", "5.0")) == "✓ It matches the target."
    assert (browser.address()["program.inputs.bands"], browser.too_small()) == (5, [])
    browser.click("#again")


@slow
def test_edited_shaders_are_translated_for_the_browser(browser, write, tmp_path):
    lighting = (SHADERS / "lighting.glsl").read_text().replace("max(dot(N, L), 0.0)", "max(dot(N, L), 0) * 2 * own")
    write("edits/lighting.glsl", lighting.replace("uniform vec3 amb", "uniform float own = 0.25f;\nuniform vec3 amb"))
    with headless_pipeline(tmp_path / "edits") as pipeline:
        page, ours = make_page(pipeline, showroom(), "edited")[0], render_pixels(pipeline, showroom())
    browser.open(write("page.html", page), "#picture")
    assert share_changed(browser.picture(), ours) < 0.01
    assert browser.run("return await shadeview.explain(68, 62)")["rays"]
