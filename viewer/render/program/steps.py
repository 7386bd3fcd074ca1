"""What a user's program did at one pixel. It is also what `shadeview explain --json` prints."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from viewer.glsl.inputs.feeds import Feeds
from viewer.glsl.source import Place, Stage
from viewer.glsl.syntax.types import Type
from viewer.glsl.variants.sites import Site, SiteKind
from viewer.scene.settings.declare import Color, Vector
from viewer.support.arrays import Floats


@dataclass(frozen=True)
class Step:
    kind: SiteKind
    stage: Stage
    place: Place
    depth: int  # how many calls deep
    text: str = ""  # the function that it is in, the word of a test, or what is undefined
    name: str = ""
    value: Any = None  # a number, a list of them, or a list of a matrix's columns
    space: str | None = None  # of a vector, where that can be told

    def as_json(self) -> dict[str, Any]:
        where = {"line": self.place.line, "file": self.place.name}
        if self.kind == "undefined":
            return {**where, "what": self.text, "stage": self.stage}
        return {**where, "name": self.name, "value": _as_json(self.value)}


@dataclass(frozen=True)
class VertexSteps:
    weight: float
    point: Vector  # in the world, where its gl_Position puts it
    steps: list[Step]


@dataclass(frozen=True)
class PixelSteps:
    pixel: tuple[int, int]
    drawn: Color  # the picture's own intensity there
    samples: int
    steps: Sequence[Step] = ()  # none on the background
    vertices: Sequence[VertexSteps] = ()
    surface: str = ""
    given: Sequence[float] = ()  # all of the fragment shader's output; none if it discards
    uniforms: Sequence[Step] = ()
    to_world: Mapping[str, Floats] = field(default_factory=dict)  # what turns a direction, from each space
    strays: Sequence[VertexSteps] = ()  # of the triangle that should be here, where the vertex shader has put none
    is_cut_short: bool = False

    @property
    def is_discarded(self) -> bool:
        return bool(self.vertices) and not self.given

    @property
    def color(self) -> Sequence[float]:
        return [*self.given, 0, 0][:3] if self.given else self.drawn

    @property
    def point(self) -> np.ndarray:
        return np.sum([np.multiply(each.weight, each.point) for each in self.vertices], axis=0)

    @property
    def undefined(self) -> list[Step]:
        every = (
            step for steps in (*(each.steps for each in self.vertices or self.strays), self.steps) for step in steps
        )
        return list({(step.place, step.text): step for step in every if step.kind == "undefined"}.values())

    def as_json(self) -> dict[str, Any]:
        def of_kind(steps: Sequence[Step], kind: SiteKind) -> list[dict[str, Any]]:
            return [step.as_json() for step in steps if step.kind == kind]

        def parts(steps: Sequence[Step]) -> dict[str, Any]:
            trace = [{"kind": step.kind, "depth": step.depth, "of": step.text} | step.as_json() for step in steps]
            return {"inputs": of_kind(steps, "input"), "steps": of_kind(steps, "value"), "trace": trace}

        return {
            **{"pixel": list(self.pixel), "color": _as_json(list(self.color)), "drawn": _as_json(list(self.drawn))},
            **{"surface": self.surface or None, "discarded": self.is_discarded, "complete": not self.is_cut_short},
            "uniforms": {each.name: _as_json(each.value) for each in self.uniforms},
            **parts(self.steps),
            "vertices": [{"weight": _as_json(each.weight), **parts(each.steps)} for each in self.vertices],
            "strays": [parts(each.steps) for each in self.strays],
            "undefined": [step.as_json() for step in self.undefined],
        }


def _as_json(value: Any) -> Any:
    """JSON has no way to write what is not a number, so that is text."""
    if isinstance(value, list):
        return list(map(_as_json, value))
    if isinstance(value, float) and not math.isfinite(value):
        return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
    return value


def shaped_value(kind: Type, numbers: np.ndarray) -> Any:
    typed: Any = numbers.astype({"bool": bool, "int": int, "uint": int}.get(kind.base, float))
    return (
        typed[0].item() if kind.is_scalar else (typed.reshape(kind.columns, -1) if kind.is_matrix else typed).tolist()
    )


def steps_from(words: np.ndarray, sites: Sequence[Site], feeds: Feeds) -> Iterator[Step]:
    """`words` are rows of four uint32, as a tracing shader gives them. A record that is cut off is dropped."""
    at, depth = 0, 0
    while at < len(words) and 0 < words[at, 0] <= len(sites):
        site = sites[words[at, 0] - 1]
        count = site.indices + sum(kind.size for _, kind in site.parts)
        bits, at = words[at : at + (-(-count // 3) or 1), 1:].ravel(), at + (-(-count // 3) or 1)
        if at > len(words):
            return
        indices, bits = bits[: site.indices].tolist(), bits[site.indices :]
        depth += site.kind == "call"
        if not site.parts:
            yield Step(site.kind, site.stage, site.place, depth, site.text)
        for name, kind in site.parts:
            numbers = bits[: kind.size].view({"float": np.float32, "int": np.int32}.get(kind.base, np.uint32))
            space = feeds.spaces.get((site.variable, site.place)) if site.variable and len(site.parts) == 1 else None
            with np.errstate(invalid="ignore"):  # a signalling NaN
                value = shaped_value(kind, numbers)
            yield Step(site.kind, site.stage, site.place, depth, site.text, name.format(*indices), value, space)
            bits = bits[kind.size :]
        depth -= site.kind == "return" and site.text != "main"
