"""A page's labels, boards, plots and sums are Python's, wherever its controls stand."""

import re
import zlib

import numpy as np
import pytest
from msgspec.structs import replace

from tests.helpers.browser import COARSE, SMALL, fragment
from tests.helpers.pace import slow_but
from tests.helpers.showroom import showroom
from viewer.formats.scenes import lesson_file
from viewer.render.explain.breakdown import Explanation
from viewer.render.frame.view import View as CameraView
from viewer.render.tiling import render_intensities
from viewer.scene.camera.viewport import window_camera
from viewer.scene.shown import is_path_traced
from viewer.support.rect import Rect
from viewer.teach.annotations.construction import diagram_of
from viewer.teach.annotations.shader_answers import ShaderAnswers
from viewer.teach.annotations.shapes import Dot, Tag
from viewer.teach.drawing.formulas import runs_of
from viewer.teach.explain.focus import Choosing, Focus
from viewer.teach.explain.worked_example import equations
from viewer.teach.plots import curves
from viewer.teach.view import View, labels_of

_NUMBER = re.compile(r"(\d+(?:\.\d+)?)")
# A slider is slid, and then a number a little aside is typed in its box. It gives how many were.
_MOVE = """const [rows, randoms, sharePressed] = [document.querySelectorAll(arguments[0]), arguments[1], arguments[2]];
const put = (input, value, event) => Object.assign(input, { value }).dispatchEvent(new Event(event));
let slid = 0;
for (const row of [...rows].filter((each) => !each.hidden && !each.matches(":disabled, :has(input:disabled)"))) {
    const [bar, box, color] = ["range", "number", "color"].map((type) => row.querySelector(`[type=${type}]`));
    const [list, share, nudge] = [row.querySelector("select"), randoms.pop(), randoms.pop()];
    if (color) put(color, "#" + Math.floor(nudge * 2 ** 24).toString(16).padStart(6, "0"), "input");
    if (list) put(list, list.options[Math.floor(share * list.length)].value, "change");
    if (!bar && !list && share < sharePressed) (row.querySelector("input") ?? row).click();
    if (!bar) continue;
    const reach = /paths|samples/.test(row.dataset.key) ? 0.3 : 1; // more would only take longer
    put(bar, Math.round(reach * share * bar.max), "input");
    await new Promise(requestAnimationFrame);
    put(box, box.value * (1 - nudge / 100), "change");
    slid += bar.max > 100 && !row.dataset.key.startsWith("page.");
}
return slid;"""
_FIGURES = """const { figures: { diagrams, plot }, panes: { all: [first] } } = await shadeview._app;
const shapeOf = ({ kind, text, point, points }) => ({ kind, text, points: points ?? [point] });
const drawn = diagrams.map(({ shapes, problems }) => ({ problems, shapes: shapes.map(shapeOf) }));
return { plot, size: first.viewport.size, box: first.box, diagrams: drawn };"""


def assert_same_text(got, wanted, slack=0):
    """The two drivers may round a last digit apart."""
    ours, theirs = (_NUMBER.split(text.replace("−", "-")) for text in (got, wanted))
    assert [re.sub("-$", "", word) for word in ours[::2]] == [re.sub("-$", "", word) for word in theirs[::2]], wanted
    for k in range(1, len(ours), 2):
        a, b = (float(words[k]) * (-1 if words[k - 1].endswith("-") else 1) for words in (ours, theirs))
        digit = 10.0 ** -len(theirs[k].partition(".")[2])
        assert abs(a - b) <= 1.01 * digit + 1e-3 * abs(b) + slack, (got, wanted)


def plain(text, style="formula"):
    return "".join(run.text for run in runs_of(text, style))


def assert_diagram(got, wanted, radius):
    assert got["problems"] == wanted.problems
    assert [shape["kind"] for shape in got["shapes"]] == [type(shape).__name__.lower() for shape in wanted.shapes]
    for ours, theirs in zip(got["shapes"], wanted.shapes, strict=True):
        points = theirs.point[None] if isinstance(theirs, Dot | Tag) else theirs.points
        assert np.array(ours["points"]) == pytest.approx(points, abs=2e-3 * radius, rel=1e-3)
        if isinstance(theirs, Tag):
            assert_same_text(ours["text"], theirs.text)


