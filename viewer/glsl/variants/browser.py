"""What WebGL 2 has no way of saying. All else is translated."""

from collections.abc import Iterator

from viewer.glsl.source import Place, ShaderError
from viewer.glsl.syntax import built_ins, tree
from viewer.glsl.syntax.constants import value_of
from viewer.glsl.syntax.types import Type
from viewer.glsl.variants.printer import BROWSER_HEADER

_NOT_THERE = {"gl_PrimitiveID", *built_ins.OTHER_VARIABLES} - {"gl_DepthRange"}


def check_for_browser(shader: tree.Shader) -> None:
    """Raises ShaderError, with the line."""
    for place, what in _obstacles(shader):
        raise ShaderError.on(place, f"a web page cannot run this, because WebGL 2 has no {what}")


def _obstacles(shader: tree.Shader) -> Iterator[tuple[Place, str]]:
    place = shader.main.place
    for node in tree.walk(*shader.statements):
        place = node.place if isinstance(node, tree.Statement) else place
        yield from ((place, what) for what in _of_node(node))


def _of_node(node: tree.Node) -> Iterator[str]:
    match node:
        case tree.Declaration(variable=variable):
            yield from _of_type(variable.type)
            if variable.interpolation == "noperspective":
                yield "noperspective"
            if variable.storage == "uniform" and variable.value and value_of(variable.value) is None:
                yield "initialisers for uniforms, and this one is too involved to work out for it"
        case tree.Name(variable=variable) if variable.name in _NOT_THERE:
            yield variable.name
        case tree.Call(function=None, is_constructor=False, name=name) if name not in built_ins.IN_BROWSERS:
            yield name
        case tree.Conditional(type=kind) if kind.members or kind.element:
            yield "?: between structs or arrays; use if"
        case tree.Index(type=kind, index=index) if kind.is_sampler and value_of(index) is None:
            yield "way to choose a sampler by a variable"
        case tree.Expression(type=kind):
            yield from _of_type(kind)


def _of_type(kind: Type) -> Iterator[str]:
    if kind.element and kind.element.element:
        yield "arrays of arrays"
    if kind.base == "double" or (kind.is_sampler and f" {kind.name};" not in BROWSER_HEADER):
        yield kind.name
    for inner in (*(each for _, each in kind.members), *filter(None, [kind.element])):
        yield from _of_type(inner)
