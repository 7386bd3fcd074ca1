"""A shader that reports wherever GLSL leaves its result undefined, or a value first stops being a number."""

import re
from abc import abstractmethod

from viewer.glsl.source import Stage
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.constants import SWIZZLES, number_of, value_of
from viewer.glsl.syntax.types import shaped
from viewer.glsl.variants.drawing import Drawing, Setup
from viewer.glsl.variants.sites import SiteKind
from viewer.glsl.variants.watching import Noted, Watching

_MOST_BITS = 30


def _any(comparison: str, left: str, right: str) -> str:
    return f"any({comparison}(V({left}), V({right})))"


def _both_zero(first: str, second: str) -> str:
    return _any("equal", f"abs({first}) + {second}", "0")


# By function and number of arguments, which are a, b and c. V is a vector as wide as the widest of them.
_RULES: dict[tuple[str, int], dict[str, str]] = {
    ("pow", 2): {
        "pow of a negative base": _any("lessThan", "a", "0"),
        "pow of 0, with an exponent that is not above 0": _both_zero("a", "max(b, 0.0)"),
    },
    ("normalize", 1): {"normalize of a vector of length 0": "dot(a, a) == 0.0"},
    ("sqrt", 1): {"sqrt of a negative number": _any("lessThan", "a", "0")},
    **{
        (name, 1): {f"{name} of a number that is not above 0": _any("lessThanEqual", "a", "0")}
        for name in ("inversesqrt", "log", "log2")
    },
    **{
        (name, 1): {f"{name} of a number outside -1 to 1": _any("greaterThan", "abs(a)", "1")}
        for name in ("asin", "acos")
    },
    ("acosh", 1): {"acosh of a number below 1": _any("lessThan", "a", "1")},
    ("atanh", 1): {"atanh of a number that is not between -1 and 1": _any("greaterThanEqual", "abs(a)", "1")},
    ("atan", 2): {"atan of 0 and 0": _both_zero("a", "abs(b)")},
    ("mod", 2): {"mod by 0": _any("equal", "b", "0")},
    ("clamp", 3): {"clamp with its lower limit above its upper": _any("greaterThan", "b", "c")},
    ("smoothstep", 3): {"smoothstep with its first edge not below its second": _any("greaterThanEqual", "a", "b")},
    ("inverse", 1): {"inverse of a matrix that has none": "determinant(a) == 0.0"},
}
_OF_RIGHT_SIDES = {
    "/": {"division by 0": _any("equal", "a", "0")},
    "%": {"% by a number that is not above 0": _any("lessThanEqual", "a", "0")},
    **{
        x: {"a shift by less than 0 or more than 31": "any(greaterThan(abs(V(a) - 15.5), V(15.5)))"}
        for x in ("<<", ">>")
    },
}


