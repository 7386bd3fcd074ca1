"""The shaders in a file, and which of them go together."""

import re
from dataclasses import dataclass
from pathlib import PurePath

from viewer.formats.programs.host_strings import strings_in
from viewer.glsl.dialects import holds_both_stages
from viewer.glsl.source import STAGES, ShaderText, Stage
from viewer.glsl.syntax.tokens import words_in

HOST_SUFFIXES = (
    *(".html", ".htm", ".xhtml", ".vue", ".svelte", ".js", ".mjs", ".cjs", ".jsx", ".ts", ".tsx", ".py"),
    *(".c", ".cc", ".cpp", ".cxx", ".h", ".hpp", ".m", ".mm", ".java", ".kt", ".cs"),
)
STAGE_SUFFIXES = (
    *((".vert", ".frag"), (".vs", ".fs"), (".vs", ".frag"), (".vsh", ".fsh"), (".vshader", ".fshader")),
    *((".vertexshader", ".fragmentshader"), (".glslv", ".glslf"), (".vertex", ".fragment")),
)
_HEADING = re.compile(r"(?im)^[ \t]*#(?:shader|type)[ \t]+(vertex|fragment|pixel)[ \t]*$")
_OTHER_STAGES = {"EmitVertex", "gl_TessCoord", "gl_TessLevelOuter", "gl_GlobalInvocationID"}
_PASSED = r"\b(?:varying|{})\s+(?:\w+p\s+)?\w+\s+([\w\s,]+);"


@dataclass(frozen=True)
class Found:
    text: ShaderText
    stage: Stage
    name: str = ""  # of its string or script tag

    @property
    def label(self) -> str:
        return f"{self.name or 'the one'} on line {self.text.place(1).line}"


def shaders_in(file: str, text: str) -> list[Found]:
    suffix = PurePath(file).suffix.lower()
    if suffix in HOST_SUFFIXES:
        texts = [(each.name, ShaderText(file, each.text, each.lines)) for each in strings_in(text, suffix)]
        with_main = [pair for pair in texts if re.search(r"\bvoid\s+main\s*\([^)]*\)\s*\{", pair[1].text)]
        return [
            each for name, own in with_main if not words_in(own.text) & _OTHER_STAGES for each in _staged(own, name, "")
        ]
    if len(parts := _HEADING.split(text)) > 3:
        lines = [text.count("\n", 0, found.start()) for found in _HEADING.finditer(text)]
        sections = zip(parts[1::2], parts[2::2], lines, strict=True)
        return [
            Found(ShaderText(file, "\n" * line + own), STAGES[word.lower() != "vertex"]) for word, own, line in sections
        ]
    return _staged(ShaderText(file, text), "", suffix)


def _staged(text: ShaderText, name: str, suffix: str) -> list[Found]:
    """By what it does; or else by what it is called, since a vertex shader may have forgotten gl_Position."""
    if holds_both_stages(text):
        return [Found(text, stage, name) for stage in STAGES]
    words = words_in(text.text)
    is_called_vertex = suffix in dict(STAGE_SUFFIXES) or re.search(r"(?i)vert|^vs", name or PurePath(text.file).stem)
    is_fragment = {"gl_FragColor", "gl_FragCoord", "gl_FragData", "discard"} & words or suffix in dict(
        STAGE_SUFFIXES
    ).values()
    is_vertex = "gl_Position" in words or (is_called_vertex and not is_fragment)
    return [Found(text, "vertex" if is_vertex else "fragment", name)]


def pairs_among(found: list[Found]) -> list[tuple[Found, Found]]:
    """Each fragment shader, with the vertex shader that gives it most of its inputs. Of equals, the nearest."""
    vertices, fragments = ([each for each in found if each.stage == stage] for stage in STAGES)

    def best_for(number: int) -> Found:
        wanted = _passed(fragments[number], "in")
        ranks = [(len(wanted - _passed(each, "out")), abs(k - number)) for k, each in enumerate(vertices)]
        return vertices[ranks.index(min(ranks))]

    return [(best_for(number), each) for number, each in enumerate(fragments) if vertices]


def _passed(shader: Found, word: str) -> set[str]:
    return {name.strip() for names in re.findall(_PASSED.format(word), shader.text.text) for name in names.split(",")}
