"""Render tests for other projects: an image assertion, and a pytest plugin with a headless renderer."""

import os
import shlex
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from viewer.api.renderer import Renderer
from viewer.formats.disk import reading
from viewer.formats.images.pixel_files import read_pixels, write_png
from viewer.formats.scenes.embedded import carries_scene
from viewer.support.pixels import as_pixels
from viewer.teach.differences import TOLERANCE, Comparison

__all__ = ["assert_image_matches", "shadeview_renderer"]

_UPDATE = "SHADEVIEW_UPDATE_BASELINES"


def assert_image_matches(
    actual: np.ndarray | str | os.PathLike[str],
    baseline: str | os.PathLike[str],
    *,
    tolerance: float = TOLERANCE,
    allowed: float = 0,
    failures: str | os.PathLike[str] | None = None,
) -> None:
    """Fails unless all but an `allowed` share of pixels are within `tolerance` levels of the PNG `baseline`.

    A failure leaves the expected, actual and difference pictures in the folder `failures`, which is by
    default "failed" beside the baseline. With pytest's --shadeview-update, or SHADEVIEW_UPDATE_BASELINES=1,
    a baseline that is missing or does not match is written instead.
    """
    __tracebackhide__ = True
    pixels = read_pixels(actual) if isinstance(actual, str | os.PathLike) else as_pixels(actual)
    path = Path(baseline)
    comparison = Comparison(read_pixels(path), pixels, tolerance, allowed) if reading.is_file(path) else None
    folder = path.parent / "failed" if failures is None else Path(failures)
    evidence = {kind: folder / f"{path.stem}.{kind}.png" for kind in ("expected", "actual", "difference")}
    for stale in evidence.values():
        stale.unlink(missing_ok=True)
    if comparison and comparison.matches:
        return
    if os.environ.get(_UPDATE) == "1":
        path.parent.mkdir(parents=True, exist_ok=True)
        write_png(path, pixels)
        return
    folder.mkdir(parents=True, exist_ok=True)
    write_png(evidence["actual"], pixels)
    if comparison is None:
        raise AssertionError(f"There is no baseline {path}. If {evidence['actual']} is right, use --shadeview-update.")
    write_png(evidence["expected"], comparison.expected)
    if comparison.same_size:
        write_png(evidence["difference"], comparison.picture())
    source = path if carries_scene(path) else "SCENE.toml"
    raise AssertionError(
        f"The picture does not match {path}.\n{comparison.report()}\nSee {folder / path.stem}.*.png\n"
        "If it should show a scene, ask for the cause with Renderer.diagnose(picture, scene), or with:\n"
        f"  {_command_line('shadeview', 'diagnose', evidence['actual'], source)}"
    )


def _command_line(*words: str | Path) -> str:
    texts = [str(word.absolute() if isinstance(word, Path) else word) for word in words]
    return subprocess.list2cmdline(texts) if os.name == "nt" else shlex.join(texts)


def shadeview_renderer() -> Iterator[Renderer]:
    """A pytest fixture: one headless Renderer for the whole run."""
    with Renderer() as renderer:
        yield renderer


if "pytest" in sys.modules:
    shadeview_renderer = sys.modules["pytest"].fixture(scope="session")(shadeview_renderer)


def pytest_addoption(parser: Any) -> None:
    help = "write the baselines of assert_image_matches that are missing or do not match"
    parser.getgroup("shadeview").addoption("--shadeview-update", action="store_true", help=help)


def pytest_configure(config: Any) -> None:
    if config.getoption("--shadeview-update"):
        os.environ[_UPDATE] = "1"
        config.add_cleanup(lambda: os.environ.pop(_UPDATE, None))
