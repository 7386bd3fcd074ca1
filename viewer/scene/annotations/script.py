"""A scene's annotations, read and checked together: every name that they use must stand for something."""

import ast
import graphlib
import inspect
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, lru_cache

from viewer.scene.annotations.expressions import parse, walk
from viewer.scene.annotations.maths import HELPERS, MATHS
from viewer.scene.annotations.queries import QUERIES
from viewer.scene.annotations.templates import formulas_in
from viewer.scene.settings.annotation_schema import INKS, KINDS, Annotation, kinds_of
from viewer.scene.settings.declare import SettingError
from viewer.scene.settings.keys import setting_at
from viewer.support.colors import css_color
from viewer.support.errors import InputError, did_you_mean

CONSTANTS = ("t", "pi", "X", "Y", "Z")
_SEVERAL = ("color", "backdrop", "vector", "scale", "numbers", "size", "share", "matrix")
_NUMERIC = ("switch", "whole", "number", *_SEVERAL)
# The fewest and the most formulas that a key takes, and what they are.
_TAKES = {
    **dict.fromkeys(("point", "label"), (1, 2, "a point, and perhaps a direction")),
    **dict.fromkeys(("line", "arrow", "guide"), (1, 400, "points")),
    **dict.fromkeys(("radius", "count", "repeat", "when", "color"), (1, 1, "one formula")),
    "angle": (3, 3, "a point and two directions"),
    "dimension": (2, 2, "two points"),
    "cone": (2, 400, "an apex and a base"),
    "rays": (2, 2, "a point and a direction"),
}


@dataclass(frozen=True)
class NamedFormula:
    parameters: tuple[str, ...]
    formula: ast.expr
    key: str  # of the annotation that gives it


@dataclass(frozen=True)
class Script:
    definitions: Mapping[str, NamedFormula]
    sliders: Mapping[str, int]  # each one's annotation
    follows_camera: bool
    traces: bool
    mentioned: frozenset[str]  # every name, function and dotted key that it uses


def names_in(text: str) -> list[str]:
    """As Python's parser spells them, which makes one letter of µ and μ."""
    return [unicodedata.normalize("NFKC", name.strip()) for name in text.split(",") if name.strip()]


def is_formula(color: str) -> bool:
    return color not in INKS and not _css(color)


@lru_cache(maxsize=256)
def _css(color: str) -> bool:
    return css_color(color) is not None


