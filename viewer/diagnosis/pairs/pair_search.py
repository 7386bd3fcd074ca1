"""The diagnosis of a pair of shaders, from compiling them to the words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from viewer.diagnosis.causes import Cause
from viewer.diagnosis.findings import Diagnosis, Finding, Verdict
from viewer.diagnosis.pairs import follow_ups, interpretations
from viewer.diagnosis.pairs.equation_search import matches
from viewer.diagnosis.pairs.harness import Harness, Match
from viewer.diagnosis.pairs.hypotheses import LONG_NORMALS, without_normalisation
from viewer.diagnosis.pairs.input_bindings import InputBindings
from viewer.diagnosis.pairs.previews import previews
from viewer.diagnosis.pairs.their_program import TheirProgram
from viewer.formats.disk import reading
from viewer.formats.programs.inputs_file import UNKNOWN, write_inputs
from viewer.glsl.inputs.naming import general, is_said_to_be_in_world_space, role_by_name
from viewer.glsl.inputs.roles import ROLES, Input
from viewer.glsl.pair import read_pair
from viewer.render.pipeline import Pipeline
from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.scene.program.program_text import ProgramText
from viewer.scene.scene import Scene
from viewer.scene.settings.keys import value_at
from viewer.scene.settings.schema import Settings
from viewer.support import progress
from viewer.support.errors import InputError

_IN_OBJECT_SPACE = {"normal-not-transformed", "position-in-object-space"}
_ONLY_IF_RIGID = (
    "It is right while objects are only turned and moved, and wrong once one is stretched. "
    "Look at how normals are transformed, and at whether each is normalised before it is used."
)
_NOT_PLACED = (
    "Its vertices do not land where they should, so its lighting was not tried. "
    "Is gl_Position = projection * view * model * vec4(position, 1.0), in that order?"
)


@dataclass
class _Outcome:
    """For one kind of light."""

    match: Match | None = None
    findings: list[Finding] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    drawn_with: tuple[Cause, ...] = ()  # how it interpolates


def diagnose_pair(pipeline: Pipeline, pair: ProgramText, scene: Scene | None = None) -> Diagnosis:
    """Conventions and settings are named where they differ from the scene's, whose objects are in the pictures."""
    with TheirProgram(pipeline.gpu, read_pair(pair.vertex, pair.fragment)) as program:
        interpretations.check_mapping(program.inputs, pair)
        harness = Harness(pipeline, program)
        placings = interpretations.placings(harness.inputs, pair.given, harness.lands)
        named = InputBindings(interpretations.named_roles(harness.inputs, pair.given))
        kinds, outcomes = interpretations.kinds_of_light(harness.inputs, named.roles), []
        for number, only in enumerate(kinds):
            with progress.part_of("Trying each cause", number, len(kinds)):
                candidates = [
                    each for one in placings for each in interpretations.candidate_bindings(harness.inputs, one, only)
                ]
                found = matches(harness, candidates)
            with progress.listening(lambda *_: None):
                outcomes.append(_outcome(harness, found, scene.settings if scene else Settings()))
                if not found and matches(
                    harness, (replace(each, is_rigid=True) for each in candidates), most_mistakes=0
                ):
                    outcomes[-1].notes.append(_ONLY_IF_RIGID)
        shown = max(outcomes, key=lambda each: (bool(each.match), _accuses(each.findings)))
        bindings = shown.match.bindings if shown.match else (placings or [named])[0]
        with progress.listening(lambda *_: None):
            theirs, ours, difference = previews(harness, bindings, shown.match, shown.drawn_with, scene)

    findings = list({each.cause.id: each for outcome in outcomes for each in outcome.findings}.values())
    failed = [kind for kind, outcome in zip(kinds, outcomes, strict=True) if not outcome.match]
    verdict: Verdict = "unexplained" if failed and not _accuses(findings) else "explained" if findings else "matches"
    notes = [] if placings else [_NOT_PLACED]
    notes += dict.fromkeys(note for each in outcomes for note in each.notes)
    notes += [f"Nothing known reproduces its {kind} light." for kind in failed if kind and placings]
    fed = {general(each.name): (each.kind, bindings.roles.get(each.name)) for each in harness.inputs}
    inputs = {name: (kind, role if isinstance(role, str) else UNKNOWN) for name, (kind, role) in fed.items()}
    unfed = tuple(name for name in inputs if inputs[name][1] == UNKNOWN and not _is_given(name, pair))
    notes += _notes_on_inputs(harness, pair, bindings, unfed)
    wants_mapping = verdict == "unexplained" and bool(unfed or bindings.guessed or not placings)
    return Diagnosis(
        pair.name, verdict, tuple(findings) if verdict == "explained" else (), theirs, ours,
        difference if _accuses(findings) else "", tuple(notes), inputs, unfed, wants_mapping,
    )  # fmt: skip


