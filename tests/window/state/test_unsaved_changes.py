from tests.helpers import RECTANGLE
from tests.helpers.pace import slow


def kept(state_folder):
    return sorted(state_folder.rglob("*.toml"))


@slow
def test_a_changed_file_is_marked_kept_and_offered_once(launch, write, state_folder):
    write("m.obj", RECTANGLE + "f 1 2 3 4\n")
    scene = write("my scene.toml", '[[objects]]\nmesh = "m.obj"\n')
    window = launch(scene.name)
    window.press("1")
    assert window.title == "*my scene.toml - shadeview"
    window.press("ctrl+z")
    assert window.title == "my scene.toml - shadeview"
    window.press("2", "Next")  # and on to a lesson, which saves nothing
    window.quit()
    assert (str(kept(state_folder)[0]) in window.output, "gouraud" in scene.read_text()) == (True, False)

    window = launch()
    window.click("restore")
    assert (window["shading.interpolation"], window.title) == ("gouraud", "*my scene.toml - shadeview")
    window.press("ctrl+s")
    window.type("my scene")
    window.click("accept")
    assert (window.title, "gouraud" in scene.read_text()) == ("my scene.toml - shadeview", True)
    window.quit()
    assert "restore" not in launch().state["widgets"]


@slow
def test_trying_keys_on_a_built_in_scene_leaves_nothing(window, state_folder):
    window.press(*"1adlbw", "Left")
    window.drag((100, 300), (200, 320))
    assert window.title == "shadeview"
    window.quit()
    assert (kept(state_folder), window.output) == ([], "")


@slow
def test_work_in_the_panel_survives_a_crash(launch, state_folder):
    window = launch("--set", "output.samples=1")
    window.enter("objects.0.material.shininess", "7")
    window.until(lambda _: any("shininess = 7" in file.read_text() for file in kept(state_folder)))
    window.stop()
    window = launch("cube")
    window.click("restore")
    assert (window["objects.0.mesh"], window["objects.0.material.shininess"]) == ("teapot", 7)
