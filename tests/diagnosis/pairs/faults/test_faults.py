"""Whatever is said of a pair of shaders must be true."""

import random
import re

import numpy as np
import pytest

from tests.helpers.pace import slow, slow_but
from tests.helpers.showroom import showroom
from tests.helpers.student_shaders import PAIRS, pair_of
from viewer.diagnosis.pairs.hypotheses import drawn_terms, hypotheses, terms_of
from viewer.diagnosis.pairs.pair_search import diagnose_pair
from viewer.diagnosis.pairs.probes import confetti
from viewer.formats.programs.shader_pair import read_pair
from viewer.glsl.source import ShaderError
from viewer.render.tiling import render_pixels

A, D, S = "ambient", "diffuse", "specular"
L, V = "normalize(lamp_position - P)", "normalize(eye_position - P)"
COSINE, LAMBERT = "dot(V, reflect(-L, N))", "max(dot(N, L), 0.0)"
LOBE = f"pow(max({COSINE}, 0.0), shininess)"
BLINN = COSINE, "dot(N, normalize(L + V))"
VIEW = "uniform float shininess;", "uniform float shininess; uniform mat4 view;"
FRAME = "vec3 B = normalize(normal), T = normalize(cross(B, P)); vec3 N = vec3(0, 0, 1) * mat3(T, cross(B, T), B);"
GAMMA = ", vec4(1.0 / 2.2))"
FAULTS = {
    "k_d ignored": ("input-ignored", {D}, 3, [("f * kd", "f")]),
    "k_d and k_s swapped": ("coefficient-in-wrong-term", {D, S}, 12, [("f * kd", "f*ks"), ("f * ks", "f*kd")]),
    "k_d twice": ("multiplied-twice", {D}, 12, [("f * kd", "f * kd * kd")]),
    "a swizzle": ("channels-mixed-up", {A}, 12, [("(ka +", "(ka.rbg +")]),
    "no pow": ("highlight-not-raised", {S}, 11, [(LOBE, f"max({COSINE}, 0.0)")]),
    "never added": ("term-never-added", {S}, 11, [(" + f * ks * lobe", "")]),
    "a raw normal": ("normal-not-renormalised", {S}, 11, [("reflect(-L, N)", "reflect(-L, normal)")]),
    "a vec4": ("normalised-as-vec4", {D, S}, 7, [("normalize(normal)", "normalize(vec4(normal, 1.0)).xyz")]),
    "a long H": (
        "half-vector-of-long-vectors",
        {S},
        11,
        [(COSINE, "dot(N, normalize(lamp_position - P + (eye_position - P)))")],
    ),
    "mixed spaces": ("mixed-spaces", {S}, 9, [VIEW, (V, f"mat3(view) * {V}")]),
    "gamma twice": (
        "gamma-twice",
        set(),
        12,
        [("result = vec4(", "result = pow(pow(vec4("), ("lobe), 1.0)", f"lobe), 1.0){GAMMA * 2}")],
    ),
    "a transposed frame": ("tbn-transposed", {D, S}, 7, [("vec3 N = normalize(normal);", FRAME)]),
    "no i++": (
        "endless-loop",
        set(),
        7,
        [("vec3 N = normalize(normal);", "vec3 N; for (int i = 0; i < 2;) N = normal;")],
    ),
}


def said(pipeline, write, *edits, style="world", scene=None):
    return diagnose_pair(pipeline, pair_of(write, style, *edits), scene)


@pytest.mark.parametrize("name", slow_but(FAULTS, "k_d and k_s swapped"))
def test_a_fault_is_named_with_its_terms_and_its_line(pipeline, write, name):
    fault, terms, line, edits = FAULTS[name]
    diagnosis = said(pipeline, write, *edits)
    assert diagnosis.correct is False and diagnosis.verdict != "matches"
    assert {(each.id, each.place.line) for each in diagnosis.faults} == {(fault, line)}
    assert {term for term, state in diagnosis.terms.items() if state == "wrong"} == terms


@slow
@pytest.mark.parametrize("slip", [(L, "normalize(P - lamp_position)"), (L, "lamp_position - P"), (V, "normalize(-P)")])
def test_a_cure_is_in_their_names_and_cures(pipeline, write, slip):
    (fault,) = said(pipeline, write, BLINN, slip).faults
    assert fault.variable in ("L", "V", "lobe") and "reflect" not in fault.cure
    assert fault.instead_of in slip[1]
    assert said(pipeline, write, BLINN, (slip[0], slip[1].replace(fault.instead_of, fault.cure))).correct


@slow
def test_each_of_two_mistakes_gets_its_line(pipeline, write):
    faults = said(pipeline, write, ("reflect(-L, N)", "L"), ("transpose(inverse(mat3(model)))", "mat3(model)")).faults
    assert {(each.place.name, each.variable) for each in faults} == {("mine.frag", "lobe"), ("mine.vert", "normal")}
    assert "dot(V, reflect(-L, N))" in [each.cure for each in faults]


