import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import viewer
from tests.helpers import middle
from tests.helpers.own_shaders import PHONG, VERTEX, on_floor
from tests.helpers.pace import examples
from tests.helpers.student_shaders import PAIRS
from viewer.glsl.inputs.feeds import feeds_of
from viewer.glsl.pair import read_pair
from viewer.glsl.source import ShaderError, ShaderText
from viewer.glsl.variants.uses import sources_for

MEANINGS = [
    ("#define TWICE(x) (2.0 * (x))", "color.r = TWICE(TWICE(0.1));", 0.4),
    ("#define JOIN(a, b) a##b", "float xy = 0.3; color.r = JOIN(x, y);", 0.3),
    ("", "#if defined(NOT) || 2 > 3\n color.r = 1.0;\n#elif !defined NOT\n color.r = 0.2;\n#else\n?\n#endif", 0.2),
    ("uniform struct { float a; } own;", "color.r = own.a;", 0.5),
    ("layout(std140) uniform Block {\n#define N 2\n float weights[N]; };", "color.r = weights[N - 1];", 0.5),
    ("uniform sampler2D a, texture;", "color = texture2D(texture, vec2(0)) * texture2D(a, vec2(0));", 1),
    ("float inverse(float x) { return 1.0 / x; }", "color.r = inverse(4.0) * inverse(mat2(2.0))[0][0];", 0.125),
    ("", "float sample = 1, flat = 2, input = 4; color.r = sample / flat / input;", 0.125),
    ("const float W[] = { 0.1, 0.2, };", "color.r = W[W.length() - 1] + float[](0.1, 0.3)[1];", 0.5),
    ("float late = zero + 0.25;", "const float copy = late; color.r = copy.x;", 0.25),
    ("", "color.r = 7 / 2 + (true ^^ false ? 1 : 0.5) + 010 + 0x1u + .5f + 1e-1;", 13.6),
    ("float f(int a); float f(float a) { return 0.1; } float f(int a) { return 0.2; }", "color.r = f(1);", 0.2),
    ("", "int n = 0; do { switch (n++) { case 0: continue; default: color.r += 0.25; } } while (n < 3);", 0.5),
    ("float sv_main = 0.1, a__b = 0.2;", "color.r = sv_main + a__b;", 0.3),
]


@pytest.mark.parametrize(("before", "body", "red"), MEANINGS)
def test_it_means_what_glsl_says(renderer, before, body, red):
    assert middle(renderer.intensities(on_floor(body, before)))[0] == pytest.approx(red)


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        ("float a = 1.0\nfloat b;", 4, "should be a ; after '1.0'"),
        ("\nfloat a = 1.0 – 2.0;", 5, r"an en dash \(U\+2013\).*Type a plain -"),
        ("float\u00a0a;", 4, "a no-break space.*plain space"),
        ("// – in a comment is fine\ncolor.r = Zero;", 5, "Zero is not declared; did you mean zero"),
        ("color.r = lerp(0.0, 1.0, 0.5);", 4, "GLSL has mix"),
        ("color = P;", 4, "this is a vec3, where a vec4 is needed"),
        ("color.rgb = mat4(1.0) * P;", 4, r"mat4 \* vec3"),
        ("color.r = zero ^ 2.0;", 4, "write pow"),
        ("P = vec3(0);", 4, "P is an input"),
        ("if (true) {", 3, "never closed"),
        ("float big[1000000];", 4, "1,000,000 numbers, and the limit is 4,096"),
        ("float big[100][100][100];", 4, "the limit is 4,096"),
        ('#include "absent.glsl"', 4, "no file absent.glsl"),
        ("\n\ncolor.r = dot(P, color);", 6, "dot"),  # which only the driver finds
        ("color.r = " + "(" * 400 + "1.0" + ")" * 400 + ";", 4, "nested"),
        ("color.r = " + "+".join(["zero"] * 400) + ";", 4, "nested"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_error_has_its_line_and_its_cause(renderer, body, line, words):
    with pytest.raises(viewer.InputError, match=f"mine.frag, line {line}: .*{words}"):
        renderer.render(on_floor(body))


@pytest.mark.parametrize(
    ("before", "words"),
    [
        ("\n".join(f"#define A{k + 1} A{k} A{k}" for k in range(40)) + "\nA40", "over 200,000 words"),
        ("void f0() {}" + "".join(f"void f{k + 1}() {{ f{k}(); f{k}(); }}" for k in range(40)), "100,000 operations"),
        ("void f(); void g() { f(); } void f() { g(); }", "calls itself"),
        ("in vec3 blended_normals; vec3 n = blended_normals;", "no output blended_normals; did you mean"),
    ],
    ids=lambda value: value[:12],
)
def test_what_a_driver_would_choke_on_is_refused_without_one(before, words):
    with pytest.raises(viewer.InputError, match=words):
        on_floor("", before)


def test_fixed_function_names_and_interface_blocks_carry_their_values(renderer):
    vertex = """#version 120
    out Block { float depth; } passed;
    void main() { gl_Position = ftransform(); gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex;
        gl_FogFragCoord = -gl_ClipVertex.z; passed.depth = gl_Fog.density; gl_TexCoord[1] = gl_MultiTexCoord0; }"""
    shader = """in Block { float depth; } own;
    void main() { gl_FragData[0] = vec4(gl_FogFragCoord, own.depth, gl_TexCoord[1].s, 1.0); }"""
    program = {"vertex": vertex, "fragment": shader, "inputs": {"gl_Fog.density": 0.25}}
    assert middle(renderer.intensities(on_floor("").replace({"program": program}))) == pytest.approx((5, 0.25, 0.5))


@examples(400)
@given(st.sampled_from([*PAIRS.values(), (VERTEX, PHONG)]), st.integers(0, 1), st.randoms(use_true_random=False))
def test_a_mutated_shader_is_read_or_refused_with_a_line(texts, stage, random):
    words, texts = re.findall(r"\w+|\s+|.", texts[stage]), list(texts)
    for _ in range(random.randint(1, 3)):
        at = random.randrange(len(words))
        words[at : at + random.randint(0, 2)] = random.choices(words, k=random.randint(0, 2))
    texts[stage] = "".join(words)
    try:
        pair = read_pair(*(ShaderText("file", text) for text in texts))
    except ShaderError as error:
        assert 1 <= error.place.line <= max(text.count("\n") for text in texts) + 1
        return
    for use in ("mark", "trace vertex", "trace fragment"):
        vertex, _, _ = sources_for(pair, feeds_of(pair, {}), None, use, frozenset(["vertex"]), 330)
        assert len(vertex.origins) == vertex.text.count("\n")
