"""Text with numbers in it: "θ = {angle(N, L):0}°". Braces after _ or ^ are a subscript or a superscript, as ever."""

import ast
import re
from collections.abc import Callable, Iterator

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


def slots_in(text: str) -> Iterator[str | tuple[ast.expr, str]]:
    """The text between the slots, and each slot's formula with its digits."""
    pieces = _SLOT.split(text)
    for k in range(0, len(pieces), 3):
        yield printable(pieces[k].replace("\\{", "{"))
        if k + 1 < len(pieces):
            yield _formula(pieces[k + 1]), pieces[k + 2] or "2"


def formulas_in(text: str) -> list[ast.expr]:
    return [piece[0] for piece in slots_in(text) if not isinstance(piece, str)]


def filled(text: str, value_of: Callable[[ast.expr], Floats]) -> str:
    return "".join(each if isinstance(each, str) else _written(value_of(each[0]), each[1]) for each in slots_in(text))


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