def offer_mapping(pair: ProgramText, diagnosis: Diagnosis) -> Diagnosis:
    """Where it might help, writes out a mapping file to fill in, and says so. One that is there is never replaced."""
    if not diagnosis.wants_mapping:
        return diagnosis
    note = f"Say what its inputs are in {pair.inputs_file}, and try again."
    try:
        if pair.inputs_file and not reading.is_file(pair.inputs_file):
            write_inputs(pair.inputs_file, diagnosis.inputs, ROLES)
    except InputError as error:
        note = f"A file for you to say what its inputs are could not be written: {error}"
    return replace(diagnosis, notes=(*diagnosis.notes, note))


def _accuses(findings: Sequence[Finding]) -> bool:
    return any(finding.cause.kind == "mistake" for finding in findings)


def _is_given(general_name: str, pair: ProgramText) -> bool:
    return general_name in map(general, pair.given)


def _outcome(harness: Harness, found: Sequence[Match], baseline: Settings) -> _Outcome:
    if not found:
        return _Outcome()
    match = replace(
        found[0], fit=without_normalisation(harness.pipeline, harness.probes[0], found[0].idea, found[0].fit)
    )
    interpolation, notes = follow_ups.interpolation_of(harness, match), list(_notes_on_the_equation(match))
    if interpolation is None:
        notes.append("Its equation is known, but not how it interpolates between vertices.")
    causes = [*map(Cause, match.idea.mistakes), *(interpolation or ()), *follow_ups.mistakes_in_adding(harness, match)]
    causes += _implied(match)
    if _IN_OBJECT_SPACE.issubset(match.idea.mistakes):
        causes = [cause for cause in causes if cause.id not in _IN_OBJECT_SPACE]
        notes.append(
            "It lights in the object's own space: neither P nor N is transformed. That is right only if your program "
            "moves the light and the eye into that space, and no object is stretched."
        )
    if LONG_NORMALS in match.idea.mistakes:
        causes.append(follow_ups.NOT_UNIT)
        if follow_ups.GOURAUD in causes:
            causes.remove(Cause(LONG_NORMALS))
            notes.append("It never normalises N, which is right only while no object is scaled.")
    findings = [Finding(cause, _twins(cause, found)) for cause in causes if cause.kind == "mistake"]
    if findings and (match.bindings.guessed or not follow_ups.holds_with_other_fillers(harness, match)):
        return _Outcome()
    if any(re.search("model|eye_", MISTAKES[finding.cause.id].cure) for finding in findings):
        notes.insert(0, "If you light in view space, read view * model for model, and vec3(0.0) for eye_position.")
    chosen = {cause.key: cause for cause in (*_choices(match, interpolation), *causes) if cause.kind != "mistake"}
    findings += [Finding(cause) for cause in chosen.values() if value_at(baseline, cause.key) != cause.value]
    return _Outcome(match, findings, notes, tuple(c for c in interpolation or () if c.kind != "mistake"))


def _implied(match: Match) -> Iterator[Cause]:
    """The mistakes that the fit, or the way it had to be fed, gives away."""
    if not match.fit.fades_highlight:
        yield Cause("highlight-not-attenuated")
    lights = [name for name, role in match.bindings.roles.items() if role in ("light-position", "light-direction")]
    if match.bindings.light_space == "view" and lights and all(map(is_said_to_be_in_world_space, lights)):
        yield Cause("light-in-view-space")


def _choices(match: Match, interpolation: Sequence[Cause] | None) -> Iterator[Cause]:
    """What it does of what every shader may choose. A later cause with the same key wins."""
    fit = match.fit
    said = [f"display.encoding={match.encoding}"]
    if interpolation is not None:
        said.append("shading.interpolation=phong")
    said += [f"terms.{term}=false" for term, has in (("diffuse", fit.has(2)), ("specular", fit.has(3))) if not has]
    if not fit.has(0) and not fit.has(1):
        said.append("terms.ambient=false")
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


def _notes_on_the_equation(match: Match) -> Iterator[str]:
    bindings = match.bindings
    light = "a directional light" if bindings.is_directional else "a light with a position"
    yield f"It was given {light}, in {bindings.light_space} space."
    for name, role in bindings.roles.items():
        if role == "model-view" and role_by_name(Input(name, "mat4")) == "model":
            yield f"{name} was given the view matrix too, since nothing else would bring P into view space."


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
