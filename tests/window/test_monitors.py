"""Scaled displays, and a projector beside the laptop."""

import pytest

from tests.helpers.pace import slow, slow_but
from tests.helpers.screens import two_monitors, virtual_screen


def set_scale(display, scale):
    from Xlib import Xatom
    from Xlib.display import Display

    connection = Display(display)
    connection.screen().root.change_property(Xatom.RESOURCE_MANAGER, Xatom.STRING, 8, b"Xft.dpi: %d\n" % (96 * scale))
    connection.sync()


@slow
@pytest.mark.parametrize("scale", [1.25, 2])
def test_hidpi(launch, scale):
    with virtual_screen("3000x1700") as display:
        set_scale(display, scale)
        window = launch("cube", display=display)
        assert window.state["size"] == [1280 * scale, 720 * scale]
        assert window.state["widgets"]["picture"]["box"][2] == pytest.approx(940 * scale, rel=0.02)
        window.click("flat")
        assert window["shading.interpolation"] == "flat"
        assert window.screenshot()[1].shape == (720, 1280, 4)
        window.process.kill()


@slow
def test_the_first_window_leaves_room_for_its_frame(launch):
    with virtual_screen("1920x1080") as display:
        set_scale(display, 1.5)
        window = launch("cube", display=display)
        assert window.first_place[2:] == window.state["size"] == [1728, 972]
        window.process.kill()


@pytest.mark.parametrize("scale", slow_but([1, 1.25], 1.25))
def test_full_screen_takes_the_windows_own_monitor_stays_without_focus_and_comes_back(launch, tmp_path, scale):
    with two_monitors(tmp_path) as display:
        set_scale(display, scale)
        window = launch("cube", display=display)
        window.move_window(1700, 60)
        before = window.geometry()
        window.do("key", "F11", rest=False)
        window.until(lambda _: window.geometry() == [1600, 0, 1920, 1080])
        window.xdotool("mousemove", 2000, 500)
        window.until(lambda state: state["pointer"] == [400, 500] and state["resting"])
        other = window_of_another_program(display)
        window.xdotool("windowactivate", "--sync", other.id)
        window.until(lambda state: state["pointer"][0] < 0 and state["resting"])  # ImGui forgets it with the focus
        assert window.id in window.xdotool("search", "--onlyvisible", "--name", "shadeview").split()
        window.xdotool("windowactivate", "--sync", window.id, "key", "F11")
        window.until(lambda _: window.geometry() == before)
        window.process.kill()


def window_of_another_program(display):
    from Xlib import X
    from Xlib.display import Display

    connection = Display(display)
    other = connection.screen().root.create_window(
        50, 50, 200, 200, 0, X.CopyFromParent, event_mask=X.StructureNotifyMask
    )
    other.map()
    while connection.next_event().type != X.MapNotify:
        pass
    return other