class Checking(Watching):
    """Each variable that starts with no value has a mask, with a bit for each of its numbers that has been set."""

    def __init__(self, setup: Setup, stage: Stage) -> None:
        super().__init__(setup, stage)
        self._masks: dict[tree.Variable, str] = {}
        self.need(*self.reporting())

    @abstractmethod
    def reporting(self) -> list[str]:
        """Declares `int sv_flag(bool is_so, int site)`, and `bool sv_has_flagged`, which it sets."""

    def _flag(self, test: str, what: str) -> str:
        return f"sv_flag({test}, {self.site('undefined', what)})"

    def note(self, kind: SiteKind, noted: Noted) -> list[str]:
        """Once anything has been flagged, or came in as no number, one more NaN is only that spreading."""
        vectors = [part for part in noted.parts if part.type.base == "float" and not part.type.is_matrix]
        test = " || ".join(f"{'any' * (part.type.rows > 1)}(isnan({part.text}))" for part in vectors)
        if not test or kind == "argument":
            return []
        if kind == "input":
            return [f"sv_has_flagged = sv_has_flagged || {test}"]
        what = f"{noted.name.replace('{}', '…') if kind == 'value' else 'the result'} is not a number (NaN)"
        return [self._flag(f"!sv_has_flagged && ({test})", what)]

    def _checked(self, kind: object, result: str, given: dict[str, tree.Expression], rules: dict[str, str]) -> str:
        """The name of a function that tries the rules on its arguments, and then gives the result."""
        name, widest = (
            f"sv_checked_{len(self.helpers)}",
            shaped("float", max(2, *(x.type.rows for x in given.values()))),
        )
        flags = "".join(self._flag(re.sub(r"\bV\b", str(widest), test), what) + "; " for what, test in rules.items())
        parameters = ", ".join(f"{each.type} {letter}" for letter, each in given.items())
        self.need(f"{kind} {name}({parameters}) {{ {flags}return {result}; }}")
        return name

    def call(self, call: tree.Call, arguments: list[str]) -> str:
        rules = _RULES.get((call.name, len(arguments)))
        if not rules or call.function or self.is_constant or not call.type.base:
            return super().call(call, arguments)
        given = dict(zip("abc", call.arguments, strict=False))
        checked = self._checked(call.type, f"{call.name}({', '.join(given)})", given, rules)
        return f"{checked}({', '.join(arguments)})"

    def right_side(self, sign: str, left: tree.Expression, right: tree.Expression) -> str:
        text, value = super().right_side(sign, left, right), value_of(right)
        is_harmless = value is not None and (value > 0).all() and (sign in "/%" or (value < 32).all())
        if (
            sign not in _OF_RIGHT_SIDES
            or self.is_constant
            or is_harmless
            or not right.type.base
            or right.type.is_matrix
        ):
            return text
        return f"{self._checked(right.type, 'a', {'a': right}, _OF_RIGHT_SIDES[sign])}({text})"

    def index(self, element: tree.Index) -> str:
        if not (length := self.length_to_keep_within(element)):
            return super().index(element)
        name = variable.name if (variable := tree.root_of(element)) else "an array"
        rule = {f"an index of {name} outside 0 to {length - 1}": f"int(a) < 0 || int(a) >= {length}"}
        checked = self._checked("int", f"clamp(int(a), 0, {length - 1})", {"a": element.index}, rule)
        return f"{checked}({self.expression(element.index)})"

    def _mask(self, variable: tree.Variable | None) -> str | None:
        if variable is None or variable.value or not variable.type.is_data:
            return None
        is_local = variable.storage == "" and not variable.is_global and variable not in self.function.parameters
        is_open = "out" in variable.storage or (variable.is_global and variable.is_declared and not variable.storage)
        if (is_local or is_open or variable.name == "gl_Position") and variable not in self._masks:
            self._masks[variable] = f"sv_set_{len(self._masks)}"
            self.need(f"int {self._masks[variable]} = 0;")
        return self._masks.get(variable)

    def _is_unset(self, path: tree.Expression) -> str | None:
        """A struct or an array, or an element that could be any, counts as set once any part of it is."""
        if not (mask := self._mask(tree.root_of(path))):
            return None
        bits, is_exact = _bits_of(path)
        return f"({mask} & {bits}) != {bits}" if is_exact and path.type.base else f"({mask} & {bits}) == 0"

    def before_writing(self, target: tree.Expression, is_read: bool) -> list[str]:
        if not is_read or not (test := self._is_unset(target)) or not (variable := tree.root_of(target)):
            return []
        return [self._flag(test, f"{variable.name} is read before it is set")]

    def after_writing(self, target: tree.Expression) -> list[str]:
        return [f"{mask} |= {_bits_of(target)[0]}"] if (mask := self._mask(tree.root_of(target))) else []

    def expression(self, expression: tree.Expression) -> str:
        text = super().expression(expression)
        is_path = isinstance(expression, tree.Name | tree.Member | tree.Index) and not expression.type.holds_array
        return f"({flags[0]}, {text})" if is_path and (flags := self.before_writing(expression, True)) else text

    def _passed_on(self, call: tree.Call) -> list[tuple[tree.Expression, tree.Variable, str]]:
        pairs = zip(call.arguments, call.function.parameters if call.function else (), strict=False)
        return [(given, own, mask) for given, own in pairs if "out" in own.storage and (mask := self._mask(own))]

    def before_call(self, call: tree.Call) -> list[str]:
        unset = ((mask, self._is_unset(given)) for given, own, mask in self._passed_on(call) if own.storage == "inout")
        return [f"{mask} = {test or 'false'} ? 0 : -1" for mask, test in unset]

    def after_call(self, call: tree.Call) -> list[str]:
        if call.function is None:
            return super().after_call(call)
        written = ((each, mask) for given, _, mask in self._passed_on(call) for each in self.after_writing(given))
        return [f"{each} * int({mask} != 0)" for each, mask in written]

    def initialise(self, variable: tree.Variable, is_declared: bool) -> None:
        super().initialise(variable, is_declared)
        if mask := self._mask(variable):
            self.add(f"{mask} = 0;")

    def leave(self, function: tree.Function) -> None:
        if self.can_fall_off(function):
            self.run([self._flag("true", f"{function.name} comes to its end without a return")])
        super().leave(function)

    def finish(self) -> None:
        pair = self.setup.pair
        owed = (
            [pair.output] if self.stage == "fragment" else [self.shader.variables["gl_Position"], *pair.passed.values()]
        )
        for each in owed:
            if test := self._is_unset(tree.Name(each.type, each)):
                self.run([self._flag(test, f"main ends, and {each.name} has not been set, or only a part of it")])
        self.finish_checked()

    def finish_checked(self) -> None:
        Drawing.finish(self)


