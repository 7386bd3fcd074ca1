"""The values that a shader's inputs are given for one probe."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce
from typing import Literal

import numpy as np

from viewer.diagnosis.pairs.probes import Body, Probe
from viewer.diagnosis.pairs.their_program import Values
from viewer.formats.programs.inputs_file import Given
from viewer.glsl.inputs.naming import general, owner_of, words_of
from viewer.glsl.inputs.roles import (
    COLORS,
    NUMBERS,
    SPACES,
    SPANS,
    TEXELS,
    Input,
    LightKind,
    Space,
    components,
)
from viewer.support.arrays import Floats, Ints, unit

AngleUnit = Literal["cosine", "degrees", "radians"]
LIGHTS_LIT = 2  # where a shader is told how many there are
_CUTOFFS = {"inner-cutoff": 65, "cutoff": 80}  # degrees: every probe lies well inside the cone
_FIXED = {**TEXELS, "uv": (0.5, 0.5, 0, 1)}
_CARRY_THE_OBJECT = {"model", "model-view", "normal-matrix"}


@dataclass(frozen=True)
class InputBindings:
    """One way to read a shader's inputs. Names seldom settle the rest, so each choice is tried."""

    roles: Mapping[str, Given]  # an input with none is unfed
    guessed: frozenset[str] = frozenset()  # inputs whose names said nothing
    transposed: bool = False  # it multiplies row vectors
    is_directional: bool = False
    only: LightKind | None = None  # of a shader with several kinds of light, the one that is lit
    light_space: Space = "world"
    eye_space: Space = "world"
    normal_space: Space = "world"
    towards_light: bool = False  # a direction points to the light, and is not the way that it travels
    angle_unit: AngleUnit = "cosine"
    filler: float = 0.5  # for unfed numbers
    is_rigid: bool = False  # objects are stretched before it gets them
    dark: int | None = None  # which of an array of lights is black
    astray: int | None = None  # and which is somewhere else
    lenience: str = ""  # what has to be true of their program, against what the names say, for this to be its way
    scaled: Mapping[str, Sequence[float]] = field(default_factory=dict)  # factors for the channels of inputs
    part: Literal["all", "body", "highlight"] = "all"  # of the colour
    short: int = 0  # which of the vectors between the shaders is shortened, counted from 1
    repair: int = 0  # likewise

    @property
    def is_guesswork(self) -> bool:
        """An attribute that is left over can only be a colour."""
        return any(self.roles[name] != "color" for name in self.guessed)

    @property
    def ours(self) -> dict[str, Given]:
        """The inputs that probing adds."""
        switches = {"sv_dull": self.part == "body", "sv_short": self.short, "sv_repair": self.repair}
        return {"sv_view": "view", **{name: (float(value),) for name, value in switches.items()}}

    @cached_property
    def is_baked(self) -> bool:
        """A shader with no matrix for the object expects its vertices and normals in the world."""
        return not _CARRY_THE_OBJECT & set(self.roles.values())

    def objects(self, inputs: Sequence[Input], probe: Probe) -> list[tuple[Values, Ints]]:
        return [(_Values(self, inputs, probe, body).all(), body.triangles) for body in probe.bodies]


def index_in(name: str) -> int | None:
    return int(found[1]) if (found := re.search(r"\[(\d+)\]", name)) else None


def lights_in_array(inputs: Sequence[Input], bindings: InputBindings) -> int:
    """How many of an array of lights shine."""
    colors = [each for each in inputs if bindings.roles.get(each.name) == "light-color" and is_lit(each, bindings)]
    count = max((max(each.elements, (index_in(each.name) or 0) + 1) for each in colors), default=1)
    return min(count, LIGHTS_LIT) if "light-count" in bindings.roles.values() else count


def is_lit(each: Input, bindings: InputBindings) -> bool:
    return bindings.only is None or (owner_of(each.name) or "point") == bindings.only


