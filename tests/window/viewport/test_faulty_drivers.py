import numpy as np
import pytest

from tests.helpers import DRIVERS, driver_env, share_changed
from tests.helpers.pace import slow, slow_but


@slow
def test_the_tracer_never_runs_unasked(window):
    for key in ("shift", "1"):
        window.press(key)
        window.until(lambda state: state["idle_rounds"])  # all that it compiles in advance is done
        assert {"phong.frag", "gouraud.frag", "shadows/depth.frag"} <= set(window.state["programs"])
        assert not {"raytrace/trace.frag", "teach/explain.frag"} & set(window.state["programs"])


@slow
@pytest.mark.parametrize("driver", DRIVERS)
def test_the_window_works_on(launch, driver):
    window = launch("--set", "output.samples=1", "--set", "objects.0.material.reflectivity=0.5", env=driver_env(driver))
    for key in ("b", "y", "w"):
        before = window.screen("picture")
        window.press(key)
        assert share_changed(window.screen("picture"), before) > 0.01, key
    window.move(430, 330)
    window.press("x")
    assert (window.state["explanation"]["rays"][0]["surface"]["name"], window.state["notices"]) == ("teapot", [])


@pytest.mark.parametrize(
    ("shader", "key", "feature"),
    slow_but([("shadows/maps.glsl", "b", "shadows"), ("raytrace/trace.frag", "y", "ray tracing")], "shadows/maps.glsl"),
)
def test_a_feature_that_the_driver_refuses_costs_only_itself(launch, shader, key, feature):
    mirror = "--set", "output.samples=1", "--set", "objects.0.material.reflectivity=0.3"
    window = launch("cube", *mirror, env={"PROBE_BROKEN_SHADER": shader, "SHADEVIEW_STRICT_GL": ""})
    window.press("Left", "Left")
    turned = window.screen("picture")
    assert window.state["notices"] == []
    window.press("ctrl+z", key)
    ((level, text),) = window.state["notices"]
    assert (level, text.startswith(f"drawn without {feature}: this OpenGL driver cannot compile")) == ("error", True)
    window.press("Escape", "Left", "Left")
    assert (np.array_equal(window.screen("picture"), turned), window.state["notices"]) == (True, [])
    assert window["terms.shadows"] or window["shading.method"] == "raytrace"
