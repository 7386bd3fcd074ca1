"""Whatever a student drags in a lesson, the picture and the diagram stay sound."""

import re

import numpy as np
import pytest

from tests.helpers.diagrams import diagram, texts
from tests.helpers.pace import slow_but
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import read_source
from viewer.teach.view import View
from viewer.web.page_controls import annotation_sliders, controls_for, edited
from viewer.web.panel_plan import place_key

SMALL = {"output": {"size": [48, 36], "samples": 1}}


def sliders_of(step):
    """Those of its annotations, the controls for the settings that it offers, and the place of a light to drag."""
    keys = list(step.controls)
    if step.words.markers and step.scene.lights:
        keys.append(place_key(0, step.scene.lights[0]))
    return [*annotation_sliders(step.scene), *(control for key in keys for control in controls_for(step.scene, key))]


def ends_of(control):
    if control.widget == "slider":
        return [round(end) if control.is_whole else end for end in control.span]
    return [[0, 0, 0], [1, 1, 1]] if control.widget == "color" else control.values


@pytest.mark.parametrize("name", slow_but(lesson_file.built_in(), "lambert", "highlight", "snell", "mixing-colours"))
def test_every_slider_can_go_to_both_ends(renderer, pipeline, name):
    tried = 0
    for step in read_source(name).steps:
        moves = [{control.key: end} for control in sliders_of(step) for end in ends_of(control)]
        tried += len(moves)
        for move in [{}, *moves]:
            scene = edited(step.scene.settled(), move)
            assert [line for line in texts(diagram(pipeline, scene)) if re.search("[?∞]", line)] == [], move
            for shown in View.of(step).scenes(scene.replace(SMALL)):
                assert np.isfinite(renderer.intensities(shown)).all(), move
    assert tried
