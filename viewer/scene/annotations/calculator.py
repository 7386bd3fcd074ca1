"""Working formulas out for one scene."""

import ast
from collections.abc import Mapping
from functools import partial

import numpy as np

from viewer.scene.annotations.expressions import evaluate, parse
from viewer.scene.annotations.maths import MATHS
from viewer.scene.annotations.queries import Queries, Shaders
from viewer.scene.annotations.script import script_of
from viewer.scene.lights.light_moves import place_of
from viewer.scene.scene import Scene
from viewer.scene.settings import keys
from viewer.support.arrays import Floats
from viewer.support.errors import InputError

CURVE_POINTS = 97
MOST_CALLS = 100_000  # functions that call each other twice over could otherwise take for ever
_CONSTANTS = {
    **dict(zip("XYZ", np.eye(3), strict=True)),
    **{"pi": np.array([np.pi]), "t": np.linspace(0, 1, CURVE_POINTS)[:, None]},
}


def slider_key(scene: Scene, number: int) -> str:
    """The dotted key that an annotation's slider sets."""
    return scene.settings.annotations[number].key or f"annotations.{number}.value"


def number_at(scene: Scene, key: str) -> Floats:
    try:
        value = keys.value_at(scene.settings, key)
    except (IndexError, TypeError, AttributeError):
        value = None
    value = scene.get(key) if value is None else value  # which is slower, and knows the defaults and the errors
    if value is None or isinstance(value, str) or np.size(value) not in (1, 3):
        raise InputError(f"{key} is not a number or a vector in this scene")
    return np.array(value, float).reshape(-1)


class Calculator:
    def __init__(self, scene: Scene, shaders: Shaders) -> None:
        self._scene, self._script = scene, script_of(scene.settings.annotations)
        self._queries = Queries(scene.settings, scene.meshes, scene.lights, partial(place_of, scene), shaders)
        self._known, self._calls = dict(_CONSTANTS), 0

    def all_of(self, text: str, own: Mapping[str, Floats]) -> list[Floats]:
        return [self.value_of(formula, own) for formula in parse(text)]

    def value_of(self, formula: ast.expr, own: Mapping[str, Floats]) -> Floats:
        """`own` has names that only this formula knows. What cannot be worked out, such as 0/0, is NaN."""
        try:
            with np.errstate(all="ignore"):
                return self._within(formula, own)
        except RecursionError:
            raise InputError("its names stand for each other too many times over") from None

    def _within(self, formula: ast.expr, own: Mapping[str, Floats]) -> Floats:
        return evaluate(formula, lambda name: own[name] if name in own else self._look_up(name), self._call)

    def _look_up(self, name: str) -> Floats:
        if name not in self._known:
            if name in self._script.definitions:
                self._known[name] = self._within(self._script.definitions[name].formula, {})
            else:
                number = self._script.sliders.get(name)
                self._known[name] = number_at(self._scene, name if number is None else slider_key(self._scene, number))
        return self._known[name]

    def _call(self, name: str, given: list[Floats]) -> Floats:
        self._calls += 1
        if self._calls > MOST_CALLS:
            raise InputError("the formulas are too much work")
        if definition := self._script.definitions.get(name):
            return self._within(definition.formula, dict(zip(definition.parameters, given, strict=True)))
        return (MATHS.get(name) or getattr(self._queries, name))(*given)
