import os
import time

import pytest

from tests.helpers import DRIVERS, ROOT, driver_env, linux_only
from tests.helpers.commands import shadeview_process
from tests.helpers.pace import slow
from viewer.api.child_process import call_in_child
from viewer.support.errors import OpenGLError
from viewer.teach.known_answers import KNOWN_ANSWERS, KnownAnswer


@pytest.mark.parametrize("driver", [None, *(pytest.param(name, marks=[linux_only, slow]) for name in DRIVERS)])
def test_every_feature_is_drawn_correctly(renderer, driver):
    done = shadeview_process("doctor", env=driver and driver_env(driver))
    assert (done.returncode, done.stdout.count("drawn correctly")) == (0, len(KNOWN_ANSWERS)), done.stdout
    assert {None: "OpenGL", "zink": "zink", "bare 3.3": "OpenGL        3.3"}[driver] in done.stdout


@slow
def test_a_feature_that_fails_is_named_and_the_others_are_still_tried(renderer, write, tmp_path):
    write("sitecustomize.py", "from tests.helpers.faults import break_shader\nbreak_shader('shadows/maps.glsl')\n")
    done = shadeview_process("doctor", env={"PYTHONPATH": os.pathsep.join([str(ROOT), str(tmp_path)])})
    assert (done.returncode, done.stdout.count("drawn correctly")) == (3, len(KNOWN_ANSWERS) - 1)
    assert "shadows       FAILED: this OpenGL driver cannot compile" in done.stdout
    assert "fails at shadows" in done.stderr


@pytest.mark.parametrize(
    ("feature", "off"),
    [
        ("lighting", {"terms.specular": False}),
        ("shadows", {"terms.shadows": False}),
        ("texture", {"objects.0.material.texture": "none"}),
        ("transparency", {"objects.1.material.transparency": 0}),
        ("ray tracing", {"shading.method": "raster"}),
    ],
)
def test_each_answer_depends_on_its_feature(pipeline, feature, off):
    known = KNOWN_ANSWERS[feature]
    assert "not [" in KnownAnswer(known.changes | off, known.greys).fault(pipeline)


def test_a_crash_or_a_hang_is_reported():
    with pytest.raises(OpenGLError, match="crashed"):
        call_in_child(os._exit, 9)
    with pytest.raises(OpenGLError, match="no answer"):
        call_in_child(time.sleep, 600, seconds=0.5)
