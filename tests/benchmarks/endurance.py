"""Whether a Renderer grows, and how much of a frame is Python's."""

import gc
import re
import statistics
import time
from pathlib import Path

import viewer
from tests.benchmarks.common import heading, row
from tests.helpers.churn import changing_scenes, opengl_objects


def _resident():
    gc.collect()
    return int(re.search(r"VmRSS:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def endurance(_folder):
    heading("renders of changing scenes", "memory", "OpenGL objects")
    with viewer.Renderer() as renderer:
        for number, scene in enumerate(changing_scenes(10_800), 1):
            renderer.render(scene)
            if number % 3600 == 0:
                row(f"{number:,}", f"{_resident():.0f} MiB", opengl_objects(renderer))


def python_share(_folder):
    """The least that the driver can be given to do: one pixel and a dozen triangles."""
    scene = viewer.load("cube").settled().replace({"output": {"size": [1, 1], "samples": 1}})
    with viewer.Renderer() as renderer:
        times = []
        for frame in range(2000):
            start = time.perf_counter()
            renderer.render(scene.replace({"camera.position": [3 + frame / 1000, 2, 5]}))
            times.append(time.perf_counter() - start)
    heading("headless", "time")
    row("moving the camera and rendering one pixel", f"{1000 * statistics.median(times):.2f} ms")
