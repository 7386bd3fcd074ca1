"""Formulas of numbers and vectors. Python's parser reads them, but only the arithmetic below is ever carried out.

A value is an array whose last axis has one number or three. A curve in `t` has an axis before that.
"""

import ast
import re
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from viewer.support.arrays import Floats, dot
from viewer.support.errors import InputError

Lookup = Callable[[str], Floats]
Caller = Callable[[str, list[Floats]], Floats]

_KEY = re.compile(r"\b(?:camera|world|shading|terms|display|output|lights|objects)(?:\.(?![xyz]\b)\w+)+", re.ASCII)
_SIGNS = str.maketrans({"^": "**", "·": " @ ", "−": "-"})
_OPERATORS: Mapping[type, Callable[..., Any]] = {
    **{ast.Add: np.add, ast.Sub: np.subtract, ast.Mult: np.multiply, ast.Div: np.divide, ast.Mod: np.mod},
    **{ast.Pow: np.power, ast.USub: np.negative, ast.UAdd: np.positive, ast.Not: np.logical_not},
    **{ast.Lt: np.less, ast.LtE: np.less_equal, ast.Gt: np.greater, ast.GtE: np.greater_equal, ast.Eq: np.equal},
    **{ast.NotEq: np.not_equal},
    ast.MatMult: lambda a, b: dot(as_vectors(a), as_vectors(b))[..., None],
}
_DEEPEST = 60


def as_vectors(value: Floats) -> Floats:
    if value.shape[-1] != 3:
        raise InputError("a number is given where a vector is needed")
    return value


def as_numbers(value: Floats) -> Floats:
    if value.shape[-1] != 1:
        raise InputError("a vector is given where a number is needed")
    return value


def one_number(value: Floats) -> float:
    if as_numbers(value).size != 1:
        raise InputError("a curve in t is given where one number is needed")
    return float(value.item())


@lru_cache(maxsize=4096)
def parse(text: str) -> tuple[ast.expr, ...]:
    """The formulas that commas part. A dotted key becomes a constant that holds its text."""
    if re.search("[\"'#]", text):
        raise InputError(f"cannot be read as a formula: {text!r} has quotes or a #")
    try:
        with warnings.catch_warnings(action="ignore"):
            spelt = _KEY.sub(lambda key: repr(key[0]), text.translate(_SIGNS))
            tree = ast.parse(f"[{spelt}]", mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(f"cannot be read as a formula: {text!r}") from None
    if not isinstance(tree, ast.List) or not tree.elts:
        raise InputError(f"cannot be read as a formula: {text!r}")
    for part in tree.elts:
        _check(part, 0)
    return tuple(tree.elts)


def _check(node: ast.expr, depth: int) -> None:
    if depth > _DEEPEST:
        raise InputError("has a formula that is too long; give its parts names with `let`")
    for part in _parts(node):
        _check(part, depth + 1)


def _parts(node: ast.expr) -> list[ast.expr]:
    match node:
        case ast.Name() | ast.Constant(str() | float()):
            return []
        case ast.Constant(int(number)) if abs(number) < 1e300:
            return []
        case ast.List([_, _, _] as parts) | ast.BoolOp(_, parts) | ast.Call(ast.Name(), parts, []):
            return parts
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            return [left, right]
        case ast.Compare(left, [test], [right]) if type(test) in _OPERATORS:
            return [left, right]
        case ast.UnaryOp(sign, part) if type(sign) in _OPERATORS:
            return [part]
        case ast.Attribute(part, "x" | "y" | "z"):
            return [part]
    hint = "; a vector is [x, y, z]" if isinstance(node, ast.List | ast.Tuple) else ""
    raise InputError(f"has {ast.unparse(node)[:80]!r}, which a formula cannot hold{hint}")


def walk(node: ast.expr) -> Iterator[ast.expr]:
    yield node
    for part in _parts(node):
        yield from walk(part)


def evaluate(node: ast.expr, look_up: Lookup, call: Caller) -> Floats:
    """`look_up` is given names and dotted keys."""
    values = [evaluate(part, look_up, call) for part in _parts(node)]
    match node:
        case ast.Name(name) | ast.Constant(str(name)):
            return look_up(name)
        case ast.Constant(number):
            return np.array([number], float)
        case ast.List():
            return np.concatenate(np.broadcast_arrays(*map(as_numbers, values)), axis=-1)
        case ast.Call(ast.Name(name)):
            return call(name, values)
        case ast.Attribute(_, axis):
            return as_vectors(values[0])[..., "xyz".index(axis), None]
        case ast.BoolOp(joint):
            return np.asarray(
                (np.all if isinstance(joint, ast.And) else np.any)(np.broadcast_arrays(*values), 0), float
            )
    assert isinstance(node, ast.BinOp | ast.UnaryOp | ast.Compare)
    return np.asarray(_OPERATORS[type(node.ops[0] if isinstance(node, ast.Compare) else node.op)](*values), float)
