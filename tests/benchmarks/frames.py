"""Frame time, start to first PNG, and peak memory, beside the peers that are installed."""

import importlib.util
import multiprocessing
import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import tomli_w

from tests.benchmarks import peers
from tests.benchmarks.common import heading, row, run, torus_file

_PACKAGES = {"VTK": "vtkmodules", "F3D": "f3d", "pyrender": "pyrender"}
NAMES = [name for name in peers.PEERS if importlib.util.find_spec(_PACKAGES.get(name, "viewer"))]
ROUNDS = 7
_SECONDS_A_TURN = 0.4
_worker = {}


def _set_up(name, mesh, lights):
    _worker["peer"] = peer = peers.PEERS[name](mesh, lights)
    for frame in range(2):
        peer.draw(frame)


def _seconds_a_frame(first):
    start, count = time.perf_counter(), 0
    while time.perf_counter() - start < _SECONDS_A_TURN:
        _worker["peer"].draw(first + count)
        count += 1
    return (time.perf_counter() - start) / count


def _show(what, samples, form):
    """Ratios are taken within each round, so that a slow spell of the machine falls on both sides."""
    ratio = statistics.median(np.divide(samples["shadeview"], samples["VTK"])) if "VTK" in samples else float("nan")
    row(what, *(form.format(statistics.median(samples[name])) for name in NAMES), f"**{ratio:.2f}**")


def frames(folder):
    heading("a frame", *NAMES, "ratio to VTK")
    for triangles, lights in ((10_000, 1), (100_000, 1), (1_000_000, 1), (10_000, 8)):
        mesh = str(torus_file(folder, triangles))
        pools = {name: ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) for name in NAMES}
        samples = {name: [] for name in NAMES}
        for name, pool in pools.items():
            pool.submit(_set_up, name, mesh, lights).result()
        for turn in range(ROUNDS):
            for name, pool in pools.items():
                samples[name].append(1000 * pool.submit(_seconds_a_frame, 20 * turn).result())
        for pool in pools.values():
            pool.shutdown()
        _show(f"{triangles:,} triangles, {lights} light{'s' * (lights > 1)}", samples, "{:.1f} ms")


def _command(name, mesh, folder):
    if name != "shadeview":
        return [sys.executable, "-P", peers.__file__, name, mesh, folder / "out.png"]
    tables = peers.scene_changes(1)
    tables["objects"] = [{"mesh": str(mesh), "material": tables.pop("objects.0.material")}]
    (folder / "scene.toml").write_text(tomli_w.dumps(tables))
    return [sys.executable, "-m", "viewer", "render", folder / "scene.toml", "-o", folder / "out.png"]


def starts(folder):
    heading("a whole process", *NAMES, "ratio to VTK")
    for triangles in (10_000, 1_000_000):
        commands = {name: _command(name, torus_file(folder, triangles), folder) for name in NAMES}
        _, *rounds = [{name: run(command) for name, command in commands.items()} for _ in range(4)]
        _show(f"start to first PNG, {triangles:,}", {name: [r[name][0] for r in rounds] for name in NAMES}, "{:.2f} s")
    _show(f"peak memory, {triangles:,}", {name: [r[name][1] for r in rounds] for name in NAMES}, "{:.0f} MiB")
