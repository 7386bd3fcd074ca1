import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

import viewer
from tests.helpers import linux_only
from tests.helpers.screens import virtual_screen


@linux_only
def test_show_returns_the_scene_as_it_was_left_again_and_again(renderer, monkeypatch, state_folder):
    def shown(scene, *keys):
        with ThreadPoolExecutor(1) as pool:
            left = pool.submit(viewer.show, scene)
            found = ["search", "--sync", "--onlyvisible", "--name", "shadeview", "windowfocus", "--sync"]
            subprocess.run(["xdotool", *found], check=True, timeout=60)
            subprocess.run(["xdotool", "key", *keys, "ctrl+q"], check=True)
            return left.result()

    scene = viewer.load(([[0, 0, 0], [1, 0, 0], [0, 1, 0]], [[0, 1, 2]]))
    with virtual_screen() as display:
        monkeypatch.setenv("DISPLAY", display)
        monkeypatch.setenv("PYOPENGL_PLATFORM", "egl")  # as pyrender's users have it
        assert shown(scene) is scene
        left = shown(scene, "1", "s")
    assert left == scene.settled().replace({"shading.interpolation": "flat", "terms.specular": False})
    assert renderer.render(left).shape == (720, 1280, 4)
    assert [path.name for path in state_folder.iterdir()] == ["window.json"]  # its place, and no unsaved scene


@linux_only
def test_with_no_display_it_says_so(monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    with pytest.raises(viewer.ShadeviewError, match="no display"):
        viewer.show(viewer.load("cube"))
