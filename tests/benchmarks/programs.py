"""A user's own shaders: a frame beside the built-in Phong's, and in the real window a save and a click."""

import json
import os
import statistics
import subprocess
import sys
import time

import viewer
from tests.benchmarks.common import heading, row, torus_file
from tests.helpers.own_shaders import PHONG, VERTEX, drawn_by
from tests.helpers.screens import virtual_screen

_ROUNDS = 7


def _frames(scenes):
    """The median milliseconds of each, taken in turn so that a busy moment costs all alike."""
    times = [[] for _ in scenes]
    with viewer.Renderer() as renderer:
        for step in range(60):
            for scene, own in zip(scenes, times, strict=True):
                moved = scene.replace({"camera.position": [step / 50, 2, 3]})
                start = time.perf_counter()
                renderer.render(moved)
                own.append(1000 * (time.perf_counter() - start))
    return [statistics.median(each[10:]) for each in times]


def _in_the_window(folder):
    """Each save is a shader that the driver has never seen. Gives the seconds to its picture, and to the steps."""
    (folder / "mine.vert").write_text(VERTEX)
    (shader := folder / "mine.frag").write_text(PHONG)
    with virtual_screen() as display, (log := folder / "frames.log").open("w") as stream:
        env = os.environ | {"DISPLAY": display, "MESA_SHADER_CACHE_DISABLE": "true", "SHADEVIEW_STATE": str(folder)}
        program = subprocess.Popen([sys.executable, "-m", __name__, shader], env=env, stdout=stream)

        def send(*events):
            subprocess.run(["xdotool", *map(str, events)], env=env, check=True)

        def wait_for(start, key, wanted):
            time.sleep(2.5)
            frames = map(json.loads, log.read_text().splitlines())
            return next(each["at"] for each in frames if each["at"] > start and wanted(each[key])) - start

        try:
            send("search", "--sync", "--name", "shadeview", "windowfocus", "mousemove", 400, 300, "sleep", 4)
            for number in range(_ROUNDS):
                start = time.time()
                shader.write_text(PHONG.replace("(I, 1.0)", f"(I * 0.9{number}, 1.0)"))
                saved = wait_for(start, "text", lambda text, number=number: f"0.9{number}" in text)
                start = time.time()
                send("click", 1)
                yield saved, wait_for(start, "steps", bool)
                send("key", "F4", "sleep", 1)
        finally:
            program.kill()


def programs(folder):
    heading("a frame at 1280 × 720, two lights", "a Phong of one's own", "the built-in Phong", "ratio")
    lights = [{"position": [-2, 3, 3]}, {"position": [3, 1, 2], "attenuation": [1, 0, 0.1]}]
    for triangles in (10_000, 100_000):
        scene = viewer.load(torus_file(folder, triangles)).replace({"lights": lights, "output.samples": 1})
        own, built_in = _frames([drawn_by(scene), scene])
        row(f"{triangles:,} triangles", f"{own:.1f} ms", f"{built_in:.1f} ms", f"{own / built_in:.2f}")
    heading("in the window", "median", "slowest")
    for title, times in zip(
        ("from a save to its picture", "from a click to its steps"),
        zip(*_in_the_window(folder), strict=True),
        strict=True,
    ):
        row(title, f"{statistics.median(times):.2f} s", f"{max(times):.2f} s")


def _main():
    from viewer.cli import main
    from viewer.window import app

    def frame(self, original=app.App.frame):
        original(self)
        shown = self.screen.panes.all[0].picture
        text = shown.scene.program.text.fragment.text if shown.shown else ""
        print(
            json.dumps({"at": time.time(), "text": text, "steps": len(self.screen.editor.stepper.visits)}), flush=True
        )

    app.App.frame = frame
    main()


if __name__ == "__main__":
    _main()
