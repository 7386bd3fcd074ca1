"""The diagnosis of someone's picture of a scene."""

import re
from dataclasses import replace

import numpy as np

from viewer.diagnosis.causes import with_causes
from viewer.diagnosis.findings import UNKNOWN_TERMS, Diagnosis, Fault
from viewer.diagnosis.likeness import (
    inside_border,
    largest_channel,
)
from viewer.diagnosis.pictures.cause_search import CauseSearch
from viewer.diagnosis.pictures.noisy import of_noisy_picture
from viewer.diagnosis.pictures.suspects import suspects_in
from viewer.diagnosis.pictures.terms import layers_of, terms_as_drawn, terms_by_place
from viewer.formats.images.submissions import Submission
from viewer.render.pipeline import Pipeline
from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Output
from viewer.scene.shown import is_path_traced
from viewer.support import progress
from viewer.support.errors import InputError
from viewer.support.pixels import as_pixels

_UNEXPLAINED = "Check that the camera, lights, materials and meshes are the scene's. At most two causes are looked for."
_TOO_SMALL = "Too few of its pixels lie well inside the scene's objects. Draw it larger."
_TASK = "Trying each cause"


def diagnose_picture(pipeline: Pipeline, submission: Submission, scene: Scene) -> Diagnosis:
    scene, notes = _sized_for(submission := _as_meant(submission, scene), scene)
    if is_path_traced(scene.settings):
        return of_noisy_picture(pipeline, submission, scene, (*notes, *submission.notes))
    search = CauseSearch(pipeline, submission, scene)
    pictures = as_pixels(search.theirs), as_pixels(search.drawn(frozenset()))
    found = Diagnosis(submission.name, "unexplained", (), *pictures, notes=(*notes, *submission.notes))
    if search.is_too_small:
        return replace(found, doubts=(_TOO_SMALL,))
    with progress.part_of(_TASK, 0, 2):
        verdict, findings = search.run()
    if verdict != "matches":
        found = replace(found, difference=search.difference)
    with progress.part_of(_TASK, 1, 2):
        if verdict == "unexplained":
            return _unexplained(pipeline, scene, search, found)
        return _explained(pipeline, scene, replace(found, verdict=verdict, findings=findings))


def difference_from(pipeline: Pipeline, submission: Submission, scene: Scene) -> str:
    """In words; or nothing, if it is the scene's picture."""
    scene, _ = _sized_for(submission := _as_meant(submission, scene), scene)
    if (search := CauseSearch(pipeline, submission, scene)).is_too_small:
        return _TOO_SMALL
    return "" if search.is_same() else search.difference


def _explained(pipeline: Pipeline, scene: Scene, found: Diagnosis) -> Diagnosis:
    mistakes = [each for each in found.findings if each.cause.kind == "mistake"]
    chosen = with_causes(scene, (each.cause for each in found.findings if each not in mistakes))
    made = with_causes(chosen, (x.cause for x in mistakes if MISTAKES[x.cause.id].made_in in ("scene", "shading")))
    with progress.listening(lambda *_: None):
        layers = {
            each.settings: layers_of(pipeline, each) for each in {x.settings: x for x in (scene, made, chosen)}.values()
        }
    terms = terms_as_drawn(*(layers[each.settings] for each in (scene, made, chosen)))
    wrong = tuple(term for term, state in terms.items() if state == "wrong")
    sure = [each.cause.id for each in mistakes if all(twin.kind == "mistake" for twin in each.twins)]
    faults = tuple(Fault(name, MISTAKES[name].cause, wrong, cure=MISTAKES[name].cure) for name in sure)
    doubts = []
    if mistakes and not sure:
        doubts.append("A mistake would explain it, and so would another choice.")
        terms |= dict.fromkeys(wrong, "unknown")
    elif any(re.fullmatch(r"terms\.\w+=false", each.cause.id) for each in found.findings):
        doubts.append("It leaves out something that the scene has. That is right only if you meant to.")
    correct = False if faults else None if doubts else True
    return replace(found, correct=correct, terms=terms, faults=faults, doubts=() if faults else tuple(doubts))


def _unexplained(pipeline: Pipeline, scene: Scene, search: CauseSearch, found: Diagnosis) -> Diagnosis:
    suspects = suspects_in(scene, search.gaps, search.is_theirs, search.objects_to_blame(), search.are_outlines_moved)
    with progress.listening(lambda *_: None):
        if suspects and not search.are_outlines_moved and not suspects[0].key.startswith("display"):
            layers = [
                layers_of(pipeline, each) for each in (scene, scene.replace({suspects[0].key: suspects[0].value}))
            ]
            terms = terms_as_drawn(layers[0], layers[1], layers[0])
        elif suspects or search.are_outlines_moved:
            terms = dict(UNKNOWN_TERMS)
        else:
            terms = terms_by_place(pipeline, scene, search.theirs, search.drawn(frozenset()), search.background)
    if suspects:
        return replace(found, correct=False, terms=terms, suspects=tuple(suspects))
    is_blank = not np.ptp(search.theirs, axis=(0, 1)).any()
    notes = (*found.notes, "The whole picture is one colour." if is_blank else _UNEXPLAINED)
    if is_blank or "wrong" in terms.values() or search.are_outlines_moved:
        return replace(found, correct=False, terms=terms, notes=notes)
    return replace(
        found, terms=terms, notes=notes, doubts=("It is not the scene's picture, and nothing known explains why.",)
    )


def _as_meant(submission: Submission, scene: Scene) -> Submission:
    """Without an alpha that was never set, or the border of a screenshot."""
    pixels, notes = submission.pixels, list(submission.notes)
    is_hidden = (pixels[..., 3] == 0) & (largest_channel(pixels) > 0)
    if not pixels[..., 3].any() or (is_hidden.mean() > 0.01 and np.ptp(pixels[is_hidden], axis=0).any()):
        pixels = np.dstack([pixels[..., :3], np.full_like(pixels[..., 3], 255)])
        notes.append("Its alpha is 0 where it has colours, so a viewer hides those. Only the colours were compared.")
    size = scene.settings.output.size
    if size != Output().size and (inner := inside_border(pixels, size)) is not None:
        pixels = inner
        notes.append("It has a border, as a screenshot does. Only what is inside was compared.")
    return replace(submission, pixels=pixels, notes=tuple(notes))


def _sized_for(submission: Submission, scene: Scene) -> tuple[Scene, list[str]]:
    (height, width), (own_width, own_height) = submission.pixels.shape[:2], scene.settings.output.size
    sizes = f"{submission.name} is {width} × {height}, and the scene's picture is {own_width} × {own_height}"
    is_same_shape = abs(width * own_height - height * own_width) < max(own_width, own_height)
    if not is_same_shape and scene.settings.output.size != Output().size:
        hint = "; are width and height swapped?" if (width, height) == (own_height, own_width) else "."
        way = f"Draw it at that size, crop it if it is a screenshot, or add --size {width}x{height}"
        raise InputError(f"{sizes}, which is another shape{hint} {way}")
    notes = []
    if (width, height) != (own_width, own_height):
        notes.append(f"{sizes}. The scene was drawn at the picture's size.")
    return scene.replace({"output": {"size": (width, height), "samples": 1}}).settled(), notes
