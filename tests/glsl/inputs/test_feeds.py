import pytest

import viewer
from tests.helpers.own_shaders import on_floor
from tests.helpers.student_shaders import PAIRS
from viewer.glsl.inputs.feeds import feeds_of
from viewer.glsl.pair import read_pair
from viewer.glsl.source import ShaderText


def feeds(vertex, fragment):
    return {each.name: each for each in feeds_of(read_pair(ShaderText("", vertex), ShaderText("", fragment)), {}).all}


def of_uniforms(declarations, used):
    return {each.name: each for each in on_floor(f"{used};", declarations).program.feeds.all}


@pytest.mark.parametrize(
    ("style", "name", "wanted"),
    [
        ("world", "lamp_position", {"space": "world"}),
        ("webgl", "uN", {"role": "normal-matrix", "space": "view"}),
        ("fixed function", "gl_LightSource[0].position", {"space": "view"}),
        ("blocks and arrays", "sources[3].pos", {"role": "light-position", "light": 3}),
        ("three.js", "sunDirection", {"space": "world", "manner": "towards"}),
        ("row vectors", "light", {"role": "light-position", "space": "world"}),
        ("sun and spot", "sun.direction", {"manner": "away", "owner": "directional"}),
        ("sun and spot", "spotLight.cutoff", {"manner": "degrees", "owner": "spot"}),
    ],
)
def test_what_a_name_leaves_open_is_told_from_its_use(style, name, wanted):
    assert {key: getattr(feeds(*PAIRS[style])[name], key) for key in wanted} == wanted


@pytest.mark.parametrize(
    ("declared", "product", "roles"),
    [
        ("a", "a", ["model-view-projection"]),
        ("a, b", "a * b", ["projection", "model-view"]),
        ("camera, model", "camera * model", ["view-projection", "model"]),
        ("projection, model", "projection * model", ["projection", "model-view"]),
        ("projection, view, xform", "projection * view * xform", ["projection", "view", "model"]),
        ("model, view, projection", "model * view * projection", ["model", "view", "projection"]),  # a fault, kept
    ],
)
def test_matrices_whose_names_say_too_little_fill_the_way_to_the_screen(declared, product, roles):
    vertex = f"in vec4 q; uniform mat4 {declared}; void main() {{ gl_Position = {product} * q; }}"
    found = feeds(vertex, "void main() { gl_FragColor = vec4(1); }")
    assert [found[name].role for name in ("q", *declared.split(", "))] == ["position", *roles]


def test_an_eye_that_is_mixed_with_view_space_stays_in_the_world_so_that_the_fault_shows():
    vertex = """in vec4 position; uniform mat4 MV, P; uniform vec3 eye, lightPos; out vec3 a;
    void main() { vec3 p = (MV * position).xyz; a = (eye - p) + (lightPos - p); gl_Position = P * vec4(p, 1); }"""
    found = feeds(vertex, "in vec3 a; void main() { gl_FragColor.rgb = a; }")
    assert (found["eye"].space, found["lightPos"].space) == ("world", "view")


def test_lights_are_told_apart_by_their_names():
    names = "light2Pos, light1Pos, light2Color, light1Color"
    found = of_uniforms(f"uniform vec3 {names};", names)
    assert [found[name].light for name in names.split(", ")] == [1, 0, 1, 0]


@pytest.mark.parametrize("comment", ["2..8", "2 to 8", "[2, 8]", "range 2 8", "how many: range(2.0, 8.0)"])
def test_a_comment_may_give_a_range(comment):
    feed = of_uniforms(f"uniform float shininess = 3.0; // {comment}", "shininess")["shininess"]
    assert (feed.role, feed.span, feed.value) == (None, (2, 8), (3,))


def test_an_input_of_ones_own_starts_at_its_initialiser():
    declared = "const float H = 0.5; uniform vec3 rimColor = vec3(H, 0, -H * 2); uniform bool on = true; uniform int n;"
    scene = on_floor("rimColor, on, n;", declared)
    assert [scene.get(f"program.inputs.{name}") for name in ("rimColor", "on")] == [[0.5, 0, -1], True]
    assert scene.get("program.inputs.model") == "model"


def test_one_with_no_value_at_all_is_warned_of_and_so_is_a_value_for_none():
    warnings = on_floor("bands;", "uniform float bands;", band=2).warnings
    assert "did you mean 'bands'" in warnings[0] and "nothing in the scene feeds bands" in warnings[1]


@pytest.mark.parametrize(
    ("wish", "words"),
    [([1, 2], "has 2 numbers, and tone is a vec3"),
     ("difuse", "did you mean 'diffuse'"), ("model", "no role for a vec3"),
     ("light-position wrold", "'wrold' after its role"), ([1, "a"], "must be a role, a number")],
)  # fmt: skip
def test_a_wish_that_does_not_fit_is_refused(wish, words):
    with pytest.raises(viewer.InputError, match=f"program.inputs.tone .*{words}"):
        on_floor("tone;", "uniform vec3 tone;", tone=wish)
