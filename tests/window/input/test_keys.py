import subprocess

import numpy as np
import pytest

import viewer
from tests.helpers import share_changed
from tests.helpers.pace import slow
from tests.helpers.screens import virtual_screen
from viewer.scene.settings.schema import MODES
from viewer.window.input.actions import ACTIONS


def test_no_key_has_two_meanings():
    chords = [chord for action in ACTIONS.values() for chord in action.keys]
    assert len(chords) == len(set(chords))


@slow
def test_mode_and_term_keys_change_the_screen(window):
    for key, changes in zip("1243", [MODES[mode] for mode in ("flat", "gouraud", "blinn-phong", "phong")], strict=True):
        before = window.screen("picture")
        window.press(key)
        assert {name: window[name] for name in changes} == changes
        assert share_changed(window.screen("picture"), before) > 0.005, key
    lit = window.screen("picture")
    for key, term in zip("adsto", ["ambient", "diffuse", "specular", "attenuation", "spot"], strict=True):
        strip = window.screen(f"term {term}")
        window.press(key)
        assert window[f"terms.{term}"] is False
        assert share_changed(window.screen("picture"), lit) > 0.005, key
        assert window.screen(f"term {term}").max() < 140 < strip.max()
        window.press(key)
        assert np.array_equal(window.screen("picture"), lit)


def test_the_window_shows_the_headless_picture(launch, renderer):
    window = launch("torus")
    window.press("Tab", "q", "m")
    assert np.array_equal(window.screen(), renderer.render(viewer.load("torus"))[..., :3])


@slow
def test_screenshots_are_numbered_sized_and_reopen(launch, renderer):
    window = launch("cone", "--size", "300x200")
    first, pixels = window.screenshot()
    assert np.array_equal(pixels, renderer.render(viewer.load("cone").replace({"output.size": [300, 200]})))
    window.press("1", "w", "n", "Left")
    second, pixels = window.screenshot("F12")
    assert (first.name, second.name) == ("shadeview-001.png", "shadeview-002.png")
    assert str(second) in window.state["notices"][-1][1]
    assert str(second) in window.output
    assert np.array_equal(renderer.render(viewer.load(second)), pixels)


@slow
def test_quick_typing_is_neither_lost_nor_reordered(window):
    window.do("key", "--delay", 4, *"aaadd412")
    assert (window["terms.ambient"], window["terms.diffuse"], window["shading.interpolation"]) == (
        False,
        True,
        "gouraud",
    )


@slow
def test_undo_and_redo(window):
    window.press("1", "s", "ctrl+z")
    assert (window["shading.interpolation"], window["terms.specular"]) == ("flat", True)
    window.press("ctrl+z", "ctrl+z")
    assert window["shading.interpolation"] == "phong"
    window.press("ctrl+y", "ctrl+shift+z")
    assert (window["shading.interpolation"], window["terms.specular"]) == ("flat", False)


@slow
def test_help_full_screen_text_size_and_quit(window):
    before = window.screen()
    window.press("h")
    assert share_changed(window.screen(), before) > 0.1
    window.press("Escape")
    assert np.array_equal(window.screen(), before)

    panel = window.state["size"][0] - window.state["widgets"]["picture"]["box"][2]
    window.press("ctrl+equal", "ctrl+equal")
    assert window.state["size"][0] - window.state["widgets"]["picture"]["box"][2] > 1.25 * panel
    window.do("key", "F11", rest=False)
    window.until(lambda state: state["size"] == [1600, 1000] and state["resting"])
    assert window.screen("picture")[..., 0].max() > 200
    window.do("key", "ctrl+q", rest=False)
    assert window.process.wait(60) == 0


@slow
def test_an_idle_window_draws_nothing(window):
    frames = window.until(lambda state: state["idle_rounds"])["frames"]
    later = window.until(lambda state: state["idle_rounds"] > 4 or state["frames"] > frames)
    assert later["frames"] == frames


@slow
@pytest.mark.parametrize(
    ("layout", "larger", "smaller"),
    [
        ("fr", "ctrl+equal", "ctrl+minus"),
        ("ch", "ctrl+plus", "ctrl+minus"),
        ("tr", "ctrl+plus", "ctrl+minus"),
        ("gr", "ctrl+equal", "ctrl+minus"),
        ("il", "ctrl+equal", "ctrl+minus"),
    ],
)
def test_other_layouts_resize_the_text_and_quit(launch, layout, larger, smaller):
    with virtual_screen() as display:
        subprocess.run(["setxkbmap", "-display", display, layout], check=True)
        window = launch("cube", display=display)
        window.press(larger, larger, smaller)
        assert (window.state["text_scale"], window["shading.interpolation"]) == (1.25, "phong")
        q = 38 if layout == "fr" else 24  # X11's number for the key
        window.do("keydown", "ctrl", "key", q, "keyup", "ctrl", rest=False)
        assert window.process.wait(60) == 0


@slow
def test_azerty(launch):
    with virtual_screen() as display:
        subprocess.run(["setxkbmap", "-display", display, "fr"], check=True)
        window = launch(display=display)
        window.press("ampersand", "a")  # the key with 1 on it, and the key where QWERTY has Q
        assert (window["shading.interpolation"], window["terms.ambient"]) == ("flat", False)
        window.press("2")
        assert window["shading.interpolation"] == "gouraud"
        window.process.kill()
