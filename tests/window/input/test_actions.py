"""What each key does to a Session. The tests beside this one bring keys from a real keyboard."""

import numpy as np
import pytest

import viewer
from tests.helpers import RECTANGLE, pixels_of, share_changed
from viewer.render.tiling import render_pixels
from viewer.scene.settings.schema import MODES
from viewer.teach.vocabulary import SHORTCUTS
from viewer.window.input.actions import ACTIONS

SMALL = {"output": {"size": [240, 135], "samples": 1}}


def test_the_mode_keys(keys):
    user = keys("cube")
    for key, changes in zip("1243", [MODES[mode] for mode in ("flat", "gouraud", "blinn-phong", "phong")], strict=True):
        user.press(key)
        assert {name: user[name] for name in changes} == changes
    user.press("3")
    assert user.notices == [["info", "That is on already."]]


@pytest.mark.parametrize("setting", SHORTCUTS)
def test_a_switch_changes_its_own_setting_and_back(keys, setting):
    user = keys("cube")
    start = user.session.scene
    user.press(SHORTCUTS[setting].key)
    assert user[setting] != start.get(setting)
    assert user.session.scene == start.replace({setting: user[setting]})
    user.press(SHORTCUTS[setting].key)
    assert user.session.scene == start


@pytest.mark.parametrize("key", [action.keys[0] for action in ACTIONS.values() if action.setting] + [*"12345R"])
def test_at_the_start_a_key_changes_the_picture_or_says_why_not(keys, pipeline, key):
    user = keys(changes=SMALL | {"shading.paths": 2})
    before = render_pixels(pipeline, user.session.scene)
    user.press(key)
    assert share_changed(render_pixels(pipeline, user.session.scene), before) > 0.001 or user.notices
    if any(notice.remedy for notice in user.session.notices.shown):
        user.take_remedy()
        assert share_changed(render_pixels(pipeline, user.session.scene), before) > 0.003


def test_a_switch_that_the_specular_model_has_no_use_for_says_so(keys):
    user = keys("cube", changes={"shading.specular": "ggx"})
    for key, words in (
        ("J", "GGX has its own Fresnel factor, F."),
        ("Shift+E", "This term has its own normalisation."),
    ):
        user.press(key)
        assert (user.notices, user.session.document.is_changed) == ([["info", words]], False)


def test_undo_and_redo(keys):
    user = keys("cube")
    user.press("1", "S", "Ctrl+Z")
    assert (user["shading.interpolation"], user["terms.specular"]) == ("flat", True)
    user.press("Ctrl+Z", "Ctrl+Z")
    assert (user["shading.interpolation"], user.notices) == ("phong", [["info", "There is nothing to undo."]])
    user.press("Ctrl+Y", "Ctrl+Shift+Z")
    assert (user["shading.interpolation"], user["terms.specular"]) == ("flat", False)


def test_the_arrows_orbit_by_five_degrees_and_r_comes_back(keys):
    user = keys("cube", changes={"camera.position": [0, 0, 6]})
    user.press(*["Right"] * 18)
    assert user["camera.position"] == pytest.approx([6, 0, 0], abs=1e-9)
    user.press(*["Up"] * 6)
    assert user["camera.position"] == pytest.approx([27**0.5, 3, 0], abs=1e-9)
    user.press("R")
    assert user["camera.position"] == [0, 0, 6]


def test_lights_are_added_up_to_the_limit_and_removed_down_to_none(keys):
    user = keys()
    user.press(*["L"] * 14)
    assert len(user["lights"]) == 16
    assert "16 lights" in user.notices[-1][1]
    user.press(*["Delete"] * 17)
    assert user["lights"] == []


def test_v_goes_to_the_light_and_back(keys):
    user = keys("sphere")
    home = user["camera"]
    user.press("V")
    assert user["camera.position"] == user["lights.0.position"]
    user.press("V")
    assert user["camera"] == home


def test_one_part_passes_over_what_the_scene_lacks(keys):
    user, shown = keys(), []
    for _ in range(4):
        user.press("Shift+V")
        shown.append(user["shading.show"])
    assert shown == ["diffuse", "specular", "ambient", "normals"]


def test_a_large_scene_and_a_comparison_answer_too(keys):
    user = keys("sphere", changes={"objects.0.detail": 250})
    user.press("K")
    assert user.notices == [["info", "This mesh is so fine that the modes look alike."]]
    user.press("2")
    assert user.notices == [["info", "Each of these pictures has its own value of that."]]
    user.take_remedy()
    user.press("Y")
    assert "Nothing here reflects" in user.notices[0][1]


def test_esc_puts_away_one_thing_at_a_time_but_not_the_steps_own(keys):
    user = keys("highlight", 2)
    session, own = user.session, user.session.tools.choices
    user.press("K", "Z", "H", "F11", "Esc")
    assert (session.show_help, session.tools.magnifier) == (False, True)
    user.press("Esc")
    assert (session.tools.magnifier, session.tools.choices == own) == (False, False)
    user.press("Esc")
    assert (session.tools.choices, session.full_screen) == (own, True)
    user.press("Esc")
    assert (session.tools.dock, session.full_screen) == ("plot", False)


def test_a_clicker_leads_into_the_lessons_and_home_leads_out(keys, write):
    user = keys(str(write("mine.obj", RECTANGLE + "f 1 2 3 4\n")))
    user.press("1", "Left")
    mine = user.session.scene
    user.press("Page Down", "Page Down")
    assert (user.session.document.lesson is not None, user.session.document.step) == (True, 2)
    user.press("Home")
    assert (user.session.scene, user.session.tools.layout) == (mine, "single")


def test_an_answer_takes_a_press_of_its_own(keys):
    user = keys("coloured-light", 3)
    assert user.session.tools.asking
    user.press("Page Down")
    assert (user.session.tools.asking, user.session.document.step) == (False, 3)


def test_p_saves_the_picture_and_ctrl_e_the_page(keys, renderer, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    user = keys("cone", changes=SMALL)
    user.press("P", "Ctrl+E")
    user.session.work_on_screenshots(np.inf)
    assert np.array_equal(pixels_of("shadeview-001.png"), renderer.render(viewer.load("cone").replace(SMALL)))
    assert "<title>cone</title>" in (tmp_path / "shadeview-page-001.html").read_text("utf-8")
