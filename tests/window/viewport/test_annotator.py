"""Annotations and questions in the real window."""

import numpy as np
from pytest import approx

from tests.helpers import share_changed
from tests.helpers.diagrams import numbers_in
from tests.helpers.pace import slow


def test_dragging_a_ring_moves_its_slider_and_not_the_camera(launch):
    window = launch("scan-line-gouraud", "--step", "2")
    camera, notes, (ring,) = window["camera"], window.state["notes"], window.state["handles"]
    window.drag(ring, np.add(ring, (15, -120)))
    assert window.state["handles"][0] == approx(np.add(ring, (0, -120)), abs=2)
    assert (window["camera"], window.state["notes"] != notes) == (camera, True)
    window.press("ctrl+z")
    assert window.state["notes"] == notes


@slow
def test_a_slider_may_set_the_scene_and_the_board_follows(launch):
    window = launch("lambert", "--step", "4")
    window.enter("slider tilt", "60")
    assert (window["objects.0.rotation.2"], numbers_in(window.state["notes"][-1])) == (60, [0.45])


@slow
def test_they_follow_a_light_that_is_dragged(launch):
    window = launch("attenuation", "--step", "4")
    before, marker = window.state["labels"], window.state["markers"][0]
    window.drag(marker, np.add(marker, (60, -90)))
    assert {label[:3] for label in set(window.state["labels"]) - set(before)} == {"d ="}


@slow
def test_they_can_be_put_away(launch):
    window = launch("snell")
    assert "refracted" in window.state["labels"]
    window.press("shift+a")
    assert (window.state["labels"], window.state["handles"]) == ([], [])


@slow
def test_an_answer_waits_for_space_or_the_clicker(launch):
    window = launch("coloured-light", "--step", "3")

    def red_light():
        left, top, right, bottom = map(int, window.state["panes"][1]["box"])
        picture = window.screen()[top:bottom, left:right].astype(int)
        return (picture[..., 0] - picture[..., 2] > 100).mean()

    assert red_light() == 0
    window.press("space")
    assert (red_light() > 0.05, "answer" in window.state["widgets"]) == (True, False)
    window.press("Prior")
    window.press("space", "Next")
    assert red_light() == 0
    window.press("Next")
    assert (red_light() > 0.05, window.state["step"]) == (True, 3)


@slow
def test_removing_what_they_follow_gives_a_warning_and_keeps_the_rest(launch, write):
    lights = "[[lights]]\nposition = [2, 2, 2]\n" * 2
    labels = '[[annotations]]\npoint = "light(1) / 2"\ntext = "lamp"\n[[annotations]]\npoint = "Y"\ntext = "top"\n'
    window = launch(write("s.toml", lights + labels))
    assert sorted(window.state["labels"]) == ["lamp", "top"]
    window.press("Delete")
    assert window.state["labels"] == ["top"]
    assert any("there is no light 1" in text for _, text in window.state["notices"])


@slow
def test_p_saves_them_as_a_figure(launch):
    window = launch("mirror-law")
    path, annotated = window.screenshot()
    window.press("shift+a")
    assert (path.name, share_changed(window.screenshot("shift+p")[1], annotated) > 0.01) == (
        "shadeview-figure-001.png",
        True,
    )
