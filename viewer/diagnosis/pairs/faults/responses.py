"""Whether each input acts as its name says. Each is moved, and its own term must follow, and no other."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from viewer.diagnosis.findings import TERMS, Fault
from viewer.diagnosis.pairs.faults.judgement import LIT_TERMS, Judgement, stand_ins
from viewer.diagnosis.pairs.faults.locating import statements_of
from viewer.diagnosis.pairs.fitting import fit
from viewer.diagnosis.pairs.harness import Harness, Match
from viewer.diagnosis.pairs.input_bindings import InputBindings, is_lit, lights_in_array
from viewer.glsl.faults.reading import last_word
from viewer.glsl.inputs.naming import general, light_structs, role_by_name, words_of
from viewer.glsl.inputs.roles import COLORS, NUMBERS, Input
from viewer.glsl.source import Place
from viewer.glsl.syntax import tree
from viewer.support.arrays import Floats

_NAMED_FOR = {"ambient": "amb", "diffuse": r"dif|\b[li] ?d$", "specular": r"spec|\b[li] ?s$"}
_SLIGHT = 0.03  # of a term's colour. Halving an input takes away a half


class Declared(NamedTuple):
    """An input that is a colour or an exponent, whether or not the compiler kept it."""

    name: str
    role: str
    is_kept: bool
    is_single: bool  # one number
    place: Place  # where it is first read, or else declared
    variable: str

    @property
    def term(self) -> str:
        """The one that it is named for, if any."""
        by_role = self.role.replace("light", "").strip("-")
        named = [term for term, pattern in _NAMED_FOR.items() if re.search(pattern, words_of(self.name))]
        return "" if len(named) > 1 else by_role if by_role in TERMS else "".join(named) * (self.role == "light-color")


def declared_in(harness: Harness, bindings: InputBindings) -> list[Declared]:
    pair, kept = harness.pair, {general(each.name).removesuffix("[]"): each for each in harness.inputs}
    variables = [*pair.vertex.stored("in"), *(each for shader in pair.shaders for each in shader.stored("uniform"))]
    leaves = [(each, each.written + way, kind) for each in variables for way, kind in each.type.leaves()]
    lights, found, reads = light_structs(name for _, name, _ in leaves), {}, dict(reversed(list(_reads(harness))))
    for variable, name, kind in leaves:
        own = kept.get(key := general(name).removesuffix("[]"))
        described = own or Input(name, kind.name, 1, variable.storage == "in")
        role = bindings.roles.get(own.name) if own else role_by_name(described, name.rpartition(".")[0] in lights)
        is_ours = variable.name.startswith("gl_") or described.is_attribute
        if (role in COLORS or role == "shininess") and (own or not is_ours) and is_lit(described, bindings):
            read = reads.get(last_word(name), (variable.place, ""))
            found[key] = Declared(general(described.name), str(role), bool(own), kind.is_scalar, *read)
    return list(found.values())


def _reads(harness: Harness) -> Iterator[tuple[str, tuple[Place, str]]]:
    for place, variable, nodes in statements_of(harness):
        for node in nodes:
            if isinstance(node, tree.Name | tree.Member):
                yield node.name if isinstance(node, tree.Member) else node.variable.written, (place, variable)


class Responses:
    """For a shader whose terms have the right shapes. Only `terms` are judged."""

    def __init__(
        self, harness: Harness, match: Match, judgement: Judgement, terms: tuple[str, ...] = (*TERMS,)
    ) -> None:
        self._harness, self._match, self._judgement, self._terms = harness, match, judgement, terms
        self._colors = self._colors_with(match.bindings)
        self._inputs = declared_in(harness, match.bindings)
        self._hiding = [name for name in stand_ins(harness, match.bindings) if match.bindings.roles.get(name) != "one"]
        has = match.fit.has
        self._present = [
            term for term, is_there in zip(TERMS, (has(0) or has(1), has(2), has(3)), strict=True) if is_there
        ]
        self._moves = {each: self._moved(each) for each in self._inputs if each.is_kept and each.role != "shininess"}

    def judge(self) -> None:
        for term in self._terms:
            if self._judgement.terms[term] != "wrong":
                self._judgement.terms[term] = "right" if term in self._present else "absent"
        for each in self._moves:
            self._judge_channels(each)
            self._judge_other_terms(each)
        for term in self._terms:
            self._judge_present(term) if term in self._present else self._judge_missing(term)
        if "specular" in self._terms and "specular" in self._present:
            self._judge_exponent()
        if "diffuse" in self._terms:
            self._judge_falloff()
            self._judge_each_light()

    def _colors_with(self, bindings: InputBindings) -> Floats:
        return self._match.fit.term_colors(self._harness.readings(bindings, self._match.encoding))

    def _moved(self, each: Declared) -> dict[str, Floats]:
        """For each term, the share that each of its channels loses: a row for each of the input's, halved."""
        factors = [(0.5,) * 3] if each.is_single else (1 - np.eye(3) / 2).tolist()
        moved = (replace(self._match.bindings, scaled={each.name: factor}) for factor in factors)
        floor = np.maximum(0.05 * self._colors.max(axis=1, keepdims=True), 0.004 * self._match.fit.scale)
        lost = np.array([self._colors - self._colors_with(one) for one in moved]) / np.maximum(self._colors, floor)
        return {term: lost[:, k] for k, term in enumerate(TERMS) if term in self._present and term in self._terms}

    def _acts(self, each: Declared, term: str) -> bool:
        return term in self._moves.get(each, ()) and bool(self._moves[each][term].max() > _SLIGHT)

    def _accuse(self, name: str, each: Declared, meaning: str, *terms: str) -> None:
        self._judgement.accuse(Fault(name, meaning, terms, each.place, each.variable))

    def _accuse_unless_hidden(self, name: str, each: Declared, meaning: str, *terms: str) -> None:
        if self._hiding:
            why = f"That may only be because of the values that shadeview chose for inputs such as {self._hiding[0]}."
            self._judgement.doubt(f"{meaning} {why}", terms)
        else:
            self._accuse(name, each, meaning, *terms)

    def _judge_channels(self, each: Declared) -> None:
        for term, lost in self._moves[each].items():
            own, is_linear = lost.diagonal(), self._harness.encodings == ["linear"]
            if not each.is_single and (crossed := np.abs(lost - np.diag(own)) > _SLIGHT).any():
                source, target = (("red", "green", "blue")[k] for k in np.argwhere(crossed)[0])
                meaning = f"The {source} of {each.name} changes the {target} of {TERMS[term]}."
                if own.min() < _SLIGHT and len(re.findall("amb|dif|spec", words_of(each.name))) < 2:
                    self._accuse("channels-mixed-up", each, f"{meaning} Look for a swizzle such as .rbg.", term)
                else:
                    self._judgement.doubt(meaning, [term])
            elif is_linear and abs(lost.max() - 0.75) < 0.01:
                meaning = f"{TERMS[term].capitalize()} is multiplied by {each.name} twice."
                self._accuse("multiplied-twice", each, meaning, term)

    def _judge_other_terms(self, each: Declared) -> None:
        """Many right shaders take k_a from k_d, and some tint the highlight with it."""
        if not (own := each.term):
            return
        for term in (term for term in TERMS if term != own and self._acts(each, term)):
            meaning = f"{each.name} is for {TERMS[own]}, but it changes {TERMS[term]}."
            has_its_own = any(other.term == term and other.role == term for other in self._inputs)
            is_shared = own == "diffuse" and self._acts(each, own)
            if not is_shared:
                self._accuse("coefficient-in-wrong-term", each, meaning, term)
            elif term == "specular" and has_its_own and each.role == "diffuse":
                self._judgement.doubt(f"{meaning} That is right only for a metal.", [term])

    def _judge_present(self, term: str) -> None:
        for each in (each for each in self._inputs if each.role != "shininess" and not self._acts(each, term)):
            meaning = f"{each.name} has no effect on {TERMS[term]}."
            is_of_light = "light" in each.role
            rivals = [x for x in self._inputs if ("light" in x.role) == is_of_light and self._acts(x, term)]
            if any(fault.meaning.startswith(f"{each.name} is for") for fault in self._judgement.faults):
                self._judgement.terms |= {term: "wrong"} if each.term == term else {}
            elif each.term == term and not (rivals and not each.is_kept):
                self._accuse_unless_hidden("input-ignored", each, meaning, term)
            elif each.role == "light-color" and not each.term and term != "ambient" and not rivals:
                if each.is_kept:
                    self._judgement.doubt(meaning, [term])
                else:
                    self._accuse_unless_hidden("input-ignored", each, meaning, term)

    def _judge_missing(self, term: str) -> None:
        reading, own = self._harness.reading, [each for each in self._inputs if each.term == term]
        places = {"specular": [*reading.lobes.values(), *reading.reflections], "ambient": [], "diffuse": []}[term]
        places += [*reading.cosines.values()] * (term == "diffuse" and bool(own))
        places += [each.place for each in own if each.variable]
        if places and self._judgement.terms[term] != "wrong":
            variable = next((name for place, name, _ in statements_of(self._harness) if place == places[0]), "")
            meaning = f"{TERMS[term].capitalize()} is worked out, but none of it shows in the colour."
            if reading.has_distances and (not own or any(each.is_kept for each in own)):
                self._judgement.doubt(f"{meaning} Its light may only be out of range.", [term])
                return
            self._accuse_unless_hidden(
                "term-never-added", Declared("", "", False, False, places[0], variable), meaning, term
            )
        elif own:
            self._judgement.doubt(f"It declares {own[0].name}, and has no sign of {TERMS[term]}.", [term])

    def _judge_exponent(self) -> None:
        match, reading = self._match, self._harness.reading
        inputs, exponent = [each for each in self._inputs if each.role == "shininess"], match.fit.exponent
        if not (kept := [each for each in inputs if each.is_kept]):
            if abs(exponent - 1) < 0.05 and not reading.lobes:
                place = [*reading.reflections, *reading.cosines.values()][:: 1 if reading.reflections else -1][0]
                variable = next((name for at, name, _ in statements_of(self._harness) if at == place), "")
                meaning = "The highlight's cosine is never raised to a power, so it spreads over the whole surface."
                cure = f"pow(max(cosine, 0.0), {inputs[0].name if inputs else '32.0'})"
                self._judgement.accuse(Fault("highlight-not-raised", meaning, ("specular",), place, variable, cure))
            elif inputs and re.search("shin|exp|gloss|pow", words_of(inputs[0].name)):
                meaning = f"{inputs[0].name} has no effect: the highlight's exponent is always {exponent:.3g}."
                self._accuse_unless_hidden("input-ignored", inputs[0], meaning, "specular")
            return
        doubled = replace(match.bindings, scaled={each.name: (2, 2, 2) for each in kept})
        readings = self._harness.readings(doubled, match.encoding)
        ratio = (
            fit(readings, self._harness.terms(match.idea), 1.4 * exponent, reading.has_distances).exponent / exponent
            if readings.show_light
            else 0
        )
        if abs(ratio - 2) > 0.1:
            meaning = f"Doubling {kept[0].name} takes the exponent from {exponent:.3g} to {ratio * exponent:.3g}."
            if abs(ratio - 1) < 0.02 and "shin" in words_of(kept[0].name) and not reading.lobes:
                self._accuse("highlight-not-raised", kept[0], f"{meaning} It belongs in pow().", "specular")
            else:
                self._judgement.doubt(meaning, ["specular"])

    def _judge_falloff(self) -> None:
        match, bindings = self._match, self._match.bindings
        names = [f"{each}-attenuation" for each in ("constant", "linear", "quadratic")]
        roles = {
            bindings.roles.get(each.name)
            for each in self._harness.inputs
            if is_lit(each, bindings) and (each.kind != "float" or bindings.roles.get(each.name) != "attenuation")
        }
        if match.idea.is_directional or not roles & {"attenuation", *names}:
            return
        a0, a1, a2 = (
            NUMBERS[name] if name in roles or "attenuation" in roles or name == names[0] else 0 for name in names
        )
        d, fading = self._harness.terms(match.idea).distance, match.fit.columns[1]
        ratios = (fading if fading.any() else 1) * (a0 + a1 * d + a2 * d * d)
        if np.ptp(np.percentile(ratios, (2, 98))) > 0.01 * np.median(ratios):
            self._judgement.doubt(
                "Its light does not fade as 1 / (a0 + a1 d + a2 d²).", set(LIT_TERMS) & {*self._present}
            )

    def _judge_each_light(self) -> None:
        """Every light of an array is given the same place, so a wrong index would not show."""
        harness, bindings = self._harness, self._match.bindings
        count = lights_in_array(harness.inputs, bindings)
        usual = harness.colors(bindings)
        for what, field in (("colour", "dark"), ("place", "astray")) if count > 1 else ():
            for number in range(min(count, 3)):
                if np.array_equal(harness.colors(replace(bindings, **{field: number})), usual):  # type: ignore[arg-type]
                    if all(each.id != "last-light-only" for each in self._judgement.faults):
                        light = next(each for each in self._inputs if each.role == "light-color" and each.is_kept)
                        meaning = f"The {what} of light {number} has no effect. Look at the loop and its index."
                        self._accuse_unless_hidden("light-left-out", light, meaning, *set(LIT_TERMS) & {*self._present})
                    return


def ambient_is_right(harness: Harness, bindings: InputBindings) -> bool:
    """For a shader whose other terms have no known shape: each channel of k_a must add the same everywhere."""
    own = [
        each
        for each in declared_in(harness, bindings)
        if each.term == "ambient" and each.is_kept and not each.is_single
    ]
    usual = harness.colors(bindings)
    moves = [
        usual - harness.colors(replace(bindings, scaled={x.name: tuple(1 - row / 2)})) for x in own for row in np.eye(3)
    ]
    steady = (np.ptp(np.percentile(each, (20, 80), axis=0), axis=0).max() < 1e-3 for each in moves)
    own_channel = (((np.median(each, axis=0) > 1e-3) == np.eye(3)[k % 3]).all() for k, each in enumerate(moves))
    return bool(own) and all(steady) and all(own_channel)
