"""The real window under Xvfb, with its panel open: a frame while orbiting, and the wait after a key.

Run as a program, this is shadeview with a stopwatch on each frame.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager

import tomli_w

from tests.benchmarks import peers
from tests.benchmarks.common import heading, row, torus_file
from tests.helpers.screens import virtual_screen

_EMPTY, _SHININESS = (100, 300), (1070, 393)  # places in the window
KEYS = {
    "1": "flat",
    "2": "Gouraud",
    "4": "Blinn-Phong",
    "s": "specular",
    "o": "spot cones",
    "l": "one more light",
    "b": "shadows",
    "y": "ray tracing",
}


@contextmanager
def _watched(folder, *arguments):
    """Gives a function that sends events, and gives the frames that came of them."""
    with virtual_screen() as display:
        env = os.environ | {
            "DISPLAY": display,
            "MESA_SHADER_CACHE_DISABLE": "true",
            "SHADEVIEW_STATE": tempfile.mkdtemp(dir=folder),
        }
        log = folder / "frames.log"
        with log.open("w") as stream:
            program = subprocess.Popen([sys.executable, "-m", __name__, *arguments], env=env, stdout=stream)

        def frames_during(*events):
            seen = len(log.read_text().splitlines())
            subprocess.run(["xdotool", *map(str, events), "sleep", "2"], env=env, check=True)
            return [json.loads(line) for line in log.read_text().splitlines()[seen:]]

        try:
            frames_during("search", "--sync", "--name", "shadeview", "windowfocus", "mousemove", 100, 300, "sleep", 5)
            yield frames_during
        finally:
            program.kill()


def _show(what, frames):
    dragging = frames[len(frames) // 10 : 3 * len(frames) // 4]  # the last ones only refine the picture
    row(what, *(f"{statistics.median(frame[index] for frame in dragging):.1f} ms" for index in range(2)))


def _drag(frames_during, x, y, across):
    moves = [word for step in range(300) for word in ("mousemove", x + step * across // 300, y, "sleep", 0.01)]
    return frames_during("mousemove", x, y, "sleep", 0.2, "mousedown", 1, *moves, "mouseup", 1)


def window(folder):
    heading("in the window", "time", "Python's share")
    (folder / "scene.toml").write_text(tomli_w.dumps(peers.scene_tables(torus_file(folder, 144), copies=900)))
    with _watched(folder, folder / "scene.toml") as frames_during:
        _show("900 objects: a frame while orbiting", _drag(frames_during, *_EMPTY, 300))
        _show("900 objects: while a light moves", frames_during("key", "c", "sleep", 3, "key", "c"))
        _show("900 objects: while one's shininess is dragged", _drag(frames_during, *_SHININESS, 160))
    with _watched(folder) as frames_during:
        _show("a frame while orbiting", _drag(frames_during, *_EMPTY, 300))
        for key, name in KEYS.items():
            row(f"first picture after the first press for {name}", f"{frames_during('key', key)[0][0]:.0f} ms", "")
            frames_during("key", "ctrl+z", "sleep", 1)


def _main():
    import moderngl

    from viewer.cli import main
    from viewer.window import app, desktop

    in_driver = [0.0]

    def timed(original):
        def wrapper(*arguments, **options):
            start = time.perf_counter()
            original(*arguments, **options)
            in_driver[0] += time.perf_counter() - start

        return wrapper

    def frame(self, original=app.App.frame):
        in_driver[0], start = 0, time.perf_counter()
        original(self)
        whole = time.perf_counter() - start
        print(json.dumps([1000 * whole, 1000 * (whole - in_driver[0])]), flush=True)

    drawing = (moderngl.Context, "finish"), (moderngl.VertexArray, "render"), (moderngl.Framebuffer, "clear")
    for owner, name in (*drawing, (desktop.Desktop, "present")):
        setattr(owner, name, timed(getattr(owner, name)))
    app.App.frame = frame
    main()


if __name__ == "__main__":
    _main()