def assert_board(browser, notes):
    for line, note in zip(browser.seen("#board p"), notes, strict=True):
        text = note.text if note.is_plain else re.sub(r"\[([^\[\]]*?) // ([^\[\]]*?)\]", "\\1\0\\2", note.text)
        assert_same_text(line, plain(text, "plain" if note.is_plain else "formula").replace("\0", ""))


def assert_plot(got, wanted, browser):
    assert (got["xLabel"], got["yLabel"]) == (wanted.x_label, wanted.y_label)
    for ours, theirs in zip(got["curves"], wanted.curves, strict=True):
        assert_same_text(ours["label"], theirs.label)
        slack = {"abs": 3e-3 * wanted.top, "rel": 3e-3}
        assert ours["x"] == pytest.approx(theirs.x, **slack) and ours["y"] == pytest.approx(theirs.y, **slack)
    for line, verdict in zip(browser.seen(".verdict"), wanted.verdicts, strict=True):
        assert_same_text(line, f"{verdict.summary}. {verdict.evidence}")


def assert_line(got, pipeline, sides, view, box):
    """An outline may fall a pixel aside, so a few of the line's pixels may differ."""
    shown = [(label, render_intensities(pipeline, as_seen(scene, box[2:]))) for label, scene in sides]
    picture, room = np.array(sides[0][1].settings.output.size), np.array(box[2:])
    shares = 0.5 + (np.reshape(view.line, (2, 2)) - 0.5) * picture * (room / picture).min() / room
    for ours, theirs in zip(got["curves"], curves.line_plot(shown, *shares * (room - 1)).curves, strict=True):
        assert ours["label"] == theirs.label and ours["x"][-1] == pytest.approx(theirs.x[-1], abs=1)
        assert np.mean(np.abs(np.interp(theirs.x, ours["x"], ours["y"]) - theirs.y) > 0.02) < 0.04


def as_seen(scene, size):
    size = tuple(map(round, size))
    output = replace(scene.settings.output, size=size)
    return scene.with_tables(camera=window_camera(scene, Rect(0, 0, *size)), output=output)


def has_other_noise(pipeline, scene, size, point):
    """Paths take the random numbers of their pixel. Rounding a pane's size can put the point in the next one."""
    render_scene = pipeline.render_scene(scene)
    to_clip = CameraView(scene.camera, render_scene, size[0] / size[1]).world_to_clip
    x, y, _, w = np.append(render_scene.to_render_space(np.array(point)), 1) @ to_clip
    share = (np.array([x, -y]) / w + 1) / 2
    return is_path_traced(scene.settings) and (np.floor(share * size) != np.floor(share * np.round(size))).any()


def assert_sums(browser, pipeline, scene, point, light):
    rays, shading = pipeline.explainer(scene).through(np.array(point), 40), scene.settings.shading
    total = tuple(np.sum([ray.adds for ray in rays], axis=0).tolist())
    explanation = Explanation((0, 0), total, 1, total, shading.method, shading.specular, 1, rays)
    cells = [cell for sum_ in equations(Focus.of(scene, explanation, Choosing(light=light))) for cell in sum_]
    assert browser.seen(".cell .symbol") == [plain(cell.symbol) for cell in cells]
    script = """return [...document.querySelectorAll(".cell .number")].map((cell) => {
        const seen = (node) => node.matches?.(".spoken") ? " " : node.data ?? [...node.childNodes].map(seen).join("");
        return [...cell.querySelectorAll(".channels > span")].map(seen).join("|") || seen(cell);
    })"""
    is_mapped = any(
        each.textured for each in pipeline.render_scene(scene).instances
    )  # drivers filter in their own ways
    for written, cell in zip(browser.run(script), cells, strict=True):
        wanted = [re.sub(r"\^\{(.*)\}", r" \1", text) for text in cell.numbers]
        for ours, theirs in np.broadcast(written.split("|"), wanted):
            assert_same_text(" ".join(ours.split()), theirs, slack=0.02 if is_mapped else 0)


