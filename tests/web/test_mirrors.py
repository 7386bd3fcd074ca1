"""Where the script does what the Python does, the two give the same numbers."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers.browser import SMALL
from tests.helpers.pace import examples, slow
from tests.helpers.showroom import showroom
from viewer.render.frame.render_scene import RenderScene
from viewer.render.shadows.frusta import ShadowLight, frusta
from viewer.scene.annotations.calculator import Calculator
from viewer.scene.annotations.expressions import parse
from viewer.scene.annotations.maths import MATHS
from viewer.scene.annotations.queries import QUERIES
from viewer.scene.camera import navigation
from viewer.scene.camera.viewport import Viewport
from viewer.scene.lights import light_moves
from viewer.scene.settings.keys import as_data
from viewer.support.rect import Rect
from viewer.teach.annotations.shader_answers import ShaderAnswers
from viewer.teach.drawing.formulas import runs_of
from viewer.teach.drawing.labelling import Labeller
from viewer.teach.drawing.marks import Label, Stroke
from viewer.web.formula_trees import tree_of
from viewer.web.script import joined

_MODULES = (
    *("numbers.js", "draw/frusta.js", "drawing/labelling.js", "drawing/typesetting.js", "annotations/queries.js"),
    *("scene/navigation.js", "scene/light_moves.js", "scene/viewport.js"),
)
FORMULAS = """
length(A), unit(A), around(A, 30), around(Y, 360 * t), meet(A, B, X, Z), mix(A, B, t), clamp(A, 0, B), noise(7),
luma(A), cross(A, B), angle(A, B), turn(A, B, 90 * t), pick(-1, A, 2), to_hsv(abs(A)), from_hsv([400, 0.3, 1]),
dot(A, B), min(A), max(A, B, 0.1), sin(A) + cos(A) * tan(20), asin(0.3) + acos(2) + 0, atan(A), sqrt(B), exp(A),
floor(B), -7 % 3, 2 ^ -A, A · B, (A < B) + (A >= 0) + (A == A) + (A != B) + (A <= 1) + (A > 1), not 0, 1 and 0,
0 or A.x, 1 / 0, pi, place(1, A), facing(1, B), corner(1, -2), corner_normal(1, 7), color_place(3, abs(A)),
light(0), light(1), to_light(0, B), hit(3 * Y, -Y), hit_normal(3 * Y, A - 9 * Y), hit(3 * Y, Y),
reflected(3 * Y, A - 9 * Y), refracted(3 * Y, A - 9 * Y), shade(3 * Y, -Y), shine(2, Y + X, Y - X * t), rank(-1,
6), lights.0.position.y, objects.2.material.ambient, terms.spot
"""
_IN_SCENE = """const app = await shadeview._app;
const [scene, { Viewport }] = [app.state.sceneOf(), modules["scene/viewport.js"]];
"""


@pytest.fixture(scope="module")
def modules(shared_browser):
    """Runs some code with the script's modules at hand."""
    return lambda code, *values: shared_browser.run(f"{joined(*_MODULES)}\n{code}", *values)


def test_every_function_and_operator_of_a_formula(browser, export, modules, pipeline):
    assert all(f"{name}(" in FORMULAS for name in (*MATHS, *QUERIES))
    more = {"objects.3": {"mesh": "hsv-hexcone", "position": [4, 0, 0]}, "lights.1": {"kind": "directional"}}
    more |= {"objects.1.rotation": [10, 20, 30], "display.dither": "ordered", "display.cell": 4}
    let = "A = [0.3, -0.7, 0.5]\nB = [0.9, 0.2, -1.4]\nC = corner(0, 0)"
    scene = showroom(size=(40, 30)).replace(more | {"annotations": [{"let": let}]})
    browser.open(export(scene), screen=SMALL)
    formulas = parse(FORMULAS)
    code = """const { page, step } = app.state, answers = app.live.answersFor(scene);
    const calculator = modules["annotations/queries.js"].calculatorFor(page, step.script, scene, answers);
    const values = answers.workOut(arguments[0].map((tree) => () => calculator.valueOf(tree)));
    return values.map((value) => [Array.isArray(value) ? value : (value.values ?? value)].flat(2).map(String));"""
    calculator = Calculator(scene, ShaderAnswers(pipeline, scene))
    for formula, got in zip(formulas, modules(_IN_SCENE + code, [tree_of(each) for each in formulas]), strict=True):
        wanted = calculator.value_of(formula, {}).ravel()
        assert list(map(float, got)) == pytest.approx(wanted, abs=1e-4, nan_ok=True), tree_of(formula)


