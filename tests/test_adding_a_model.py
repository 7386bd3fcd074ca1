"""The steps that docs/architecture.md gives for adding a specular model, carried out on a copy of shadeview."""

import json
import re
import shutil
import subprocess
import sys

import pytest
from pytest import approx

from tests.helpers import ROOT
from tests.helpers.pace import slow

SHADER = """float highlight(Material material, vec3 N, vec3 L, vec3 V) {
    return 0.5 * dot(N, unit(L + V));
}
"""
RECORD = """    "haze": SpecularModel("Haze", "(N·H) / 2", "H"),\n"""
SCENE = """
shading = { specular = "haze", energy_conserving = true }
camera = { position = [0, 5, 0], target = [0, 0, 0], up = [0, 0, -1], projection = "orthographic", height = 2 }
world = { ambient = 0 }
output = { size = [9, 9], samples = 1 }
lights = [{ kind = "directional" }]
objects = [{ mesh = "plane", material = { diffuse = 0, specular = 0.8 } }]
"""


@pytest.fixture(scope="module")
def run_copy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("copy")
    for name in ("viewer", "shaders", "assets"):
        shutil.copytree(ROOT / name, folder / name)
    (folder / "scene.toml").write_text(SCENE)

    (folder / "shaders/specular/haze.glsl").write_text(SHADER)
    models = folder / "viewer/scene/settings/specular_models.py"
    text = models.read_text("utf-8").replace('Literal["phong", ', 'Literal["haze", "phong", ')
    models.write_text(text.replace('    "phong": SpecularModel', RECORD + '    "phong": SpecularModel'), "utf-8")

    def run(command, *options):
        words = [sys.executable, "-X", "utf8", "-m", "viewer", command, "scene.toml", *options]
        done = subprocess.run(words, cwd=folder, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return (folder / options[-1]).read_text("utf-8") if "-o" in options else done.stdout

    return run


@pytest.mark.parametrize("method", ["raster", "raytrace"])
def test_it_is_drawn_and_explained(renderer, run_copy, method):
    answer = json.loads(run_copy("explain", "--pixel", "4,4", "--json", "--set", f"shading.method={method}"))
    assert (answer["specular_term"], answer["color"], answer["total"]) == ("haze", *[approx([0.4] * 3, abs=1e-4)] * 2)


@slow
def test_it_has_its_words_figures_and_page(renderer, run_copy):
    assert "haze 0.500" in run_copy("explain", "--pixel", "4,4")
    texts = re.findall(r"([^>]*)</text>", run_copy("figure", "--pixel", "4,4", "-o", "working.svg"))
    assert "(N·H) / 2" in "".join(texts)
    assert "the highlight" in run_copy("figure", "--plot", "highlight", "-o", "plot.svg")
    assert "<title>scene</title>" in run_copy("export", "-o", "page.html")