OWN_MODELS = {
    "toon": [(LAMBERT, f"ceil(3.0 * {LAMBERT}) / 3.0")],
    "half-Lambert": [(LAMBERT, "(0.5 + 0.5 * dot(N, L))")],
    "two-sided": [(LAMBERT, "abs(dot(N, L))")],
    "a rim": [("(ka +", "(ka + pow(1.0 - max(dot(N, V), 0.0), 3.0) +")],
    "a fill light": [("(ka +", "(ka + 0.2 * max(dot(N, vec3(0.0, 1.0, 0.0)), 0.0) +")],
    "a Gaussian highlight": [(LOBE, f"exp(shininess * ({COSINE} - 1.0))")],
    "a range": [
        ("f * kd", "max(1.0 - d / reach_of_it, 0.0) * kd"),
        ("float shininess", "float shininess, reach_of_it"),
    ],
    "a short range": [("f = 1.0 /", "f = max(1.0 - d, 0.0) /")],
    "a switch": [("* lobe", "* (mode == 0 ? 0.0 : lobe)"), ("float shininess", "int mode; uniform float shininess")],
    "a direction": [(L, "normalize(vec4(lamp_position, 0.0).xyz)"), ("distance(lamp_position, P)", "1.0")],
}


@pytest.mark.parametrize("name", slow_but(OWN_MODELS, "half-Lambert"))
def test_what_may_be_meant_is_never_called_wrong(pipeline, write, name):
    diagnosis = said(pipeline, write, *OWN_MODELS[name])
    assert diagnosis.correct is not False and not {"wrong", "absent"} & set(diagnosis.terms.values())
    assert diagnosis.correct or diagnosis.doubts


@slow
def test_an_exponent_of_its_own_must_be_the_scenes(pipeline, write):
    scene = showroom().replace({f"objects.{k}.material.shininess": 32 for k in range(len(showroom().meshes))})
    fixed = ("uniform float shininess;", "const float shininess = 2.0;")
    assert said(pipeline, write, fixed).correct
    assert "fixed at 2, and the scene's shininess is 32" in said(pipeline, write, fixed, scene=scene).faults[0].meaning


def test_a_full_screen_shader_gets_no_advice_on_its_matrices(pipeline, write):
    vertex = write("a.vert", "in vec2 corner; void main() { gl_Position = vec4(corner, 0.0, 1.0); }")
    fragment = write("a.frag", "out vec4 color; void main() { color = gl_FragCoord / 100.0; }")
    text = diagnose_pair(pipeline, read_pair(vertex, fragment)).as_text()
    assert "whole screen" in text and "gl_Position" not in text


@pytest.mark.parametrize("is_directional", slow_but([False, True], False))
def test_the_search_works_out_what_the_shaders_draw(pipeline, is_directional):
    probe, ideas = confetti()[0], [*hypotheses(1, is_directional), *list(hypotheses(2, is_directional))[::17]]
    for idea in ideas:
        for worked_out, drawn in zip(terms_of(probe, idea), drawn_terms(pipeline, probe, idea), strict=True):
            assert np.isclose(worked_out, drawn, rtol=0.01, atol=0.01).mean() > 0.99, idea


# None of these only scales a term, which a shader may do as it likes.
_MUTATIONS = [
    (r"\bnormalize\(", "("),
    (r" - ", " + "),
    (r" \+ ", " - "),
    (r"(?<=\w) \* (?=[a-z]\w*\))", " + "),
    (r"\bmax\(", "min("),
    (r"-L\b", "L"),
    (r"\bN(?=[,)])", "L"),
    (r"\bL(?=[,)])", "N"),
    (r"\b(kd|ks|ka|matDiffuse|matSpecular|matAmbient|lamp_colour)(?= [*+])", r"\1.gbra"),
    (r"\b(kd|matDiffuse)(?= \*)", "1.0"),
    (r"\[i\]", "[0]"),
    (r"sum \+=", "sum ="),
    (r"inverse\(", "("),
    (r", 1(\.0)?\)\)", ", 0))"),
]


def mutants_of(style, count):
    found = [
        (
            stage,
            text[: match.start()]
            + match.expand(new.replace("gbra", "gbra" if "mat" in match[0] else "gbr"))
            + text[match.end() :],
        )
        for stage, text in enumerate(PAIRS[style])
        for old, new in _MUTATIONS
        for match in re.finditer(old, text)
    ]
    for stage, text in random.Random(style).sample(found, min(count, len(found))):
        yield [text if stage == k else own for k, own in enumerate(PAIRS[style])]


@slow
@pytest.mark.parametrize(("style", "count"), [("world", 12), ("webgl", 6), ("blocks and arrays", 8), ("three.js", 4)])
def test_no_mutant_that_draws_otherwise_is_called_correct(pipeline, write, style, count):
    """Normals that are blended at any length, which some courses have, are the one other way to draw."""
    lights = [{"position": [-2, 3, 3], "color": [0.7, 0.6, 0.4]}, {"position": [3, 1, -1], "color": [0.2, 0.3, 0.5]}]
    scene = showroom().replace({"lights": lights[: 1 + ("arrays" in style)], "output.samples": 1})

    def drawn(vertex, fragment):
        return render_pixels(pipeline, scene.replace({"program": {"vertex": vertex, "fragment": fragment}})).astype(int)

    right, wrong = drawn(*PAIRS[style]), 0
    for vertex, fragment in mutants_of(style, count):
        try:
            is_other = (np.abs(drawn(vertex, fragment) - right).max(axis=-1) > 2).mean() > 0.002
        except ShaderError:
            continue
        diagnosis = diagnose_pair(pipeline, read_pair(write("a.vert", vertex), write("a.frag", fragment)))
        is_convention = "conventions.unit_vertex_normals=false" in [each.cause.id for each in diagnosis.findings]
        assert not (is_other and diagnosis.correct and not is_convention), vertex + fragment
        wrong += diagnosis.correct is False
    assert wrong >= count / 3