@examples(20)
@given(st.lists(st.floats(-1e8, 1e8) | st.integers(-999, 999).map(lambda k: k / 8), min_size=20, max_size=20))
def test_numbers_are_written_alike(modules, numbers):
    code = """const { fixed, general } = modules["numbers.js"];
    return arguments[0].map((x) => [fixed(x, 0), fixed(x, 2), general(x, 3), general(x)])"""
    assert modules(code, numbers) == [[f"{x:z.0f}", f"{x:z.2f}", f"{x:z.3g}", f"{x:zg}"] for x in numbers]


@examples(20)
@given(st.lists(st.text("kNθ_^{}`'’2² .(ab", max_size=12), min_size=20, max_size=20))
def test_formulas_are_typeset_alike(modules, texts):
    got = modules('return arguments[0].map((text) => modules["drawing/typesetting.js"].runsOf(text))', texts)
    for text, runs in zip(texts, got, strict=True):
        shifts = [None if not run.drop else "sub" if run.drop > 0 else "sup" for run in runs_of(text, "formula")]
        wanted = [
            (c, run.face, shift) for run, shift in zip(runs_of(text, "formula"), shifts, strict=True) for c in run.text
        ]
        assert [(c, run["face"], run.get("shift")) for run in runs for c in run["text"]] == wanted


def test_labels_find_the_same_places(modules):
    rng = np.random.default_rng(5)
    lines, points, ways = rng.uniform(0, 300, (6, 3, 2)), rng.uniform(0, 300, (40, 2)), rng.normal(size=(40, 2))
    labeller = Labeller(Rect(0, 0, 300, 300), [Stroke(line, "L") for line in lines], lambda *_: 31)
    marks = [mark for pair in zip(points, ways, strict=True) for mark in labeller.place("P", "L", 18, *pair)]
    code = """const [lines, points, ways] = arguments, { Labeller } = modules["drawing/labelling.js"];
    const labeller = new Labeller([300, 300], lines.map((line) => ({ points: line })), [], () => 31);
    return points.flatMap((point, k) => labeller.place("P", "L", 18, point, ways[k]))
        .map((mark) => mark.at ?? mark.points[1]);"""
    wanted = [(mark.x, mark.y) if isinstance(mark, Label) else mark.points[1] for mark in marks]
    assert np.array(modules(code, lines.tolist(), points.tolist(), ways.tolist())) == pytest.approx(np.array(wanted))


@pytest.mark.parametrize(("around", "over"), [(20, 10), (-100, 500), (0, -500)])
def test_an_orbit_stops_at_the_same_place(modules, around, over):
    camera = showroom().camera
    got = modules('return modules["scene/navigation.js"].orbited(...arguments)', as_data(camera), around, over)
    assert got["position"] == pytest.approx(navigation.orbit(camera, around, over)["camera.position"])


@slow
@pytest.mark.parametrize("kind", ["point", "directional", "spot"])
@pytest.mark.parametrize(
    "floor", [{}, {"objects.1.position.1": 0.5993}, {"objects.0.mesh": "cube", "objects.0.scale": [90, 0.1, 90]}]
)
def test_a_light_has_the_same_frusta_view_and_drag(browser, export, modules, kind, floor):
    scene = showroom(size=(40, 30)).replace({"lights.0.kind": kind, "lights.0.direction": [0.4, -1, -0.6], **floor})
    browser.open(export(scene), "#picture")
    code = """const [light] = scene.given.lights, moves = modules["scene/light_moves.js"];
    const { frustaOf, shadowSource } = modules["draw/frusta.js"];
    const views = frustaOf(scene, shadowSource(scene, light), true).map((each) => each.toClip);
    const dragged = moves.dragged(scene, light, new Viewport(scene.camera, [40, 30]), [11, 7]);
    return [views, moves.cameraAt(scene.extent, light), dragged, moves.withKind(scene, light, "area")];"""
    views, camera, dragged, as_area = modules(_IN_SCENE + code)
    objects, light = RenderScene(scene), scene.lights[0]
    wanted = frusta(objects, objects.single_batches, ShadowLight.of(light, True), True)
    assert np.array(views) == pytest.approx(np.array([each.world_to_clip for each in wanted]), rel=1e-3, abs=1e-4)
    for name, value in as_data(light_moves.camera_at(scene, light)).items():
        assert camera[name] == pytest.approx(value, abs=1e-4)
    moved = light_moves.dragged(scene, 0, Viewport(scene.camera, Rect(0, 0, 40, 30)), np.array([11, 7]))
    for got, changes in ((dragged, moved), (as_area, light_moves.with_kind(scene, 0, "area"))):
        assert all(value == pytest.approx(changes[f"lights.0.{name}"], abs=1e-4) for name, value in got.items())
