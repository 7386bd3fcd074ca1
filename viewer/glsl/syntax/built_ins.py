"""The functions and variables that GLSL itself has, and the types of its operators."""

from collections.abc import Sequence

from viewer.glsl.source import Stage
from viewer.glsl.syntax.types import BOOL, FLOAT, INT, TYPES, UNKNOWN, Type, shaped, widest


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Each of these gives the shape of its widest argument.
_OF_FLOATS = _names(
    "radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh pow exp log exp2 log2 sqrt "
    "inversesqrt floor trunc round roundEven ceil fract mod modf mix step smoothstep fma cross normalize faceforward "
    "reflect refract dFdx dFdy fwidth dFdxFine dFdyFine dFdxCoarse dFdyCoarse matrixCompMult inverse"
)
_OF_ANY = _names("abs sign min max clamp")
_COMPARING = _names("lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual")
_TO_A_FLOAT = _names("length distance dot determinant")
_TO_BASE = {
    **{"isnan": "bool", "isinf": "bool", "not": "bool", "floatBitsToInt": "int", "floatBitsToUint": "uint"},
    **{"intBitsToFloat": "float", "uintBitsToFloat": "float"},
}
SAMPLING = _names(
    "texture textureProj textureLod textureOffset textureProjOffset textureLodOffset textureProjLod textureGrad "
    "textureProjLodOffset textureGradOffset textureProjGrad textureProjGradOffset texelFetch texelFetchOffset"
)
IN_BROWSERS = (
    _OF_FLOATS | _OF_ANY | _COMPARING | _TO_A_FLOAT | SAMPLING | _TO_BASE.keys()
    | _names("any all transpose outerProduct textureSize")
) - _names("fma dFdxFine dFdyFine dFdxCoarse dFdyCoarse")  # fmt: skip
FUNCTIONS = (
    IN_BROWSERS
    | _OF_FLOATS
    | _names(
        "frexp ldexp bitCount bitfieldExtract bitfieldInsert bitfieldReverse findLSB findMSB textureGather "
        "textureGatherOffset textureQueryLod textureQueryLevels packHalf2x16 unpackHalf2x16 packUnorm2x16 "
        "unpackUnorm2x16 packSnorm2x16 unpackSnorm2x16 packUnorm4x8 unpackUnorm4x8 packSnorm4x8 unpackSnorm4x8 "
        "interpolateAtCentroid interpolateAtSample interpolateAtOffset noise1 noise2 noise3 noise4"
    )
)
VARIABLES: dict[Stage, dict[str, Type]] = {
    "vertex": {"gl_Position": TYPES["vec4"], "gl_PointSize": FLOAT, "gl_VertexID": INT, "gl_InstanceID": INT},
    "fragment": {
        **{"gl_FragCoord": TYPES["vec4"], "gl_FrontFacing": BOOL, "gl_FragDepth": FLOAT},
        **{"gl_PointCoord": TYPES["vec2"], "gl_PrimitiveID": INT},
    },
}
OTHER_VARIABLES = _names(
    "gl_ClipDistance gl_CullDistance gl_DepthRange gl_SampleID gl_SamplePosition gl_SampleMask gl_HelperInvocation"
)


def call_types(name: str, given: Sequence[Type]) -> tuple[Type, list[str]]:
    """What a built-in function gives, and the base that each argument is turned to, or "" to leave it."""
    if name in SAMPLING and given and given[0].is_sampler:
        floats = 0 if "Fetch" in name else len(given) - 1 - ("Offset" in name)
        base = {"i": "int", "u": "uint"}.get(given[0].name[0], "float")
        return FLOAT if "Shadow" in given[0].name else shaped(base, 4), ["", *["float"] * floats]
    if name == "textureSize" and given and given[0].name in ("sampler2D", "samplerCube", "sampler2DShadow"):
        return TYPES["ivec2"], []
    if not given or not all(each.base for each in given):
        return UNKNOWN, []
    largest, base = max(given, key=lambda each: each.size), widest(*(each.base for each in given))
    if name in _OF_FLOATS | _TO_A_FLOAT:
        base = widest(base, "float")
        return shaped(base) if name in _TO_A_FLOAT else largest.of(base), [base] * len(given)
    if name in _OF_ANY | _COMPARING:
        return largest.of("bool" if name in _COMPARING else base), [base] * len(given)
    shapes = {
        **dict.fromkeys(("any", "all"), BOOL),
        "transpose": shaped(base, largest.columns, largest.rows),
        "outerProduct": shaped(base, given[0].rows, given[-1].rows),
    }
    return largest.of(_TO_BASE[name]) if name in _TO_BASE else shapes.get(name, UNKNOWN), []


def binary_type(sign: str, left: Type, right: Type) -> Type | None:
    """None if their shapes do not go together. Both have the same base already, but for a shift."""
    if sign == ",":
        return right
    if sign in ("&&", "||", "^^", "==", "!=", "<", ">", "<=", ">="):
        return BOOL
    if not (left.base and right.base):
        return UNKNOWN
    if right.is_scalar or sign in ("<<", ">>"):
        return left
    if left.is_scalar:
        return right
    if sign != "*" or not (left.is_matrix or right.is_matrix):
        return left if (left.rows, left.columns) == (right.rows, right.columns) else None
    if not left.is_matrix:
        return shaped(left.base, right.columns) if left.rows == right.rows else None
    return shaped(left.base, left.rows, right.columns) if left.columns == right.rows else None
