import numpy as np
from pytest import approx

from tests.helpers import share_changed
from tests.helpers.pace import slow

EMPTY = 100, 400  # a place in the picture with no marker


def offset(window):
    return np.subtract(window["camera.position"], window["camera.target"])


@slow
def test_orbit_pan_zoom_and_reset(window):
    home, start, before = window["camera"], offset(window), window.screen("picture")
    window.drag(EMPTY, (250, 440))
    assert np.linalg.norm(offset(window)) == approx(np.linalg.norm(start))
    assert offset(window)[0] < start[0] and offset(window)[1] > start[1]  # the model follows the hand
    assert share_changed(window.screen("picture"), before) > 0.1
    window.press("ctrl+z")
    assert window["camera"] == home  # a whole drag is one step

    for button in (2, 3):
        window.drag(EMPTY, (100, 480), button)
        assert offset(window) == approx(start)
        assert window["camera.target"][1] > home["target"][1] + 0.2
        window.press("r")
    window.do("click", "--repeat", 3, 4)
    assert offset(window) == approx(start * 0.88**3)
    window.press("r")
    assert window["camera"] == home


@slow
def test_all_around_the_view_looks_as_usual_during_an_orbit(window):
    window.move(*EMPTY)
    before, (_, _, right, bottom) = window.screen(), map(int, window.state["widgets"]["picture"]["box"])
    window.xdotool("mousedown", 1)
    for step in range(1, 9):
        window.move(EMPTY[0] + 20 * step, EMPTY[1])
    during = window.screen()
    window.do("mouseup", 1)
    assert share_changed(during[:bottom, :right], before[:bottom, :right]) > 0.1
    for around in (np.s_[:, right:], np.s_[bottom:]):
        assert np.array_equal(during[around], window.screen()[around])
    window.click("term diffuse")
    assert window["terms.diffuse"] is False


def test_every_kind_of_light_follows_the_pointer(launch):
    window = launch("--set", "output.samples=1")
    camera = window["camera"]
    for number, goal in enumerate([(300, 150), (750, 420), (520, 250)]):
        lit = window.screen("picture")
        window.drag(window.state["markers"][number], goal)
        assert window.state["markers"][number] == approx(goal, abs=3)
        assert share_changed(window.screen("picture"), lit) > 0.02
    assert window["camera"] == camera


@slow
def test_lights_are_added_circled_and_removed(window):
    lights = window["lights"]
    window.press("l")
    start = window["lights.3.position"]
    window.do("key", "c", rest=False)
    window.until(lambda state: abs(state["scene"]["lights"][3]["position"][0] - start[0]) > 0.2)
    window.press("c")
    assert window["lights.3.position"][1] == approx(start[1])
    window.press("Delete")
    assert window["lights"] == lights


@slow
def test_a_term_in_the_strip_is_a_switch(window):
    window.click("term diffuse")
    assert window["terms.diffuse"] is False
