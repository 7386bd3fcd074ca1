"""The ways in which a shader's inputs might be meant, likeliest first."""

import itertools
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from viewer.diagnosis.pairs.input_bindings import InputBindings
from viewer.formats.programs.inputs_file import Given
from viewer.glsl.faults.reading import last_word
from viewer.glsl.inputs.naming import (
    general,
    is_said_to_be_in_world_space,
    light_structs,
    owner_of,
    role_by_name,
    words_of,
)
from viewer.glsl.inputs.roles import ROLES, SPANS, Input, LightKind, fits
from viewer.glsl.pair import Pair
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.constants import number_of
from viewer.glsl.syntax.spelling import spelt
from viewer.glsl.variants.probing import CONSTANT
from viewer.scene.program.program_text import ProgramText
from viewer.support.errors import InputError, suggestion

_MOST_PLACINGS, _MOST_KEPT, _MOST_GUESSES, _MOST_SWITCHES = 400, 6, 24, 6
_LIGHT_PLACES = ("light-position", "light-direction")
_IN_VIEW = r"\w (in )?(view|eye|cam\w*|[ve]s|ec)( space)?$|(view|eye|camera) space"
Options = dict[str, list[Given]]


def named_roles(inputs: Sequence[Input], given: Mapping[str, Given]) -> dict[str, Given]:
    lights, roles = light_structs(each.name for each in inputs), {}
    for each in inputs:
        by_name = role_by_name(each, each.name.rpartition(".")[0] in lights)
        roles[each.name] = given.get(each.name) or given.get(general(each.name)) or by_name
    return {name: role for name, role in roles.items() if role is not None}


def check_mapping(inputs: Sequence[Input], pair: ProgramText) -> None:
    for name, role in pair.given.items():
        if isinstance(role, str) and role not in ROLES:
            cause = f"{name} is {role!r}, which is not a role; {suggestion(role, ROLES)}"
            raise InputError.at(pair.inputs_file or "", None, cause)
        for each in inputs:
            if name in (each.name, general(each.name)) and not fits(role, each):
                what = f"{'an attribute' if each.is_attribute else 'a uniform'} {each.kind}"
                raise InputError.at(pair.inputs_file or "", None, f"{name} is {what}, and cannot be fed {role}")


def placings(
    inputs: Sequence[Input], given: Mapping[str, Given], lands: Callable[[InputBindings], bool]
) -> list[InputBindings]:
    """Those with which its vertices land where they should, and that depart least from what the names say."""
    named, options = named_roles(inputs, given), Options()
    for each in inputs:
        role = named.get(each.name)
        if each.is_attribute and each.is_place_sized and role is None:
            missing = [name for name in ("position", "normal") if name not in named.values()]
            options[each.name] = [*missing, "color"]
        elif each.is_matrix and role is None:
            own: list[Given] = [*reversed(SPANS)] if each.kind == "mat4" else [(0.5,)]  # a mat3 may hold colours
            options[each.name] = [*own, "identity", "normal-matrix"]
        elif each.kind == "mat4" and role in SPANS and each.name not in given:
            # Where there is no other, a "model" matrix may hold the view too. It never stands for less than its name.
            start, end = SPANS[str(role)]
            options[each.name] = [name for name, span in SPANS.items() if span[0] <= start and end <= span[1]]

    def departures(roles: Mapping[str, Given]) -> int:
        return sum(named.get(name, role) != role for name, role in roles.items())

    tried = sorted(itertools.islice(_combinations(options), 20_000), key=departures)[:_MOST_PLACINGS]
    for _, equals in itertools.groupby(tried, departures):
        plain = [InputBindings(named | roles, frozenset(roles.keys() - named.keys())) for roles in equals]
        for transposed in (False, True):
            if found := list(filter(lands, (replace(bindings, transposed=transposed) for bindings in plain))):
                found = sorted(found, key=lambda bindings: not bindings.is_baked)[:_MOST_KEPT]
                return found + list(filter(lands, _with_view_in_model(found[0], given)))
    return []


def _with_view_in_model(bindings: InputBindings, given: Mapping[str, Given]) -> Iterator[InputBindings]:
    """With no input for the camera, a "model" matrix beside a combined one may well lead to view space."""
    roles = bindings.roles
    if not {"view", "model-view", "view-projection", "inverse-view", "eye-position"} & set(roles.values()):
        widened = {name: "model-view" for name, role in roles.items() if role == "model" and name not in given}
        if widened:
            lenience = (
                f"It is right only if your program puts the view matrix into {next(iter(widened))} too. If that holds "
                "the model matrix alone, then P is in world space, where the eye is not at the origin."
            )
            yield replace(bindings, roles={**roles, **widened}, lenience=lenience)


def kinds_of_light(inputs: Sequence[Input], roles: Mapping[str, Given]) -> list[LightKind | None]:
    """Those that have inputs of their own, and so can be lit one at a time; or else None, for all together."""
    owners: list[set[LightKind]] = [
        {owner_of(each.name) or "point" for each in inputs if roles.get(each.name) in wanted}
        for wanted in (_LIGHT_PLACES, ("light-color",))
    ]
    return [*sorted(kinds)] if len(kinds := owners[0] & owners[1]) > 1 else [None]


