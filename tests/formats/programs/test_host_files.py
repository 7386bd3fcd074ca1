import pytest
from hypothesis import given
from hypothesis import strategies as st

import viewer
from tests.helpers import floor_scene, middle
from tests.helpers.pace import examples
from viewer.formats.programs.finding import shaders_in
from viewer.formats.programs.program_files import program_changes

V = "attribute vec4 p; uniform mat4 mvp; void main() { gl_Position = mvp * p; }"
# In each, `float marked = 0.25;` stands on the line that has the word HERE.
HOSTS = {
    "tags.html": f"""<!doctype html><!-- <script type="x-shader/x-vertex">void main() {{ }}</script> -->
<script type="x-shader/x-vertex">{V}</script>
<script id=f type="notjs">
void main() {{
    float marked = 0.25; // HERE
    gl_FragColor = vec4(marked); }}</script>""",
    "inside.html": f"""<html><script>// it's only a comment
var v = '{V}', f = 'void main() {{\\n' +
    '  float marked = 0.25;\\n' + // HERE
    '  gl_FragColor = vec4(marked); }}';</script>""",
    "list.js": f"""const v = "{V}";
const f = ["void main() {{",
    "float marked = 0.25;", // HERE
    "gl_FragColor = vec4(marked); }}"].join("\\n");""",
    "template.ts": f"""const SHARE = 0.25, common = `float same(float x) {{
    return x; }}`;
export const shaders = {{ vertexShader: /* glsl */`{V}`, fragmentShader: `${{common}}
void main() {{
    float marked = same(${{SHARE}}); // HERE
    gl_FragColor = vec4(marked); }}` }};""",
    "joined.py": f"""raise SystemExit("it isn't run")  # don't
SHARE = 0.25
V = r'''{V}'''
F = ("void main() {{\\n"
     f"float marked = {{SHARE}};\\n"  # HERE
     "gl_FragColor = vec4(marked); }}")""",
    "literals.c": f"""#define HEAD "#version 120\\n"
char quote = '"'; const char *v = HEAD "{V}";
const char f[] = HEAD "void main() {{\\n"
    /* a remark */ "float marked = 0.25;\\n" // HERE
    "gl_FragColor = vec4(marked); }}\\0";""",
    "continued.c": f"""char *v = "{V}", *f = "void main() {{\\n\\
    /* HERE */ float marked = 0.25;\\n\\
    gl_FragColor = vec4(marked); }}";""",
    "macro.cpp": f"""#define GLSL(version, text) "#version " #version "\\n" #text
auto v = R"x({V})x";
auto f = GLSL(330 core,
    out vec4 c; void main() {{
    float marked = max(0.25, 0.0); // HERE
    c = vec4(marked); }});
int main() {{ }}""",
    "both.glsl": f"""#ifdef VERTEX_SHADER
{V}
#else
void main() {{ float marked = 0.25; gl_FragColor = vec4(marked); }} // HERE
#endif""",
    "headed.shader": f"""#shader vertex
{V}
#shader fragment
void main() {{ float marked = 0.25; gl_FragColor = vec4(marked); }} // HERE""",
}


def opened(*paths):
    return floor_scene().replace(program_changes(paths))


@pytest.mark.parametrize("name", HOSTS)
def test_shaders_are_found_on_their_own_lines_and_keep_them_in_a_picture(renderer, write, tmp_path, name):
    scene = opened(path := write(name, HOSTS[name].replace("\n", "\r\n")))
    renderer.save(scene, picture := tmp_path / "saved.png")
    path.unlink()
    line = HOSTS[name].partition("HERE")[0].count("\n") + 1
    for each in (scene, viewer.load(picture)):
        step = renderer.explain(each, (16, 16))["steps"][0]
        assert (step["name"], step["line"], step["value"]) == ("marked", line, 0.25)
    assert str(tmp_path).encode() not in picture.read_bytes() and b"SystemExit" not in picture.read_bytes()


def test_several_pairs_are_named_and_one_can_be_chosen(renderer, write):
    reds = (f"const f{red} = `void main() {{ gl_FragColor = vec4(0.{red}); }}`;" for red in (2, 6))
    scene = opened(write("two.js", "\n".join([f"const v = `{V}`;", *reds])))
    assert "2 pairs" in scene.warnings[0] and "2: v on line 1 with f6 on line 3" in scene.warnings[0]
    second = scene.replace({"program.pair": 2})
    assert (middle(renderer.intensities(second))[0], second.warnings) == (pytest.approx(0.6), ())
    with pytest.raises(viewer.InputError, match="there is no pair 3"):
        scene.replace({"program.pair": 3})


def test_includes_lie_beside_their_file_and_travel_in_a_picture(renderer, write, tmp_path):
    write("lib/first.glsl", '#include "second.glsl"\nfloat first() { return second(); }')
    write("lib/second.glsl", '#include "first.glsl"\n\nfloat second() { float inner = 0.5; return inner; }')
    write("mine.vert", V)
    scene = opened(write("mine.frag", "#include <lib/first.glsl>\nvoid main() { gl_FragColor = vec4(first()); }"))
    assert {path.name for path in scene.files} >= {"mine.vert", "first.glsl", "second.glsl"}
    (tmp_path / "elsewhere").mkdir()
    renderer.save(scene, picture := tmp_path / "elsewhere" / "saved.png")
    for each in (scene, viewer.load(picture)):
        assert renderer.explain(each, (16, 16))["steps"][0] == {
            "line": 3,
            "file": "second.glsl",
            "name": "inner",
            "value": 0.5,
        }


def test_what_is_not_a_pair_is_named(write):
    first, second = (write(name, "void main() { gl_FragColor = vec4(1); }") for name in ("a.frag", "b.glsl"))
    for files, words in (
        ((first, second), "are both fragment shaders"),
        ((first,), "it has no vertex shader"),
        ((write("none.js", "let a = 'text';"),), "there is no shader in it"),
    ):
        with pytest.raises(viewer.InputError, match=words):
            opened(*files)


@examples(300)
@given(st.sampled_from(sorted(HOSTS)), st.randoms(use_true_random=False))
def test_any_cut_of_a_host_file_gives_shaders_on_its_own_lines(name, random):
    start, end = sorted(random.randrange(len(HOSTS[name])) for _ in range(2))
    text = HOSTS[name][:start] + random.choice("\"'`\\([{$\n") + HOSTS[name][end:]
    assert all(1 <= line <= text.count("\n") + 1 for found in shaders_in(name, text) for line in found.text.lines)
