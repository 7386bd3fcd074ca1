"""How long `diagnose` takes, as a whole process."""

import os
import statistics
import subprocess
import sys
import time

import viewer
from tests.benchmarks.common import heading, row
from tests.helpers.showroom import showroom
from tests.helpers.student_shaders import write_pair

_PICTURES = {
    "a picture that matches": (None, {}),
    "one mistake": (None, {"mistakes": ["normal-by-model-matrix"]}),
    "two causes": (None, {"mistakes": ["normal-by-model-matrix"], "shading.specular": "blinn"}),
    "unexplained, so every pair is tried": (None, {"lights.0.position": [3, 4, 1]}),
    "ray traced, one mistake": ("refraction-ratio-inverted", {"mistakes": ["refraction-ratio-inverted"]}),
    "ray traced, unexplained": ("refraction-ratio-inverted", {"lights.0.position": [3, 4, 1]}),
}
_SHADERS = {
    "a pair of shaders, right": (),
    "the same, one mistake": (("reflect(-L, N)", "L"),),
    "the same, unexplained": (("max(dot(N, L), 0.0)", "abs(dot(N, L))"),),
}


def _seconds(files, **env):
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-m", "viewer", "diagnose", *files], capture_output=True, env=os.environ | env
    )
    assert done.returncode in (0, 1), done.stderr
    return time.perf_counter() - start


def _measure(what, files):
    first = _seconds(files, MESA_SHADER_CACHE_DISABLE="true")
    row(what, f"{first:.1f} s", f"{statistics.median(_seconds(files) for _ in range(3)):.1f} s")


def diagnosing(folder):
    def write(name, text):
        (folder / name).write_text(text)
        return folder / name

    heading("diagnosing", "first run", "with Mesa's shader cache")
    for what, (needs, changes) in _PICTURES.items():
        (scene := showroom(needs, (640, 480))).save(folder / "scene.toml")
        with viewer.Renderer() as renderer:
            renderer.save(scene.replace(changes), folder / "theirs.png")
        _measure(what, [folder / "theirs.png", folder / "scene.toml"])
    for what, edits in _SHADERS.items():
        _measure(what, write_pair(write, "world", *edits))
