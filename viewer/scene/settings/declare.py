"""How a setting is declared. Validation, --set, the panel and the manual all read these declarations."""

from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin, get_type_hints

import msgspec
from msgspec import Meta, inspect

from viewer.support import limits
from viewer.support.errors import InputError

Kind = Literal[
    "switch", "choice", "text", "whole", "number", "color", "backdrop", "vector", "scale", "numbers", "size",
    "share", "matrix", "map", "sky", "formula", "mistakes", "shader", "inputs", "texts", "table", "list",
]  # fmt: skip

Amount = Annotated[float, Meta(ge=0, le=1e6)]
Coordinate = Annotated[float, Meta(ge=-100 * limits.COORDINATE, le=100 * limits.COORDINATE)]
Side = Annotated[int, Meta(ge=1, le=limits.PICTURE_SIDE)]
Color = tuple[Amount, Amount, Amount]
Vector = tuple[Coordinate, Coordinate, Coordinate]


class SettingError(InputError):
    def __init__(self, key: str, cause: str) -> None:
        super().__init__(f"{key} {cause}")
        self._key = key


class Table(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """A table of a scene file."""


def about(
    help: str, kind: Kind | None = None, label: str = "", slider: tuple[float, float] | None = None, **bounds: Any
) -> Meta:
    """`label` and `slider` are for the panel; `bounds` are msgspec's ge, gt, le, lt and max_length."""
    return Meta(extra={"help": help, "kind": kind, "label": label, "slider": slider}, **bounds)


@dataclass(frozen=True)
class Setting:
    name: str
    kind: Kind
    help: str
    label: str
    default: Any
    slider: tuple[float, float] | None
    type: Any  # msgspec's description of the value, without None
    choices: tuple[str, ...]  # in the order declared, which msgspec does not keep

    @property
    def table(self) -> "type[Table]":
        """The class of a table, or of a list's entries."""
        return (self.type.item_type if self.kind == "list" else self.type).cls

    @property
    def expects(self) -> str:
        """What a valid value is, in words."""
        match self.kind:
            case "switch":
                return "true or false"
            case "choice":
                return "one of " + ", ".join(f'"{choice}"' for choice in self.choices)
            case "whole":
                return f"a whole number {_range(self.type)}"
            case "number":
                return f"a number {_range(self.type)}"
            case "color":
                return 'a colour: a number or [r, g, b], never negative, "#rrggbb", "#rgb" or a CSS name'
            case "backdrop":
                return 'a colour, "transparent" or "environment"'
            case "vector":
                return "three numbers, [x, y, z]"
            case "scale":
                return "a number or [x, y, z]"
            case "numbers":
                return f"{len(self.type.item_types)} numbers, each {_range(self.type.item_types[0])}"
            case "size":
                return f"[width, height], whole numbers {_range(self.type.item_types[0])}"
            case "share":
                return "a number from 0 to 1, or a colour"
            case "matrix":
                return "four rows of four numbers, the last being [0, 0, 0, 1]"
            case "map":
                return 'an image file, a pattern\'s name or "none"'
            case "sky":
                return 'an image file, a built-in sky\'s name or "none"'
            case "formula":
                return "a formula in quotes, or numbers"
            case "mistakes":
                return "a list of mistakes' names"
            case "shader":
                return "a file, or GLSL"
            case "inputs":
                return "a table of roles and values"
            case "texts":
                return "a table of texts"
            case "list":
                return f"a list of up to {self.type.max_length} tables"
            case "table":
                return "a table"
            case "text":
                return "text"


def _range(number: Any) -> str:
    if number.ge is not None and number.le is not None:
        return f"from {number.ge:g} to {number.le:g}"
    low = f"above {number.gt:g}" if number.ge is None else f"at least {number.ge:g}"
    return f"{low} and " + (f"below {number.lt:g}" if number.le is None else f"at most {number.le:g}")


_KINDS: dict[type, Kind] = {
    inspect.BoolType: "switch",
    inspect.LiteralType: "choice",
    inspect.StrType: "text",
    inspect.IntType: "whole",
    inspect.FloatType: "number",
    inspect.TupleType: "numbers",
    inspect.StructType: "table",
    inspect.VarTupleType: "list",
}


@cache
def settings_of(table: type[Table]) -> dict[str, Setting]:
    info = inspect.type_info(table)
    assert isinstance(info, inspect.StructType)
    hints = get_type_hints(table)
    return {field.name: _setting(field, hints[field.name]) for field in info.fields}


def _setting(field: inspect.Field, hint: Any) -> Setting:
    described: Any = field.type
    extra: dict[str, Any] = {}
    while isinstance(described, inspect.Metadata | inspect.UnionType):
        if isinstance(described, inspect.Metadata):
            described, extra = described.type, described.extra or {}
        else:
            described = described.types[0]
    kind = extra["kind"] or _KINDS[type(described)]
    label = extra["label"] or field.name.replace("_", " ").capitalize()
    literal = next(filter(get_origin, get_args(hint)), hint)  # an optional one is inside a union
    choices = get_args(literal) if kind == "choice" else ()
    default = {} if field.default is msgspec.NODEFAULT else field.default
    return Setting(field.name, kind, extra["help"], label, default, extra["slider"], described, choices)
