import json

import numpy as np
import pytest
from PIL import Image, ImageSequence

from tests.helpers import pixels_of
from tests.helpers.commands import shadeview
from tests.helpers.own_shaders import PHONG, VERTEX, fragment
from tests.helpers.pace import slow

GREEN = "#version 330 core\nout vec4 color;\nvoid main() { color = vec4(0.0, 1.0, 0.0, 1.0); }\n"
SMALL = "sphere", "--size", "64x64"


@pytest.fixture
def run(write, tmp_path):
    write("mine.vert", VERTEX)
    write(
        "mine.frag", fragment("float a = sqrt(P.x - 0.1);\ncolor.rg = vec2(tone, time);", "uniform float tone, time;")
    )
    return lambda *words: shadeview(*words, cwd=tmp_path)


def test_explain_prints_each_line_and_render_names_what_is_undefined(run):
    options = *SMALL, "--program", "mine.frag", "--set", "program.inputs.tone=0.25"
    text = run("explain", *options, "--pixel", "14,26").stdout
    assert "4  undefined: sqrt of a negative number" in text and "5  color = (0.250, 0.000, 0.000, 0.000)" in text
    assert text.count("with weight") == 3
    done = run("render", *options, "--set", "program.mark_undefined=true", "-o", "out.png")
    assert "mine.frag, line 4: sqrt of a negative number, in " in done.stderr


def test_with_no_display_the_two_files_give_a_picture_or_their_error(run, write, tmp_path):
    assert run("mine.frag", "mine.vert", *SMALL, "--set", "program.inputs.tone=1").returncode == 0
    assert pixels_of(tmp_path / "shadeview-001.png")[32, 32].tolist() == [255, 0, 0, 255]
    write("mine.frag", fragment("oops;"))
    done = run("mine.vert", "mine.frag")
    assert (done.returncode, "mine.frag, line 4: oops" in done.stderr) == (2, True)
    assert "one of the inputs" in run("render", "--program", write("a.png", GREEN), "-o", "a.png").stderr


@slow
def test_figures_and_animations_take_a_program(run, write, tmp_path):
    options = *SMALL, "--program", "mine.vert", "--program", "mine.frag"
    assert run("figure", *options, "--vary", "program.inputs.tone=0.2,0.9", "-o", "row.svg").returncode == 0
    assert run("figure", *options, "--pixel", "40,32", "-o", "steps.svg").returncode == 0
    assert "tone = 0.9" in (tmp_path / "row.svg").read_text() and "sqrt(P.x" in (tmp_path / "steps.svg").read_text()
    assert "Your own shaders are drawing" in run("figure", *options, "--plot", "highlight", "-o", "plot.svg").stderr
    run("animate", *options, "--sweep", "program.inputs.tone=0,1", "--frames", "3", "--fps", "2", "-o", "a.gif")
    frames = [each.convert("RGB").getpixel((32, 32)) for each in ImageSequence.Iterator(Image.open(tmp_path / "a.gif"))]
    assert np.allclose(frames, [(0, 0, 0), (128, 128, 0), (255, 255, 0)], atol=4)


def test_an_edited_main_is_not_explained_by_the_equation(run, write):
    write("edits/phong.frag", GREEN)
    answer = json.loads(run("explain", *SMALL, "--shaders", "edits", "--pixel", "32,32", "--json").stdout)
    assert (answer["color"], answer["rays"], "edited phong.frag" in answer["unexplained"]) == ([0, 1, 0], [], True)
    gouraud = run("explain", *SMALL, "--shaders", "edits", "--pixel", "32,32", "--shading", "gouraud").stdout
    assert "diffuse" in gouraud


@pytest.mark.parametrize("line", ["float a = texture(ramp, 0.5).r;", "int a = gl_PrimitiveID;"])
def test_export_refuses_what_a_browser_cannot_run_with_its_line(run, write, line):
    write("edits/phong.frag", GREEN.replace("void main() {", f"uniform sampler1D ramp; void main() {{ {line}"))
    done = run("export", *SMALL, "--shaders", "edits", "-o", "page.html")
    assert (done.returncode, "phong.frag, line 3: a web page cannot run this" in done.stderr) == (2, True)
    write("mine.frag", PHONG.replace("color = vec4(I", "color = vec4(I * float(gl_PrimitiveID)"))
    assert "mine.frag, line 18: a web page" in run("export", *SMALL, "--program", "mine.frag", "-o", "page.html").stderr
