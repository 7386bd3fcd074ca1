"""How long `diagnose` and `mark` take, as whole processes."""

import os
import statistics
import subprocess
import sys
import time

import viewer
from tests.benchmarks.common import heading, row
from tests.helpers.showroom import showroom
from tests.helpers.student_shaders import write_pair
from viewer.formats.marking.assignment_file import built_in

_PICTURES = {
    "a picture that matches": (None, {}),
    "one mistake": (None, {"mistakes": ["normal-by-model-matrix"]}),
    "two causes": (None, {"mistakes": ["normal-by-model-matrix"], "shading.specular": "blinn"}),
    "one wrong number, so every pair of causes is tried first": (None, {"lights.0.position": [3, 4, 1]}),
    "ray traced, one mistake": ("refraction-ratio-inverted", {"mistakes": ["refraction-ratio-inverted"]}),
    "ray traced, one wrong number": ("refraction-ratio-inverted", {"lights.0.position": [3, 4, 1]}),
}
_SHADERS = {
    "right": (),
    "one mistake": (("reflect(-L, N)", "L"),),
    "two mistakes": (("reflect(-L, N)", "L"), ("transpose(inverse(mat3(model)))", "mat3(model)")),
    "k_d ignored": (("f * kd", "f"),),
    "cannot tell": (("max(dot(N, L), 0.0)", "abs(dot(N, L))"),),
}
_SLIPS = [
    *[("", "")] * 3,
    ("-L, N", "L, N"),
    ("k_d * facing", "facing"),
    ("normalize(blended_normal)", "blended_normal"),
]


def _seconds(files, command="diagnose", **env):
    start = time.perf_counter()
    done = subprocess.run([sys.executable, "-m", "viewer", command, *files], capture_output=True, env=os.environ | env)
    assert done.returncode in (0, 1), done.stderr
    return time.perf_counter() - start


def _measure(what, files):
    first = _seconds(files, MESA_SHADER_CACHE_DISABLE="true")
    row(what, f"{first:.1f} s", f"{statistics.median(_seconds(files) for _ in range(2)):.1f} s")


def pictures(folder):
    heading("diagnosing a picture", "first run", "with Mesa's shader cache")
    for what, (needs, changes) in _PICTURES.items():
        (scene := showroom(needs, (640, 480))).save(folder / "scene.toml")
        with viewer.Renderer() as renderer:
            renderer.save(scene.replace(changes), folder / "theirs.png")
        _measure(what, [folder / "theirs.png", folder / "scene.toml"])


def verdicts(folder):
    def write(name, text):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
        return folder / name

    heading("diagnosing shaders", "first run", "with Mesa's shader cache")
    for what, edits in _SHADERS.items():
        _measure(what, write_pair(write, "world", *edits))
    source = built_in()["phong"].parent
    for number in range(30):
        old, new = _SLIPS[number % len(_SLIPS)]
        write(f"{number}/a.vert", (source / "solution.vert").read_text())
        write(f"{number}/a.frag", (source / "solution.frag").read_text().replace(old, new))
    heading("marking 30 submissions, half of them wrong", "with no shader cache")
    for what, output in (("a table", "marks.csv"), ("and a report with hints for each", "reports")):
        words = "phong", *(folder / str(number) for number in range(30)), "-o", folder / output
        row(what, f"{_seconds(words, 'mark', MESA_SHADER_CACHE_DISABLE='true'):.0f} s")
