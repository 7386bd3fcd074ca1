"""A page's state in its address."""

from urllib.parse import quote

import numpy as np
import pytest
from selenium.webdriver import Keys

from tests.helpers.browser import SMALL, fragment
from tests.helpers.hostile_lesson import HOSTILE
from tests.helpers.pace import slow, slow_but


def test_a_reload_brings_back_the_sliders_the_camera_and_the_clicked_point(page):
    page.enter("objects.0.material.shininess", 7.25)
    page.drag(page.centre(".light"), (30, 20))
    page.drag(page.centre("#stage") + np.array([0, 40]), (0, 0))
    page.drag(page.centre("#stage"), (20, 10))
    address, picture, sums = page.address(), page.picture(), page.seen(".sum")
    assert sums and {"objects.0.material.shininess", "lights.0.position", "camera.position"} < address.keys()
    page.driver.refresh()
    page.rest()
    assert (page.address(), page.seen(".sum")) == (address, sums) and np.array_equal(page.picture(), picture)


def test_back_goes_to_the_step_before_as_it_was_left(lesson):
    lesson.enter("annotations.0.value", 3)
    lesson.press(Keys.PAGE_DOWN, Keys.PAGE_DOWN)
    assert lesson.address() == {"step": 2}
    lesson.driver.back()
    lesson.settle()
    assert "Step 1 of 2" in lesson.text("#place") and "9 squares" in lesson.text("#board")


BAD = [
    (f"#{quote(HOSTILE)}=1", f"no control for “{HOSTILE[:40]}"),
    (f"#lights.0.intensity={quote(HOSTILE)}", "needs a value in JSON"),
    (fragment({"lights.0.intensity": -1}), "must be a number from 0 to"),
    (fragment({"lights.0.position": [1, 2]}), "must be three numbers"),
    (fragment({"lights.0.position.7": 2}), "has no part 7"),
    (fragment({"shading.interpolation": {"a": 1}}), 'must be one of "flat"'),
    (fragment({"camera.position": [0, 0, 0]}), "own target"),
    ("#__proto__=1&constructor.0=2", "no control for “__proto__”"),
    ("#step=9", "no step 9"),
    ("#step=%E0%", "a % that stands for nothing"),
]


@pytest.mark.parametrize(("address", "cause"), slow_but(BAD, BAD[0][0]))
def test_a_bad_address_gets_a_message_and_the_rest_of_it_counts(lesson, address, cause):
    lesson.run("location.hash = arguments[0]", f"{address}&terms.diffuse=false")
    lesson.settle()
    assert cause in lesson.text("#notice") and not lesson.run("return document.querySelector('#notice img')")
    assert lesson.find("[data-key='terms.diffuse']").get_attribute("aria-pressed") == "false"


@slow
def test_a_mesh_that_the_page_lacks_gives_way_to_the_nearest(browser, open_lesson):
    open_lesson("mach-bands", "#objects.0.detail=63", screen=SMALL)
    assert "The nearest that this page has is 64" in browser.text("#notice")
