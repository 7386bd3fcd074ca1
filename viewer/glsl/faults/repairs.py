"""Small changes to a shader, each of which would undo one slip. Trying them all finds the line of a fault."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from viewer.glsl.faults.reading import Reading, Sort, role_of
from viewer.glsl.pair import Pair
from viewer.glsl.source import Place
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.constants import number_of
from viewer.glsl.syntax.types import FLOAT, TYPES

Slip = Literal[
    "normalised-as-vec4",
    "half-vector-of-long-vectors",
    "tbn-transposed",
    "vector-not-unit",
    "wrong-transform",
    "wrong-w",
    "vector-reversed",
    "not-clamped",
    "not-subtracted",
    "mixed-spaces",
    "wrong-sign",
    "wrong-variable",
]
VEC3, VEC4, MAT3, MAT4 = (TYPES[name] for name in ("vec3", "vec4", "mat3", "mat4"))
# A fragment shader may have no view matrix of its own.
VIEW = tree.Variable("view", "sv_view", MAT4, Place("", 0), "uniform", is_global=True)
_MOST_REPAIRS = 400
Change = tuple[Slip, tree.Expression, tree.Expression]  # with what is there, and what takes its place


@dataclass(frozen=True, eq=False)
class Repair:
    slip: Slip
    old: tree.Expression
    new: tree.Expression
    place: Place
    variable: str  # that its statement gives a value, if any


def _call(name: str, *arguments: tree.Expression) -> tree.Expression:
    return tree.Call(TYPES.get(name, arguments[0].type), name, list(arguments))


def _number(value: float) -> tree.Expression:
    return tree.Literal(FLOAT, f"{value:.1f}", value)


def _name(variable: tree.Variable) -> tree.Expression:
    return tree.Name(variable.type, variable)


def _xyz(vector: tree.Expression) -> tree.Expression:
    if isinstance(vector, tree.Call) and vector.name == "vec4" and vector.arguments[0].type == VEC3:
        return vector.arguments[0]
    return vector if vector.type == VEC3 else tree.Member(VEC3, vector, "xyz")


def _times(matrix: tree.Expression, other: tree.Expression) -> tree.Expression:
    return tree.Binary(other.type, "*", matrix, other)


def _negated(vector: tree.Expression) -> tree.Expression:
    is_negated = isinstance(vector, tree.Unary) and vector.sign == "-"
    return vector.operand if isinstance(vector, tree.Unary) and is_negated else tree.Unary(vector.type, "-", vector)


def _as_point(matrix: tree.Expression, point: tree.Expression) -> tree.Expression:
    return _call("vec3", _times(matrix, _call("vec4", _xyz(point), _number(1))))


def _is_call(expression: tree.Expression, *names: str) -> bool:
    return isinstance(expression, tree.Call) and expression.name in names and not expression.function


def _unit(vector: tree.Expression) -> tree.Expression:
    return vector if _is_call(vector, "normalize") else _call("normalize", vector)


def repairs_of(pair: Pair, reading: Reading) -> list[Repair]:
    """The most telling kinds first, and of one kind the earliest."""
    found: list[Repair] = []
    for shader in pair.shaders:
        reached = set(pair.reached[shader.stage])
        for statement, scope in _statements(shader.statements, []):
            if statement in reached:
                found += _Finder(reading, scope, shader).repairs_in(statement)
    return sorted(found, key=lambda each: get_args(Slip).index(each.slip))[:_MOST_REPAIRS]


def _statements(
    statements: Sequence[tree.Node], outer: list[tree.Variable]
) -> Iterator[tuple[tree.Statement, list[tree.Variable]]]:
    """Each with the variables that it can see."""
    scope = list(outer)
    for each in statements:
        if isinstance(each, tree.Statement):
            yield each, list(scope)
            parameters = each.function.parameters if isinstance(each, tree.Definition) else []
            yield from _statements(list(tree.children(each)), scope + parameters)
            scope += [each.variable] if isinstance(each, tree.Declaration) else []
            scope += each.variables if isinstance(each, tree.UniformBlock) else []


class _Finder:
    def __init__(self, reading: Reading, scope: list[tree.Variable], shader: tree.Shader) -> None:
        self._reading, self._is_vertex = reading, shader.stage == "vertex"
        self._scope = list({each.written: each for each in scope if each.written and not each.type.element}.values())
        self._vectors = [each for each in self._scope if each.type == VEC3 and reading.is_geometry(each)]

    def repairs_in(self, statement: tree.Statement) -> Iterator[Repair]:
        for whole in (each for each in tree.children(statement) if isinstance(each, tree.Expression)):
            target = statement.variable if isinstance(statement, tree.Declaration) else None
            if isinstance(whole, tree.Assign) and whole.value:
                target, whole = tree.root_of(whole.target), whole.value
            if (target and target.name == "gl_Position") or tree.written_in(whole):
                continue
            changes = [*self._of_whole(whole)] if target or isinstance(statement, tree.Jump) else []
            changes += [each for node in tree.walk(whole) for each in self._of_part(node)]
            yield from (Repair(*each, statement.place, target.name if target else "") for each in changes)

    def _is_vector(self, node: tree.Node, kind: object = VEC3) -> bool:
        return isinstance(node, tree.Expression) and node.type == kind and Sort.GEOMETRY in self._reading.sort_of(node)

    def _of_direction(self, vector: tree.Expression, may_reverse: bool = True) -> Iterator[Change]:
        if not _is_call(vector, "normalize"):
            yield "vector-not-unit", vector, _unit(vector)
        inner = vector.arguments[0] if isinstance(vector, tree.Call) and vector.name == "normalize" else vector
        is_difference = isinstance(inner, tree.Binary) and inner.sign == "-"  # which reads better swapped
        is_towards_origin = inner is not vector and isinstance(inner, tree.Unary)  # the usual V
        if may_reverse and not (is_difference or is_towards_origin or _is_call(inner, "reflect")):
            yield "vector-reversed", vector, _negated(vector)
        for matrix in (_name(VIEW), _call("inverse", _name(VIEW))):
            yield "mixed-spaces", vector, _times(_call("mat3", matrix), vector)

    def _of_whole(self, whole: tree.Expression) -> Iterator[Change]:
        if not self._is_vector(whole):
            return
        read = {
            role_of(x.variable): x for x in tree.walk(whole) if isinstance(x, tree.Name) and x.variable.storage == "in"
        }
        for matrix in self._placings() if self._is_vertex else ():
            if "normal" in read:
                turned = _call("transpose", _call("inverse", _call("mat3", matrix)))
                yield "wrong-transform", whole, _unit(_times(turned, _xyz(read["normal"])))
            if "position" in read:
                yield "wrong-transform", whole, _as_point(matrix, read["position"])
        yield from self._of_direction(whole)

    def _placings(self) -> Iterator[tree.Expression]:
        """What takes the object into the world, or into view space."""
        named = {role_of(each): _name(each) for each in self._scope if each.storage == "uniform" and each.type == MAT4}
        yield from (named[role] for role in ("model", "model-view") if role in named)
        if "model" in named and "view" in named:
            yield _times(named["view"], named["model"])

    def _of_part(self, node: tree.Node) -> Iterator[Change]:
        if isinstance(node, tree.Call) and not node.function:
            yield from self._of_call(node)
        elif isinstance(node, tree.Binary) and node.sign in ("+", "-") and self._is_vector(node):
            yield "wrong-sign", node, tree.Binary(VEC3, "+-"[node.sign == "+"], node.left, node.right)
            if node.sign == "-" and node.left.type == node.right.type:
                if not ((start := tree.root_of(node.left)) and start.storage == "uniform"):  # as L and V should be
                    yield "vector-reversed", node, tree.Binary(VEC3, "-", node.right, node.left)
                yield from (each for side in (node.left, node.right) for each in self._of_point(side))
        elif isinstance(node, tree.Member) and node.name == "xyz" and _is_call(node.owner, "normalize"):
            assert isinstance(node.owner, tree.Call)
            yield "normalised-as-vec4", node, _unit(_xyz(node.owner.arguments[0]))
        elif isinstance(node, tree.Name) and node.variable in self._vectors:
            yield from (("wrong-variable", node, _name(each)) for each in self._vectors if each is not node.variable)

    def _of_point(self, point: tree.Expression) -> Iterator[Change]:
        for matrix in (_name(VIEW), _call("inverse", _name(VIEW))) if self._is_vector(point) else ():
            yield "mixed-spaces", point, _as_point(matrix, point)

    def _of_call(self, call: tree.Call) -> Iterator[Change]:
        name, arguments, first = call.name, call.arguments, next(iter(call.arguments), call)
        if name == "normalize" and self._is_vector(first, VEC4):
            yield "normalised-as-vec4", call, _call("vec4", _unit(_xyz(first)), _number(0))
        elif name == "dot" and all(self._is_vector(each, VEC4) for each in arguments):
            yield "normalised-as-vec4", call, tree.Call(FLOAT, "dot", [*map(_xyz, arguments)])
        elif name == "normalize" and self._is_vector(first):
            yield from self._of_normalised(first)
        elif name == "mat3" and len(arguments) == 3 and any(map(self._is_vector, arguments)):
            yield "tbn-transposed", call, _call("transpose", call)
        elif name == "vec4" and len(arguments) == 2 and self._is_vector(first):
            if (w := number_of(arguments[1])) in (0, 1):
                yield "wrong-w", call, _call("vec4", first, _number(1 - (w or 0)))
        elif name == "reflect" or call in self._reading.cosines:
            for each in filter(self._is_vector, arguments):
                is_suspect = name == "reflect" or isinstance(each, tree.Unary) or not self._reading.reflections
                yield from self._of_direction(each, may_reverse=is_suspect)
            if name == "dot":
                yield "not-clamped", call, _call("max", call, _number(0))
                yield from self._of_unreflected(call)

    def _of_unreflected(self, dot: tree.Call) -> Iterator[Change]:
        """L, where R was meant. Reflecting V does as well, but is seldom taught."""
        named = [x.variable for x in dot.arguments if isinstance(x, tree.Name) and x.variable in self._vectors]
        if len(named) == 2 and not self._reading.reflections:
            to_eye, to_light = map(_name, sorted(named, key=lambda each: each.name[0] in "lL" or "ight" in each.name))
            for normal in (each for each in self._vectors if each not in named and not each.storage):
                reflected = _call("reflect", _negated(to_light), _name(normal))
                yield "wrong-variable", dot, tree.Call(FLOAT, "dot", [to_eye, reflected])

    def _of_normalised(self, vector: tree.Expression) -> Iterator[Change]:
        if isinstance(vector, tree.Binary) and vector.sign in "+-" and vector.left.type == vector.right.type:
            sides = _unit(vector.left), _unit(vector.right)
            if vector.sign == "+" or any(_is_call(each, "normalize") for each in (vector.left, vector.right)):
                yield "half-vector-of-long-vectors", vector, tree.Binary(VEC3, vector.sign, *sides)
            return
        for other in map(_name, self._vectors):
            ends = (other, vector.operand) if isinstance(vector, tree.Unary) else (vector, other)
            yield "not-subtracted", vector, tree.Binary(VEC3, "-", *ends)
