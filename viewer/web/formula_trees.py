"""A scene's annotations with their formulas as trees, which client/annotations/formulas.js works out.

A tree is a number, or a list of an operation and its operands: `2 * N.y` is `["Mult", 2, ["part", ["name", "N"], 1]]`.
"""

import ast
from collections.abc import Iterator

from viewer.scene.annotations.calculator import slider_key
from viewer.scene.annotations.expressions import parse
from viewer.scene.annotations.script import is_formula, names_in, script_of
from viewer.scene.annotations.templates import slots_in
from viewer.scene.scene import Scene
from viewer.scene.settings.annotation_schema import INKS, Annotation, kinds_of
from viewer.support.colors import css_color
from viewer.support.text import printable
from viewer.web.pack import Json


def tree_of(formula: ast.expr) -> Json:
    match formula:
        case ast.Name(name):
            return ["name", name]
        case ast.Constant(str(key)):
            return ["key", key]
        case ast.Constant(int() | float() as number):
            return ["Div", 1, 0] if number == float("inf") else float(number)  # JSON has no infinity
        case ast.List(parts):
            return ["vector", *map(tree_of, parts)]
        case ast.Call(ast.Name(name), given):
            return ["call", name, *map(tree_of, given)]
        case ast.Attribute(vector, axis):
            return ["part", tree_of(vector), "xyz".index(axis)]
        case ast.BoolOp(sign, parts):
            return [type(sign).__name__, *map(tree_of, parts)]
        case ast.UnaryOp(sign, part):
            return [type(sign).__name__, tree_of(part)]
        case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
            return [type(sign).__name__, tree_of(left), tree_of(right)]
    raise AssertionError(f"{ast.unparse(formula)} was let through")


def script_data(scene: Scene) -> Json:
    annotations = scene.settings.annotations
    script = script_of(annotations)
    sliders = {
        name: {"key": slider_key(scene, k), "range": annotations[k].range, "whole": annotations[k].whole}
        for name, k in script.sliders.items()
    }
    return {
        "definitions": {
            name: {"parameters": each.parameters, "formula": tree_of(each.formula)}
            for name, each in script.definitions.items()
        },
        "sliders": sliders,
        "follows_camera": script.follows_camera or script.traces,  # a shadow ray to the sun ends at its marker
        "drawn": [_drawn(k, each) for k, each in enumerate(annotations) if each.let is None and each.slider is None],
    }


def _drawn(number: int, annotation: Annotation) -> Json:
    kind, color = kinds_of(annotation)[0], annotation.color
    single = {name: getattr(annotation, name) for name in ("radius", "count", "repeat", "when")}
    data = {
        **{"number": number, "kind": kind, "drags": names_in(annotation.drags)},
        **{"opacity": annotation.opacity, "style": annotation.style, "centred": annotation.centred},
        **{name: tree_of(parse(text)[0]) for name, text in single.items() if text is not None},
    }
    if color in INKS:
        data["ink"] = color
    else:
        data["color"] = tree_of(parse(color)[0]) if is_formula(color) else ["vector", *(css_color(color) or ())]
    if annotation.note is not None:
        return data | {"text": list(_template(annotation.note))}
    data["given"] = [tree_of(formula) for formula in parse(getattr(annotation, kind))]
    if annotation.rays is not None:
        return data | {"names": [printable(name.strip()) for name in annotation.text.split(",")]}
    return data | {"text": list(_template(annotation.text))}


def _template(text: str) -> Iterator[Json]:
    for piece in slots_in(text):
        yield piece if isinstance(piece, str) else {"formula": tree_of(piece[0]), "digits": piece[1]}
