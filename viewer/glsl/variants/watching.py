"""A shader that takes note of every value that it gives a variable. What a note does is left to the subclasses."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from viewer.glsl.syntax import tree
from viewer.glsl.syntax.constants import number_of
from viewer.glsl.syntax.types import Type
from viewer.glsl.variants.drawing import Drawing
from viewer.glsl.variants.sites import SiteKind

_MOST_PARTS = 64  # of one array or struct


@dataclass(frozen=True)
class Noted:
    """A value as the user would name it, and as the driver can get at it."""

    name: str
    text: str
    type: Type
    variable: tree.Variable | None = None
    indices: tuple[str, ...] = ()  # one for each {} in the name

    @classmethod
    def of(cls, variable: tree.Variable, text: str = "") -> "Noted":
        return cls(variable.name, text or variable.written, variable.type, variable)

    @property
    def parts(self) -> list["Noted"]:
        leaves = list(self.type.leaves())[:_MOST_PARTS] if self.type.is_data else []
        return [Noted(self.name + way, self.text + way, kind) for way, kind in leaves if kind.base != "double"]


class Watching(Drawing, ABC):
    @abstractmethod
    def note(self, kind: SiteKind, noted: Noted) -> list[str]:
        """Expressions to be run in turn."""

    def before_writing(self, target: tree.Expression, is_read: bool) -> list[str]:
        return []

    def after_writing(self, target: tree.Expression) -> list[str]:
        return []

    def before_call(self, call: tree.Call) -> list[str]:
        return []

    def after_call(self, call: tree.Call) -> list[str]:
        return [each for target in call.outputs for each in self.after_writing(target)]

    def start(self) -> None:
        super().start()
        for variable in self.shader.variables.values():
            is_given = variable.storage == "in" or variable.name in ("gl_FragCoord", "gl_FrontFacing", "gl_VertexID")
            if is_given and variable in self.setup.pair.used:
                self.place = variable.place
                self.run(self.note("input", Noted.of(variable, self.variable(variable))))

    def enter(self, function: tree.Function) -> None:
        super().enter(function)
        for each in function.parameters:
            if each.storage != "out" and each.written:
                self.run(self.note("argument", Noted.of(each)))

    def declaration(self, declaration: tree.Declaration) -> None:
        super().declaration(declaration)
        if (variable := declaration.variable) in self.constants and not variable.is_global:
            self.run(self.note("value", Noted.of(variable)))

    def initialise(self, variable: tree.Variable, is_declared: bool) -> None:
        super().initialise(variable, is_declared)
        if variable.value:
            self.run(self.note("value", Noted.of(variable)))

    def effects(self, expression: tree.Expression) -> list[str]:
        return self._writing(expression, None) if _writes(expression) else super().effects(expression)

    def expression(self, expression: tree.Expression) -> str:
        if not _writes(expression):
            return super().expression(expression)
        if not expression.type.is_data:
            return f"({', '.join(self._writing(expression, None))})"
        kept = self.temporary(expression.type)
        return f"({', '.join(self._writing(expression, kept))}, {kept})"

    def _writing(self, expression: tree.Expression, kept: str | None) -> list[str]:
        """An index is worked out once, beforehand, since it may have an effect of its own."""
        targets = [expression.target] if isinstance(expression, tree.Assign) else []
        targets += expression.outputs if isinstance(expression, tree.Call) else ()
        indices: dict[tree.Index, str] = {}
        before = []
        for element in (each for target in targets for each in _elements_in(target)):
            if number_of(element.index) is None:
                indices[element] = self.temporary("int")
                before.append(f"{indices[element]} = int({self.index(element)})")
        if isinstance(expression, tree.Assign):
            before += self.before_writing(expression.target, is_read=expression.sign != "=")
            text, after = (
                self.assignment(expression, self.path(expression.target, indices)),
                self.after_writing(expression.target),
            )
        else:
            assert isinstance(expression, tree.Call)
            given = (self.path(x, indices) if x in targets else self.expression(x) for x in expression.arguments)
            before += self.before_call(expression)
            text, after = self.call(expression, list(given)), self.after_call(expression)
        notes = [each for target in targets for each in self.note("value", self._noted(target, indices))]
        return [*before, f"{kept} = {text}" if kept else text, *after, *notes]

    def _noted(self, target: tree.Expression, indices: dict[tree.Index, str]) -> Noted:
        """Writing a part of a vector or a matrix gives the whole of it a new value."""
        while isinstance(target, tree.Member | tree.Index) and target.owner.type.base:
            target = target.owner
        used = tuple(indices[element] for element in _elements_in(target) if element in indices)
        return Noted(_name_of(target), self.path(target, indices), target.type, tree.root_of(target), used)


def _writes(expression: tree.Expression) -> bool:
    return isinstance(expression, tree.Assign) or (isinstance(expression, tree.Call) and bool(expression.outputs))


def _elements_in(target: tree.Expression) -> list[tree.Index]:
    if not isinstance(target, tree.Member | tree.Index):
        return []
    return _elements_in(target.owner) + ([target] if isinstance(target, tree.Index) else [])


def _name_of(target: tree.Expression) -> str:
    match target:
        case tree.Name(variable=variable):
            return variable.name
        case tree.Member(owner=owner, name=name):
            return f"{_name_of(owner)}.{name}"
        case tree.Index(owner=owner, index=index):
            return _name_of(owner) + ("[{}]" if (number := number_of(index)) is None else f"[{number:.0f}]")
    return "?"
