"""Their program and ours side by side, each drawing the probes."""

import re
from dataclasses import dataclass
from functools import cache

import numpy as np

from viewer.diagnosis.pairs.fitting import Fit, OurTerms, Readings
from viewer.diagnosis.pairs.hypotheses import Hypothesis, terms_of
from viewer.diagnosis.pairs.input_bindings import InputBindings
from viewer.diagnosis.pairs.probes import SPECKS, Probe, confetti
from viewer.diagnosis.pairs.their_program import NOTHING, TheirProgram
from viewer.glsl.pair import Pair
from viewer.glsl.syntax import tree
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_intensities
from viewer.scene.scene import Scene
from viewer.support.arrays import Floats

_MAY_ENCODE = re.compile(r"(?i)gamma|srgb|\b2\.[24]|\.45")


@dataclass(frozen=True)
class Match:
    """Fed in this way, their program does this."""

    bindings: InputBindings
    encoding: str  # as display.encoding names it
    idea: Hypothesis
    fit: Fit


def decoded(colors: Floats, encoding: str) -> Floats:
    """Our pow() drops the sign of a negative I, so zero and below are taken as they are."""
    size = np.abs(colors).clip(0, 1e9)
    if encoding == "srgb":
        return np.where(colors <= 0.04045, colors / 12.92, ((size + 0.055) / 1.055) ** 2.4)
    return np.sign(colors) * size**2.2 if encoding == "gamma" else colors


def _may_encode(pair: Pair) -> bool:
    nodes = [node for reached in pair.reached.values() for node in reached]
    words = [node.variable.name for node in nodes if isinstance(node, tree.Name)]
    words += [node.text for node in nodes if isinstance(node, tree.Literal)]
    words += [node.name for node in nodes if isinstance(node, tree.Call | tree.Member)]
    return any(map(_MAY_ENCODE.search, words))


class Harness:
    def __init__(self, pipeline: Pipeline, program: TheirProgram) -> None:
        self.pipeline, self.inputs, self.probes, self._program = pipeline, program.inputs, confetti(), program
        self.pair = program.pair
        self.encodings = ["linear", "gamma", "srgb"] if _may_encode(self.pair) else ["linear"]
        self.terms = cache(self._terms)

    def theirs(self, bindings: InputBindings, probe: Probe) -> Floats:
        drawn = self._program.draw(probe.scene.settings.output.size, bindings.objects(self.inputs, probe))
        return np.nan_to_num(drawn, nan=0, posinf=1e30, neginf=-1e30).astype(float)  # a screen shows NaN as black

    def ours(self, scene: Scene) -> Floats:
        return render_intensities(self.pipeline, scene).astype(float)

    def lands(self, bindings: InputBindings) -> bool:
        """Whether every speck is under its own pixel, which it is only if the matrices are all as they should be."""
        return bool((self.theirs(bindings, self.probes[0])[SPECKS][..., 0] != NOTHING).all())

    def colors(self, bindings: InputBindings) -> Floats:
        return np.vstack([self.theirs(bindings, probe)[SPECKS].reshape(-1, 3) for probe in self.probes])

    def readings(self, bindings: InputBindings, encoding: str) -> Readings:
        return Readings(decoded(self.colors(bindings), encoding))

    def _terms(self, idea: Hypothesis) -> OurTerms:
        parts = [terms_of(self.pipeline, probe, idea) for probe in self.probes]
        return OurTerms(*map(np.concatenate, zip(*parts, strict=True)))
