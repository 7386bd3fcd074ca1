"""Following each input through a pair of shaders, for what its name does not say.

A light that has a view-space point taken from it is in view space. A cutoff that goes into radians() is in degrees.
Branches are followed one after the other, and a loop once, so all this is evidence and not proof.
"""

import itertools
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from viewer.glsl.pair import Pair
from viewer.glsl.source import Place
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.constants import number_of

# How much it counts that two vectors meet, and so are in one space. The lowest is believed first.
MOVED, SUBTRACTED, COMPARED = range(3)
_KEEPING = {"normalize", "abs", "clamp", "max", "min", "dFdx", "dFdy"}
_COMPARING = {"dot", "cross", "reflect", "refract", "faceforward", "distance", "mix"}


class Move(NamedTuple):
    """A matrix, as it is applied."""

    name: str
    is_inverse: bool = False
    is_transposed: bool = False

    @property
    def ends(self) -> tuple[Hashable, Hashable]:
        ends = ("from", self.name), ("to", self.name)
        return ends[::-1] if self.is_inverse != self.is_transposed else ends


@dataclass(frozen=True)
class Value:
    space: Hashable = None
    origin: str = ""  # the input that it is, but for its length, its sign and the space that it is in
    sign: int = 1
    moves: tuple[Move, ...] = ()  # what a matrix does, or what has been done to a vector
    is_exact: bool = False  # nothing but those
    cut_after: int = 0  # how many of them it had when it last lost its w
    angle: str = ""  # "radians" or "degrees", of one that was measured; or "scaled"
    is_unit: bool = False
    members: dict[str, "Value"] = field(default_factory=dict)


@dataclass
class Flow:
    position: Value = field(default_factory=Value)  # gl_Position
    meetings: list[tuple[int, Hashable, Hashable]] = field(default_factory=list)
    signs: dict[tuple[str, str], int] = field(default_factory=dict)  # of the dot product of two inputs
    units: dict[str, str] = field(default_factory=dict)
    spaces: dict[tuple[tree.Variable, Place], Hashable] = field(default_factory=dict)  # of each value that is given
    passed: dict[tree.Variable, Value] = field(default_factory=dict)  # by the fragment shader's inputs


@lru_cache(maxsize=32)
def flow_of(pair: Pair) -> Flow:
    """An input's name in it has [] for each index."""
    follower = _Follower()
    try:
        follower.run(pair.vertex)
        follower.flow.position = follower.values.get(pair.vertex.variables["gl_Position"], Value())
        for wanted, given in pair.passed.items():
            follower.flow.passed[wanted] = follower.values.get(given, Value())
            follower.give(wanted, follower.flow.passed[wanted], wanted.place)
        follower.run(pair.fragment)
    except RecursionError:  # what has been found so far still holds
        pass
    return follower.flow


