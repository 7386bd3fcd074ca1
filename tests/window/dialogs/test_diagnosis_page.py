import numpy as np
from PIL import Image

from tests.helpers.pace import slow
from tests.helpers.showroom import showroom
from tests.helpers.student_shaders import write_pair


def test_a_dropped_picture_is_diagnosed_and_wiped(launch, renderer, tmp_path):
    showroom().save(tmp_path / "scene.toml")
    Image.fromarray(renderer.render(showroom())[..., 2::-1]).save(tmp_path / "mine.ppm")
    window = launch("scene.toml")
    window.drop(tmp_path / "mine.ppm")
    left, top, right, bottom = window.state["widgets"]["diagnosis wipe"]["box"]

    def sky():
        return window.screen("diagnosis wipe")[round((bottom - top) / 2 - 0.34 * (right - left)), round(0.4 * right)]

    theirs = sky()
    window.drag((0.5 * right, 300), (0.1 * right, 300))
    assert np.abs(np.array([theirs[::-1], sky()]) - (69, 84, 110)).max() <= 1
    window.click("save report")
    assert "red-blue-swapped" in next(tmp_path.glob("*.html")).read_text("utf-8")
    window.press("Escape", "Escape")
    assert "diagnosis wipe" not in window.state["widgets"] and window.state["source"].endswith("scene.toml")


@slow
def test_dropped_shaders_are_drawn_and_can_be_diagnosed_or_their_error_is_shown(window, write, tmp_path):
    window.drop(*write_pair(write, "world", ("normalize(normal)", "oops")))
    assert "mine.frag, line 7" in window.state["editor"]["error"]
    window.drop(write_pair(write, "world", ("normalize(normal)", "normal"))[1])  # its partner is beside it
    window.press("ctrl+d")
    window.click("save report")
    assert "normal-not-renormalised" in next(tmp_path.glob("*.html")).read_text("utf-8")
    window.press("1")
    assert "diagnosis wipe" not in window.state["widgets"]


@slow
def test_the_panel_makes_a_mistake_and_offers_only_those_that_can_show(window):
    for widget in ("Material", "Shading", "Mistakes", "mistakes.normal-reversed"):
        window.click(widget)
    assert window["mistakes"] == ["normal-reversed"]
    assert window.state["widgets"]["mistakes.half-vector-not-unit"]["disabled"]
    window.click("mistakes.normal-reversed")
    assert window["mistakes"] == []
