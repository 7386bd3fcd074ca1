"""The diagnosis of a pair of shaders, from compiling them to the words."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from viewer.diagnosis.findings import TERMS, Diagnosis, Fault, State, Verdict, listed
from viewer.diagnosis.pairs import interpretations
from viewer.diagnosis.pairs.equation_search import EquationSearch
from viewer.diagnosis.pairs.faults.judgement import Judgement, stand_ins
from viewer.diagnosis.pairs.faults.known_equation import judge_known
from viewer.diagnosis.pairs.faults.locating import NEVER_MEANT, SLIPS, repaired
from viewer.diagnosis.pairs.faults.unknown_equation import judge_unknown, why_not_plain
from viewer.diagnosis.pairs.harness import Harness, Match
from viewer.diagnosis.pairs.hypotheses import hypotheses
from viewer.diagnosis.pairs.input_bindings import InputBindings
from viewer.diagnosis.pairs.previews import previews
from viewer.diagnosis.pairs.their_program import EndlessError
from viewer.formats.disk import reading
from viewer.formats.programs.inputs_file import UNKNOWN, write_inputs
from viewer.glsl.inputs.naming import general
from viewer.glsl.inputs.roles import ROLES
from viewer.render.pipeline import Pipeline
from viewer.scene.program.program_text import ProgramText
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Settings
from viewer.support import progress
from viewer.support.errors import InputError

_NOT_PLACED = (
    "Its vertices do not land where shadeview expects, so its lighting was not tried. Unless it moves them on purpose, "
    "is gl_Position = projection * view * model * vec4(position, 1.0), in that order?"
)
_FULL_SCREEN = (
    "It has no matrices and no normals, so it seems to draw a scene of its own over the whole screen. "
    "Save its picture, and diagnose that against a scene file."
)
_TASK, _STAGES = "Trying each cause", 5


def diagnose_pair(
    pipeline: Pipeline, pair: ProgramText, scene: Scene | None = None, is_meant: bool = True, is_seen: bool = True
) -> Diagnosis:
    """Choices are named where they differ from the scene's, whose objects are in the pictures.

    With `is_meant`, the shaders are meant to draw that scene, and so an exponent of their own must be one of its.
    Without `is_seen`, the pictures are small.
    """
    with Harness(pipeline, pair) as harness:
        interpretations.check_mapping(harness.inputs, pair)
        named = InputBindings(interpretations.named_roles(harness.inputs, pair.given))
        try:
            placings = interpretations.placings(harness.inputs, pair.given, harness.lands)
        except EndlessError as error:
            return _endless(harness, pair, named, error)
        kinds, judgements = interpretations.kinds_of_light(harness.inputs, named.roles), []
        for number, only in enumerate(kinds):
            candidates = [
                each
                for one in placings
                for each in interpretations.candidate_bindings(harness.inputs, one, only, harness.pair)
            ]
            with progress.part_of(_TASK, number, len(kinds)):
                judgements.append(_judged(harness, candidates, scene.settings if scene else Settings()))
        shown = max(judgements, key=lambda each: (bool(each.faults), bool(each.match)))
        if scene and is_meant and shown.match:
            _compare_exponent(shown, shown.match, scene)
        bindings = replace(shown.match.bindings, repair=0) if shown.match else (placings or [named])[0]
        with progress.listening(lambda *_: None):
            theirs, ours, difference = previews(harness, bindings, shown.match, shown.drawn_with, scene, is_seen)
        progress.report(_TASK, 1)

    findings = list({each.cause.id: each for one in judgements for each in one.findings}.values())
    faults = tuple({(each.meaning, each.place): each for one in judgements for each in one.faults}.values())
    doubts = tuple(dict.fromkeys(doubt for each in judgements for doubt in each.doubts))
    is_classic = any(each.cause.kind == "mistake" for each in findings)
    is_reproduced = all(each.is_reproduced for each in judgements) and not faults
    is_reproduced &= bool(findings) or all("unknown" not in each.terms.values() for each in judgements)
    verdict: Verdict = "unexplained" if not (is_classic or is_reproduced) else "explained" if findings else "matches"
    fed = {general(each.name): (each.kind, bindings.roles.get(each.name)) for each in harness.inputs}
    inputs = {name: (kind, role if isinstance(role, str) else UNKNOWN) for name, (kind, role) in fed.items()}
    unfed = tuple(name for name in inputs if inputs[name][1] == UNKNOWN and name not in map(general, pair.given))
    notes = [
        *dict.fromkeys(note for each in judgements for note in each.notes),
        *_notes_on_inputs(harness, pair, bindings, unfed),
    ]
    is_unclear = bool(unfed or bindings.is_guesswork or not placings)
    is_reshaped = shown.match and (is_classic or shown.match.bindings.repair)  # ours is drawn in their colours
    correct = False if faults else None if doubts else True
    return Diagnosis(
        pair.name, verdict, tuple(findings) if verdict == "explained" else (), theirs, ours,
        difference if is_reshaped else "", tuple(notes), inputs, unfed,
        wants_mapping=correct is None and verdict == "unexplained" and is_unclear,
        correct=correct, terms={term: _together([each.terms[term] for each in judgements]) for term in TERMS},
        faults=faults, doubts=doubts,
    )  # fmt: skip


def _together(states: Sequence[State]) -> State:
    order: tuple[State, ...] = ("wrong", "unknown", "right", "absent")
    return min(states, key=order.index)


def _judged(harness: Harness, candidates: Sequence[InputBindings], baseline: Settings) -> Judgement:
    """The simplest account first: no mistake, one classic one, one small slip, and then two classic ones."""
    if not candidates:
        is_bare = not any(each.is_matrix for each in harness.inputs) and sum(x.is_attribute for x in harness.inputs) < 3
        return Judgement(doubts=[_FULL_SCREEN if is_bare else _NOT_PLACED])
    with progress.part_of(_TASK, 0, _STAGES):
        search = EquationSearch(harness, candidates)
    for stage, find in enumerate((0, 1, None, 2)):
        with progress.part_of(_TASK, stage, _STAGES):
            found = _with_a_slip(harness, search, candidates[0]) if find is None else search.matches(find)
        with progress.listening(lambda *_: None):
            if found and (judgement := judge_known(harness, found, baseline)):
                _judge_other_switches(harness, candidates, judgement)
                return judgement
        if found or (find is None and candidates[0].is_guesswork):
            break
    with progress.part_of(_TASK, _STAGES - 1, _STAGES):
        return judge_unknown(harness, candidates)


def _with_a_slip(harness: Harness, search: EquationSearch, first: InputBindings) -> list[Match]:
    trials = [each for each in search.likeliest(6) if not each.bindings.lenience][:3]
    ideas = [idea for kind in (False, True) for idea in hypotheses(0, kind) if not idea.distant_viewer]
    groups = [NEVER_MEANT, *([] if why_not_plain(harness, first) else [tuple(SLIPS)[len(NEVER_MEANT) :]])]
    return [*filter(None, [next(filter(None, (repaired(harness, trials, ideas, each) for each in groups)), None)])]


def _judge_other_switches(harness: Harness, candidates: Sequence[InputBindings], judgement: Judgement) -> None:
    """It is right only if it is with every setting of the switches that we could not feed."""
    switches = [
        each.name for each in harness.inputs if each.is_switch and each.name in stand_ins(harness, candidates[0])
    ]
    settings: dict[tuple[object, ...], list[InputBindings]] = {}
    for each in candidates if switches and not (judgement.faults or judgement.doubts) else ():
        settings.setdefault(tuple(each.roles.get(name) for name in switches), []).append(each)
    if len(settings) > 1 and not all(EquationSearch(harness, each).matches(0) for each in settings.values()):
        judgement.doubt(
            f"With some settings of {listed(switches[:3])}, it does something that shadeview does not know."
        )


def _compare_exponent(judgement: Judgement, match: Match, scene: Scene) -> None:
    wanted = sorted({each.material.shininess for each in scene.settings.objects if each.material.shininess})
    exponent, is_own = match.fit.exponent, "shininess" not in match.bindings.roles.values()
    if judgement.terms["specular"] == "right" and is_own and wanted and not np.isclose(exponent, wanted, 0.03).any():
        said = " or ".join(f"{each:g}" for each in wanted)
        meaning = f"Its highlight's exponent is fixed at {exponent:.3g}, and the scene's shininess is {said}."
        judgement.accuse(Fault("wrong-exponent", meaning, ("specular",)))


def _endless(harness: Harness, pair: ProgramText, bindings: InputBindings, error: EndlessError) -> Diagnosis:
    blank, meaning = np.zeros((3, 4, 4), np.uint8), f"{error.cause[0].upper()}{error.cause[1:]}"
    diagnosis = Diagnosis(pair.name, "unexplained", (), blank, blank)
    if chosen := [name for name in stand_ins(harness, bindings) if bindings.roles.get(name) != "white"]:
        return replace(diagnosis, doubts=(f"{error} That may be because of the value chosen for {chosen[0]}.",))
    return replace(diagnosis, correct=False, faults=(Fault("endless-loop", meaning, (), error.place),))


def offer_mapping(pair: ProgramText, diagnosis: Diagnosis) -> Diagnosis:
    """Where it might help, writes out a mapping file to fill in, and says so. One that is there is never replaced."""
    if not diagnosis.wants_mapping or _FULL_SCREEN in diagnosis.doubts or not pair.inputs_file:
        return diagnosis
    note = f"Say what its inputs are in {pair.inputs_file}, and try again."
    try:
        if not reading.is_file(pair.inputs_file):
            write_inputs(pair.inputs_file, diagnosis.inputs, ROLES)
    except InputError as error:
        note = f"A file for you to say what its inputs are could not be written: {error}"
    return replace(diagnosis, notes=(*diagnosis.notes, note))


def _notes_on_inputs(
    harness: Harness, pair: ProgramText, bindings: InputBindings, unfed: Sequence[str]
) -> Iterator[str]:
    if guessed := sorted(
        {
            general(name): bindings.roles[name] for name in bindings.guessed if isinstance(bindings.roles[name], str)
        }.items()
    ):
        yield f"Their names do not say so, but {', '.join(f'{name} was fed as {role}' for name, role in guessed)}."
    if unfed:
        yield f"Nothing says what these inputs are for, so they got stand-in values: {', '.join(unfed)}."
    names = {spelling for each in harness.inputs for spelling in (each.name, general(each.name))}
    if unused := sorted(pair.given.keys() - names):
        yield f"{Path(pair.inputs_file or '').name} names inputs that the shaders do not use: {', '.join(unused)}."