def candidate_bindings(
    inputs: Sequence[Input], placing: InputBindings, only: LightKind | None, pair: Pair
) -> Iterator[InputBindings]:
    directions, in_world = _made_directions(pair), said_to_be_in_world(pair)
    unknown = [each for each in inputs if each.name not in placing.roles and not each.is_attribute]
    for guesses, switches in itertools.product(_guesses(unknown, placing.roles), _switch_settings(unknown)):
        roles = {**placing.roles, **guesses, **switches}
        own = [each for each in inputs if only is None or (owner_of(each.name) or "point") == only]
        eye = next((name for name, role in roles.items() if role == "eye-position"), "")
        for choices in _combinations(_choices(inputs, own, roles, directions)):
            is_moved = choices["eye_space"] != "world"
            if not is_moved or (choices["eye_space"] == choices["light_space"] and last_word(eye) not in in_world):
                lenience = (
                    f"It is right only if your program gives {eye} in view space, where it is (0, 0, 0). If {eye} is "
                    "in world space, a point in view space is being taken from it. Then use -P for the way to the eye."
                )
                choices["lenience"] = (
                    lenience if is_moved and not re.search(_IN_VIEW, words_of(eye)) else placing.lenience
                )
                yield replace(placing, roles=roles, guessed=placing.guessed | guesses.keys(), only=only, **choices)


def said_to_be_in_world(pair: Pair) -> set[str]:
    """The uniforms whose names say so, and three.js's camera."""
    uniforms = [each for shader in pair.shaders for each in shader.stored("uniform")]
    is_three_js = pair.vertex.version is None and {"projectionMatrix", "modelViewMatrix"} <= set(pair.vertex.variables)
    named = {each.written for each in uniforms if is_said_to_be_in_world_space(each.name)}
    return named | ({"cameraPosition"} if is_three_js else set())


def _made_directions(pair: Pair) -> set[str]:
    """What is given a w of 0, as in vec4(lightPos, 0.0)."""
    calls = (node for nodes in pair.reached.values() for node in nodes if isinstance(node, tree.Call))
    padded = (each for each in calls if each.name == "vec4" and len(each.arguments) == 2)
    return {
        last_word(spelt(each.arguments[0]).removesuffix(".xyz")) for each in padded if number_of(each.arguments[1]) == 0
    }


def _combinations(options: Mapping[str, Sequence[Any]]) -> Iterator[dict[str, Any]]:
    return (dict(zip(options, values, strict=True)) for values in itertools.product(*options.values()))


def _guesses(unknown: Sequence[Input], roles: Mapping[str, Given]) -> list[dict[str, Given]]:
    """If no name says which input is the light, or the eye, any vector may be."""
    vectors = list(dict.fromkeys(general(each.name) for each in unknown if each.is_place_sized))
    lights = [] if set(_LIGHT_PLACES) & set(roles.values()) else list(itertools.product(vectors, _LIGHT_PLACES))
    eyes = [] if "eye-position" in roles.values() else [(name, "eye-position") for name in vectors]
    tried: list[dict[str, Given]] = [
        dict(light + eye) for eye in [[], *([e] for e in eyes)] for light in [[x] for x in lights] or [[]]
    ]
    spelt_out = ({each.name: guess[key] for each in unknown if (key := general(each.name)) in guess} for guess in tried)
    return list(itertools.islice(spelt_out, _MOST_GUESSES))


def _switch_settings(unknown: Sequence[Input]) -> list[dict[str, Given]]:
    """All off, all on, and each on alone. A whole number may choose among several kinds or modes."""
    switches = [each for each in unknown if each.is_switch]
    names = list(dict.fromkeys(general(each.name) for each in switches))
    numbered = list(dict.fromkeys(general(each.name) for each in switches if each.kind != "bool"))
    tried: list[tuple[list[str], float]] = [([], 0)]
    if len(names) > 1:
        tried.append((names, 1))
    tried += [([name], 1) for name in names[:_MOST_SWITCHES]] + [([name], 2) for name in numbered[:2]]
    return [{each.name: (value,) for each in switches if general(each.name) in on} for on, value in tried]


def _choices(
    inputs: Sequence[Input], own: Sequence[Input], roles: Mapping[str, Given], directions: Collection[str]
) -> dict[str, list[Any]]:
    """Only those that could change what is fed. `own` are the inputs of the light that is lit."""
    present, own_roles = set(roles.values()), {roles.get(each.name) for each in own}
    positions = [each for each in own if roles.get(each.name) == "light-position"]
    # OpenGL's w = 0 makes a position a direction, and nobody minds what a constant is called.
    may_be_direction = (
        not positions
        or "light-direction" in own_roles
        or any(
            each.kind == "vec4"
            or each.name.startswith(CONSTANT)
            or not re.search("pos|loc", words_of(each.name))
            or last_word(each.name) in directions
            for each in positions
        )
    )
    return {
        "is_directional": [kind for kind, is_possible in ((False, positions), (True, may_be_direction)) if is_possible],
        "light_space": ["world", "view", "object"],
        "eye_space": ["world", "view"] if "eye-position" in present else ["world"],
        "normal_space": ["world", "view"] if "normal-matrix" in present else ["world"],
        "towards_light": [False, True] if "light-direction" in own_roles else [False],
        "angle_unit": ["cosine", "degrees", "radians"] if {"cutoff", "inner-cutoff"} & own_roles else ["cosine"],
    }
