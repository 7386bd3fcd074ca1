import numpy as np
import pytest

from tests.helpers.own_shaders import PHONG, VERTEX
from tests.helpers.pace import slow

ON_THE_TEAPOT = 270, 330


def type_over(window, text):
    window.move(1200, 300)
    window.do("click", 1)
    window.press("ctrl+a")
    window.do("type", "--delay", 2, "--", text)
    window.until(lambda state: not state["editor"]["waits"])
    window.rest()


def pixel(window, place=ON_THE_TEAPOT):
    return window.screen()[place[1], place[0]].tolist()


@slow
def test_a_shader_is_typed_stepped_through_and_saved(window, tmp_path):
    window.click("new shader")
    shader = "out vec4 c; uniform float tone = 0.25; void main() { float twice = 2 * tone; c = vec4(0, twice, 1, 1); }"
    type_over(window, shader)
    assert pixel(window) == [0, 128, 255]
    window.do("type", "x")
    assert "mine.frag, line 1" in window.until(lambda state: state["editor"]["error"])["editor"]["error"]
    assert pixel(window) == [0, 128, 255]
    window.press("BackSpace")
    window.until(lambda state: not state["editor"]["error"])

    window.move(*ON_THE_TEAPOT)
    window.do("click", 1)
    assert window.state["editor"]["values"]["twice"] == 0.5
    window.enter("input tone", "0.4")
    window.click("value:twice:1")
    assert window.state["editor"]["values"]["twice"] == pytest.approx(0.8) and pixel(window, (330, 330)) == [204] * 3

    window.press("ctrl+s")
    window.type("toon")
    assert (tmp_path / "toon.frag").read_text().strip() == shader and (tmp_path / "toon.vert").read_text() == VERTEX
    assert window["program.fragment"] == str(tmp_path / "toon.frag")


@slow
def test_files_that_do_not_compile_open_on_their_error_and_draw_once_mended(launch, write):
    write("mine.vert", VERTEX)
    write("mine.frag", PHONG.replace("reflect", "reflekt"))
    window = launch("mine.vert", "mine.frag", "teapot")
    assert window.state["editor"]["open"] and "line 15" in window.state["editor"]["error"]
    write("mine.frag", PHONG)
    window.until(lambda state: state["scene"]["program"]["fragment"] and not state["editor"]["error"])
    window.rest()

    window.move(300, 300)
    window.do("click", 1)
    before, last = window.screen("picture"), window.state["editor"]["values"]["d"]
    window.click("arrow:N:10")
    assert not np.array_equal(window.screen("picture"), before)
    window.click("earlier:13")
    assert window.state["editor"]["values"]["d"] != last
    window.click("tab inputs")
    window.choose("role of normal", 0)
    assert window.state["scene"]["program"]["inputs"] == {"normal": [0.5, 0.5, 0.5]}


@slow
def test_an_exercise_gets_its_tick(launch):
    window = launch("first-shader")
    assert window.state["editor"]["outcome"] == "differs"
    type_over(window, "uniform vec3 k_d; out vec4 color; void main() { color = vec4(k_d, 1.0); }")
    assert window.state["editor"]["outcome"] == "matches"
    window.press("Escape")
    window.press("Next")
    window.press("Next")
    assert (window.state["step"], window.state["editor"]["outcome"]) == (2, "differs")


@slow
def test_a_click_does_not_describe_an_edited_main(launch, write):
    write("edits/phong.frag", "#version 330 core\nout vec4 color;\nvoid main() { color = vec4(0, 1, 0, 1); }\n")
    window = launch("--shaders", "edits")
    window.move(470, 300)
    window.do("click", 1)
    assert (window.state["tools"]["dock"], window.state["explanation"], window.state["notices"]) == (
        "explain",
        None,
        [],
    )
