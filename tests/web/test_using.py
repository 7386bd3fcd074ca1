"""A page under real clicks, keys and fingers."""

import numpy as np
import pytest
from selenium.webdriver import Keys

from tests.helpers import pixels_of, share_changed
from tests.helpers.browser import PHONE
from tests.helpers.pace import slow
from tests.helpers.showroom import showroom
from viewer.formats.sources import read_source

SMALL = 800, 450, 1, False
HOSTILE = '</script><img src=x onerror="document.title=1"> <!-- $data ${x} &amp;'
LESSON = f"""
[lesson]
title = '{HOSTILE}'
equation = '{HOSTILE}'
[[lesson.steps]]
text = '{HOSTILE}'
try = "Drag P. At 3?"
answer = "Nine."
controls = ["lights.0.intensity"]
markers = false
annotations = [
  {{ slider = "x", range = [0, 4], whole = true, value = 1, text = "<b>Along" }},
  {{ point = "[x / 4 - 0.5, 0, 1]", drags = "x", text = "</svg>" }},
  {{ note = "{{x ^ 2:0}} squares at {{lights.0.position.1:0}}" }},
]
[[lesson.steps]]
text = "Two."
compare = "objects.0.material.shininess=2,200"
hide = [2]
[camera]
position = [0, 0, 5]
[output]
size = [200, 150]
samples = 1
"""


@pytest.fixture
def page(browser, export):
    browser.open(export(showroom()), screen=SMALL)
    return browser


@pytest.fixture
def lesson(browser, export, write):
    browser.open(export(read_source(write("lesson.toml", LESSON))), screen=SMALL)
    return browser


def background_share(picture):
    return (picture[..., :3] == picture[0, 0, :3]).all(axis=-1).mean()


@slow
def test_it_orbits_and_zooms_and_then_draws_nothing(page):
    start = page.picture()
    page.drag(page.centre("#stage"), (80, 20))
    assert share_changed(start, page.picture()) > 0.1
    page.press("r")
    assert np.array_equal(start, page.picture())
    page.command("Input.dispatchMouseEvent", type="mouseWheel", x=200, y=200, deltaX=0, deltaY=200)
    page.settle(4)
    assert background_share(page.picture()) > background_share(start)
    draws = page.run("return draws")
    page.settle(20)
    assert page.run("return draws") == draws
    assert (
        page.run("return performance.getEntriesByType('resource').filter((each) => /^(http|file)/.test(each.name))")
        == []
    )


@slow
def test_a_light_follows_the_pointer(page):
    before, wanted = page.picture(), page.centre("#stage") + np.array([150, -120])
    page.drag(page.centre(".light circle"), wanted - page.centre(".light circle"))
    assert np.abs(page.centre(".light circle") - wanted).max() < 1
    assert share_changed(before, page.picture()) > 0.05 and background_share(before) == background_share(page.picture())


@slow
def test_buttons_and_the_equation_switch_terms(page):
    start = page.picture()
    page.click("#formula [aria-label='Diffuse term']")
    assert page.find("[data-key='terms.diffuse']").get_attribute("aria-pressed") == "false"
    assert page.picture()[..., :3].sum() < start[..., :3].sum()
    page.click("[data-key='terms.diffuse']")
    assert np.array_equal(start, page.picture())
    page.press("4")
    assert "N·H" in page.text("#formula")


@slow
def test_the_keyboard_reaches_labelled_controls_and_tab_hides_the_panel_only_after_a_click(page):
    nodes = page.command("Accessibility.getFullAXTree")["nodes"]
    controls = [node for node in nodes if node.get("role", {}).get("value") in ("slider", "button", "spinbutton")]
    assert len(controls) > 20 and all(node["name"]["value"] for node in controls)
    start = page.picture()
    page.press(Keys.TAB, Keys.LEFT)
    assert share_changed(start, page.picture()) > 0.02
    while page.run("return document.activeElement.ariaLabel") != "Diffuse k_d":
        page.press(Keys.TAB)
    page.press(Keys.HOME)
    assert page.text("[data-key='objects.0.material.diffuse'] output") == "0"
    page.drag(page.centre("#stage"), (0, 0))
    page.press(Keys.TAB, "h")
    assert not page.find("#panel").is_displayed() and "Blinn-Phong" in page.text("#help")


