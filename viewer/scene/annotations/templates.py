"""Text with numbers in it: "θ = {angle(N, L):0}°". Braces after _ or ^ are a subscript or a superscript, as ever."""

import ast
import re
from collections.abc import Callable

import numpy as np

from viewer.scene.annotations.expressions import parse
from viewer.support.arrays import Floats
from viewer.support.errors import InputError
from viewer.support.text import printable

_SLOT = re.compile(r"(?<![_^\\])\{([^{}]+?)(?::(\d|e))?\}")


def _formula(text: str) -> ast.expr:
    first, *others = parse(text)
    if others:
        raise InputError(f"has more than one formula in {{{text}}}")
    return first


def formulas_in(text: str) -> list[ast.expr]:
    return [_formula(slot[1]) for slot in _SLOT.finditer(text)]


def filled(text: str, value_of: Callable[[ast.expr], Floats]) -> str:
    whole = _SLOT.sub(lambda slot: _written(value_of(_formula(slot[1])), slot[2] or "2"), text)
    return printable(whole.replace("\\{", "{"))


def _written(value: Floats, digits: str) -> str:
    if value.ndim > 1:
        raise InputError("a curve in t cannot be written as a number")
    numbers = [_number(number, digits).replace("-", "−") for number in value.tolist()]
    return numbers[0] if len(numbers) == 1 else f"({', '.join(numbers)})"


def _number(number: float, digits: str) -> str:
    if not np.isfinite(number):
        return "?" if np.isnan(number) else "-∞" if number < 0 else "∞"
    if digits != "e" and abs(number) < 1e9:
        return f"{number:z.{digits}f}"
    mantissa, exponent = f"{number:.2e}".split("e")
    return f"{mantissa} × 10^{{{int(exponent)}}}"
