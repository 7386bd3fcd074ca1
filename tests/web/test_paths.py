"""Path tracing and skies in a page. Both sides use the same random numbers, so even the noise is nearly the same."""

import numpy as np
import pytest

import viewer
from tests.helpers import share_changed
from tests.helpers.browser import SMALL, fragment
from tests.helpers.pace import slow
from tests.helpers.showroom import showroom
from tests.helpers.skies import hdr_of
from viewer.scene.sky.built_in import built_in_sky

NO_FLOAT_BLENDING = """const usual = WebGL2RenderingContext.prototype.getExtension;
WebGL2RenderingContext.prototype.getExtension = function (name) {
    return name === "EXT_float_blend" ? null : usual.call(this, name);
};"""


def box():
    lamp = {"exact": True, "scale": 0.1, "position": [0.5, 0.2, 0], "material": {"emission": 3, "reflectivity": 0.3}}
    return viewer.load("cornell-box").replace({"output.size": [64, 48], "shading.paths": 12, "objects.1": lamp})


def assert_drawn(browser, renderer, path, scene, changes):
    browser.open(path, fragment(changes, "picture"), SMALL)
    assert share_changed(browser.picture(), renderer.render(scene.replace(changes)), by=10) < 0.03, changes


@slow
def test_a_room_is_drawn_and_explained_as_python_does_it(browser, export, renderer):
    path, changes = export(scene := box()), {"objects.0.parts.0.material.emission": 0.2, "display.exposure": -1}
    assert_drawn(browser, renderer, path, scene, {})
    with browser.patched(NO_FLOAT_BLENDING):
        assert_drawn(browser, renderer, path, scene, {"display.tone_map": "filmic"})
    browser.open(path, fragment(changes | {"shading.paths": 40}, "picture"), SMALL)
    glowing = {"objects.0.parts": [{"name": "white", "material": {"emission": 0.2}}], "shading.paths": 40}
    theirs, ours = browser.run("return shadeview.explain(16, 24)"), renderer.explain(scene.replace(glowing), (16, 24))
    integrals = [each["rays"][0]["surface"]["sites"][0]["integral"] for each in (theirs, ours)]
    assert theirs["samples"] == integrals[0]["paths"] == 40
    assert theirs["color"] == pytest.approx(ours["color"], rel=0.05)
    assert integrals[0]["bounced"] == pytest.approx(integrals[1]["bounced"], rel=0.05)
    first, second = (np.array(each["trails"][0]["places"]) for each in integrals)
    assert first == pytest.approx(second, abs=0.01)


@slow
def test_a_sky_lights_every_method_and_its_files_name_stays_off_the_page(browser, export, renderer, write):
    sky = write("private-name.hdr", hdr_of(built_in_sky("sunset").radiance))
    scene = showroom(size=(96, 72)).replace({"world": {"environment": sky, "background": "environment"}})
    path = export(scene := scene.replace({"shading.paths": 8, "objects.2.material.reflectivity": 0.4}))
    for method in ("raster", "raytrace", "pathtrace"):
        changes = {"shading.method": method, "world.environment_rotation": 70, "world.environment_intensity": 0.8}
        assert_drawn(browser, renderer, path, scene, changes)
        theirs, ours = (
            browser.run("return shadeview.explain(70, 30)"),
            renderer.explain(scene.replace(changes), (70, 30)),
        )
        assert theirs["total"] == pytest.approx(ours["total"], rel=0.05)
    assert "private-name" not in browser.run("return JSON.stringify((await shadeview._app).page.pool)")


@slow
def test_one_key_path_traces_any_scenes_page_and_the_count_is_on_show(browser, export):
    browser.open(export(showroom().replace({"shading.paths": 2})), screen=(640, 360, 1, False))
    browser.press("Y")
    assert (browser.address()["shading.method"], browser.seen(".path-count")) == ("pathtrace", ["2 paths"])
    assert "no ambient term" in browser.find('[data-key="terms.ambient"]').get_attribute("title")
    browser.press("x")
    assert "bounced" in browser.seen(".cell .symbol")
    browser.press("Y")
    assert browser.seen(".path-count") == [""]
