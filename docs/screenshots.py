"""Takes the manual's pictures of the window, under Xvfb, and of a web page: `python -m docs.screenshots`."""

import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from PIL import Image

from tests.helpers.browser import DESKTOP, chromium
from tests.helpers.commands import shadeview_process
from tests.helpers.driver import Driver
from tests.helpers.screens import virtual_screen
from tests.helpers.showroom import showroom
from viewer import Renderer

IMAGES = Path(__file__).parent / "images"
# Each with its arguments, its keys, and where to click.
PICTURES = {
    "window.png": ([], [], None),
    "explanation.png": ([], [], (414, 285)),
    "stepping.png": ([], ["ctrl+n"], (300, 320)),
    "annotations.png": (["scan-line-gouraud", "--step", "3"], [], None),
    "presenting.png": (["highlight"], ["Tab", "shift+t"], None),
}


@contextmanager
def photographed(name: str, arguments: list[str], prepare: Callable[[Path], None] = lambda _: None) -> Iterator[Driver]:
    with tempfile.TemporaryDirectory() as folder, virtual_screen() as display:
        os.environ["SHADEVIEW_STATE"] = folder
        prepare(Path(folder))
        window = Driver(display, Path(folder), arguments)
        window.attach()
        yield window
        Image.fromarray(window.screen()).save(IMAGES / name, optimize=True)
        window.stop()


def write_homework(folder: Path) -> None:
    (scene := showroom(size=(1024, 768))).save(folder / "scene.toml")
    with Renderer() as renderer:
        Image.fromarray(renderer.render(scene.replace({"mistakes": ["normal-as-point"]}))).save(folder / "mine.png")


def take(name: str) -> None:
    arguments, keys, click = PICTURES[name]
    with photographed(name, arguments) as window:
        window.press("shift", *keys)
        if click:
            window.move(*click)
            window.do("click", 1)


if __name__ == "__main__":
    for name in PICTURES:
        take(name)
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        shadeview_process("export", "scan-line-gouraud", "-o", page := Path(folder, "page.html"))
        screens = []
        for screen in (DESKTOP, (360, 720, 1, True)):
            browser.open(page, "#step=3", screen)
            screens += [np.asarray(browser.screen().convert("RGBA")), np.zeros((720, 20, 4), np.uint8)]
        Image.fromarray(np.hstack(screens[:-1])).save(IMAGES / "web.png", optimize=True)
    with photographed("diagnosis.png", ["scene.toml"], write_homework) as window:
        window.drop(window.folder / "mine.png")
        window.drag((300, 300), (180, 300))
