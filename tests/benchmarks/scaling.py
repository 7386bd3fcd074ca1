"""How time and memory grow with the number of objects."""

import statistics
import sys
import time

import tomli_w

import viewer
from tests.benchmarks import peers
from tests.benchmarks.common import heading, row, run, torus_file

_KINDS = {"": {}, ", shadows": {"terms": {"shadows": True}}, ", ray traced": {"shading": {"method": "raytrace"}}}


def _milliseconds(renderer, scene, changes):
    renderer.render(scene)
    times = []
    for step in range(1, 6):
        start = time.perf_counter()
        renderer.render(scene.replace(changes(step)))
        times.append(time.perf_counter() - start)
    return f"{1000 * statistics.median(times):.0f} ms"


def scaling(folder):
    heading("objects", "first PNG", "peak memory", "a frame, camera moved", "a frame, one object moved")
    path = folder / "scene.toml"
    command = [sys.executable, "-m", "viewer", "render", path, "-o", folder / "out.png"]
    with viewer.Renderer() as renderer:
        for kind, tables in _KINDS.items():
            for copies in (900, 9025):
                path.write_text(tomli_w.dumps(peers.scene_tables(torus_file(folder, 144), copies=copies) | tables))
                seconds, memory = map(statistics.median, zip(*[run(command) for _ in range(4)][1:], strict=True))
                scene = viewer.load(path)
                orbit = _milliseconds(renderer, scene, lambda step: {"camera.position": peers.eye_at(step)})
                drag = _milliseconds(renderer, scene, lambda step: {"objects.0.position.1": step / 100})
                row(f"{copies:,}{kind}", f"{seconds:.2f} s", f"{memory:.0f} MiB", orbit, drag)
