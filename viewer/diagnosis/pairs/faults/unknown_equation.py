"""Judging a shader that no classic mistake reproduces. It may be wrong, or have a model of its own."""

from collections.abc import Sequence
from dataclasses import replace

from viewer.diagnosis.findings import TERMS, Fault
from viewer.diagnosis.pairs.equation_search import EquationSearch
from viewer.diagnosis.pairs.faults.judgement import LIT_TERMS, Judgement, stand_ins
from viewer.diagnosis.pairs.faults.locating import statements_of
from viewer.diagnosis.pairs.faults.responses import Responses, ambient_is_right
from viewer.diagnosis.pairs.harness import Harness
from viewer.diagnosis.pairs.input_bindings import InputBindings

_ONLY_IF_RIGID = (
    "It is right while objects are only turned and moved, and wrong once one is stretched. "
    "Look at how normals are transformed, and at whether each is normalised before it is used."
)
_SHAPES = {
    "diffuse": "The diffuse term does not follow max(N·L, 0).",
    "specular": "The highlight follows neither Phong's (V·R)^n nor Blinn's (N·H)^n.",
}


def why_not_plain(harness: Harness, bindings: InputBindings) -> str:
    """Why it might differ from Phong's model and still be right. With no reason, a difference is a fault."""
    reading, roles = harness.reading, set(bindings.roles.values())
    if not reading.cosines:
        return "It takes no cosine of a normal and a light, as far as shadeview can see."
    if reading.oddity:
        place, what = reading.oddity
        return f"It may have a model of its own: {place.name} has {what[:60]} on line {place.line}."
    if bindings.is_guesswork or not roles & {"light-position", "light-direction"} or "normal" not in roles:
        return "Its names do not say which inputs are its light, its eye, its normal and its matrices."
    if {"light-position", "light-direction"} <= roles or "eye-direction" in roles:
        return "It has inputs for directions, and shadeview may have fed those otherwise than your program does."
    if unknown := [name for name in stand_ins(harness, bindings) if bindings.roles.get(name) not in ("white", "one")]:
        return f"It may only differ because of the value that shadeview chose for {unknown[0]}."
    return ""


def judge_unknown(harness: Harness, candidates: Sequence[InputBindings]) -> Judgement:
    """Its body and its highlight are tried apart."""
    judgement, first, reading = Judgement(), candidates[0], harness.reading
    excuse, shaped = why_not_plain(harness, first), set()
    has_highlight = bool(reading.lobes) or "specular" in first.roles.values()
    for part, terms in (("body", ("ambient", "diffuse")), ("highlight", ("specular",))) if has_highlight else ():
        found = EquationSearch(harness, (replace(each, part=part) for each in candidates)).matches(0)  # type: ignore[arg-type]
        if found and found[0].fit.has(2) == (part == "body") and found[0].fit.has(3) == (part != "body"):
            shaped |= set(terms)
            own = Judgement()
            Responses(harness, found[0], own, terms).judge()
            judgement.terms |= {term: "unknown" if excuse and own.faults else own.terms[term] for term in terms}
            judgement.faults += [] if excuse else own.faults
    if "ambient" not in shaped and ambient_is_right(harness, first):
        judgement.terms["ambient"] = "right"
    wrong = [term for term in LIT_TERMS if term not in shaped and (has_highlight or term == "diffuse")]
    if not has_highlight:
        judgement.terms["specular"] = "unknown" if len(reading.cosines) > 1 or excuse else "absent"
    if excuse or not wrong:
        shapes = " ".join(_SHAPES[term] for term in wrong) if reading.cosines else ""
        judgement.doubt(
            f"{shapes} {excuse}".strip() or "Its terms are right one by one, but do not add up as expected."
        )
    for term in () if excuse else wrong:
        is_alone = has_highlight or len(reading.cosines) == 1  # or else a highlight with no pow may be what differs
        place = [*reading.lobes.values(), None][0] if term == "specular" else next(iter(reading.cosines.values()))
        variable = next((name for at, name, _ in statements_of(harness) if at == place), "")
        meaning = f"{_SHAPES[term]} The fault is on the way to {TERMS[term]}, on this line or before it."
        judgement.accuse(Fault(f"{term}-misshapen", meaning, (term,) * is_alone, place, variable))
    if EquationSearch(harness, (replace(each, is_rigid=True) for each in candidates)).matches(0):
        judgement.notes.append(_ONLY_IF_RIGID)
    return judgement
