"""Takes the manual's pictures of the window, under Xvfb: `python -m docs.screenshots`."""

import os
import tempfile
from pathlib import Path

from PIL import Image

from tests.helpers.driver import Driver
from tests.helpers.screens import virtual_screen

IMAGES = Path(__file__).parent / "images"
# Each with its arguments, its keys, and where to click.
PICTURES = {
    "window.png": ([], [], None),
    "explanation.png": ([], [], (414, 285)),
    "annotations.png": (["scan-line-gouraud", "--step", "3"], [], None),
    "presenting.png": (["highlight"], ["Tab", "shift+t"], None),
}

if __name__ == "__main__":
    for name, (arguments, keys, click) in PICTURES.items():
        with tempfile.TemporaryDirectory() as folder, virtual_screen() as display:
            os.environ["SHADEVIEW_STATE"] = folder
            window = Driver(display, Path(folder), arguments)
            window.attach()
            window.press("shift", *keys)
            if click:
                window.move(*click)
                window.do("click", 1)
            Image.fromarray(window.screen()).save(IMAGES / name, optimize=True)
            window.stop()