@contextmanager
def _reading(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise SettingError(
            key, f"names a key, but {error}" if isinstance(error, SettingError) else str(error)
        ) from None


@lru_cache(maxsize=16)
def script_of(annotations: tuple[Annotation, ...]) -> Script:
    definitions: dict[str, NamedFormula] = {}
    sliders: dict[str, int] = {}
    for number, annotation in enumerate(annotations):
        if len(kinds := kinds_of(annotation)) != 1:
            cause = f"has both {kinds[0]} and {kinds[1]}" if kinds else f"needs one of {', '.join(KINDS)}"
            raise SettingError(f"annotations.{number}", cause)
        with _reading(key := f"annotations.{number}.{kinds[0]}"):
            for name, definition in _given_by(annotation, key):
                if name in (*definitions, *sliders, *CONSTANTS, "k", "value", *MATHS, *QUERIES):
                    raise InputError(f"gives the name {name!r}, which is taken")
                definitions.update({name: definition}) if definition else sliders.update({name: number})
    uses = [(each.key, each.formula, each.parameters) for each in definitions.values()]
    for number, annotation in enumerate(annotations):
        _check_handles(annotation, f"annotations.{number}", sliders)
        uses += _formulas_of(annotation, f"annotations.{number}")
    for key, formula, own_names in uses:
        with _reading(key):
            _check_names(formula, {*own_names, *sliders, *CONSTANTS}, definitions)
    _refuse_circles(definitions)
    mentioned = {name for _, formula, _ in uses for name in _mentioned(formula)}
    traces = bool(mentioned & {"hit", "hit_normal", "reflected", "refracted", "shade"})
    follows_camera = "light" in mentioned or any(name.startswith("camera.") for name in mentioned)
    traces = traces or any(each.rays for each in annotations)
    return Script(definitions, sliders, follows_camera, traces, frozenset(mentioned))


def _given_by(annotation: Annotation, key: str) -> Iterator[tuple[str, NamedFormula | None]]:
    if annotation.slider is not None:
        if not annotation.slider.strip().isidentifier():
            raise InputError(f"must be a name, such as tilt, not {annotation.slider!r}")
        yield names_in(annotation.slider)[0], None
    for line in filter(str.strip, (line.partition("#")[0] for line in (annotation.let or "").splitlines())):
        head, equals, body = line.partition("=")
        match (*parse(head), *parse(body)) if equals else ():
            case ast.Name(name), formula:
                yield name, NamedFormula((), formula, key)
            case ast.Call(ast.Name(name), given), formula if given and all(isinstance(a, ast.Name) for a in given):
                yield name, NamedFormula(tuple(map(ast.unparse, given)), formula, key)
            case _:
                raise InputError(f"has {line.strip()!r}, which is not `name = formula`")


def _check_handles(annotation: Annotation, key: str, sliders: Mapping[str, int]) -> None:
    if annotation.slider is not None and not annotation.range[0] < annotation.range[1]:
        raise SettingError(f"{key}.range", "must go from a lower number to a higher one")
    if annotation.key is not None:
        with _reading(f"{key}.key"):
            kinds = _SEVERAL if annotation.key[-1].isdigit() else ("whole", "number", "share")
            if setting_at(annotation.key).kind not in kinds or annotation.key.startswith("annotations."):
                raise InputError(f"must be one number of the scene, such as lights.0.position.1, not {annotation.key}")
    dragged = names_in(annotation.drags)
    if dragged and (annotation.point is None or len(dragged) > 2):
        raise SettingError(f"{key}.drags", "is for a point, which can drag one slider or two")
    for name in (name for name in dragged if name not in sliders):
        raise SettingError(f"{key}.drags", f"has {name!r}, which is no slider{_hint(name, sliders)}")


def _formulas_of(annotation: Annotation, key: str) -> Iterator[tuple[str, ast.expr, tuple[str, ...]]]:
    counter = ("k",) if annotation.repeat is not None else ()
    measure = ("value",) if kinds_of(annotation)[0] in ("angle", "dimension", "guide") else ()
    for name, (fewest, most, what) in _TAKES.items():
        if (text := getattr(annotation, name)) is None or (name == "color" and not is_formula(text)):
            continue
        with _reading(f"{key}.{name}"):
            if not fewest <= len(formulas := parse(text)) <= most:
                raise InputError(f"takes {what}, not {text!r}")
        yield from ((f"{key}.{name}", formula, () if name == "repeat" else counter) for formula in formulas)
    for name in ("text", "note") if annotation.rays is None and annotation.slider is None else ():
        with _reading(f"{key}.{name}"):
            formulas = tuple(formulas_in(getattr(annotation, name) or ""))
        yield from ((f"{key}.{name}", formula, (*counter, *measure)) for formula in formulas)


def _check_names(formula: ast.expr, values: set[str], definitions: Mapping[str, NamedFormula]) -> None:
    values |= {name for name, each in definitions.items() if not each.parameters}
    for node in walk(formula):
        match node:
            case ast.Name(name) if name not in values:
                raise InputError(f"uses {name!r}, which has no value{_hint(name, values)}")
            case ast.Constant(str(key)) if setting_at(key).kind not in _NUMERIC:
                raise InputError(f"uses {key}, which is not a number, a vector or a colour")
            case ast.Call(ast.Name(name), given):
                _check_call(name, len(given), definitions)


def _check_call(name: str, count: int, definitions: Mapping[str, NamedFormula]) -> None:
    if name in definitions and (parameters := definitions[name].parameters):
        fits = count == len(parameters)
    elif name in MATHS or name in QUERIES:
        parameters = parameters_of(name)
        fits = count >= len(parameters) - 1 if parameters[-1] == "…" else count == len(parameters)
    else:
        known = [*MATHS, *QUERIES, *(name for name, each in definitions.items() if each.parameters)]
        raise InputError(f"uses {name}(), which is no function{_hint(name, known)}")
    if not fits:
        raise InputError(f"gives {count} to {name}({', '.join(parameters)})")


@cache
def parameters_of(name: str) -> tuple[str, ...]:
    if name in HELPERS:
        return HELPERS[name].parameters
    listed = inspect.signature(MATHS.get(name) or QUERIES[name]).parameters.values()
    return tuple("…" if each.kind == each.VAR_POSITIONAL else each.name for each in listed if each.name != "self")


def _mentioned(formula: ast.expr) -> Iterator[str]:
    for node in walk(formula):
        match node:
            case ast.Name(name) | ast.Constant(str(name)) | ast.Call(ast.Name(name)):
                yield name


def _refuse_circles(definitions: Mapping[str, NamedFormula]) -> None:
    needs = {name: set(_mentioned(each.formula)) - set(each.parameters) for name, each in definitions.items()}
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as circle:
        names = circle.args[1][::-1]
        raise SettingError(definitions[names[0]].key, f"goes round in a circle: {' needs '.join(names)}") from None


def _hint(name: str, known: Iterable[str]) -> str:
    by_case = next((f"did you mean {other!r}?" for other in sorted(known) if other.lower() == name.lower()), "")
    return f"; {hint}" if (hint := by_case or did_you_mean(name, sorted(known))) else ""
