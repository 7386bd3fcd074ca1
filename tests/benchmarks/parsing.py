"""OBJ parsing, beside VTK's reader: python -m tests.benchmarks.parsing [TRIANGLES ...]

Needs the `benchmark` extra. Each reading is made in a process of its own, and the two take turns.
"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from viewer.meshes import shapes

ROUNDS = 3
READERS = {
    "shadeview": ("from pathlib import Path; from viewer.meshes.obj.reader import read_obj", "read_obj(Path(file))"),
    "VTK": ("from vtkmodules.vtkIOGeometry import vtkOBJReader", "r = vtkOBJReader(); r.SetFileName(file); r.Update()"),
}
TIMED = """
import re, sys, time
{}
file, start = sys.argv[1], time.perf_counter()
{}
print(time.perf_counter() - start, int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024)
"""


def write_torus(path, triangles):
    """A closed mesh of triangles, with normals, as a scanner or Blender would write it."""
    model = shapes.torus(round(triangles**0.5))
    quads = model.corners.reshape(-1, 4) + 1
    with path.open("w") as file:
        np.savetxt(file, model.positions, "v %.6f %.6f %.6f")
        np.savetxt(file, model.normals.values, "vn %.6f %.6f %.6f")
        np.savetxt(file, np.repeat(quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3), 2, axis=1), "f %d//%d %d//%d %d//%d")


def measure(reader, path):
    output = subprocess.check_output([sys.executable, "-c", TIMED.format(*READERS[reader]), path], text=True)
    return [float(word) for word in output.split()]


def main(sizes):
    print("| triangles | file | shadeview | peak memory | VTK | ratio |\n|" + " --- |" * 6)
    for triangles in sizes:
        with tempfile.TemporaryDirectory() as folder:
            write_torus(path := Path(folder, "torus.obj"), triangles)
            rounds = [[measure(reader, path) for reader in READERS] for _ in range(ROUNDS)]
            ours, theirs = (statistics.median(run[i][0] for run in rounds) for i in range(2))
            cells = f"{path.stat().st_size / 1e6:.0f} MB | {ours:.2f} s | {rounds[0][0][1]:.0f} MiB | {theirs:.2f} s"
            print(f"| {triangles:,} | {cells} | {ours / theirs:.2f} |", flush=True)


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or [100_000, 1_000_000, 10_000_000])
