"""How often a shader's loops can turn, as far as that can be told without running it."""

import math
from functools import lru_cache

import numpy as np

from viewer.glsl.pair import Pair, called_first
from viewer.glsl.source import Stage
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.constants import Known, number_of
from viewer.support import limits

_EXACT = 2**20  # steps from zero, within which float32 still moves by a step


def turns_of(loop: tree.Loop, known: Known) -> float:
    """The most, if it counts from one known number to another. If not, infinity."""
    test, step = loop.condition, loop.step
    while isinstance(test, tree.Binary) and test.sign == "&&":
        test = test.left
    if not (isinstance(step, tree.Assign) and isinstance(step.target, tree.Name) and isinstance(test, tree.Binary)):
        return math.inf
    counter, tested = step.target.variable, test.left
    if isinstance(tested, tree.Call) and tested.name == "float":
        tested = tested.arguments[0]
    is_tested = isinstance(tested, tree.Name) and tested.variable is counter and test.sign in ("<", "<=", ">", ">=")
    if not is_tested or counter.is_global or counter in tree.written_in(loop.body, loop.condition or test):
        return math.inf
    first, last = (number_of(each, known) if each else None for each in (_start_of(loop, counter), test.right))
    size = number_of(step.value, known) if step.value else 1
    if first is None or last is None or not size or step.sign not in ("++", "--", "+=", "-="):
        return math.inf
    by = size if "+" in step.sign else -size
    wraps = counter.type.base == "uint" and by < 0
    if (by > 0) != ("<" in test.sign) or wraps or max(abs(first), abs(last)) > _EXACT * abs(by):
        return math.inf
    return max(math.floor((last - first) / by) + 1, 0)


def _start_of(loop: tree.Loop, counter: tree.Variable) -> tree.Expression | None:
    match loop.start:
        case [tree.Evaluation(expression=tree.Assign(sign="=", target=tree.Name(variable=variable), value=value))]:
            return value if variable is counter else None
    declared = [each.variable for each in loop.start if isinstance(each, tree.Declaration)]
    return counter.value if counter in declared and counter not in tree.written_in(*loop.start) else None


def most_turns(shader: tree.Shader, known: Known) -> float:
    """Of all its loops together, at one vertex or pixel."""
    totals: dict[tree.Function, float] = {}

    def within(node: tree.Node) -> float:
        inner = sum(map(within, tree.children(node)))
        if isinstance(node, tree.Loop):
            return (turns_of(node, known) + 1) * (1 + inner)
        return inner + (totals[node.function] if isinstance(node, tree.Call) and node.function else 0)

    for function in called_first(shader):
        totals[function] = within(function.body) if function.body else 0
    return totals[shader.main] + sum(within(each) for each in shader.statements if isinstance(each, tree.Declaration))


@lru_cache(maxsize=16)
def unsure_stages(pair: Pair, uniforms: tuple[tuple[str, float], ...]) -> frozenset[Stage]:
    """Those whose loops may pass the limit, with these values for some of their uniforms."""
    given = {name: np.array([value]) for name, value in uniforms}
    return frozenset(
        shader.stage
        for shader in pair.shaders
        if most_turns(shader, {x: given[x.written] for x in shader.stored("uniform") if x.written in given})
        > limits.SHADER_TURNS
    )