@slow
def test_p_saves_the_scenes_own_picture(page, renderer, tmp_path):
    page.command("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(tmp_path))
    page.press("p")
    page.wait(lambda: (tmp_path / "scene.png").exists())
    assert share_changed(pixels_of(tmp_path / "scene.png"), renderer.render(showroom()), by=2) < 0.005


@slow
def test_on_a_phone_it_fits_and_takes_fingers(browser, export):
    browser.open(export(showroom()), screen=PHONE)
    assert (
        browser.run("return [document.documentElement.scrollWidth, document.querySelector('#panel').scrollWidth]")
        == [390] * 2
    )
    start = browser.picture()
    browser.touch(((120, 150), (160, 150)), ((270, 150), (230, 150)))
    assert background_share(far := browser.picture()) > background_share(start) + 0.1
    browser.touch(((200, 200), (120, 200)))
    assert share_changed(far, browser.picture()) > 0.02


@slow
def test_without_webgl_it_shows_the_still_picture_and_says_why(browser, export):
    script = browser.command(
        "Page.addScriptToEvaluateOnNewDocument", source="HTMLCanvasElement.prototype.getContext = () => null"
    )
    try:
        browser.open(export(showroom()), rest=False)
        browser.until("document.getElementById('trouble').innerText.includes('no WebGL 2')")
    finally:
        browser.command("Page.removeScriptToEvaluateOnNewDocument", **script)
    browser.until("document.getElementById('still').naturalWidth")
    assert browser.find("#still").is_displayed()


@slow
def test_a_lost_context_is_said_and_a_restored_one_is_drawn_in(page):
    page.press("b")
    start = page.picture()
    page.run("window.loser = document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context')")
    page.run("loser.loseContext()")
    page.until("document.getElementById('trouble').innerText.includes('taken WebGL away')")
    assert page.find("#still").is_displayed()
    page.run("loser.restoreContext()")
    page.until("document.getElementById('still').hidden")
    page.settle()
    assert np.array_equal(start, page.picture())
    assert all("CONTEXT_LOST" in complaint for complaint in page.complaints())


@slow
def test_it_works_in_a_sandboxed_frame(browser, export, write):
    export(showroom())
    frame = '<link rel="icon" href="data:,"><iframe sandbox="allow-scripts" src="page.html" width=600></iframe>'
    browser.open(write("course.html", frame), rest=False)
    browser.driver.switch_to.frame(0)
    browser.rest()
    assert 0.1 < background_share(browser.picture()) < 0.9


def test_a_lessons_text_stays_text(lesson):
    assert lesson.driver.title == lesson.text("h1") == lesson.text("#words p") == HOSTILE
    assert lesson.run("return document.querySelectorAll('img, b, script').length") == 3
    assert "</svg>" in lesson.text(".pane")


def test_a_ring_is_dragged_and_the_board_follows(lesson):
    assert "1 squares" in lesson.text("#figures")
    start = lesson.centre(".ring")
    lesson.drag(start, 2 * (lesson.centre("#stage") - start))
    assert "9 squares" in lesson.text("#figures")


def test_answers_wait_and_steps_turn(lesson):
    assert "Nine" not in lesson.text("#words")
    lesson.press(Keys.SPACE)
    assert "Answer: Nine." in lesson.text("#words")
    lesson.click("#next")
    assert lesson.text(".pane + .pane .label") == "n = 200" and lesson.find(".pane + .pane .cover").is_displayed()
    lesson.click("#answer")
    assert not lesson.find(".pane + .pane .cover").is_displayed()
    lesson.driver.refresh()
    lesson.rest()
    assert "Step 2 of 2" in lesson.text("#place")


@slow
def test_a_figure_that_cannot_follow_a_control_says_so(browser, export, write):
    browser.open(export(read_source(write("lesson.toml", LESSON.replace("markers = false", "")))), screen=SMALL)
    browser.drag(browser.centre(".light circle"), (10, 60))
    assert "not made for these settings" in browser.text("#figures")
    browser.press("r")
    assert "not made" not in browser.text("#figures")
