"""Working out an expression that needs no pixel: an array's size, an initialiser, the end of a loop."""

import operator
from collections.abc import Callable, Mapping
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from viewer.glsl.syntax import tree
from viewer.glsl.syntax.types import Type
from viewer.support.arrays import Floats

Known = Mapping[tree.Variable, Floats]
SWIZZLES = {letter: k for letters in ("xyzw", "rgba", "stpq") for k, letter in enumerate(letters)}


def _on_bits(function: Callable[[Any, Any], Any]) -> Callable[[Floats, Floats], Any]:
    return lambda a, b: function(a.astype(np.int64), b.astype(np.int64))


_SIGNS: dict[str, Callable[[Floats, Floats], Any]] = {
    **{"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "%": np.fmod},
    **{"<": np.less, ">": np.greater, "<=": np.less_equal, ">=": np.greater_equal},
    **{"==": np.array_equal, "!=": lambda a, b: not np.array_equal(a, b)},
    **{"&&": np.logical_and, "||": np.logical_or, "^^": np.logical_xor},
    **{"&": _on_bits(operator.and_), "|": _on_bits(operator.or_), "^": _on_bits(operator.xor)},
    **{"<<": _on_bits(operator.lshift), ">>": _on_bits(operator.rshift)},
}
_UNARY: dict[str, Callable[[Floats], Any]] = {
    "-": np.negative,
    "+": np.positive,
    "!": np.logical_not,
    "~": lambda a: -1 - a,
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(np, name) for name in ("radians", "degrees", "sin", "cos", "tan", "asin", "acos", "exp", "log")},
    **{name: getattr(np, name) for name in ("exp2", "log2", "sqrt", "floor", "ceil", "abs", "sign", "pow", "mod")},
    **{"min": np.minimum, "max": np.maximum, "clamp": np.clip, "dot": np.dot, "cross": np.cross},
    **{"length": np.linalg.norm, "normalize": lambda v: v / np.linalg.norm(v), "mix": lambda a, b, t: a + (b - a) * t},
    "atan": lambda y, x=1: np.arctan2(y, x),
}
_of_constants: WeakKeyDictionary[tree.Variable, Floats | None] = WeakKeyDictionary()


def value_of(expression: tree.Expression, known: Known | None = None) -> Floats | None:
    """All its numbers in a row, a matrix column by column. None if it takes more than constants and those `known`."""
    try:
        with np.errstate(all="ignore"):
            value = _value(expression, known or {})
    except (LookupError, ValueError, TypeError):
        return None
    return value if np.isfinite(value).all() and len(value) == expression.type.size else None


def number_of(expression: tree.Expression, known: Known | None = None) -> float | None:
    return None if not expression.type.is_scalar or (value := value_of(expression, known)) is None else float(value[0])


def _value(expression: tree.Expression, known: Known) -> Floats:
    value = np.atleast_1d(np.asarray(_worked_out(expression, known), float))
    base = expression.type.base
    return np.trunc(value) if base in ("int", "uint") else 1.0 * (value != 0) if base == "bool" else value


def _worked_out(expression: tree.Expression, known: Known) -> Any:
    match expression:
        case tree.Literal(value=value):
            return value
        case tree.Name(variable=variable) if variable.storage == "const" and variable.value:
            if variable not in _of_constants:  # or a chain of constants would double the work with each link
                _of_constants[variable] = value_of(variable.value)
            if _of_constants[variable] is not None:
                return _of_constants[variable]
        case tree.Name(variable=variable):
            return known[variable]
        case tree.Unary(sign=sign, operand=operand):
            return _UNARY[sign](_value(operand, known))
        case tree.Binary(sign=sign, left=left, right=right):
            if (
                sign != "*"
                or left.type.is_scalar
                or right.type.is_scalar
                or not any(x.type.is_matrix for x in (left, right))
            ):
                return _SIGNS[sign](_value(left, known), _value(right, known))
        case tree.Conditional():
            return _value(expression.then if _value(expression.condition, known)[0] else expression.otherwise, known)
        case tree.Member(owner=owner, name=name) if owner.type.members:
            return _value(owner, known)[owner.type.offset_of(name) :][: expression.type.size]
        case tree.Member(owner=owner, name=name):
            return _value(owner, known)[[SWIZZLES[letter] for letter in name]]
        case tree.Index(owner=owner, index=index):
            return _value(owner, known).reshape(-1, expression.type.size)[int(_value(index, known)[0])]
        case tree.Call(function=None, name=name, arguments=arguments):
            values = [_value(argument, known) for argument in arguments]
            if expression.is_constructor:
                return _constructed(expression.type, arguments[0].type, np.concatenate(values))
            return _FUNCTIONS[name](*values)
    raise LookupError


def _constructed(kind: Type, first: Type, numbers: Floats) -> Floats:
    if kind.is_matrix and first.is_matrix:
        padded = np.eye(4)
        padded[: first.columns, : first.rows] = numbers.reshape(first.columns, first.rows)
        return padded[: kind.columns, : kind.rows].ravel()
    if len(numbers) == 1:
        return (numbers * np.eye(kind.columns, kind.rows)).ravel() if kind.is_matrix else numbers.repeat(kind.size)
    return numbers[: kind.size]
