import numpy as np
from pytest import approx

from tests.helpers import share_changed
from tests.helpers.pace import slow


def panel_of(window):
    return window.screen()[:, int(window.state["widgets"]["picture"]["box"][2]) :]


def resize(window, width, height):
    window.xdotool("windowsize", window.id, width, height)
    window.until(lambda state: state["size"] == [width, height] and state["resting"])


def height_of(window, widget):
    _, top, _, bottom = window.state["widgets"][widget]["box"]
    return bottom - top


@slow
def test_everything_grows_with_the_window_and_the_panel_keeps_to_a_third(launch):
    window = launch("cube")
    normal = height_of(window, "open")
    resize(window, 1600, 900)
    assert height_of(window, "open") == approx(1.25 * normal, rel=0.05)
    resize(window, 1280, 720)
    window.press(*["ctrl+equal"] * 3)
    assert (height_of(window, "open"), panel_of(window).shape[1]) == (approx(1.75 * normal, rel=0.05), 435)
    window.press(*["ctrl+equal"] * 3)
    assert window.state["notices"] == [["info", "The window has no room for larger text."]]


@slow
def test_theme_text_size_and_place_are_remembered(launch, state_folder):
    window = launch("cube")
    assert panel_of(window).mean() < 80
    window.press("shift+t", "ctrl+equal")
    resize(window, 1100, 700)
    window.move_window(120, 80)
    window.quit()
    window = launch("cube")
    assert (window.first_place, window.state["text_scale"], panel_of(window).mean() > 180) == (
        [120, 80, 1100, 700],
        1.25,
        True,
    )
    window.stop()
    for damaged in ('{"place": [9000, 9000, 1100, 700]}', '{"theme": 3'):
        (state_folder / "window.json").write_text(damaged)
        window = launch("cube")
        assert (window.first_place, window.state["theme"]) == ([0, 0, 1280, 720], "dark")
        window.stop()


@slow
def test_the_picture_stays_under_the_pointer_at_a_click(window):
    window.press("m")
    before = window.screen("picture")
    for y, clear in ((330, np.s_[:400, 640:]), (540, np.s_[320:, 700:])):
        window.move(430, y)
        window.do("click", 1)
        _, top, _, bottom = window.state["widgets"]["close"]["box"]
        assert (top > y) if y < 400 else (bottom < 60)
        assert np.array_equal(window.screen("picture")[clear], before[clear])
        window.press("Escape")


@slow
def test_a_slider_leaves_its_number_readable(window):
    key = "objects.0.material.shininess"
    window.enter(key, "22")  # the middle of the bar
    window.move(3, 3)
    window.rest()
    bar = window.screen(key)[3:-4]
    assert (bar.min(axis=-1) > 200).any()  # the digits
    assert np.median(bar[:, 5:50]) == np.median(
        bar[:2, bar.shape[1] // 2 - 25 : bar.shape[1] // 2 - 4]
    )  # and no handle


@slow
def test_a_slow_picture_shows_its_progress_until_it_is_done(launch, tmp_path):
    window = launch("shadows", "--step", "2", env={"PROBE_STALL": str(stall := tmp_path / "stall")})
    stall.touch()
    window.do("key", "Next", rest=False)

    def bar():
        return (np.abs(window.screen()[1, :10].astype(int) - (115, 168, 255)) < 5).all()

    window.until(lambda _: bar())
    stall.unlink()
    window.rest()
    assert not bar()


@slow
def test_p_saves_a_whole_comparison_and_a_caption_goes_on_the_slide(launch):
    window = launch("ambient", "--step", "2")
    path, plain = window.screenshot()
    assert (path.name, plain.shape) == ("shadeview-figure-001.png", (1080, 1920, 4))
    window.press("Tab")
    assert window.state["widgets"]["picture"]["box"][3] < 580
    assert share_changed(window.screenshot("shift+p")[1], plain) > 0.1
