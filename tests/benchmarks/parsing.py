"""OBJ parsing, beside VTK's reader. Each reading is made in a process of its own, and the two take turns."""

import statistics
import subprocess
import sys

from tests.benchmarks.common import heading, row, torus_file

ROUNDS = 3
READERS = {
    "shadeview": (
        "from pathlib import Path; from viewer.formats.models.obj.obj_reader import read_obj",
        "read_obj(Path(file))",
    ),
    "VTK": ("from vtkmodules.vtkIOGeometry import vtkOBJReader", "r = vtkOBJReader(); r.SetFileName(file); r.Update()"),
}
TIMED = """
import re, sys, time
{}
file, start = sys.argv[1], time.perf_counter()
{}
print(time.perf_counter() - start, int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024)
"""


def measure(reader, path):
    output = subprocess.check_output([sys.executable, "-c", TIMED.format(*READERS[reader]), path], text=True)
    return [float(word) for word in output.split()]


def parsing(folder):
    heading("triangles", "file", "shadeview", "its peak memory", "VTK", "ratio")
    for triangles in (100_000, 1_000_000, 10_000_000):
        path = torus_file(folder, triangles)
        rounds = [[measure(reader, path) for reader in READERS] for _ in range(ROUNDS)]
        ours, theirs = (statistics.median(run[i][0] for run in rounds) for i in range(2))
        size, memory = f"{path.stat().st_size / 1e6:.0f} MB", f"{rounds[0][0][1]:.0f} MiB"
        row(f"{triangles:,}", size, f"{ours:.2f} s", memory, f"{theirs:.2f} s", f"**{ours / theirs:.2f}**")
