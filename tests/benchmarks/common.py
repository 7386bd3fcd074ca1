"""Meshes to measure with, whole processes' time and memory, and tables."""

import os
import subprocess
import time

import numpy as np

from viewer.geometry.shapes import primitives


def write_torus(path, triangles):
    """A closed mesh of triangles, with normals, as a scanner or Blender would write it."""
    model = primitives.torus(round(triangles**0.5))
    quads = model.corners.reshape(-1, 4) + 1
    with path.open("w") as file:
        np.savetxt(file, model.positions, "v %.6f %.6f %.6f")
        np.savetxt(file, model.normals.values, "vn %.6f %.6f %.6f")
        np.savetxt(file, np.repeat(quads[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3), 2, axis=1), "f %d//%d %d//%d %d//%d")


def torus_file(folder, triangles):
    if not (path := folder / f"torus-{triangles}.obj").exists():
        write_torus(path, triangles)
    return path


def run(command, cache=True, **options):
    """Seconds, and peak memory in MiB. GNU time is between, since a child's peak starts at its parent's size."""
    start = time.perf_counter()
    # An installed package has its bytecode, so a checkout may keep its own too.
    env = os.environ | {"DISPLAY": "", "PYTHONDONTWRITEBYTECODE": ""}
    if not cache:
        env["MESA_SHADER_CACHE_DISABLE"] = "true"
    done = subprocess.run(["time", "-f", "%M", *map(str, command)], capture_output=True, text=True, env=env, **options)
    if done.returncode:
        raise RuntimeError(done.stderr[-2000:])
    return time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))
