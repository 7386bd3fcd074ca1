"""Prints the tables of docs/performance.md: python -m tests.benchmarks [PART ...] [SCENE.toml ...]

Scene files are ray traced beside POV-Ray, in place of the benchmark's own.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path

from tests.benchmarks.diagnosing import pictures, verdicts
from tests.benchmarks.endurance import endurance, python_share
from tests.benchmarks.frames import frames, starts
from tests.benchmarks.pages import pages
from tests.benchmarks.parsing import parsing
from tests.benchmarks.paths import paths
from tests.benchmarks.programs import programs
from tests.benchmarks.scaling import scaling
from tests.benchmarks.tracing import tracing
from tests.benchmarks.window import window

if __name__ == "__main__":
    scenes = [Path(word) for word in sys.argv[1:] if word.endswith(".toml")]
    every = [frames, starts, scaling, parsing, tracing, paths, programs, pictures, verdicts]
    every += [pages, python_share, window, endurance]
    parts = {part.__name__: part for part in every}
    parts["tracing"] = partial(tracing, scenes=scenes)
    wanted = [word for word in sys.argv[1:] if not word.endswith(".toml")] or (["tracing"] if scenes else parts)
    if unknown := set(wanted) - set(parts):
        sys.exit(f"there is no part {unknown.pop()}; choose from {', '.join(parts)}")
    with tempfile.TemporaryDirectory() as folder:
        for name in wanted:
            parts[name](Path(folder))
