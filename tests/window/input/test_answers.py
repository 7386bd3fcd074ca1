"""No key without an answer."""

import numpy as np

from tests.helpers import RECTANGLE, share_changed
from tests.helpers.pace import slow
from viewer.window.input.actions import ACTIONS

BELOW_NOTICES = np.s_[70:]


@slow
def test_at_the_start_each_key_changes_the_picture_or_says_why_not(launch):
    window = launch("--set", "output.samples=1", "--set", "shading.paths=1")
    before = window.screen("picture")[BELOW_NOTICES]
    switches = [
        action for action in ACTIONS.values() if action.setting or action.keys[0] in ("1", "2", "3", "4", "5", "R")
    ]
    for key in (action.keys[0].lower() for action in switches):
        window.press(key)
        changed = share_changed(window.screen("picture")[BELOW_NOTICES], before) > 0.001
        assert changed or window.state["notices"], key
        if "remedy" in window.state["widgets"]:
            window.click("remedy")
            assert share_changed(window.screen("picture")[BELOW_NOTICES], before) > 0.003, key
            window.press("ctrl+z")
        window.press("ctrl+z", "Escape")


@slow
def test_a_lone_object_is_offered_a_floor_for_its_shadow(launch):
    window = launch("sphere")
    window.press("b")
    assert window.state["notices"] == [["info", "Nothing in view catches a shadow."]]
    window.click("remedy")
    assert (window["world.ground"], window["terms.shadows"], window.state["notices"]) == (True, True, [])


@slow
def test_the_four_modes_differ_at_once_and_the_scene_keeps_its_mesh(window):
    window.press("m", "k")
    screen = window.screen()
    _, gouraud, phong, _ = (
        screen[int(t) : int(b) - 45, int(x) : int(r)] for x, t, r, b in (p["box"] for p in window.state["panes"])
    )
    assert (share_changed(gouraud, phong, by=24) > 0.004, window["objects.0.detail"]) == (True, None)


@slow
def test_there_is_a_visible_way_back_from_the_lessons(launch, write):
    window = launch(write("mine.obj", RECTANGLE + "f 1 2 3 4\n"))
    window.press("1", "Left")
    mine = window.state["scene"]
    window.press("Next", "Next", "Next", "Next")
    window.click("leave lessons")
    assert (window.state["scene"], window.state["tools"]["layout"]) == (mine, "single")
    window.press("Next", "Prior")
    assert window.state["scene"] == mine


@slow
def test_esc_puts_away_the_users_tools_but_not_the_steps(launch):
    window = launch("highlight", "--step", "2")
    own = window.state["panes"]
    window.press("Escape")
    assert (window.state["panes"], window.state["tools"]["dock"]) == (own, "plot")
    window.press("k", "z", "Escape", "Escape", "Escape")
    assert (window.state["panes"], window.state["tools"]["dock"], window.state["tools"]["magnifier"]) == (
        own,
        "plot",
        False,
    )
