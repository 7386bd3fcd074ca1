"""A shader as a diagnosis runs it: with attributes of its own, and a light or an eye that we can move."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from viewer.glsl.faults.repairs import VIEW, Repair
from viewer.glsl.inputs.naming import is_place
from viewer.glsl.source import Stage
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.constants import value_of
from viewer.glsl.variants.drawing import Drawing, Setup

CONSTANT = "constant_"  # before the name of the uniform that takes a constant's place
SHORTER = 0.9


class Probing(Drawing):
    """It has three switches of ours.

    sv_dull takes away the highlight. sv_short shortens one of the vectors that are passed, counted from 1, as blending
    does between vertices. sv_repair makes one of the repairs, counted from 1.
    """

    def __init__(self, setup: Setup, stage: Stage, lobes: Collection[tree.Call], repairs: Sequence[Repair]) -> None:
        super().__init__(setup, stage)
        self._lobes, self._is_repaired = lobes, False
        self._repairs = defaultdict[tree.Expression, list[tuple[int, Repair]]](list)
        for number, repair in enumerate(repairs, 1):
            self._repairs[repair.old].append((number, repair))
        self.need("uniform bool sv_dull;", "uniform int sv_short, sv_repair;", f"uniform mat4 {VIEW.written};")

    def expression(self, expression: tree.Expression) -> str:
        text = super().expression(expression)
        if self.is_constant:
            return text
        text = f"(sv_dull ? 0.0 : {text})" if expression in self._lobes else text
        for number, repair in () if self._is_repaired else self._repairs.get(expression, ()):
            self._is_repaired = True
            text = f"(sv_repair == {number} ? {self.expression(repair.new)} : {text})"
            self._is_repaired = False
        return text

    def storage_of(self, variable: tree.Variable) -> str:
        return "in" if (self.stage, variable.storage) == ("vertex", "in") else super().storage_of(variable)

    def uniform_value(self, variable: tree.Variable) -> tree.Expression | None:
        return variable.value

    def stays_constant(self, variable: tree.Variable) -> bool:
        return not _is_fixed_place(variable) and super().stays_constant(variable)

    def first_value(self, variable: tree.Variable) -> str:
        if not _is_fixed_place(variable):
            return super().first_value(variable)
        self.need(f"uniform {variable.type} {CONSTANT}{variable.written};")
        is_unit = isinstance(variable.value, tree.Call) and variable.value.name == "normalize"
        return f"{'normalize' * is_unit}({CONSTANT}{variable.written})"

    def call(self, call: tree.Call, arguments: list[str]) -> str:
        """GLSL leaves a negative base undefined. This way it is the same on every driver."""
        if call.name == "pow" and arguments and not call.function:
            arguments[0] = f"abs({arguments[0]})"
        return super().call(call, arguments)

    def start(self) -> None:
        pass

    def finish(self) -> None:
        if self.stage == "fragment":
            self.finish_pixel()
            return
        for number, each in enumerate(self.setup.pair.passed.values(), 1):
            if each.type.name in ("vec3", "vec4") and not each.type.element:
                self.add(f"if (sv_short == {number}) {each.written}.xyz *= {SHORTER};")
        if self.reports_from_vertices:
            self.need("flat out int sv_reported;")
            self.add(f"sv_reported = {self.report()};")


def _is_fixed_place(variable: tree.Variable) -> bool:
    value = variable.value
    if (
        value is None
        or variable.type.name not in ("vec3", "vec4")
        or variable.type.element
        or not is_place(variable.name)
    ):
        return False
    return value_of(value) is not None and not any(
        isinstance(node, tree.Name | tree.Binary) for node in tree.walk(value)
    )
