"""GLSL of any age, read into the one tree. What a shader takes for granted is declared for it."""

import itertools
import re
from collections.abc import Sequence

from viewer.glsl.source import Place, ShaderError, ShaderText, Stage
from viewer.glsl.syntax import built_ins, tree
from viewer.glsl.syntax.expressions import converted
from viewer.glsl.syntax.parser import Parser
from viewer.glsl.syntax.preprocessor import Preprocessor
from viewer.glsl.syntax.tokens import Token, lines_of
from viewer.glsl.syntax.types import TYPES, UNKNOWN

BUILT_IN = "builtin_"  # in place of gl_, before the names of what we had to declare

_LIGHT = (
    "vec4 ambient, diffuse, specular, position, halfVector; vec3 spotDirection; float spotExponent, spotCutoff, "
    "spotCosCutoff, constantAttenuation, linearAttenuation, quadraticAttenuation;"
)
_MATERIAL = "vec4 emission, ambient, diffuse, specular; float shininess;"
_MATRICES = [f"gl_{name}Matrix" for name in ("ModelView", "Projection", "ModelViewProjection")]
# What the fixed-function pipeline gave a shader. @ stands for the name.
_FIXED_FUNCTION = {
    **{name + form: "uniform mat4 @;" for name in _MATRICES for form in ("", "Inverse", "InverseTranspose")},
    **{"gl_NormalMatrix": "uniform mat3 @;", "gl_TextureMatrix": "uniform mat4 @[8];"},
    **{"gl_NormalScale": "const float @ = 1.0;", "gl_ClipPlane": "const vec4 @[1] = { vec4(0.0) };"},
    **dict.fromkeys(("gl_MaxLights", "gl_MaxTextureCoords", "gl_MaxTextureUnits"), "const int @ = 8;"),
    "gl_LightSource": f"uniform struct builtin_Light {{ {_LIGHT} }} @[8];",
    "gl_LightModel": "uniform struct builtin_Model { vec4 ambient; } @;",
    "gl_Fog": "uniform struct builtin_FogType { vec4 color; float density, start, end, scale; } @;",
    **{
        f"gl_{side}{name}": f"uniform struct builtin_{side}{name}Type {{ {members} }} @{size};"
        for side in ("Front", "Back")
        for name, members, size in (
            ("Material", _MATERIAL, ""),
            ("LightProduct", "vec4 ambient, diffuse, specular;", "[8]"),
            ("LightModelProduct", "vec4 sceneColor;", ""),
        )
    },
}
_PASSED_ON = {
    **{"gl_FrontColor": "vec4 @;", "gl_FrontSecondaryColor": "vec4 @;"},
    **{"gl_TexCoord": "vec4 @[8];", "gl_FogFragCoord": "float @;"},
}
_OF_STAGES: dict[Stage, dict[str, str]] = {
    "vertex": {
        **dict.fromkeys(("gl_Vertex", "gl_Color", *(f"gl_MultiTexCoord{k}" for k in range(8))), "in vec4 @;"),
        **{"gl_Normal": "in vec3 @;", "gl_SecondaryColor": "vec4 @ = vec4(0.0);", "gl_FogCoord": "float @ = 0.0;"},
        **dict.fromkeys(("gl_BackColor", "gl_BackSecondaryColor", "gl_ClipVertex"), "vec4 @;"),
        **{name: f"out {declaration}" for name, declaration in _PASSED_ON.items()},
    },
    "fragment": {
        "gl_FragColor": "out vec4 @;",
        **{name: f"in {declaration}" for name, declaration in _PASSED_ON.items()},
    },
}
_OTHER_NAMES: dict[Stage, dict[str, str]] = {
    "vertex": {"gl_VertexIndex": "gl_VertexID", "gl_InstanceIndex": "gl_InstanceID"},
    "fragment": {
        "gl_Color": "gl_FrontColor",
        "gl_SecondaryColor": "gl_FrontSecondaryColor",
        "gl_FragDepthEXT": "gl_FragDepth",
    },
}
# three.js declares these for a ShaderMaterial.
_THREE_JS = {
    **dict.fromkeys(("modelMatrix", "modelViewMatrix", "projectionMatrix", "viewMatrix"), "uniform mat4 @;"),
    **{"normalMatrix": "uniform mat3 @;", "cameraPosition": "uniform vec3 @;"},
    "isOrthographic": "uniform bool @;",
}
_THREE_JS_VERTICES = {
    **dict.fromkeys(("position", "normal", "color"), "in vec3 @;"),
    **{"uv": "in vec2 @;", "uv1": "in vec2 @;", "uv2": "in vec2 @;", "tangent": "in vec4 @;"},
}
_OLD_SAMPLING = re.compile(r"(texture|shadow)(?:[123]D|Cube)(?:Rect)?((?:Proj)?(?:Lod|Grad)?)(?:EXT|ARB)?")


