"""Which of a shader's values are geometry, which come of a cosine, and whether it does anything that Phong does not.

A shader whose terms have another shape than ours may be wrong, or may be a toon shader. If it does nothing with its
cosines but clamp them, raise them to a power and add them up, it can only have been meant as Phong's or Blinn's.
"""

import re
from collections import defaultdict
from enum import Flag, auto
from functools import lru_cache

from viewer.glsl.inputs.naming import is_place, role_by_name
from viewer.glsl.inputs.roles import PLACES, Input
from viewer.glsl.pair import Pair
from viewer.glsl.source import Place
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.constants import number_of, value_of
from viewer.glsl.syntax.spelling import spelt

_OF_VECTORS = {"normalize", "reflect", "cross", "faceforward"}
_LENGTHS = {"length", "distance"}
_COMPARISONS = {"<", ">", "<=", ">=", "==", "!="}


class Sort(Flag):
    OTHER = 0
    GEOMETRY = auto()  # a point or a direction
    COSINE = auto()  # it depends on the angle between two of those
    SIGNED = auto()  # and has not been clamped
    DISTANCE = auto()


class Reading:
    """The order of the statements is ignored, so a variable has every sort that it is ever given."""

    def __init__(self, pair: Pair, places: frozenset[str]) -> None:
        """`places` are the last words of the inputs that are fed points or directions."""
        self._places, self._sorts = places, defaultdict[object, Sort](lambda: Sort.OTHER)
        self._found: dict[tree.Expression, Sort] = {}
        self._place, self._function = pair.vertex.main.place, pair.vertex.main
        self.oddity: tuple[Place, str] | None = None  # the first thing that is no part of Phong's model
        self.lobes: dict[tree.Call, Place] = {}  # each pow of a cosine
        self.cosines: dict[tree.Call, Place] = {}
        self.reflections: list[Place] = []
        self.has_distances = False
        reached = {node for nodes in pair.reached.values() for node in nodes}
        before: object = None
        while before != (before := dict(self._sorts)):
            self.oddity = None
            for shader in pair.shaders:
                for wanted, given in pair.passed.items():
                    self._sorts[wanted] |= self._sorts[given]
                for each in shader.statements:
                    if isinstance(each, tree.Definition) and each.function.body in reached:
                        self._function = each.function
                    if not isinstance(each, tree.Definition) or each.function.body in reached:
                        self._run(each)
        if Sort.GEOMETRY in self._sorts[pair.output]:
            self.oddity = self.oddity or (pair.output.place, "a position or a direction as a colour")

    def sort_of(self, expression: tree.Expression) -> Sort:
        return self._found.get(expression, Sort.OTHER)

    def is_geometry(self, variable: tree.Variable) -> bool:
        return Sort.GEOMETRY in self._of_variable(variable)

    def _of_variable(self, variable: tree.Variable) -> Sort:
        is_fixed = variable.value is not None and value_of(variable.value) is not None and is_place(variable.name)
        is_input = variable.is_global and variable.storage in ("in", "uniform") and variable.written in self._places
        is_placed = (is_fixed or is_input) and variable.type.name in ("vec3", "vec4")
        return self._sorts[variable] | (Sort.GEOMETRY if is_placed else Sort.OTHER)

    def _odd(self, expression: tree.Expression | str) -> None:
        self.oddity = self.oddity or (self._place, expression if isinstance(expression, str) else spelt(expression))

    def _run(self, statement: tree.Statement) -> None:
        self._place = statement.place
        if isinstance(statement, tree.Jump) and statement.word == "discard":
            self._odd("discard")
        for child in tree.children(statement):
            if isinstance(child, tree.Statement):
                self._run(child)
            elif isinstance(statement, tree.Declaration):
                self._sorts[statement.variable] |= self._sort(child)
            else:
                self._sorts[self._function if isinstance(statement, tree.Jump) else None] |= self._sort(child)

    def _sort(self, expression: tree.Expression) -> Sort:
        self._found[expression] = found = self._worked_out(expression)
        return found

    def _worked_out(self, expression: tree.Expression) -> Sort:
        match expression:
            case tree.Name(variable=variable):
                return self._of_variable(variable)
            case tree.Member(owner=owner, name=name) if owner.type.members:
                is_placed = name in self._places and expression.type.rows > 2
                return self._sort(owner) | (Sort.GEOMETRY if is_placed else Sort.OTHER)
            case tree.Member(owner=owner) | tree.Index(owner=owner):
                if Sort.GEOMETRY in (whole := self._sort(owner)) and owner.type.base and expression.type.rows < 3:
                    if not spelt(expression).endswith(".w"):
                        self._odd(expression)
                    return Sort.OTHER
                return whole
            case tree.Unary(operand=operand):
                return self._sort(operand)
            case tree.Binary(sign=sign, left=left, right=right):
                return self._combined(expression, sign, left, right)
            case tree.Assign(sign=sign, target=target, value=value) if value:
                given = self._sort(value) if sign == "=" else self._combined(expression, sign[:-1], target, value)
                self._sorts[tree.root_of(target)] |= given
                return given
            case tree.Conditional(condition=condition, then=then, otherwise=otherwise):
                self._sort(condition)
                return self._sort(then) | self._sort(otherwise)
            case tree.Call(function=function, arguments=arguments) if function:
                for parameter, argument in zip(function.parameters, arguments, strict=False):
                    if parameter.storage != "out":
                        self._sorts[parameter] |= self._sort(argument)
                    if "out" in parameter.storage:
                        self._sorts[tree.root_of(argument)] |= self._sorts[parameter]
                return self._sorts[function]
            case tree.Call():
                return self._built_in(expression)
        return Sort.OTHER

    def _meet(self, whole: tree.Expression, *vectors: tree.Expression) -> None:
        """A point or a direction that we did not feed is something of the shader's own."""
        others = [each for each in vectors if Sort.GEOMETRY not in self.sort_of(each)]
        if len(others) < len(vectors) and any((value := value_of(each)) is None or value.any() for each in others):
            self._odd(whole)

    def _combined(self, whole: tree.Expression, sign: str, left: tree.Expression, right: tree.Expression) -> Sort:
        a, b = self._sort(left), self._sort(right)
        if Sort.GEOMETRY in a | b:
            if sign in "+-" or not any(each.type.is_scalar or each.type.is_matrix for each in (left, right)):
                self._meet(whole, left, right)
            return Sort.GEOMETRY if whole.type.rows > 2 else Sort.OTHER
        if Sort.COSINE not in a | b:
            if Sort.DISTANCE in a | b and sign in ("-", *_COMPARISONS):  # a light with a range
                self._odd(whole)
            return a | b
        numbers = [number_of(each) for each in (left, right) if each.type.is_scalar]
        is_wrapped = sign in "+-" and Sort.SIGNED in a | b and any(numbers)
        is_divided = (sign == "/" or (sign == "-" and Sort.COSINE not in a)) and Sort.COSINE in b
        if is_wrapped or is_divided or (sign in _COMPARISONS and 0 not in numbers):
            self._odd(whole)
        return Sort.OTHER if whole.type.base == "bool" else a | b

    def _built_in(self, call: tree.Call) -> Sort:
        name, arguments, every = call.name, call.arguments, Sort.OTHER
        for each in arguments:
            every |= self._sort(each)
        if call.is_constructor or name in ("transpose", "inverse"):
            return every
        if Sort.GEOMETRY in every:
            return self._of_vectors(call)
        if Sort.COSINE not in every:
            if Sort.DISTANCE in every and name not in ("dot", "pow", "sqrt", "inversesqrt", "min"):
                self._odd(call)
            return every
        bounds = [value_of(each) for each in arguments if Sort.COSINE not in self.sort_of(each)]
        are_plain = all(each is not None and ((abs(each) <= 1e-3) | (each == 1)).all() for each in bounds)
        if name == "pow" and call.type.is_scalar and bounds and (bounds[0] is None or bounds[0][0] >= 1):
            self.lobes[call] = self._place
        elif name not in ("max", "min", "clamp", "step", "sign") or not are_plain:
            self._odd(call)
        return Sort.COSINE

    def _of_vectors(self, call: tree.Call) -> Sort:
        self._meet(call, *call.arguments)
        if call.name in _LENGTHS or (call.name == "dot" and len(set(map(spelt, call.arguments))) == 1):
            self.has_distances = True
            return Sort.DISTANCE
        if call.name == "dot":
            self.cosines[call] = self._place
            return Sort.COSINE | Sort.SIGNED
        if call.name not in _OF_VECTORS:
            self._odd(call)
        self.reflections += [self._place] * (call.name == "reflect")
        return Sort.GEOMETRY if call.type.rows > 2 else Sort.OTHER


def last_word(name: str) -> str:
    """ "lights[0].position" is "position"."""
    return re.sub(r"\[\d*\]", "", name).rpartition(".")[2]


def role_of(variable: tree.Variable, way: str = "", kind: str = "") -> str | None:
    """By its name alone. `way` leads to a member, whose type is `kind`."""
    return role_by_name(Input(variable.written + way, kind or variable.type.name, 1, variable.storage == "in"))


@lru_cache(maxsize=8)
def reading_of(pair: Pair, given: frozenset[str] = frozenset()) -> Reading:
    """`given` are inputs that are points or directions, though their names may not say so."""
    inputs = [*pair.vertex.stored("in"), *(each for shader in pair.shaders for each in shader.stored("uniform"))]
    roles = (*PLACES, "position", "normal", "tangent", "bitangent")
    named = (
        each.written + way
        for each in inputs
        for way, kind in each.type.leaves()
        if role_of(each, way, kind.name) in roles or re.search(r"(?i)\.(pos|dir)", way)
    )
    return Reading(pair, frozenset(map(last_word, (*named, *given))))
