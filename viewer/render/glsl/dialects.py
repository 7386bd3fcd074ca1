"""GLSL of any age, rewritten so that a core context takes it. Every line keeps its number."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Protocol

from viewer.render.gl.includes import ShaderSource
from viewer.render.glsl.naming import is_place

BUILT_IN, CONSTANT = "builtin_", "constant_"  # before the names of inputs that we had to declare

_COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)
_VERSION = re.compile(r"^[ \t]*#[ \t]*version[ \t]+(\d+)[^\n]*", re.MULTILINE)
_EXTENSION = re.compile(r"^[ \t]*#[ \t]*extension[ \t]+(\w+)[^\n]*", re.MULTILINE)
_BLOCK = re.compile(r"(?:layout\s*\([^)]*\)\s*)?\buniform\s+(\w+)\s*\{([^}]*)\}\s*([^;]*);")
_UNIFORM_LAYOUT = re.compile(r"layout\s*\([^)]*\)(\s*uniform\s*;|(?=\s*uniform\b))")
_FIXED_VECTOR = re.compile(
    r"(?:\b(?:const|uniform)\s+)?(?:\b(?:lowp|mediump|highp)\s+)?\b(vec[34])\s+(\w+)\s*=\s*(normalize\s*\()?"
    r"\s*-?\s*vec[34]\s*\([-+\d\s.,ef]*\)\s*\)?\s*;"
)
_ALWAYS_ENABLED = ("GL_ARB_separate_shader_objects", "GL_ARB_shading_language_420pack")
_LATER_WORDS = "texture|inverse|transpose|determinant|round|trunc|sample|centroid|flat|smooth|layout|active|filter"

_LIGHT = (
    "vec4 ambient, diffuse, specular, position, halfVector; vec3 spotDirection; float spotExponent, spotCutoff, "
    "spotCosCutoff, constantAttenuation, linearAttenuation, quadraticAttenuation;"
)
_MATERIAL = "vec4 emission, ambient, diffuse, specular; float shininess;"
_MATRICES = [f"{name}Matrix" for name in ("ModelView", "Projection", "ModelViewProjection")]
# What the fixed-function pipeline gave a shader, each without its gl_. {} stands for the name.
_FIXED_FUNCTION = {
    **{name + form: "uniform mat4 {};" for name in _MATRICES for form in ("", "Inverse", "InverseTranspose")},
    "NormalMatrix": "uniform mat3 {};",
    "TextureMatrix": "uniform mat4 {}[8];",
    "MaxLights": "const int {} = 8;",
    "LightSource": f"struct builtin_Light {{{{ {_LIGHT} }}}}; uniform builtin_Light {{}}[8];",
    "LightModel": "struct builtin_Model {{ vec4 ambient; }}; uniform builtin_Model {};",
    **{
        side + name: f"struct {{0}}Type {{{{ {members} }}}}; uniform {{0}}Type {{0}}{size};"
        for side in ("Front", "Back")
        for name, members, size in (
            ("Material", _MATERIAL, ""),
            ("LightProduct", "vec4 ambient, diffuse, specular;", "[8]"),
            ("LightModelProduct", "vec4 sceneColor;", ""),
        )
    },
}
_OF_VERTICES = {
    **dict.fromkeys(("Vertex", "Color", "MultiTexCoord0", "MultiTexCoord1"), "in vec4 {};"),
    **{"Normal": "in vec3 {};", "FrontColor": "out vec4 {};", "BackColor": "vec4 {};", "TexCoord": "out vec4 {}[4];"},
}
_OF_FRAGMENTS = {"FrontColor": "in vec4 {};", "TexCoord": "in vec4 {}[4];", "FragColor": "out vec4 {};"}
# three.js declares these for a ShaderMaterial.
_THREE_JS = {
    **dict.fromkeys(("modelMatrix", "modelViewMatrix", "projectionMatrix", "viewMatrix"), "uniform mat4"),
    **{"normalMatrix": "uniform mat3", "cameraPosition": "uniform vec3"},
}
_THREE_JS_VERTICES = {"position": "in vec3", "normal": "in vec3", "uv": "in vec2"}


class GlslFile(Protocol):
    @property
    def path(self) -> Path: ...

    @property
    def text(self) -> str: ...


def without_comments(text: str) -> str:
    return _COMMENT.sub(_blank, text)


def translated(vertex: GlslFile, fragment: GlslFile, newest: int, movable: bool) -> list[ShaderSource]:
    """`newest` is the driver's GLSL version. With `movable`, a light or eye fixed by a constant becomes a uniform."""
    texts = [without_comments(file.text) for file in (vertex, fragment)]
    asked = [int(found[1]) for text in texts if (found := _VERSION.search(text))]
    version = min(max([330, *asked]), newest)
    is_three_js = not asked and not re.search(
        r"\b(attribute|gl_Vertex|ftransform)\b|^\s*(layout.*)?in\b", texts[0], re.M
    )
    sources = []
    for file, text, is_vertex in zip((vertex, fragment), texts, (True, False), strict=True):
        header = [f"#version {version} core"]
        header += [f"#extension {name} : enable" for name in (*_ALWAYS_ENABLED, *_EXTENSION.findall(text))]
        # GLSL leaves a negative base undefined. This way it is the same on every driver.
        if not _defines(text, "pow"):
            header.append("#define pow(base, exponent) pow(abs(base), exponent)")
        text = _modern(_EXTENSION.sub("", _VERSION.sub("", text)), is_vertex)
        text = _UNIFORM_LAYOUT.sub(_blank, _BLOCK.sub(_plain_uniforms, text))
        for name, declaration in (_FIXED_FUNCTION | (_OF_VERTICES if is_vertex else _OF_FRAGMENTS)).items():
            text, count = re.subn(rf"\bgl_{name}\b", BUILT_IN + name, text)
            if count:
                header.append(declaration.format(BUILT_IN + name))
        if not is_vertex:
            text = _starting_black(text)
        if is_three_js:
            header += _undeclared(text, _THREE_JS | (_THREE_JS_VERTICES if is_vertex else {}))
        if movable:
            text = _FIXED_VECTOR.sub(lambda found, header=header: _made_uniform(found, header), text)  # type: ignore[misc]
        numbers = [1] * len(header) + list(range(1, text.count("\n") + 2))
        sources.append(ShaderSource("\n".join([*header, text, ""]), tuple((file.path, n) for n in numbers)))
    return sources


