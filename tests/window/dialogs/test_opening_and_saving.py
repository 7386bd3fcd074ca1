import numpy as np

import viewer
from tests.helpers import RECTANGLE
from tests.helpers.pace import slow


def test_save_and_open(launch, tmp_path):
    window = launch("cube", "--set", "output.samples=1")
    window.press("1", "ctrl+s")
    window.type("my lesson")
    saved = tmp_path / "my lesson.toml"
    assert viewer.load(saved).settings.shading.interpolation == "flat"
    assert window["terms.specular"] is True  # the s in the name was text, not a key

    window.press("2", "ctrl+s")
    window.type("my lesson")
    assert viewer.load(saved).settings.shading.interpolation == "flat"  # not until it is confirmed
    window.click("accept")
    assert viewer.load(saved).settings.shading.interpolation == "gouraud"

    window.press("3", "ctrl+o")
    window.click("file:1")
    window.click("accept")
    assert window["shading.interpolation"] == "gouraud"


@slow
def test_a_dropped_file_opens_and_a_bad_one_changes_nothing(window, write):
    model = write("my model.obj", RECTANGLE + "f 1 2 3 4\n")
    window.drop(model)
    assert window["objects.0.mesh"] == str(model)
    scene, picture = window.state["scene"], window.screen("picture")

    window.drop(write("bad.obj", RECTANGLE + "f 1 2 9\n"))
    ((level, text),) = window.state["notices"]
    assert level == "error"
    assert "bad.obj, line 5: vertex index 9 is out of range" in text
    model.unlink()  # the scene holds what it read
    window.press("Escape", "1", "3")
    assert window.state["scene"] == scene
    assert np.array_equal(window.screen("picture"), picture)
    window.press(*["ctrl+z"] * 3)
    assert window["objects.0.mesh"] == "teapot"