class _Follower:
    def __init__(self) -> None:
        self.flow, self.values = Flow(), dict[tree.Variable, Value]()
        self._fresh, self._results = itertools.count(), list[list[Value]]()
        self._place, self._doubts = Place("", 0), 0

    def run(self, shader: tree.Shader) -> None:
        for each in shader.variables.values():
            if each.storage == "uniform" or (each.storage, shader.stage) == ("in", "vertex"):
                self.give(each, self._input(each.written, each.type.is_matrix), each.place)
        for statement in shader.statements:
            if isinstance(statement, tree.Declaration) and statement.variable.storage != "uniform":
                self._statement(statement)
        self._call(shader.main, [])

    def _input(self, name: str, is_matrix: bool) -> Value:
        return Value(("input", name), name, moves=(Move(name),) * is_matrix, is_exact=True)

    def give(self, variable: tree.Variable, value: Value, place: Place) -> None:
        self.values[variable] = replace(value, is_exact=False) if self._doubts else value
        self.flow.spaces.setdefault((variable, place), value.space)

    def _meet(self, weight: int, a: Value, b: Value) -> None:
        if a.space is not None and b.space is not None:
            self.flow.meetings.append((weight, a.space, b.space))

    def _statement(self, statement: tree.Statement) -> None:
        self._place = statement.place
        if isinstance(statement, tree.Declaration):
            if (variable := statement.variable).value:
                self.give(variable, self._value(variable.value), statement.place)
        elif isinstance(statement, tree.Jump):
            self._results[-1].append(self._value(statement.value) if statement.value else Value())
            self._doubts += not statement.value  # what comes after may not be run
        else:
            is_open = isinstance(statement, tree.If | tree.Loop | tree.Switch)
            self._doubts += is_open
            for child in tree.children(statement):
                self._statement(child) if isinstance(child, tree.Statement) else self._value(child)
            self._doubts -= is_open

    def _call(self, function: tree.Function, arguments: list[tree.Expression]) -> Value:
        place, doubts, pairs = self._place, self._doubts, list(zip(function.parameters, arguments, strict=False))
        for parameter, value in [(parameter, self._value(argument)) for parameter, argument in pairs]:
            self.give(parameter, value, function.place)
        self._results.append([])
        if function.body:
            self._statement(function.body)
        self._place, results = place, self._results.pop()
        for parameter, argument in pairs:
            if "out" in parameter.storage:
                self._assign(argument, self.values[parameter])
        self._doubts = doubts
        return replace(results[-1], is_exact=results[-1].is_exact and len(results) == 1) if results else Value()

    def _assign(self, target: tree.Expression, value: Value) -> None:
        if isinstance(target, tree.Name):
            self.give(target.variable, value, self._place)
        elif isinstance(target, tree.Member) and target.owner.type.members:
            owner = self._value(target.owner)
            self._assign(target.owner, replace(owner, space=value.space, members=owner.members | {target.name: value}))
        elif isinstance(target, tree.Member | tree.Index):
            self._assign(
                target.owner, replace(value if target.type.size > 2 else self._value(target.owner), is_exact=False)
            )

    def _value(self, expression: tree.Expression) -> Value:
        match expression:
            case tree.Name(variable=variable):
                return self.values.get(variable, Value())
            case tree.Member(owner=owner, name=name) if owner.type.members:
                whole = self._value(owner)
                own = self._input(f"{whole.origin}.{name}", expression.type.is_matrix) if whole.origin else Value()
                return whole.members.get(name, own)
            case tree.Member(owner=owner, name=name):
                whole = self._value(owner)
                is_whole = name in ("xyz", "xyzw", "rgb", "rgba", "stp")
                return (
                    (whole if len(name) == 4 else replace(whole, cut_after=len(whole.moves))) if is_whole else Value()
                )
            case tree.Index(owner=owner):
                whole = self._value(owner)
                is_input = owner.type.element and whole.origin
                return (
                    self._input(f"{whole.origin}[]", expression.type.is_matrix)
                    if is_input
                    else whole
                    if owner.type.element
                    else Value()
                )
            case tree.Unary(sign=sign, operand=operand):
                value = self._value(operand)
                return replace(value, sign=-value.sign if sign == "-" else value.sign, is_exact=False)
            case tree.Binary(sign=sign, left=left, right=right):
                return self._combined(sign, left, right)
            case tree.Assign(sign=sign, target=target, value=given):
                value = (
                    Value()
                    if given is None
                    else self._value(given)
                    if sign == "="
                    else self._combined(sign[:-1], target, given)
                )
                self._assign(target, value)
                return value
            case tree.Conditional(condition=condition, then=then, otherwise=otherwise):
                _, first, second = map(self._value, (condition, then, otherwise))
                return replace(first if first.space else second, is_exact=False)
            case tree.Call(function=function, arguments=arguments):
                return self._call(function, arguments) if function else self._built_in(expression)
        return Value()

    def _combined(self, sign: str, left: tree.Expression, right: tree.Expression) -> Value:
        a, b = self._value(left), self._value(right)
        if sign == "*" and (left.type.is_matrix or right.type.is_matrix) and min(left.type.size, right.type.size) > 1:
            if left.type.is_matrix and right.type.is_matrix:
                is_known = bool(a.moves and b.moves)
                return Value(moves=b.moves + a.moves if is_known else (), is_exact=a.is_exact and b.is_exact)
            return self._moved(b, a) if left.type.is_matrix else self._moved(a, _turned(b, "transpose"))
        if sign in ("*", "/") and (left.type.is_scalar or right.type.is_scalar):
            is_right = right.type.is_scalar and (a.origin or not left.type.is_scalar or not b.origin)
            kept, factor = (a, number_of(right)) if is_right else (b, number_of(left))
            angle = "scaled" if factor and not 0.1 < abs(factor) < 10 else kept.angle
            return replace(kept, sign=kept.sign * (-1 if factor and factor < 0 else 1), is_exact=False, angle=angle)
        self._measure(a, b)
        if sign not in ("+", "-") or left.type.rows < 3 or right.type.rows < 3:
            return Value()
        self._meet(SUBTRACTED, a, b)
        placed = a if a.moves or not b.space else b  # a vertex that has been pushed aside is still a vertex
        is_vertex = sign == "+" and (a.origin or b.origin)
        return replace(a if a.origin else placed, is_exact=False) if is_vertex else Value(a.space or b.space)

    def _moved(self, vector: Value, matrix: Value) -> Value:
        if not matrix.moves:
            return replace(vector, space=next(self._fresh), is_exact=False)
        for move in matrix.moves:
            self._meet(MOVED, vector, Value(move.ends[0]))
            vector = replace(vector, space=move.ends[1], moves=(*vector.moves, move))
        return replace(vector, is_exact=vector.is_exact and matrix.is_exact)

    def _measure(self, *values: Value) -> None:
        """An input that is set against an angle is in that angle's unit."""
        for angle, value in itertools.permutations(values, 2):
            if angle.angle and not angle.origin and value.origin:
                unit = "degrees" if angle.angle == "scaled" or value.angle == "scaled" else angle.angle
                self.flow.units.setdefault(value.origin, unit)

    def _built_in(self, call: tree.Call) -> Value:
        name, given = call.name, list(map(self._value, call.arguments))
        first = given[0] if given else Value()
        if call.is_constructor:
            return self._constructed(call, given)
        if name in ("inverse", "transpose"):
            return _turned(first, name)
        if name in ("radians", "cos") and first.origin:
            self.flow.units.setdefault(first.origin, "degrees" if name == "radians" or first.angle else "radians")
        if name in ("acos", "degrees"):
            return Value(angle="radians" if name == "acos" else name)
        if name in _COMPARING and len(given) > 1 and call.arguments[0].type.rows > 2:
            self._meet(SUBTRACTED if name == "distance" else COMPARED, first, given[1])
            if name in ("dot", "reflect"):
                sign = first.sign * given[1].sign * (-1 if name == "reflect" else 1)
                self.flow.signs.setdefault((first.origin, given[1].origin), sign)
                self.flow.signs.setdefault((given[1].origin, first.origin), sign)
            return Value(first.space or given[1].space) if call.type.rows > 2 else Value()
        self._measure(*given)
        return replace(first, is_exact=False, is_unit=name == "normalize") if name in _KEEPING else Value()

    def _constructed(self, call: tree.Call, given: list[Value]) -> Value:
        kind, first = call.type, call.arguments[0].type
        if kind.members:
            return Value(members=dict(zip(dict(kind.members), given, strict=False)))
        if kind.is_matrix and not first.is_matrix:  # a frame of three vectors leads from tangent space to theirs
            if len(given) != 3 or first.rows != 3:
                return Value()
            move = Move(f"frame {next(self._fresh)}")
            self.flow.meetings.append((MOVED, move.ends[0], "tangent"))
            self._meet(MOVED, Value(move.ends[1]), given[2])
            return Value(moves=(move,))
        if first.rows < min(kind.rows, 3):
            spelt_out = [tree.root_of(each) for each in call.arguments[:3]]  # vec4(p.x, p.y, p.z, 1.0)
            is_one = len(spelt_out) == 3 and spelt_out[0] and len(set(spelt_out)) == 1 and spelt_out[0].type.rows > 2
            return (
                replace(self.values.get(spelt_out[0], Value()), is_exact=False) if is_one and spelt_out[0] else Value()
            )
        is_same = kind == first or (kind.rows == 4 and [number_of(each) for each in call.arguments[1:]] == [1])
        if kind.size == 3:
            return replace(given[0], cut_after=len(given[0].moves))
        return replace(given[0], is_exact=given[0].is_exact and is_same)


def _turned(matrix: Value, how: str) -> Value:
    flips = how == "inverse", how == "transpose"
    moves = (Move(name, inverse != flips[0], transposed != flips[1]) for name, inverse, transposed in matrix.moves)
    return replace(matrix, moves=tuple(moves)[::-1])
