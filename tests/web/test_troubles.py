"""A page where it cannot draw, or cannot draw exactly."""

import numpy as np

from tests.helpers.browser import PHONE
from tests.helpers.pace import slow
from tests.helpers.showroom import showroom

pytestmark = slow
# As a driver does that keeps a struct's members in 16 bits.
_ROUGH_STRUCTS = """const { shaderSource } = WebGL2RenderingContext.prototype;
WebGL2RenderingContext.prototype.shaderSource = function (shader, text) {
    shaderSource.call(this, shader, text.replace("Pair(real,", "Pair(unpackHalf2x16(packHalf2x16(vec2(real))).x,"));
};"""


def test_without_webgl_it_shows_the_still_picture_and_says_why(browser, export):
    with browser.patched("HTMLCanvasElement.prototype.getContext = () => null"):
        browser.open(export(showroom()), '#shading.interpolation="flat"', rest=False)
        browser.until("trouble.innerText.includes('no WebGL 2') && still.naturalWidth && equation.innerText")
    browser.find("#stage").send_keys("4")
    assert browser.find("#still").is_displayed() and not browser.find("#controls").is_displayed()
    assert "Phong shading" in browser.text("#equation") and "V·R" in browser.text("#formula")
    assert "no WebGL 2" in browser.run("return shadeview.explain(0, 0).catch((error) => error.message)")


def test_a_lost_context_is_said_and_a_restored_one_is_drawn_in_and_saved_from(page, tmp_path):
    page.command("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(tmp_path))
    page.press("b", "x")
    start, sums = page.picture(), page.seen(".sum")
    page.run("window.loser = document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context')")
    page.run("save.click(); loser.loseContext()")
    page.until("trouble.innerText.includes('taken WebGL away')")
    assert page.find("#still").is_displayed() and not page.find("#saving").is_displayed()
    page.run("loser.restoreContext()")
    page.until("still.hidden")
    page.settle()
    assert np.array_equal(start, page.picture()) and page.seen(".sum") == sums
    page.click("#save")
    page.wait((tmp_path / "scene.png").exists)
    assert all("CONTEXT_LOST" in complaint for complaint in page.complaints())


def test_without_scripts_a_phone_shows_the_still_and_names_the_sandbox(browser, export, write):
    export(showroom())
    frame = '<link rel="icon" href="data:,"><iframe sandbox src="page.html" width=360 height=640></iframe>'
    browser.open(write("course.html", frame), screen=PHONE, rest=False)
    browser.driver.switch_to.frame(0)
    assert browser.find("#still").size["height"] > 250
    browser.wait(lambda: "a sandbox without scripts" in browser.find("#trouble").text)
    assert all("sandboxed" in complaint for complaint in browser.complaints())


def test_a_driver_with_rough_structs_is_found_out(browser, export):
    browser.open(page := export(showroom(size=(40, 30))))
    assert browser.text("#device") == ""
    with browser.patched(_ROUGH_STRUCTS):
        browser.open(page)
    assert "may be wrong here" in browser.text("#device")
