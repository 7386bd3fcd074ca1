"""Whatever a student drags in a lesson, the picture and the diagram stay sound."""

import re

import numpy as np
import pytest

from tests.helpers.diagrams import diagram, texts
from tests.helpers.pace import slow_but
from viewer.formats.scenes import lesson_file
from viewer.formats.sources import read_source
from viewer.scene.dither import CELL_SIZES
from viewer.scene.settings.schema import MODES
from viewer.teach.view import View
from viewer.web.panel.controls import annotation_sliders, controls_for
from viewer.web.panel.plan import place_key
from viewer.web.panel.variables import start_of, variable_at

SMALL = {"output": {"size": [48, 36], "samples": 1}, "shading.paths": 2}


def sliders_of(step):
    """Those of its annotations, the controls for the settings that it offers, and the place of a light to drag."""
    keys = list(step.controls)
    if step.words.markers and step.scene.lights:
        keys.append(place_key(0, step.scene.lights[0]))
    return [*annotation_sliders(step.scene), *(control for key in keys for control in controls_for(step.scene, key))]


def moves_of(scene, control):
    """The changes that take it to each of its ends, or to each of its values."""
    key, whole = control.key, control.setting
    if control.widget == "modes":
        return list(MODES.values())
    if control.widget == "slider":
        start = {whole: start_of(scene, whole)}
        return [start | {key: round(end) if control.is_whole else end} for end in control.span]
    values = [[0, 0, 0], [1, 1, 1]] if control.widget == "color" else variable_at(scene, key).values
    if key == "display.cell":
        values = CELL_SIZES.get(scene.settings.display.dither, values)
    fitting = {"display.cell": 2} if key == "display.dither" else {}
    return [fitting | {key: value} for value in values]


@pytest.mark.parametrize("name", slow_but(lesson_file.built_in(), "lambert", "highlight", "snell", "mixing-colours"))
def test_every_slider_can_go_to_both_ends(renderer, pipeline, name):
    tried = 0
    for step in read_source(name).steps:
        moves = [move for control in sliders_of(step) for move in moves_of(step.scene.settled(), control)]
        tried += len(moves)
        for move in [{}, *moves]:
            scene = step.scene.settled().replace(move)
            assert [line for line in texts(diagram(pipeline, scene)) if re.search("[?∞]", line)] == [], move
            for shown in View.of(step).scenes(scene.replace(SMALL)):
                assert np.isfinite(renderer.intensities(shown)).all(), move
    assert tried