def assert_as_python_has_it(browser, pipeline, start, view):
    address, got = browser.address(), browser.run(_FIGURES)
    changes = {key: value for key, value in address.items() if key != "step" and not key.startswith("page.")}
    scenes = view.scenes(start.settled().replace(changes))
    diagrams = [diagram_of(scene, ShaderAnswers(pipeline, scene)) for scene in scenes]
    for ours, theirs in zip(got["diagrams"], diagrams, strict=True):
        assert_diagram(ours, theirs, scenes[0].extent.radius)
    if diagrams[0].notes:
        assert_board(browser, diagrams[0].notes)
    sides, name = list(zip(labels_of(view.choices, scenes), scenes, strict=True)), address.get("page.plot", view.plot)
    if name == "line":
        assert_line(got["plot"], pipeline, sides, view, got["box"])
    elif name:
        subject = curves.Subject(incidence=address.get("page.incidence", 45))
        assert_plot(got["plot"], curves.compared(name, pipeline, sides, subject), browser)
    if (point := address.get("page.point")) and scenes[0].settings.program.draws:
        assert browser.seen(".cell .symbol") == []  # the built-in equation is not what draws
    elif point and not has_other_noise(pipeline, as_seen(scenes[0], got["size"]), got["size"], point):
        assert_sums(browser, pipeline, as_seen(scenes[0], got["size"]), point, address.get("page.light"))
    return changes, point


def move_at_random(browser, rng, rows, share_pressed):
    slid = browser.run(_MOVE, rows, rng.random(200).tolist(), share_pressed)
    if browser.address().get("overlays.wireframe") and browser.find("#chart").is_displayed():
        browser.press("w")  # a plotted line may run along an edge, which another driver puts a pixel aside
    browser.drag(browser.centre(".pane") + rng.uniform(-25, 25, 2), (0, 0))
    if "page.point" not in browser.address():
        browser.press("x")
    browser.settle()
    return slid


@pytest.mark.parametrize("name", slow_but(lesson_file.built_in(), "snell", "highlight"))
def test_every_control_of_every_step_at_random(browser, open_lesson, pipeline, name):
    lesson, rng = open_lesson(name, screen=COARSE), np.random.default_rng(zlib.crc32(name.encode()))
    explained = 0
    for number, step in enumerate(lesson.steps, 1):
        browser.run(f"location.hash = 'step={number}'")
        browser.settle()
        browser.press(" ")
        # First the step's own controls. Then all, with the modes and terms, and from another side. Those are the same
        # in every step, and have the browser compile many shaders, so every other step will do.
        rounds = ("#controls section [data-key]", 1), ("#controls [data-key]", 0.25)
        for rows, share_pressed in rounds[: 1 + number % 2]:
            slid = move_at_random(browser, rng, rows, share_pressed)
            changes, point = assert_as_python_has_it(browser, pipeline, step.scene, View.of(step))
            explained += point is not None
            browser.run("document.querySelector('#choosers button').click()")
            browser.find("#stage").send_keys(*rng.choice(["\ue012", "\ue013", "\ue014"], 2).tolist())  # arrow keys
        assert changes or not slid
    assert explained or name in ("seeing-colour", "mixing-colours")


@pytest.mark.parametrize("plot", slow_but(curves.TITLES, "energy"))
def test_a_scenes_page_has_every_plot(browser, export, pipeline, plot):
    scene = showroom(size=(120, 90)).replace({"lights.0": {"kind": "spot", "position": [1, 4, 1], "exponent": 9}})
    changes = {"page.plot": plot, "objects.0.material.specular": 0.37, "lights.0.attenuation": [0.3, 0.1, 0.02]}
    browser.open(export(scene), fragment(changes | {"terms.shadows": True}), SMALL)
    assert browser.find("#chart").is_displayed()
    assert_as_python_has_it(browser, pipeline, scene, View())


def test_that_comparison_would_notice_a_wrong_number():
    assert_same_text("θ = 48.8°, −0.00", "θ = 48.7°, 0.00")
    for wrong in ("θ = 45.6°", "θ = −48.8°", "φ = 48.8°"):
        with pytest.raises(AssertionError):
            assert_same_text(wrong, "θ = 48.8°")


def test_waters_critical_angle(browser, open_lesson):
    open_lesson("snell", "#step=2", screen=SMALL)
    browser.enter("objects.0.material.ior", 1.33)
    assert "critical angle = 48.8°" in browser.seen("#board p")
