"""What a user says that an input is to be fed: numbers, or a role with any details, as in "light-position view 1"."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from viewer.glsl.inputs.naming import general
from viewer.glsl.inputs.roles import MATRICES, OF_VERTICES, PLACES, ROLES, SPACES
from viewer.glsl.inputs.scene_roles import MAPS, MORE_ROLES
from viewer.glsl.syntax.expressions import named
from viewer.glsl.syntax.types import Type
from viewer.support.colors import css_color
from viewer.support.errors import InputError, suggestion

ALL_ROLES = (*ROLES, *MORE_ROLES)
MANNERS = {
    "light-direction": ("towards", "away"),
    **dict.fromkeys(("cutoff", "inner-cutoff"), ("cosine", "degrees", "radians")),
}
_TEXELS = ("white", "black", "flat-normals")


class WishError(InputError):
    def __init__(self, name: str, cause: str) -> None:
        super().__init__(cause)
        self.name = name


@dataclass(frozen=True)
class Wish:
    role: str | None = None
    value: tuple[float, ...] = ()
    space: str = ""
    manner: str = ""
    light: int | None = None


def spellings(name: str, written: str) -> list[str]:
    """The names under which an input may be given something, the most particular first."""
    return [form for each in (name, written) for form in (each, general(each), re.sub(r"\[\d+\]$", "", each))]


def fitting_roles(kind: Type, is_attribute: bool) -> list[str]:
    if kind.is_sampler:
        return [*MAPS, *_TEXELS] if kind.name == "sampler2D" else [*_TEXELS]
    if kind.is_matrix:
        return [*MATRICES]
    unfit = {*MATRICES, *MAPS, *_TEXELS, *(() if is_attribute else OF_VERTICES), *(() if kind.rows > 2 else PLACES)}
    return [role for role in ALL_ROLES if role not in unfit]


def wish_for(given: Mapping[str, Any], name: str, written: str, kind: Type, is_attribute: bool) -> Wish | None:
    if (key := next((each for each in spellings(name, written) if each in given), None)) is None:
        return None
    value, size = given[key], 4 if kind.is_sampler else kind.size
    if isinstance(value, str):
        role, *details = value.lower().split() or [""]
        if role in ALL_ROLES or (color := css_color(value)) is None:
            return _role(key, role, details, kind, is_attribute)
        value = tuple(color)
    numbers = tuple(map(float, value if isinstance(value, tuple) else [value]))
    if key[-1] != "]" == name[-1] and len(numbers) > size:  # the whole of an array
        numbers = numbers[size * int(name[:-1].rpartition("[")[2]) :][:size] or (0.0,)
    if len(numbers) == 1:
        is_off_diagonal = (kind.is_matrix and k % (kind.rows + 1) for k in range(size))
        numbers = tuple(0.0 if is_off else numbers[0] for is_off in is_off_diagonal)
    numbers = (*numbers, 1.0) if (len(numbers), size) == (3, 4) else numbers
    if len(numbers) != size:
        raise WishError(key, f"has {len(numbers)} numbers, and {name} is {named(kind)}")
    if kind.base in ("int", "uint") and not all(each % 1 == 0 and abs(each) < 2**31 for each in numbers):
        raise WishError(key, f"must be a whole number, since {name} is {named(kind)}")
    return Wish(value=numbers)


def _role(key: str, role: str, details: list[str], kind: Type, is_attribute: bool) -> Wish:
    if role not in (fitting := fitting_roles(kind, is_attribute)):
        what = f"is no role for {named(kind)} {'attribute' if is_attribute else 'uniform'}"
        raise WishError(key, f"is {role!r}, which {what}; {suggestion(role, fitting)}")
    allowed = (*SPACES[:3], *MANNERS.get(role, ()))
    for word in details:
        if word not in allowed and not re.fullmatch("[0-9]{1,2}", word):
            raise WishError(
                key, f"has {word!r} after its role, where there may be {', '.join(allowed)} or a light's number"
            )
    space = next((word for word in details if word in SPACES), "")
    manner = next((word for word in details if word in MANNERS.get(role, ())), "")
    return Wish(role, (), space, manner, next((int(word) for word in details if word.isdigit()), None))
