"""Their program and ours side by side, each drawing the probes."""

import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial

import numpy as np

from viewer.diagnosis.pairs.fitting import SOME, Fit, OurTerms, Readings
from viewer.diagnosis.pairs.hypotheses import Hypothesis, terms_of
from viewer.diagnosis.pairs.input_bindings import InputBindings
from viewer.diagnosis.pairs.interpretations import named_roles
from viewer.diagnosis.pairs.probes import SPECKS, Probe, confetti
from viewer.diagnosis.pairs.their_program import NOTHING, TheirProgram, Values
from viewer.glsl.faults.reading import reading_of
from viewer.glsl.faults.repairs import Repair, repairs_of
from viewer.glsl.inputs.feeds import declared_inputs
from viewer.glsl.inputs.naming import general
from viewer.glsl.inputs.roles import PLACES
from viewer.glsl.pair import Pair, read_pair
from viewer.glsl.syntax import tree
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_intensities
from viewer.scene.program.program_text import ProgramText
from viewer.scene.scene import Scene
from viewer.support.arrays import Floats, Ints
from viewer.support.colors import from_srgb

_MAY_ENCODE = re.compile(r"(?i)gamma|srgb|\b2\.[24]|\.45")
_PLACED = (*PLACES, "position", "normal")
_FLOOR = 0.01  # under a highlight by itself, since a reading of 0 counts as clamped
GAMMA_TWICE = "gamma twice"


@dataclass(frozen=True)
class Match:
    """Fed in this way, their program does this."""

    bindings: InputBindings
    encoding: str  # as display.encoding names it, or GAMMA_TWICE
    idea: Hypothesis
    fit: Fit


def decoded(colors: Floats, encoding: str) -> Floats:
    """Our pow() drops the sign of a negative I, so zero and below are taken as they are."""
    size = np.abs(colors).clip(0, 1e9)
    if encoding == "srgb":
        return from_srgb(np.minimum(colors, 1e9))
    return colors if encoding == "linear" else np.sign(colors) * size ** (2.2 if encoding == "gamma" else 2.2**2)


def _may_encode(pair: Pair) -> bool:
    nodes = [node for reached in pair.reached.values() for node in reached]
    words = [node.variable.name for node in nodes if isinstance(node, tree.Name)]
    words += [node.text for node in nodes if isinstance(node, tree.Literal)]
    words += [node.name for node in nodes if isinstance(node, tree.Call | tree.Member)]
    return any(map(_MAY_ENCODE.search, words))


class Harness(ExitStack):
    """To be used in a `with`."""

    def __init__(self, pipeline: Pipeline, text: ProgramText) -> None:
        super().__init__()
        self.pipeline, self.pair, self._given = pipeline, read_pair(text.vertex, text.fragment), text.given
        self.reading = reading_of(self.pair, frozenset(name for name, role in text.given.items() if role in _PLACED))
        self._program = self.enter_context(TheirProgram(pipeline.gpu, self.pair, self.reading.lobes))
        read = {general(each.written) for each in declared_inputs(self.pair)}  # a compiler keeps whole structs
        kept = (each for each in self._program.inputs if not each.name.startswith("sv_"))
        self.inputs = [
            each for each in kept if "." not in each.name or {general(each.name) + x for x in ("", "[]")} & read
        ]
        self.probes = confetti()
        self.encodings = ["linear", "gamma", "srgb", GAMMA_TWICE] if _may_encode(self.pair) else ["linear"]
        self.terms, self.some_terms = cache(self._terms), cache(partial(self._terms, which=SOME))

    @cached_property
    def repairs(self) -> list[Repair]:
        return repairs_of(self.pair, self.reading)

    @cached_property
    def _repairable(self) -> TheirProgram:
        return self.enter_context(TheirProgram(self.pipeline.gpu, self.pair, self.reading.lobes, self.repairs))

    def _objects(self, program: TheirProgram, bindings: InputBindings, probe: Probe) -> list[tuple[Values, Ints]]:
        """A repair may use an input that the shader declares and had left unused."""
        own = set(self._program.inputs)
        unused = [each for each in program.inputs if each not in own and not each.name.startswith("sv_")]
        more = {} if bindings.is_baked or not unused else named_roles(unused, self._given)
        return replace(bindings, roles={**more, **bindings.roles}).objects(program.inputs, probe)

    def theirs(self, bindings: InputBindings, probe: Probe, where: tuple[slice, ...] = ()) -> Floats:
        program = self._repairable if bindings.repair else self._program
        return _as_shown(program.draw(probe.scene.settings.output.size, self._objects(program, bindings, probe))[where])

    def repaired(self, bindings: InputBindings, numbers: Iterable[int]) -> Iterator[Floats]:
        """The colours of the first probe, with each of these repairs."""
        probe, program = self.probes[0], self._repairable
        (values, triangles), size = self._objects(program, bindings, probe)[0], probe.scene.settings.output.size
        return (
            _as_shown(each[SPECKS]).reshape(-1, 3) for each in program.draw_repaired(size, values, triangles, numbers)
        )

    def ours(self, scene: Scene) -> Floats:
        return render_intensities(self.pipeline, scene).astype(float)

    def lands(self, bindings: InputBindings) -> bool:
        """Whether every speck is under its own pixel, which it is only if the matrices are all as they should be."""
        return bool((self.theirs(bindings, self.probes[0], SPECKS)[..., 0] != NOTHING).all())

    def colors(self, bindings: InputBindings) -> Floats:
        return np.vstack([self.theirs(bindings, probe, SPECKS).reshape(-1, 3) for probe in self.probes])

    def intensities(self, bindings: InputBindings, encoding: str, colors: Floats | None = None) -> Floats:
        """`colors` are the bindings' own, if they are at hand."""
        whole = decoded(self.colors(bindings) if colors is None else colors, encoding)
        if bindings.part != "highlight":
            return whole
        body = self.intensities(replace(bindings, part="body"), encoding)
        is_clamped = (whole >= 1 - 1e-5) & (abs(whole.max() - 1) < 1e-5)
        return np.where(is_clamped, 1, whole - body + _FLOOR)

    def readings(self, bindings: InputBindings, encoding: str) -> Readings:
        return Readings(self.intensities(bindings, encoding))

    def _terms(self, idea: Hypothesis, which: slice = slice(None)) -> OurTerms:
        parts = [terms_of(probe, idea, which) for probe in self.probes]
        return OurTerms(*map(np.concatenate, zip(*parts, strict=True)))


def _as_shown(drawn: Floats) -> Floats:
    """A screen shows NaN as black."""
    return np.nan_to_num(drawn, nan=0, posinf=1e30, neginf=-1e30).astype(float)
