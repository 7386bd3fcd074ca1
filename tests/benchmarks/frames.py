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
_COPIES, _SMALL = 900, 144
# Each with its triangles, its lights, and what only shadeview and VTK are asked to do.
_FRAMES = {
    "10,000 triangles": (10_000, 1, {}),
    "100,000 triangles": (100_000, 1, {}),
    "1,000,000 triangles": (1_000_000, 1, {}),
    "10,000 triangles, 8 lights": (10_000, 8, {}),
    "100,000 triangles, 4 samples": (100_000, 1, {"samples": 4}),
    "900 objects": (_SMALL, 1, {"copies": _COPIES}),
    "900 objects, 4 samples": (_SMALL, 1, {"copies": _COPIES, "samples": 4}),
}
_worker = {}


def _set_up(name, mesh, lights, more):
    _worker["peer"] = peer = peers.PEERS[name](mesh, lights, **more)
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
    row(
        what,
        *(form.format(statistics.median(samples[name])) if name in samples else "" for name in NAMES),
        f"**{ratio:.2f}**",
    )


def _names(has_more):
    return [name for name in NAMES if not has_more or name in ("shadeview", "VTK")]


def frames(folder):
    heading("a frame", *NAMES, "ratio to VTK")
    for what, (triangles, lights, more) in _FRAMES.items():
        mesh = str(torus_file(folder, triangles))
        pools = {name: ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) for name in _names(more)}
        samples = {name: [] for name in pools}
        for name, pool in pools.items():
            pool.submit(_set_up, name, mesh, lights, more).result()
        for turn in range(ROUNDS):
            for name, pool in pools.items():
                samples[name].append(1000 * pool.submit(_seconds_a_frame, 20 * turn).result())
        for pool in pools.values():
            pool.shutdown()
        _show(what, samples, "{:.1f} ms")


def _command(name, mesh, copies, folder):
    if name != "shadeview":
        return [sys.executable, "-P", peers.__file__, name, mesh, copies, folder / "out.png"]
    (folder / "scene.toml").write_text(tomli_w.dumps(peers.scene_tables(mesh, copies=copies)))
    return [sys.executable, "-m", "viewer", "render", folder / "scene.toml", "-o", folder / "out.png"]


def starts(folder):
    heading("a whole process", *NAMES, "ratio to VTK")
    for what, triangles, copies in (("10,000", 10_000, 1), ("900 objects", _SMALL, _COPIES), ("1,000,000", 10**6, 1)):
        commands = {name: _command(name, torus_file(folder, triangles), copies, folder) for name in _names(copies > 1)}
        _, *rounds = [{name: run(command) for name, command in commands.items()} for _ in range(6)]
        _show(f"start to first PNG, {what}", {name: [r[name][0] for r in rounds] for name in commands}, "{:.2f} s")
    _show(f"peak memory, {what}", {name: [r[name][1] for r in rounds] for name in commands}, "{:.0f} MiB")
