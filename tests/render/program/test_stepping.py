import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import middle
from tests.helpers.own_shaders import MIDDLE, VERTEX, drawn_by, on_floor
from tests.helpers.pace import examples, slow_but
from tests.helpers.showroom import showroom
from viewer.teach.stepping.pixel_steps import undefined_in


def steps(renderer, scene):
    return [(each["line"], each["name"], each["value"]) for each in renderer.explain(scene, MIDDLE)["steps"][1:]]


def test_values_come_in_the_order_run_through_calls_branches_and_loops(renderer):
    before = "struct S { int n; bool b; }; float twice(inout float x, out S s) { s = S(-3, true); return x *= 2.0; }"
    body = """float x = 1.0, w[2]; S s;
    for (int i = 0; i < 2;)
        w[i++] =
            twice(x, s);
    if (x > 9.0) x = 0.0; else color.g = mat2(x)[1][1];"""
    call = [(2, "s.n", -3), (2, "s.b", True)]
    back = [(6, "s.n", -3), (6, "s.b", True)]
    assert steps(renderer, on_floor(body, before)) == [
        *[(4, "x", 1), (5, "i", 0)],
        *[(6, "i", 1), *call, (2, "x", 2), (6, "x", 2), *back, (6, "w[0]", 2)],
        *[(6, "i", 2), *call, (2, "x", 4), (6, "x", 4), *back, (6, "w[1]", 4)],
        (8, "color", [0, 4, 0, 0]),
    ]


UNDEFINED = [
    ("float a = pow(zero - 1.0, 2.0);", "pow of a negative base"),
    ("vec2 a = pow(vec2(1.0, zero), vec2(0.0));", "pow of 0"),
    ("vec3 a = normalize(P * zero);", "normalize"),
    ("float a = sqrt(zero - 1.0);", "sqrt"),
    ("float a = log(zero);", "log"),
    ("float a = acos(zero + 1.5);", "acos"),
    ("float a = atan(zero, zero);", "atan"),
    ("float a = 1.0; a /= zero;", "division by 0"),
    ("int a = 5 % int(zero);", "% by"),
    ("float a = clamp(0.5, 1.0, zero);", "clamp"),
    ("float a = smoothstep(1.0, zero, 0.5);", "smoothstep"),
    ("mat2 a = inverse(mat2(zero));", "inverse"),
    ("float w[2] = float[](1.0, 2.0); float a = w[int(zero) + 2];", "an index of w outside 0 to 1"),
    ("float big = exp(zero + 200.0); float a = big - big * 0.5;", "a is not a number"),
    ("vec3 v; v.xy = P.xy; float b = v.y; vec3 a = v;", "v is read before it is set"),
    ("S s; s.first = 1.0; float b = s.first; float a = s.second;", "s is read before it is set"),
    ("float v; maybe(v); float a = v;", "v is read before it is set"),
]
HELPERS = "struct S { float first, second; }; void maybe(out float x) { if (zero > 0.0) x = 1.0; }"


@pytest.mark.parametrize(("body", "what"), slow_but(UNDEFINED, *(body for body, _ in UNDEFINED[::4])))
def test_what_is_undefined_is_named_where_it_arises_and_not_where_it_spreads(renderer, body, what):
    scene = on_floor(f"{body}\ncolor.r = float(a) * 2.0 + sqrt(abs(float(a)));", HELPERS)
    answer = json.loads(json.dumps(renderer.explain(scene, MIDDLE), allow_nan=False))
    assert [(each["line"], what in each["what"]) for each in answer["undefined"]] == [(4, True)]


def test_a_missing_return_and_outputs_that_are_never_set_are_named(renderer):
    shader = "in vec3 P; out vec4 c;\nfloat f() { if (P.y > 1.0) return 1.0;\n}\nvoid main() { c.r = f();\n}"
    scene = drawn_by(on_floor(""), VERTEX.replace("P = vec3(", "vec3 Q = vec3(").replace("(P,", "(Q,"), shader)
    found = [(each["stage"], each["line"]) for each in renderer.explain(scene, MIDDLE)["undefined"]]
    assert found == [("vertex", 13), ("fragment", 3), ("fragment", 5)]


def test_nothing_is_said_of_what_does_not_run_or_is_set_in_time(renderer):
    body = """float a, w[40]; vec2 v; v.x = 1.0; v.y = v.x; w[int(zero)] = 1.0; a = w[0] + v.y;
    color.r = zero > 0.0 ? 1.0 / zero : pow(zero, 2.0); bool b = zero > 0.0 && log(zero) > 0.0;"""
    assert renderer.explain(on_floor(body), MIDDLE)["undefined"] == []


def test_undefined_pixels_are_marked_and_their_line_is_named(renderer, pipeline):
    scene = on_floor("\ncolor.g = 0.5 + 0.0 * sqrt(P.x + 0.01);").replace({"program.mark_undefined": True})
    picture = renderer.render(scene)
    assert (picture[:, :16, [0, 2]] == 255).all() and (picture[:, 16:, :3] == (0, 128, 0)).all()
    ((place, what), share), *others = undefined_in(pipeline, scene).items()
    assert (place.line, what, share, others) == (5, "sqrt of a negative number", pytest.approx(16 / 33), [])


def test_a_discarded_pixel_has_its_steps_and_the_background_has_none(renderer):
    answer = renderer.explain(on_floor("float a = 1.0; discard; a = 2.0;"), MIDDLE)
    assert (answer["discarded"], answer["steps"][-1]["value"], answer["color"]) == (True, 1, [0, 0, 0])
    answer = renderer.explain(drawn_by(showroom()), (0, 0))
    assert (answer["steps"], answer["vertices"], answer["color"]) == ([], [], pytest.approx([0.27, 0.33, 0.43]))


def test_with_nothing_on_the_screen_the_vertices_that_belong_there_are_stepped_through(renderer):
    scene = on_floor("", vertex=VERTEX.replace("vec4(P, 1.0)", "vec4(P, 0.0)"))
    answer = renderer.explain(scene, MIDDLE)
    assert [each["steps"][-1]["value"][3] for each in answer["strays"]] == [0, 0, 0] and not answer["vertices"]


def test_a_long_loop_is_cut_short_and_says_so(renderer):
    scene = on_floor("for (int i = 0; i < 5000; i++) color.r += 1.0;")
    answer = renderer.explain(scene, MIDDLE)
    assert (answer["complete"], answer["color"], len(answer["steps"]) > 1000) == (False, [5000, 0, 0], True)


def test_derivatives_and_the_pixels_place_are_the_pictures(renderer):
    scene = on_floor("color.rgb = vec3(dFdx(P.x * P.x), gl_FragCoord.xy);")
    assert renderer.explain(scene, MIDDLE)["color"] == pytest.approx(middle(renderer.intensities(scene)), abs=1e-4)


@examples(24)
@given(st.integers(20, 180), st.integers(60, 120))
def test_the_steps_end_in_the_pictures_colour_and_the_weights_blend_the_vertices(renderer, x, y):
    scene = drawn_by(showroom())
    answer = renderer.explain(scene, (x, y))
    assert answer["color"] == pytest.approx(renderer.intensities(scene)[y, x, :3], abs=0.01)
    points = [each["weight"] * np.array(each["steps"][0]["value"]) for each in answer["vertices"]]
    assert not points or sum(points) == pytest.approx(answer["inputs"][0]["value"], abs=0.003)