def _blank(found: re.Match[str]) -> str:
    return " " + "\n" * found[0].count("\n")


def _defines(text: str, name: str) -> bool:
    return bool(re.search(rf"(\b(float|int|[ib]?vec\d|mat\d|sampler\w+)|#\s*define)\s+{name}\b", text))


def _modern(text: str, is_vertex: bool) -> str:
    for word in _LATER_WORDS.split("|"):  # once free for a shader's own use
        if _defines(text, word):
            is_function = re.search(rf"\b(float|vec\d|mat\d)\s+{word}\s*\(", text)
            text = re.sub(rf"\b{word}\b" + (r"(?=\s*\()" if is_function else r"(?!\s*\()"), f"{word}_", text)
    swaps = {
        r"\battribute\b": "in",
        r"\bvarying\b": "out" if is_vertex else "in",
        r"\btexture(?:[123]D|Cube)(Proj|Lod|)(?:EXT)?(?=\s*\()": r"texture\1",
        r"\bftransform\s*\(\s*\)": "(gl_ModelViewProjectionMatrix * gl_Vertex)",
        r"\bgl_FragData\s*\[\s*0\s*\]": "gl_FragColor",
        r"\bgl_(Vertex|Instance)Index\b": r"gl_\1ID",
        **({} if is_vertex else {r"\bgl_Color\b": "gl_FrontColor"}),
    }
    for old, new in swaps.items():
        text = re.sub(old, new, text)
    return text


def _plain_uniforms(block: re.Match[str]) -> str:
    """A uniform block's members, as uniforms that can be set one by one."""
    name, members, instance = block[1], re.sub(r"layout\s*\([^)\n]*\)", "", block[2]), block[3]
    before, after = ("\n" * part.count("\n") for part in block[0].split(block[2], 1)) if block[2] else ("", "")
    if instance.strip():
        return f"{before}struct {name} {{{members}}}; uniform {name} {' '.join(instance.split())};{after}"
    return before + re.sub(r"([^\s;][^;]*;)", r"uniform \1", members) + after


def _starting_black(text: str) -> str:
    """Some shaders add to their output without ever setting it, which works on the drivers that start it at zero."""
    outputs = re.findall(r"(?m)^[^(\n]*(?:\([^)\n]*\))?\s*\bout\s+(vec[34])\s+(\w+)\s*;", text)
    zeroing = "".join(f"{name} = {kind}(0.0); " for kind, name in outputs[:1])
    return re.sub(r"\bvoid\s+main\s*\([^)]*\)\s*\{", lambda found: found[0] + zeroing, text)


def _undeclared(text: str, kinds: dict[str, str]) -> Iterator[str]:
    for name, kind in kinds.items():
        if re.search(rf"\b{name}\b", text) and not re.search(rf"\b(uniform|in|out)\s[^;(]*\b{name}\b", text):
            yield f"{kind} {name};"


def _made_uniform(found: re.Match[str], header: list[str]) -> str:
    kind, name, is_unit = found.groups()
    if not is_place(name) or found[0].startswith("uniform"):
        return found[0]
    if (declaration := f"uniform {kind} {CONSTANT}{name};") not in header:
        header.append(declaration)
    return f"{kind} {name} = {'normalize' if is_unit else ''}({CONSTANT}{name});{_blank(found)}"
