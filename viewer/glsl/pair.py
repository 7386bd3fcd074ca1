"""A vertex and a fragment shader, read and joined."""

import graphlib
from dataclasses import dataclass
from functools import cached_property, lru_cache

from viewer.glsl.dialects import is_three_js, parse
from viewer.glsl.source import ShaderError, ShaderText, Stage
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.expressions import OURS, named
from viewer.support import limits
from viewer.support.errors import did_you_mean

_DEEPEST = 120  # levels of statements and expressions, which keeps every walk of the tree within Python's stack


@dataclass(frozen=True, eq=False)
class Pair:
    vertex: tree.Shader
    fragment: tree.Shader
    output: tree.Variable  # the fragment's colour
    passed: dict[tree.Variable, tree.Variable]  # for each input that the fragment shader reads, the vertex shader's

    @property
    def shaders(self) -> tuple[tree.Shader, tree.Shader]:
        return self.vertex, self.fragment

    @cached_property
    def reached(self) -> dict[Stage, list[tree.Node]]:
        return {shader.stage: tree.reached_from(shader) for shader in self.shaders}

    @cached_property
    def used(self) -> set[tree.Variable]:
        return {node.variable for nodes in self.reached.values() for node in nodes if isinstance(node, tree.Name)}

    @cached_property
    def has_loops(self) -> bool:
        return any(isinstance(node, tree.Loop) for nodes in self.reached.values() for node in nodes)

    @cached_property
    def may_leave_holes(self) -> bool:
        """Through which the inside of a solid can be seen."""
        discards = any(isinstance(node, tree.Jump) and node.word == "discard" for node in self.reached["fragment"])
        return discards or "gl_FragDepth" in self.fragment.variables or "gl_ClipDistance" in self.vertex.variables


@lru_cache(maxsize=32)
def read_pair(vertex_text: ShaderText, fragment_text: ShaderText) -> Pair:
    """Raises ShaderError."""
    is_three = is_three_js(vertex_text)
    vertex, fragment = parse(vertex_text, "vertex", is_three), parse(fragment_text, "fragment", is_three)
    for shader in (vertex, fragment):
        check_size(shader)
    if "gl_Position" not in vertex.variables:
        raise ShaderError.on(vertex.main.place, "a vertex shader must set gl_Position, and this one never does")
    outputs = [each for each in fragment.stored("out") if each.type.base and not each.type.is_matrix]
    if not outputs:
        raise ShaderError.on(fragment.main.place, "it gives no colour; declare 'out vec4 color;', and set that in main")
    output = next((each for each in outputs if each.location == 0), outputs[0])
    return Pair(vertex, fragment, output, _joined(vertex, fragment))


def _joined(vertex: tree.Shader, fragment: tree.Shader) -> dict[tree.Variable, tree.Variable]:
    read = {node.variable for node in tree.reached_from(fragment) if isinstance(node, tree.Name)}
    outputs, passed = vertex.stored("out"), {}
    for wanted in (each for each in fragment.stored("in") if each in read):
        placed = (each for each in outputs if each.location is not None and each.location == wanted.location)
        if (given := next(placed, None) or next((x for x in outputs if x.written == wanted.written), None)) is None:
            hint = did_you_mean(wanted.name, (each.name for each in outputs))
            raise ShaderError.on(wanted.place, f"the vertex shader has no output {wanted.name}{hint and '; '}{hint}")
        if given.type != wanted.type:
            cause = f"{wanted.name} is {named(wanted.type)} here, and {named(given.type)} in the vertex shader"
            raise ShaderError.on(wanted.place, cause)
        passed[wanted] = given
    for number, (wanted, given) in enumerate(passed.items()):
        given.interpolation = wanted.interpolation = wanted.interpolation or given.interpolation
        if given.written != wanted.written:
            given.written = wanted.written = f"{OURS}passed_{number}"
    return passed


def check_size(shader: tree.Shader) -> None:
    """A driver writes out every call. What it would take minutes over is refused, since it cannot be interrupted."""
    pending: list[tuple[tree.Node, int, tree.Statement]] = [(each, 0, each) for each in shader.statements]
    while pending:
        node, depth, statement = pending.pop()
        statement = node if isinstance(node, tree.Statement) else statement
        if depth > _DEEPEST:
            raise ShaderError.on(
                statement.place, f"this is nested over {_DEEPEST} deep; break it into several statements"
            )
        pending += ((child, depth + 1, statement) for child in tree.children(node))
    sizes: dict[tree.Function, int] = {}
    for function in called_first(shader):
        nodes = list(tree.walk(function.body)) if function.body else []
        called = (node.function for node in nodes if isinstance(node, tree.Call) and node.function)
        sizes[function] = len(nodes) + sum(sizes[each] for each in called)
        if sizes[function] > limits.SHADER_OPERATIONS:
            cause = f"with its calls written out, {function.name} has over {limits.SHADER_OPERATIONS:,} operations"
            raise ShaderError.on(function.place, cause)


def called_first(shader: tree.Shader) -> list[tree.Function]:
    """All its functions, each after those that it calls."""
    calls = {
        each.function: {node.function for node in tree.walk(each) if isinstance(node, tree.Call) and node.function}
        for each in shader.statements
        if isinstance(each, tree.Definition) and not each.is_prototype
    }
    try:
        return list(graphlib.TopologicalSorter(calls).static_order())
    except graphlib.CycleError as error:
        function = error.args[1][0]
        raise ShaderError.on(function.place, f"{function.name} calls itself, which GLSL forbids; use a loop") from None