class _Values:
    def __init__(self, bindings: InputBindings, inputs: Sequence[Input], probe: Probe, body: Body) -> None:
        self._bindings, self._inputs, self._probe = bindings, inputs, probe
        self._known: dict[object, Floats] = {}
        self._roles = {**bindings.roles, **bindings.ours}
        model = np.eye(4) if bindings.is_baked else body.model.copy()
        if bindings.is_rigid:
            left, _, right = np.linalg.svd(model[:3, :3])
            model[:3, :3] = left @ right
        baked = np.linalg.inv(model) @ body.model
        self._positions = body.positions @ baked[:3, :3].T + baked[:3, 3]
        self._normals = unit(body.normals @ np.linalg.inv(baked[:3, :3]))
        self._steps, self._lit = [model, probe.view, probe.projection], lights_in_array(inputs, bindings)

    def all(self) -> Values:
        values = {}
        for each in self._inputs:
            if each.kind != "other" and (each.name in self._roles or not each.has_default):
                # Of an array of lights, all after those that shine are alike.
                indices = (min(index_in(each.name) or k, self._lit) for k in range(each.elements))
                elements = [self._element(each._replace(name=general(each.name)), each, index) for index in indices]
                value = np.concatenate(elements, axis=-1)
                shape = (len(self._positions), value.shape[-1]) if each.is_attribute else value.shape
                values[each.name] = np.broadcast_to(value, shape)
        return values

    def _element(self, kind: Input, each: Input, index: int) -> Floats:
        if (key := (kind, self._roles.get(each.name), index)) not in self._known:
            self._known[key] = self._sized(each, index)
        return self._known[key]

    def _sized(self, each: Input, index: int) -> Floats:
        role, size = self._roles.get(each.name), components(each.kind)
        if each.is_matrix and not isinstance(role, tuple):
            matrix = self._matrix(role)[: math.isqrt(size), : math.isqrt(size)]
            return (matrix if self._bindings.transposed else matrix.T).ravel()
        value = np.atleast_1d(np.asarray(role if isinstance(role, tuple) else self._value(each, role, index), float))
        value = value.repeat(size, axis=-1) if value.shape[-1] == 1 else value
        padding = np.ones((*value.shape[:-1], max(size - value.shape[-1], 0)))
        is_off = role == "specular" and self._bindings.part == "body"
        factors = (0, 0, 0) if is_off else self._bindings.scaled.get(general(each.name), (1, 1, 1))
        return np.concatenate([value, padding], axis=-1)[..., :size] * np.r_[factors, np.ones(size)][:size]

    def _between(self, start: int, end: int) -> Floats:
        matrix = reduce(lambda so_far, step: step @ so_far, self._steps[min(start, end) : max(start, end)], np.eye(4))
        return matrix if start <= end else np.linalg.inv(matrix)

    def _matrix(self, role: str | None) -> Floats:
        matrix = np.eye(4)
        if role == "normal-matrix":
            matrix[:3, :3] = np.linalg.inv(self._between(0, SPACES.index(self._bindings.normal_space))[:3, :3]).T
        elif role == "shadow-matrix":  # everything is in the middle of a map that holds no caster
            matrix[:3, :3] = 0
        elif role and (span := SPANS.get(role.removeprefix("inverse-"))):
            matrix = self._between(*(span if role in SPANS else span[::-1]))
        return matrix

    def _value(self, each: Input, role: str | None, index: int) -> Floats | Sequence[float] | float:
        bindings = self._bindings
        if role in ("light-color", "light-ambient"):
            shines = is_lit(each, bindings) and index < self._lit and index != bindings.dark
            return np.multiply(COLORS[role], shines / (1 if each.kind == "float" else self._lit))
        if role in _CUTOFFS:
            # Beside an outer one, a plain cutoff is the inner.
            has_outer = any("outer" in words_of(other.name) for other in self._inputs)
            angle = _CUTOFFS["inner-cutoff" if has_outer and "outer" not in words_of(each.name) else role]
            unit_ = "cosine" if "cos" in words_of(each.name) else bindings.angle_unit
            return {"cosine": math.cos(math.radians(angle)), "degrees": angle, "radians": math.radians(angle)}[unit_]
        if role == "attenuation":
            terms = [NUMBERS[f"{term}-attenuation"] for term in ("constant", "linear", "quadratic")]
            return terms[1] if each.kind == "float" else terms
        if role == "light-count":
            return self._lit
        if role in ("position", "normal", "tangent", "bitangent"):
            return self._of_vertices(role)
        if role is None:
            return 0 if each.is_switch else bindings.filler
        known = (COLORS | NUMBERS | _FIXED).get(role)
        if known is not None:
            return known
        place = self._place(each, role)
        return place[[1, 2, 0, 3]] if index == bindings.astray and role.startswith("light") else place

    def _of_vertices(self, role: str) -> Floats:
        tangents = unit(np.cross(self._normals, (0.3, 0.9, 0.2)))
        vectors = {"normal": self._normals, "tangent": tangents, "bitangent": np.cross(self._normals, tangents)}
        return (
            np.pad(vectors[role], ((0, 0), (0, 1)), constant_values=role != "normal")
            if role in vectors
            else self._positions
        )

    def _place(self, each: Input, role: str) -> Floats:
        bindings, light = self._bindings, self._probe.scene.lights[0]
        towards, backward = -np.append(light.direction, 0), np.append(self._probe.view[2, :3], 0)
        has_direction = "light-direction" in bindings.roles.values()
        as_direction = bindings.is_directional and (not has_direction or each.kind == "vec4")
        place = {
            "light-position": towards if as_direction else np.append(light.position, 1),
            "light-direction": towards if bindings.towards_light else -towards,
            "half-vector": towards + backward,
            "eye-position": np.append(self._probe.scene.camera.position or (), 1),
            "eye-direction": backward,
        }.get(role, np.zeros(4))
        space = bindings.eye_space if role == "eye-position" else bindings.light_space
        place = self._between(1, SPACES.index(space)) @ place
        return place if place[3] else unit(place)
