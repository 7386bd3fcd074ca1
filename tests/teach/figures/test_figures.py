from xml.etree import ElementTree

import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view

import viewer
from tests.helpers import RECTANGLE, pixels_of
from tests.helpers.commands import shadeview
from viewer.scene.choices import choices
from viewer.teach.figures.page import THEMES

AWKWARD = r"$x^2$ <b> & \alpha \$ %s"
GLOW = ["sphere", "--size", "32x32", "--set", "lights=[]", "--set", "world.ambient=0"]


def place_of(part, whole):
    (place,) = np.argwhere((sliding_window_view(whole, part.shape) == part).all(axis=(-1, -2, -3)))
    return place[:2].tolist()


def test_a_grid_holds_each_picture_pixel_for_pixel(renderer, run):
    display = {"display.levels": 2, "display.dither": "ordered", "world.background": 0.3}
    options = [word for key, value in display.items() for word in ("--set", f"{key}={value}")]
    varied = ["--vary", "objects.0.material.diffuse=0.4,[0,0,1]", "--vary", "shading=flat,phong"]
    figure = pixels_of(run("figure", "f.png", "sphere", "--size", "41x37", *options, *varied))
    scene = viewer.load("sphere").replace(display | {"output.size": [41, 37]})
    cells = [
        {"shading.interpolation": m, "objects.0.material.diffuse": k}
        for m in ("flat", "phong")
        for k in (0.4, [0, 0, 1])
    ]
    (top, left), (_, right), (bottom, _), last = (
        place_of(renderer.render(scene.replace(cell)), figure) for cell in cells
    )
    assert (left < right, top < bottom, last) == (True, True, [bottom, right])


@pytest.mark.parametrize(
    ("background", "corner"), [("white", [255] * 4), ("dark", [14, 16, 22, 255]), ("transparent", 0)]
)
def test_backgrounds(run, background, corner):
    figure = pixels_of(run("figure", "f.png", *GLOW, "--terms", "--background", background))
    assert figure[0, 0].tolist() == corner if corner else figure[0, 0, 3] == 0


def test_labels_come_out_as_typed(run, write):
    write("a$b$<c>.obj", RECTANGLE + "f 1 2 3 4")
    svg = run(
        "figure",
        "f.svg",
        *GLOW,
        "--vary",
        "objects.0.mesh=cube,a$b$<c>.obj",
        "--title",
        AWKWARD,
        "--label",
        AWKWARD + "!",
    )
    assert {AWKWARD, AWKWARD + "!", "mesh = a$b$<c>.obj"} == {
        text.text for text in ElementTree.parse(svg).findall(".//{*}text")
    }
    plot = run("figure", "p.svg", "sphere", "--plot", "highlight", "--label", "_" + AWKWARD)
    assert "_" + AWKWARD in {text.text for text in ElementTree.parse(plot).findall(".//{*}text")}


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (["--modes"], "Blinn-Phong"),
        (["--terms"], "result"),
        (["--pixel", "16,16"], "θ = "),
        (["--wipe", "--vary", "terms.specular=on,off"], "specular off"),
        (["--difference", "--vary", "shading=flat,phong"], "Flat against Phong"),
        (["--plot", "line", "--modes"], "Gouraud"),
        (["--plot", "energy"], "Reciprocal, f(L, V) = f(V, L): no"),
        (["--plot", "brdf"], "BRDF"),
        (["--plot", "spot"], "spot factor"),
    ],
)
def test_each_kind(run, arguments, text):
    assert text in run("figure", "f.svg", "sphere", "--size", "32x32", *arguments).read_text(encoding="utf-8")


def test_a_pdf_of_a_lessons_comparison(run):
    assert run("figure", "f.pdf", "ambient", "--step", "2", "--size", "32x32").read_bytes().count(b"/Width 32") >= 4


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["figure", "-o", "f.png"], "say what to show"),
        (["figure", "-o", "f.bmp", "--modes"], "must end in .png, .pdf, .svg"),
        (["figure", "-o", "f.png", "--vary", "camera.fov=10,500"], "camera.fov must be"),
        (["figure", "-o", "f.png", "--terms", "--plot", "brdf"], "choose one"),
        (["figure", "-o", "f.png", "--modes", "--size", "8000x100"], "give a smaller --size"),
        (["animate", "-o", "a.gif", "--sweep", "shading.specular=phong,blinn"], "two or more numbers"),
        (["animate", "-o", "a.gif", "--circle", "9"], "no light 9"),
    ],
)
def test_bad_requests_write_nothing(renderer, tmp_path, arguments, message):
    done = shadeview(*arguments, cwd=tmp_path)
    assert (done.returncode, message in done.stderr, list(tmp_path.iterdir())) == (2, True, [])


def test_commas_in_brackets_and_quotes_belong_to_a_value():
    assert [choice.written for choice in choices('k=[1, 2],"a,b", c')] == ["[1, 2]", '"a,b"', "c"]


def test_with_no_options_the_model_fills_its_cell_is_round_and_stands_out(run):
    figure = pixels_of(run("figure", "f.png", "sphere", "--vary", "objects.0.material.emission=1,1.5"))[..., :3]
    backdrop = (figure == np.round(np.multiply(THEMES["white"].backdrop, 255))).all(axis=-1)
    rows, columns = np.nonzero(backdrop[:, : figure.shape[1] // 2])
    ball = ~backdrop[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]
    assert ball.mean() > 0.55
    y, x = np.nonzero(ball & ~(np.roll(ball, 1, 0) & np.roll(ball, -1, 0) & np.roll(ball, 1, 1) & np.roll(ball, -1, 1)))
    assert np.ptp(np.hypot(y - y.mean(), x - x.mean())) < 2.2


def test_a_key_from_another_table_is_spelt_out(tmp_path):
    done = shadeview("figure", "sphere", "--vary", "shininess=1,9", "-o", tmp_path / "f.png")
    assert "did you mean 'objects.0.material.shininess'" in done.stderr
