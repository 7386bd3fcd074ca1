"""Judging a shader whose readings are those of our equation, perhaps with some classic mistakes in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from viewer.diagnosis.causes import Cause
from viewer.diagnosis.findings import Fault, Finding
from viewer.diagnosis.pairs import follow_ups
from viewer.diagnosis.pairs.faults.judgement import LIT_TERMS, Judgement
from viewer.diagnosis.pairs.faults.locating import fault_of, located, short_vectors, statements_of
from viewer.diagnosis.pairs.faults.responses import Responses
from viewer.diagnosis.pairs.harness import GAMMA_TWICE, Harness, Match
from viewer.diagnosis.pairs.hypotheses import LONG_NORMALS, without_normalisation
from viewer.glsl.inputs.naming import is_said_to_be_in_world_space
from viewer.glsl.syntax import tree
from viewer.scene.settings.keys import value_at
from viewer.scene.settings.schema import Settings

_IN_OBJECT_SPACE = {"normal-not-transformed", "position-in-object-space"}
_ONLY_OF = {"highlight-not-attenuated": ("specular",), "ambient-per-light": ("ambient",)}
_NOT_TRIED = {
    "cutoff": "The lighting inside its spot's cone was tried, but not the cone's edge.",
    "flat-normals": "Its normal map was given flat normals, so its tangents were not tried.",
    "shadow-matrix": "Its shadow map was empty, so its shadows were not tried.",
}


def judge_known(harness: Harness, found: Sequence[Match], baseline: Settings) -> Judgement | None:
    """None if it seems to have mistakes, but only with our guesses."""
    found = _by_their_lines(harness, found)
    match = replace(
        found[0], fit=without_normalisation(harness.pipeline, harness.probes[0], found[0].idea, found[0].fit)
    )
    judgement = Judgement(match, notes=list(_fitted_numbers(match)), is_reproduced=not match.bindings.repair)
    is_plainly_encoded = match.encoding != GAMMA_TWICE
    interpolation, in_highlight_too = follow_ups.interpolation_of(harness, match)
    causes = [*map(Cause, match.idea.mistakes), *(interpolation or ()), *follow_ups.mistakes_in_adding(harness, match)]
    causes += _implied(match)
    Responses(harness, found[0], judgement).judge()
    causes = _without_the_doubtful(causes, match, judgement)
    short = list(short_vectors(harness, match))
    causes += [Cause(each.id) for each in short if each.id == LONG_NORMALS and Cause(each.id) not in causes]
    mistakes = [cause for cause in causes if cause.kind == "mistake"]
    is_sure = not match.bindings.is_guesswork and follow_ups.holds_with_other_fillers(harness, match)
    if not is_sure and (mistakes or judgement.faults or match.bindings.repair):
        return None
    if "last-light-only" in (cause.id for cause in mistakes):
        judgement.faults = [each for each in judgement.faults if each.id != "light-left-out"]
    for fault in (*short, *_hidden_by_the_fit(harness, match)):
        judgement.accuse(fault)
    for cause in (each for each in mistakes if each.id not in {fault.id for fault in short}):
        judgement.accuse(located(harness, match, cause.id, _terms_of(harness, match, cause.id)))
    _add_doubts(judgement, match, is_sure)
    if not short and (interpolation is None or not in_highlight_too):
        which = LIT_TERMS if interpolation is None else ["specular"]
        judgement.doubt("Its equation is known, but not what it does between the vertices.", set(which) & _lit(match))
    choices = _choices(match, interpolation, judgement) if is_plainly_encoded else ()
    chosen = {cause.key: cause for cause in (*choices, *causes) if cause.kind != "mistake"}
    judgement.findings = [Finding(cause, _twins(cause, found)) for cause in mistakes]
    judgement.findings += [Finding(cause) for cause in chosen.values() if value_at(baseline, cause.key) != cause.value]
    judgement.drawn_with = tuple(cause for cause in interpolation or () if cause.kind != "mistake")
    return judgement


def _by_their_lines(harness: Harness, found: Sequence[Match]) -> Sequence[Match]:
    """A reversed R and a reversed V draw alike, but are cured on different lines."""
    if "reflection-reversed" not in found[0].idea.mistakes or not harness.reading.reflections:
        return found
    if located(harness, found[0], "reflection-reversed", ()).place in (None, *harness.reading.reflections):
        return found
    return sorted(found, key=lambda each: "view-vector-reversed" not in each.idea.mistakes)


def _lit(match: Match) -> set[str]:
    return {term for row, term in enumerate(LIT_TERMS, 2) if match.fit.has(row)}


def _without_the_doubtful(causes: list[Cause], match: Match, judgement: Judgement) -> list[Cause]:
    """Some classic mistakes are also things that people do on purpose."""
    dropped, mistakes, colors = set(), match.idea.mistakes, match.fit.colors
    if _IN_OBJECT_SPACE.issubset(mistakes):
        dropped |= _IN_OBJECT_SPACE
        judgement.doubt(
            "It lights in the object's own space: neither P nor N is transformed. That is right only if your program "
            "moves the light and the eye into that space, and no object is stretched.",
            _lit(match),
        )
    if "diffuse-not-clamped" in mistakes and (colors[0] + colors[1] >= 0.98 * colors[2]).all():
        dropped.add("diffuse-not-clamped")
        judgement.is_reproduced = False
        judgement.doubt("N·L is not clamped, but the sum never falls below 0. That may be half-Lambert.", ["diffuse"])
    if LONG_NORMALS in mistakes:
        causes = [*causes, follow_ups.NOT_UNIT]
        if follow_ups.GOURAUD in causes:
            dropped.add(LONG_NORMALS)
            judgement.doubt("It never normalises N, which is right only while no object is scaled.", _lit(match))
    return [cause for cause in causes if cause.id not in dropped]


def _add_doubts(judgement: Judgement, match: Match, is_sure: bool) -> None:
    bindings = match.bindings
    if bindings.lenience:
        judgement.is_reproduced = False
        judgement.doubt(bindings.lenience, {"specular"} & _lit(match))
    if not is_sure:
        judgement.doubt("It is right as shadeview chose to feed it, but that choice was a guess.", _lit(match))
    for role in _NOT_TRIED.keys() & set(bindings.roles.values()):
        judgement.doubt(_NOT_TRIED[role])


def _hidden_by_the_fit(harness: Harness, match: Match) -> Iterator[Fault]:
    """Faults that leave the terms their shapes."""
    if match.bindings.repair:
        yield fault_of(harness, match)
    if match.encoding == GAMMA_TWICE:
        powers = (
            (place, variable)
            for place, variable, nodes in statements_of(harness)
            if any(isinstance(x, tree.Call) and x.name == "pow" and x not in harness.reading.lobes for x in nodes)
        )
        meaning = "Gamma is applied twice, which washes the picture out. Apply it once, at the very end."
        yield Fault("gamma-twice", meaning, (), *[(None, ""), *powers][-1])
    for number, repair in enumerate(harness.repairs, 1):
        if repair.slip == "normalised-as-vec4" and not match.bindings.repair and not match.idea.mistakes:
            fault = fault_of(harness, replace(match, bindings=replace(match.bindings, repair=number)))
            if fault.terms:
                yield fault
                return


def _terms_of(harness: Harness, match: Match, mistake: str) -> tuple[str, ...]:
    if mistake not in match.idea.mistakes:
        return _ONLY_OF.get(mistake, tuple(sorted(_lit(match))))
    right, made = (harness.terms(match.idea._replace(mistakes=each)) for each in ((), (mistake,)))
    same = [np.allclose(a, b, atol=1e-3) for a, b in zip(right, made, strict=True)]
    is_faded = not same[2] and match.fit.columns[1].any()
    return tuple(term for k, term in enumerate(LIT_TERMS) if (is_faded or not same[k]) and term in _lit(match))


def _implied(match: Match) -> Iterator[Cause]:
    """The mistakes that the fit, or the way it had to be fed, gives away."""
    if not match.fit.fades_highlight and match.fit.has(3):
        yield Cause("highlight-not-attenuated")
    lights = [name for name, role in match.bindings.roles.items() if role in ("light-position", "light-direction")]
    if match.bindings.light_space == "view" and lights and all(map(is_said_to_be_in_world_space, lights)):
        yield Cause("light-in-view-space")


def _choices(match: Match, interpolation: Sequence[Cause] | None, judgement: Judgement) -> Iterator[Cause]:
    """What it does of what every shader may choose. A later cause with the same key wins."""
    fit, said = match.fit, [f"display.encoding={match.encoding}"]
    if interpolation is not None:
        said.append("shading.interpolation=phong")
    said += [f"terms.{term}=false" for term, state in judgement.terms.items() if state == "absent"]
    if fit.has(3):
        said.append(f"shading.specular={match.idea.specular}")
        if fit.gate == "energy":
            said.append("shading.energy_conserving=true")
        said += [f"conventions.highlight_behind={str(fit.gate == 'behind').lower()}"]
        said += [f"conventions.distant_viewer={str(match.idea.distant_viewer).lower()}"]
    return map(Cause, said)


def _twins(cause: Cause, found: Sequence[Match]) -> tuple[Cause, ...]:
    own = set(found[0].idea.mistakes)
    swaps = (set(each.idea.mistakes) - own for each in found if own - set(each.idea.mistakes) == {cause.id})
    return tuple(dict.fromkeys(Cause(name) for swap in swaps for name in swap))


def _fitted_numbers(match: Match) -> Iterator[str]:
    bindings, fit = match.bindings, match.fit
    light = "a directional light" if bindings.is_directional else "a light with a position"
    yield f"It was given {light}, in {bindings.light_space} space."
    colors = {"ambient term": fit.colors[0] + fit.colors[1], "diffuse term": fit.colors[2], "highlight": fit.colors[3]}
    shown = [
        f"its {name} has the colour ({', '.join(f'{x:.2f}' for x in rgb)})"
        for name, rgb in colors.items()
        if rgb.max() > 0.005
    ]
    yield (
        f"With shadeview's test values, {'; '.join(shown)}" + f"; its exponent is {fit.exponent:.3g}" * fit.has(3) + "."
    )
