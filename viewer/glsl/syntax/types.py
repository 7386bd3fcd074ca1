"""GLSL's types."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

_PREFIXES = {"float": "", "int": "i", "uint": "u", "bool": "b", "double": "d"}
_RANKS = ("int", "uint", "float", "double")  # each turns into the later ones unasked
_SAMPLED = (
    "1D 2D 3D Cube 2DRect 1DArray 2DArray CubeArray Buffer 2DMS 2DMSArray "
    "1DShadow 2DShadow CubeShadow 2DRectShadow 1DArrayShadow 2DArrayShadow CubeArrayShadow"
)


@dataclass(frozen=True)
class Type:
    name: str  # of an array, its element's
    base: str = ""  # of a number, vector or matrix: one of _PREFIXES
    rows: int = 1
    columns: int = 1
    members: tuple[tuple[str, "Type"], ...] = ()
    element: "Type | None" = None
    length: int = 0  # of an array, once it is known

    def __str__(self) -> str:
        return (
            f"{self.name}[{self.length or ''}]{str(self.element).removeprefix(self.name)}"
            if self.element
            else self.name
        )

    @property
    def is_scalar(self) -> bool:
        return bool(self.base) and self.rows == 1

    @property
    def is_matrix(self) -> bool:
        return self.columns > 1

    @property
    def is_sampler(self) -> bool:
        return "sampler" in self.name[:8] and not self.members and not self.element

    @cached_property
    def size(self) -> int:
        """How many numbers it holds."""
        if self.element:
            return self.element.size * self.length
        return sum(kind.size for _, kind in self.members) or self.rows * self.columns

    @cached_property
    def is_data(self) -> bool:
        """Made of numbers alone, so that it can be copied and shown."""
        if self.element:
            return self.length > 0 and self.element.is_data
        return all(kind.is_data for _, kind in self.members) if self.members else bool(self.base)

    @cached_property
    def holds_array(self) -> bool:
        return bool(self.element) or any(kind.holds_array for _, kind in self.members)

    def of(self, base: str) -> "Type":
        """The same shape, of other numbers."""
        return shaped(base, self.rows, self.columns)

    def array(self, length: int) -> "Type":
        return Type(self.name, element=self, length=length)

    def offset_of(self, member: str) -> int:
        names = [name for name, _ in self.members]
        return sum(kind.size for _, kind in self.members[: names.index(member)])

    def leaves(self, path: str = "") -> Iterator[tuple[str, "Type"]]:
        """Each part that is neither a struct nor an array, with the way to it, such as "[1].color"."""
        if self.element:
            for index in range(self.length):
                yield from self.element.leaves(f"{path}[{index}]")
        elif self.members:
            for name, kind in self.members:
                yield from kind.leaves(f"{path}.{name}")
        else:
            yield path, self


def _numeric() -> Iterator[tuple[str, Type]]:
    for base, prefix in _PREFIXES.items():
        yield base, Type(base, base)
        for rows in (2, 3, 4):
            yield f"{prefix}vec{rows}", Type(f"{prefix}vec{rows}", base, rows)
            for columns in (2, 3, 4) if base in ("float", "double") else ():
                long = f"{prefix}mat{columns}x{rows}"
                kind = Type(long[:-2] if rows == columns else long, base, rows, columns)
                yield from ((long, kind), (kind.name, kind))


UNKNOWN, VOID = Type("?"), Type("void")  # what is unknown to us is left to the driver
TYPES = {
    "void": VOID,
    **dict(_numeric()),
    **{name: Type(name) for prefix in ("", "i", "u") for name in (f"{prefix}sampler{k}" for k in _SAMPLED.split())},
}
FLOAT, INT, UINT, BOOL = (TYPES[name] for name in ("float", "int", "uint", "bool"))
_BY_SHAPE = {(kind.base, kind.rows, kind.columns): kind for kind in TYPES.values() if kind.base}


def shaped(base: str, rows: int = 1, columns: int = 1) -> Type:
    return _BY_SHAPE.get((base, rows, columns), UNKNOWN)


def widest(*bases: str) -> str:
    return max(bases, key=lambda base: _RANKS.index(base) if base in _RANKS else -1)


def converts(given: Type, wanted: Type) -> bool:
    """Whether desktop GLSL takes the one for the other, as it does an int for a float."""
    are_numbers = given.base in _RANKS and wanted.base in _RANKS
    return are_numbers and given.of(wanted.base) == wanted and widest(given.base, wanted.base) == wanted.base


def zero_of(kind: Type) -> str:
    if kind.element:
        return f"{kind}({', '.join([zero_of(kind.element)] * kind.length)})"
    return f"{kind}({', '.join(zero_of(member) for _, member in kind.members) or 0})"
