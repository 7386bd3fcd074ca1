"""The shaders' text as WebGL 2 takes it."""

import re

from viewer.render.gl.includes import ShaderLibrary
from viewer.render.gl.programs import Variant
from viewer.render.raytrace.scene_tables import width_macros

LARGEST_TEXTURE = 2048  # texels a side: all that WebGL 2 promises
_TYPES = ("float", "int", "sampler2D", "isampler2D", "usampler2D", "sampler2DArray", "sampler2DShadow")
HEADER = "#version 300 es\n" + "".join(f"precision highp {name};\n" for name in _TYPES)
_BLOCK_ARRAY = re.compile(r"uniform \w+ \{[^}]*?\b([A-Z]\w*) (\w+)\[[^\]]*\];[^}]*\};")
# A probe's floats leave as their bits, since every device can draw whole numbers and read them back.
_ANSWER = "out vec4 answer;"
_AS_BITS = "\nout uvec4 bits;\n\nvoid main() {\n    probe();\n    bits = floatBitsToUint(answer);\n}\n"


def sources_of(variant: Variant, library: ShaderLibrary) -> list[str]:
    """The vertex shader and the fragment shader."""
    defines = dict(variant.defines)
    if "TABLE_WIDTH" in defines:
        defines |= width_macros(LARGEST_TEXTURE)
    sources = Variant.of(*variant.files, **defines).sources(library)
    return [_translated(sources[stage].text) for stage in ("vert", "frag")]


def _translated(text: str) -> str:
    text = HEADER + text.partition("#version")[2].partition("\n")[2]
    if _ANSWER in text:
        text = text.replace(_ANSWER, "vec4 answer;").replace("void main()", "void probe()") + _AS_BITS
    for block in reversed(list(_BLOCK_ARRAY.finditer(text))):
        text = _member_by_member(text, block)
    return text


def _member_by_member(text: str, block: re.Match[str]) -> str:
    """Under Direct3D 11, taking a whole struct from an array in a block copies the array, and compiles slowly."""
    kind, array = block.groups()
    rest, count = re.subn(rf"\b{array}\[([^\[\]]+)\](?!\s*\.)", rf"one_of_{array}(\1)", text[block.end() :])
    if not count or not (struct := re.search(rf"struct {kind} \{{([^}}]*)\}}", text)):
        return text
    members = ", ".join(f"{array}[i].{name}" for name in re.findall(r"(\w+)[,;]", re.sub("//.*", "", struct[1])))
    return f"{text[: block.end()]}\n\n{kind} one_of_{array}(int i) {{ return {kind}({members}); }}{rest}"
