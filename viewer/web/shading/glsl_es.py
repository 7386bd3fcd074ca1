"""The shaders' text as WebGL 2 takes it."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import moderngl

from viewer.formats.shader_folder import ShaderFolder, shader_names
from viewer.glsl.dialects import parse
from viewer.glsl.pair import check_size
from viewer.glsl.source import STAGES, Place, ShaderError, ShaderSource, ShaderText, Stage
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.tokens import words_in
from viewer.glsl.variants.browser import check_for_browser
from viewer.glsl.variants.printer import BROWSER_HEADER, Printer
from viewer.render.gl.includes import ShaderLibrary
from viewer.render.gl.programs import Variant
from viewer.render.program.compiling import linked
from viewer.render.raytrace.scene_tables import width_macros
from viewer.web.pack import Check

LARGEST_TEXTURE = 2048  # texels a side: all that WebGL 2 promises
_BLOCK_ARRAY = re.compile(r"uniform \w+ \{[^}]*?\b([A-Z]\w*) (\w+)\[[^\]]*\];[^}]*\};")
# A probe's floats leave as their bits, since every device can draw whole numbers and read them back.
_ANSWER = "out vec4 answer;"
_AS_BITS = "\nout uvec4 bits;\n\nvoid main() {\n    probe();\n    bits = floatBitsToUint(answer);\n}\n"


def sources_of(variant: Variant, library: ShaderLibrary, check: Check = lambda *_: None) -> list[str]:
    """The vertex shader and the fragment shader. The built-in files are written so that they need no translating."""
    defines = dict(variant.defines)
    if "TABLE_WIDTH" in defines:
        defines |= width_macros(LARGEST_TEXTURE)
    stages = Variant.of(*variant.files, **defines).sources(library)
    sources, edited = (
        [stages["vert"], stages["frag"]],
        {library.edited / name for name in library.edits if library.edited},
    )
    if not any(file in edited for source in sources for file, _ in source.origins):
        return [
            _adapted(BROWSER_HEADER + source.text.partition("#version")[2].partition("\n")[2]) for source in sources
        ]
    check(*(translated := list(map(_translated, sources, STAGES))))
    return [_adapted(source.text) for source in translated]


@dataclass(frozen=True)
class _Assembled(ShaderText):
    origins: tuple[tuple[str | Path, int], ...] = ()

    def place(self, line: int) -> Place:
        file, number = self.origins[min(line, len(self.origins)) - 1]
        return Place(str(file), number)


class _BrowserPrinter(Printer):
    """A browser has no initialisers for uniforms. One that nothing sets can be a plain variable."""

    def storage_of(self, variable: tree.Variable) -> str:
        is_own = variable.storage == "uniform" and variable.value and variable.name not in _released_uniforms()
        return "" if is_own else super().storage_of(variable)

    def uniform_value(self, variable: tree.Variable) -> None:
        return None


@cache
def _released_uniforms() -> set[str]:
    texts = (found[1] for name in shader_names() if (found := ShaderFolder().find(name)))
    return {word for text in texts for line in re.findall(r"(?m)^\s*uniform [^;{]*;", text) for word in words_in(line)}


@lru_cache(maxsize=256)
def _translated(source: ShaderSource, stage: Stage) -> ShaderSource:
    shader = parse(_Assembled("", source.text, origins=source.origins), stage)
    check_size(shader)
    check_for_browser(shader)
    return _BrowserPrinter(shader).source(BROWSER_HEADER)


def check_on(context: moderngl.Context) -> Check:
    """Most desktop drivers can compile a browser's GLSL too, and so find what our own reading has missed."""

    @cache
    def check(vertex: ShaderSource, fragment: ShaderSource) -> None:
        if "GL_ARB_ES3_compatibility" in context.extensions:
            try:
                linked(context, vertex, fragment).release()
            except ShaderError as error:
                raise ShaderError.on(
                    error.place or Place("", 0), f"a web page cannot run this: {error.cause}"
                ) from None

    return check


def _adapted(text: str) -> str:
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