class _DialectParser(Parser):
    def __init__(self, tokens: Sequence[Token], end: Place, stage: Stage, is_three_js: bool) -> None:
        super().__init__(tokens, end, stage)
        self._implicit = _FIXED_FUNCTION | _OF_STAGES[stage]
        if is_three_js:
            self._implicit |= _THREE_JS | (_THREE_JS_VERTICES if stage == "vertex" else {})

    def name(self, token: Token) -> tree.Expression:
        name = _OTHER_NAMES[self.stage].get(token.text, token.text)
        if name == "gl_FragData" and self.accept("["):
            is_first = isinstance(index := self.expression(), tree.Literal) and not index.value
            self.expect("]")
            name = "gl_FragColor" if is_first else "gl_FragData"
        if name not in self.scope:
            self._declare_implicit(name, token.place)
        return super().name(token._replace(text=name))

    def _declare_implicit(self, name: str, place: Place) -> None:
        if name in built_ins.VARIABLES[self.stage] or name in built_ins.OTHER_VARIABLES:
            kind = built_ins.VARIABLES[self.stage].get(name, UNKNOWN)
            self.globals[name] = tree.Variable(name, name, kind, place, is_global=True, is_declared=False)
        elif declaration := "vec4 @;" if name == "gl_FragData" else self._implicit.get(name):
            written = re.sub("^gl_", BUILT_IN, name)
            (tokens,) = lines_of(ShaderText(place.file, declaration.replace("@", written), (place.line,)))
            (parser := Parser(tokens, place, self.stage)).read_all()
            variable = self.globals[name] = parser.globals[written]
            assert isinstance(variable, tree.Variable)
            variable.name = name
            self.statements += parser.statements

    def called(self, token: Token, arguments: list[tree.Expression]) -> tree.Expression:
        if token.text in self.functions:
            return super().called(token, arguments)
        if token.text == "ftransform" and self.stage == "vertex":
            matrix, vertex = (
                self.name(token._replace(text=f"gl_{x}")) for x in ("ModelViewProjectionMatrix", "Vertex")
            )
            return tree.Binary(vertex.type, "*", matrix, vertex)
        if not (old := _OLD_SAMPLING.fullmatch(token.text)):
            return super().called(token, arguments)
        kind, bases = built_ins.call_types(name := f"texture{old[2]}", [each.type for each in arguments])
        wanted = (each.type.of(base) for each, base in zip(arguments, bases, strict=False))
        call = tree.Call(kind, name, [*map(converted, arguments, wanted), *arguments[len(bases) :]])
        return tree.Call(TYPES["vec4"], "vec4", [call]) if old[1] == "shadow" else call


def parse(text: ShaderText, stage: Stage, is_three_js: bool = False) -> tree.Shader:
    """Raises ShaderError. A file that holds both stages may ask with #ifdef which is wanted."""
    preprocessor = Preprocessor({f"{stage.upper()}_SHADER": 1, stage.upper(): 1} if "VERTEX" in _asked(text) else {})
    end = text.place(text.text.rstrip().count("\n") + 1)
    try:
        parser = _DialectParser(preprocessor.tokens_of(text), end, stage, is_three_js)
    except RecursionError:
        raise ShaderError.on(text.place(1), "its macros or #includes are nested too deeply") from None
    try:
        parser.read_all()
    except RecursionError:
        raise parser.error("this is nested too deeply; break it into several statements") from None
    if not (mains := [each for each in parser.functions.get("main", ()) if each.body]):
        raise ShaderError.on(end, f"the {stage} shader has no void main()")
    variables = {name: each for name, each in parser.globals.items() if isinstance(each, tree.Variable)}
    found = preprocessor.version, preprocessor.extensions, preprocessor.comments
    return tree.Shader(stage, parser.statements, mains[0], *found, variables)


def _asked(text: ShaderText) -> list[str]:
    return re.findall(r"(?m)^[ \t]*#[ \t]*(?:el)?if(?:def\s+|\s+defined[\s(]+)(VERTEX)(?:_SHADER)?\b", text.text)


def holds_both_stages(text: ShaderText) -> bool:
    return bool(_asked(text))


def is_three_js(vertex: ShaderText) -> bool:
    """Such a shader has no #version, and uses `position` without declaring it."""
    if re.search(r"(?m)^[ \t]*#[ \t]*version", vertex.text):
        return False
    words = [token.text for line in lines_of(vertex) for token in line]
    is_declared = any(a in TYPES and b == "position" for a, b in itertools.pairwise(words))
    return "position" in words and not is_declared and "projectionMatrix" in words
