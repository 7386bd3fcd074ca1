"""A page on a phone, and in a frame of someone else's page."""

import numpy as np
import pytest

from tests.helpers import share_changed
from tests.helpers.browser import DESKTOP, PHONE, SIDEWAYS, background_share
from tests.helpers.pace import slow
from tests.helpers.showroom import showroom

pytestmark = slow
_COURSE = """<link rel="icon" href="data:,"><meta name="viewport" content="width=device-width"><body style="margin:0">
<iframe sandbox="allow-scripts" src="page.html" style="border:0;width:100%;height:600px"></iframe>
<div style="height:3000px"></div>"""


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


def test_held_sideways_it_shows_that_there_is_more_below(browser, export):
    browser.open(export(showroom()), screen=SIDEWAYS)
    assert browser.find("#panel .more button").is_displayed()
    browser.run("panel.scrollTop = 9999")
    browser.wait(lambda: not browser.find("#panel .more button").is_displayed())


def test_a_finger_that_scrolls_the_panel_moves_no_slider(browser, export):
    browser.open(export(showroom()), screen=PHONE)
    bar = "[data-key='objects.0.material.shininess'] [type=range]"
    browser.run("document.querySelector(arguments[0]).scrollIntoView({ block: 'center' })", bar)
    before, start = browser.run("return panel.scrollTop"), browser.centre(bar) - np.array([40, 0])
    browser.frames(3)
    browser.run("panel.onscrollend = () => (window.hasStopped = true)")
    browser.touch((start, start + np.array([3, 60])))
    browser.until("window.hasStopped")
    assert browser.run("return panel.scrollTop") < before and browser.address() == {}
    browser.run("document.querySelector(arguments[0]).scrollIntoView({ block: 'center' })", bar)
    browser.touch((start := browser.centre(bar), start + np.array([150, 2])))
    assert browser.address() == {"objects.0.material.shininess": 500}


@pytest.fixture
def embedded(browser, export, write):
    """Gives a function that does something, and says whether that scrolled the course's page and moved the camera."""

    def effect_of(screen, action):
        browser.open(write("course.html", _COURSE), screen=screen, rest=False)
        browser.driver.switch_to.frame(0)
        browser.rest()
        browser.find("[data-key='shading']").click()
        browser.rest()
        action()
        browser.driver.switch_to.default_content()
        browser.frames(20)  # a frame that has been scrolled out of sight gets none
        has_scrolled = browser.run("return scrollY > 0")
        browser.driver.switch_to.frame(0)
        assert 0.1 < background_share(browser.picture()) < 0.95
        return has_scrolled, browser.run("return (await shadeview._app).state.moved.has('camera.position')")

    export(showroom())
    return effect_of


def test_in_a_frame_the_wheel_scrolls_the_course_and_zooms_only_with_ctrl(browser, embedded):
    def wheel(modifiers):
        place = {"x": 200, "y": 200, "deltaX": 0, "deltaY": 100, "modifiers": modifiers}
        return lambda: browser.command("Input.dispatchMouseEvent", type="mouseWheel", **place)

    assert (embedded(DESKTOP, wheel(0)), embedded(DESKTOP, wheel(2))) == ((True, False), (False, True))


def test_in_a_frame_one_finger_scrolls_the_course_and_two_turn_the_picture(browser, embedded):
    one, other = ((200, 220), (200, 120)), ((260, 220), (260, 120))
    assert embedded(PHONE, lambda: browser.touch(one)) == (True, False)
    assert embedded(PHONE, lambda: browser.touch(one, other)) == (False, True)


@pytest.mark.parametrize("screen", [PHONE, (640, 480, 1, False)], ids=["phone", "frame"])
def test_a_scenes_page_has_no_small_text_or_target(browser, export, screen):
    browser.open(export(showroom(size=(40, 30))), "#page.plot=brdf&shading=gouraud", screen)
    browser.press("x")
    assert browser.too_small() == []


def test_a_screen_reader_hears_a_power_as_a_power(browser, open_lesson):
    open_lesson("highlight")
    nodes = browser.command("Accessibility.getFullAXTree")["nodes"]
    texts = [node["name"]["value"].strip() for node in nodes if node.get("role", {}).get("value") == "StaticText"]
    assert "to the power" in texts and "0.92620" not in browser.text("#working")
    assert browser.text("#working").count("to the power 20") == 1
