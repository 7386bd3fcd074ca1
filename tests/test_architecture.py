"""Imports run one way, and heavy libraries load only where they are used."""

import ast
import subprocess
import sys

import pytest

from tests.helpers import ROOT

LAYERS = ["render", "teach", "window", "cli"]
LOWEST_USER = {"moderngl": "render", "imgui_bundle": "window", "glfw": "window", "click": "cli"}


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from ((prefix + alias.name).split(".") for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_no_layer_imports_a_higher_one(layer):
    higher = LAYERS[LAYERS.index(layer) + 1 :]
    for path in (ROOT / "viewer" / layer).rglob("*.py"):
        for package, *rest in imports_of(path):
            assert (rest[0] if package == "viewer" else LOWEST_USER.get(package)) not in higher, path


def test_the_command_line_starts_without_the_heavy_libraries():
    code = "import sys, viewer.cli; print({'imgui_bundle', 'glfw', 'trimesh', 'matplotlib', 'PIL'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "set()"
