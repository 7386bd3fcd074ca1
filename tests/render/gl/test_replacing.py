from pathlib import Path

from viewer.render.gl.replacing import replacing

PLAIN = """float f(float x) {  // a } in a comment
    if (x > 0.0) { return x; }
    return 0.0;
}
float g(float x) { return f(x); }"""


def replaced(replacements, stage="frag"):
    def lines(text, name):
        return [(line, Path(name), number) for number, line in enumerate(text.splitlines(), 1)]

    return replacing(lines(PLAIN, "plain"), lines(replacements, "new"), stage)


def test_the_new_function_follows_the_old_one_and_calls_it():
    lines = replaced("#replace f\nfloat f(float x) { return -usual_f(x); }")
    old_name = lines[0][0].split()[1].removesuffix("(float")
    assert old_name != "f"
    assert lines[4] == (f"float f(float x) {{ return -{old_name}(x); }}", Path("new"), 2)
    assert lines[5] == ("float g(float x) { return f(x); }", Path("plain"), 5)


def test_a_replacement_may_be_replaced():
    text = "\n".join(line[0] for line in replaced("#replace f\nfloat f(float x) { return usual_f(x); }\n" * 2))
    assert text.count("float f(") == 1 and text.count("float f_") == 2 and "usual_" not in text


def test_another_stages_function_and_a_missing_one_are_left_alone():
    assert replaced("#replace f in vert\nfloat f() {}\n#replace h\nfloat h() {}") == replaced("")
