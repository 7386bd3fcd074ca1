"""Reading expressions. Where desktop GLSL would turn an int into a float unasked, the tree says so."""

import re
from collections import ChainMap
from collections.abc import Sequence

from viewer.glsl.source import Place, ShaderError
from viewer.glsl.syntax import built_ins, tree
from viewer.glsl.syntax.constants import SWIZZLES, number_of
from viewer.glsl.syntax.tokens import Token, stray_error
from viewer.glsl.syntax.types import BOOL, FLOAT, INT, TYPES, UINT, UNKNOWN, Type, converts, shaped, widest
from viewer.support import limits
from viewer.support.errors import did_you_mean

_LEVELS = ("||", "^^", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %")
_PRECEDENCE = {sign: level for level, signs in enumerate(_LEVELS) for sign in signs.split()}
_ASSIGNING = {"=", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "|=", "^="}
_WHOLE = re.compile(r"(?i)(0x[\da-f]+|0[0-7]*|[1-9]\d{0,20})(u?)")
_REAL = re.compile(r"(?i)((?:\d+\.\d*|\.\d+|\d+)(?:e[-+]?\d+)?)(f|lf)?")
# What other languages call them.
_MEANT = {
    **{"lerp": "mix", "saturate": "clamp", "frac": "fract", "atan2": "atan", "mul": "*", "normalise": "normalize"},
    **{f"float{n}": f"vec{n}" for n in (2, 3, 4)},
}


def converted(expression: tree.Expression, wanted: Type) -> tree.Expression:
    """As it is, if it has that type or cannot be given it."""
    if expression.type == wanted or not converts(expression.type, wanted):
        return expression
    return tree.Call(wanted, str(wanted), [expression])


def _with_base(expression: tree.Expression, base: str) -> tree.Expression:
    return converted(expression, expression.type.of(base))


def named(kind: Type) -> str:
    return f"{'an' if kind.name[0] == 'i' else 'a'} {kind}"


class ExpressionParser:
    def __init__(self, tokens: Sequence[Token], end: Place) -> None:
        self._tokens, self._next = [*tokens, Token("end", "", end)], 0
        self.scope: ChainMap[str, tree.Variable | Type] = ChainMap()
        self.functions: dict[str, list[tree.Function]] = {}

    def peek(self, ahead: int = 0) -> Token:
        token = self._tokens[min(self._next + ahead, len(self._tokens) - 1)]
        if token.kind in ("stray", "quoted"):
            raise stray_error(token)
        return token

    def take(self) -> Token:
        token = self.peek()
        self._next += token.kind != "end"
        return token

    def accept(self, text: str) -> bool:
        return self.peek().text == text and bool(self.take())

    @property
    def last(self) -> Token:
        return self._tokens[max(self._next - 1, 0)]

    def expect(self, text: str) -> None:
        """What is missing belongs to the line before, where a compiler would name the line after."""
        if not self.accept(text):
            raise self.error(f"there should be a {text} after {self.last.shown}, and next comes {self.peek().shown}")

    def word(self) -> str:
        if self.peek().kind != "word":
            raise self.error(f"there should be a name after {self.last.shown}, and next comes {self.peek().shown}")
        return self.take().text

    def error(self, cause: str) -> ShaderError:
        return ShaderError.on(self.last.place, cause)

    def type_named(self, name: str) -> Type | None:
        found = self.scope.get(name, TYPES.get(name))
        return found if isinstance(found, Type) else None

    def with_lengths(self, kind: Type) -> Type:
        """After any [n] that come next."""
        if not self.accept("["):
            return kind
        length = 0 if self.peek().text == "]" else self._length()
        self.expect("]")
        return self.within_limit(self.with_lengths(kind).array(length))

    def within_limit(self, kind: Type) -> Type:
        if kind.size > limits.SHADER_NUMBERS:
            raise self.error(f"{kind} holds {kind.size:,} numbers, and the limit is {limits.SHADER_NUMBERS:,}")
        return kind

    def _length(self) -> int:
        length = number_of(size := self.conditional())
        if length is None or length < 1 or size.type not in (INT, UINT):
            raise self.error("an array's length must be a constant whole number above 0")
        return int(length)

    def expression(self) -> tree.Expression:
        left = self.assignment()
        while self.accept(","):
            right = self.assignment()
            left = tree.Binary(right.type, ",", left, right)
        return left

    def assignment(self) -> tree.Expression:
        target = self.conditional()
        if self.peek().text not in _ASSIGNING:
            return target
        sign = self.take().text
        self._check_target(target)
        value = self.assignment()
        if sign == "=":
            return tree.Assign(target.type, sign, target, self.given_to(value, target.type))
        return tree.Assign(target.type, sign, target, _with_base(value, target.type.base))

    def _check_target(self, target: tree.Expression) -> None:
        if (variable := tree.root_of(target)) is None:
            raise self.error(f"only a variable can be changed by {self.last.shown}")
        if variable.storage in ("const", "uniform") or (variable.storage == "in" and variable.is_global):
            what = {"const": "a constant", "uniform": "a uniform", "in": "an input"}[variable.storage]
            raise self.error(f"{variable.name} is {what}, and cannot be changed; copy it to a variable of your own")

    def given_to(self, value: tree.Expression, wanted: Type) -> tree.Expression:
        value = converted(value, wanted)
        if value.type != wanted and value.type.base and wanted.base:
            raise self.error(f"this is {named(value.type)}, where {named(wanted)} is needed")
        return value

    def conditional(self) -> tree.Expression:
        condition = self._binary(0)
        if not self.accept("?"):
            return condition
        then = self.expression()
        self.expect(":")
        otherwise = converted(self.assignment(), then.type)
        return tree.Conditional(otherwise.type, condition, converted(then, otherwise.type), otherwise)

    def _binary(self, lowest: int) -> tree.Expression:
        left = self._unary()
        while (level := _PRECEDENCE.get(self.peek().text, -1)) >= lowest:
            sign, right = self.take().text, self._binary(level + 1)
            if sign not in ("<<", ">>"):
                base = widest(left.type.base, right.type.base)
                left, right = _with_base(left, base), _with_base(right, base)
            if (kind := built_ins.binary_type(sign, left.type, right.type)) is None:
                raise self.error(f"{left.type} {sign} {right.type} cannot be worked out: their sizes do not agree")
            if sign == "^" and kind.base == "float":
                raise self.error("^ is not a power in GLSL; write pow(base, exponent)")
            left = tree.Binary(kind, sign, left, right)
        return left

    def _unary(self) -> tree.Expression:
        if (sign := self.peek().text) not in ("++", "--", "+", "-", "!", "~"):
            return self._postfix(self._primary())
        self.take()
        operand = self._unary()
        if len(sign) == 1:
            return tree.Unary(operand.type, sign, operand)
        self._check_target(operand)
        return tree.Assign(operand.type, sign, operand, None)

    def _postfix(self, owner: tree.Expression) -> tree.Expression:
        while (sign := self.peek().text) in ("[", ".", "++", "--"):
            self.take()
            if sign == "[":
                owner = self.indexed(owner, self.expression())
                self.expect("]")
            elif sign == ".":
                owner = self._member(owner, self.word())
            else:
                self._check_target(owner)
                owner = tree.Assign(owner.type, sign, owner, None, is_postfix=True)
        return owner

    def indexed(self, owner: tree.Expression, index: tree.Expression) -> tree.Expression:
        kind = owner.type
        return tree.Index(kind.element or shaped(kind.base, kind.rows if kind.is_matrix else 1), owner, index)

    def _member(self, owner: tree.Expression, name: str) -> tree.Expression:
        kind = owner.type
        if name == "length" and self.accept("("):
            self.expect(")")
            length = kind.length or (kind.columns if kind.is_matrix else kind.rows)
            return tree.Literal(INT, str(length), length)
        if kind.members or kind == UNKNOWN:
            members = dict(kind.members)
            if members and safe_name(name) not in members:
                raise self.error(f"{kind} has no member {name}" + _hint(name, list(members)))
            return tree.Member(members.get(safe_name(name), UNKNOWN), owner, safe_name(name))
        if not kind.base or kind.is_matrix or len(name) > 4 or any(SWIZZLES.get(each, 4) >= kind.rows for each in name):
            raise self.error(f"{named(kind)} has no part .{name}")
        if kind.is_scalar:  # which only GLSL 4.20 and later would take as it is
            return tree.Call(wider := shaped(kind.base, len(name)), str(wider), [owner])
        return tree.Member(shaped(kind.base, len(name)), owner, name)

    def _primary(self) -> tree.Expression:
        before, token = self.last, self.take()
        if token.text == "(":
            inner = self.expression()
            self.expect(")")
            return inner
        if token.kind == "number":
            return self._number(token.text)
        if token.kind != "word":
            raise self.error(f"there should be a value after {before.shown}, and next comes {token.shown}")
        if token.text in ("true", "false"):
            return tree.Literal(BOOL, token.text, token.text == "true")
        if kind := self.type_named(token.text):
            return self.constructed(self.with_lengths(kind), self._arguments())
        if self.peek().text == "(":
            return self.called(token, self._arguments())
        return self.name(token)

    def _number(self, text: str) -> tree.Literal:
        if (whole := _WHOLE.fullmatch(text)) and len(text) < 24:
            value = int(whole[1], 16 if "x" in text.lower() else 8 if text[0] == "0" else 10)
            return tree.Literal(UINT if whole[2] else INT, text, value)
        if not (real := _REAL.fullmatch(text)) or text.isdigit():
            raise self.error(f"{text} is not a number, and a name cannot start with a digit")
        if text.lower().endswith("lf"):
            return tree.Literal(TYPES["double"], text, float(real[1]))
        return tree.Literal(FLOAT, real[1] + ".0" * real[1].isdigit(), float(real[1]))

    def _arguments(self) -> list[tree.Expression]:
        self.expect("(")
        arguments = []
        if not (self.accept("void") or self.peek().text == ")"):
            arguments.append(self.assignment())
            while self.accept(","):
                arguments.append(self.assignment())
        self.expect(")")
        return arguments

    def constructed(self, kind: Type, arguments: list[tree.Expression]) -> tree.Expression:
        if not arguments:
            raise self.error(f"{kind}() needs at least one value")
        if kind.element:
            kind = self.within_limit(kind.element.array(kind.length or len(arguments)))
        wanted = [kind.element] * kind.length if kind.element else [each for _, each in kind.members]
        given = sum(argument.type.size if argument.type.base else 16 for argument in arguments)
        if kind.base and 1 < given < kind.size and not arguments[0].type.is_matrix:
            raise self.error(f"{named(kind)} needs {kind.size} numbers, and this gives {given}")
        return tree.Call(kind, str(kind), [*map(converted, arguments, wanted), *arguments[len(wanted) :]])

    def name(self, token: Token) -> tree.Expression:
        if isinstance(variable := self.scope.get(token.text), tree.Variable):
            return tree.Name(variable.type, variable)
        raise ShaderError.on(token.place, f"{token.text} is not declared" + _hint(token.text, [*self.scope, *TYPES]))

    def called(self, token: Token, arguments: list[tree.Expression]) -> tree.Expression:
        name, given = token.text, [argument.type for argument in arguments]
        if function := self._overload(name, given):
            wanted = (UNKNOWN if "out" in each.storage else each.type for each in function.parameters)
            return tree.Call(function.type, name, list(map(converted, arguments, wanted)), function)
        if name in built_ins.FUNCTIONS:
            kind, bases = built_ins.call_types(name, given)
            return tree.Call(kind, name, [*map(_with_base, arguments, bases), *arguments[len(bases) :]])
        if name in self.functions:
            takes = " or ".join(f"({', '.join(str(p.type) for p in f.parameters)})" for f in self.functions[name])
            raise ShaderError.on(token.place, f"{name} takes {takes}, and is given ({', '.join(map(str, given))})")
        hint = _hint(name, [*self.functions, *built_ins.FUNCTIONS, *TYPES])
        raise ShaderError.on(token.place, f"there is no function {name} above this line{hint}")

    def _overload(self, name: str, given: list[Type]) -> tree.Function | None:
        fitting = {}
        for function in self.functions.get(name, ()):
            pairs = list(zip(given, (parameter.type for parameter in function.parameters), strict=False))
            if len(given) == len(function.parameters) and all(a in (b, UNKNOWN) or converts(a, b) for a, b in pairs):
                fitting[function] = sum(a != b for a, b in pairs)
        return min(fitting, key=fitting.__getitem__, default=None)


# Free for a shader's own use in some versions of GLSL, and taken in others.
_TAKEN = frozenset(
    "texture inverse transpose determinant round trunc sample centroid flat smooth layout active filter patch shared "  # noqa: SIM905
    "buffer common partition resource coherent restrict readonly writeonly precise subroutine noperspective input "
    "output half fixed long short class union enum typedef template this packed goto inline noinline volatile public "
    "static extern external interface unsigned superp sizeof cast namespace using asm".split()
)
OURS = "sv_"  # before every name that we add to a shader


def safe_name(name: str) -> str:
    """One that no driver has its own use for, and nor do we."""
    if "__" in name or name.startswith((OURS, "webgl_", "_webgl_")):
        return "own_" + re.sub("_(?=_)", "_0", f"_{name}")[1:]
    return f"{name}_" if name in _TAKEN else name


def _hint(name: str, known: Sequence[str]) -> str:
    if name in _MEANT:
        return f"; GLSL has {_MEANT[name]}"
    spellings = {each.lower(): each for each in known}
    near = re.sub(r"'(.*)'", lambda found: spellings.get(found[1], found[1]), did_you_mean(name, spellings))
    return near and f"; {near}"
