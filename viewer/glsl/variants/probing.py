"""A shader as a diagnosis runs it: with attributes of its own, and a light or an eye that we can move."""

from viewer.glsl.inputs.naming import is_place
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.constants import value_of
from viewer.glsl.variants.drawing import Drawing

CONSTANT = "constant_"  # before the name of the uniform that takes a constant's place


class Probing(Drawing):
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

    @property
    def reports_from_vertices(self) -> bool:
        return False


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