def _bits_of(path: tree.Expression) -> tuple[int, bool]:
    """And whether it is sure to be all of those."""
    variable = tree.root_of(path)
    if variable is None or variable.type.size > _MOST_BITS:
        return 1, False
    numbers, is_exact = _numbers_of(path)
    return sum(1 << number for number in set(numbers)), is_exact


def _numbers_of(path: tree.Expression) -> tuple[list[int], bool]:
    if not isinstance(path, tree.Member | tree.Index):
        return list(range(path.type.size)), True
    numbers, is_exact = _numbers_of(path.owner)
    index = number_of(path.index) if isinstance(path, tree.Index) else 0
    if not is_exact or index is None:
        return numbers, False
    if isinstance(path, tree.Member) and not path.owner.type.members:
        return [numbers[SWIZZLES[letter]] for letter in path.name], True
    first = path.owner.type.offset_of(path.name) if isinstance(path, tree.Member) else int(index) * path.type.size
    return numbers[first:][: path.type.size], True


class Marking(Checking):
    """It stripes the pixels that have something undefined. With sv_only_reports it gives the first site instead."""

    def reporting(self) -> list[str]:
        return [
            "bool sv_has_flagged = false; int sv_first = 0;",
            "int sv_flag(bool is_so, int site) { if (is_so && sv_first == 0) sv_first = site;"
            " sv_has_flagged = sv_has_flagged || is_so; return 0; }",
        ]

    @property
    def reports_from_vertices(self) -> bool:
        return True

    def report(self) -> str:
        return f"({super().report()} > 0 ? {super().report()} : sv_first)"

    def mark(self) -> None:
        self.need("uniform vec2 sv_corner;", "uniform bool sv_as_numbers;", "uniform float sv_stripe;")
        self.add("vec2 sv_at = floor(gl_FragCoord.xy + sv_corner);")
        with self.braces("if (sv_site > 0)"):
            self.add("sv_pixel.rgb = fract((sv_at.x + sv_at.y) / sv_stripe) < 0.6 ? vec3(1.0, 0.0, 1.0) : vec3(1.0);")
            self.add("if (sv_as_numbers) sv_pixel.a = -float(sv_site);")

    def jump(self, jump: tree.Jump) -> None:
        if jump.word == "discard":
            self.add(f"if ({Drawing.report(self)} == 0) discard;")
        else:
            super().jump(jump)
