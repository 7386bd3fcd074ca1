"""Finding the line of a fault, by trying small changes until the shader is right. A cure has thus been tried."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from viewer.diagnosis.findings import Fault
from viewer.diagnosis.pairs.equation_search import CLOSE_ERROR, MOST_GLANCED_AGAIN, ROUGH_ERROR, Trial, fitted
from viewer.diagnosis.pairs.faults.judgement import terms_changed
from viewer.diagnosis.pairs.fitting import Glance, Readings, has_highlight, second_glance
from viewer.diagnosis.pairs.harness import Harness, Match, decoded
from viewer.diagnosis.pairs.hypotheses import LONG_NORMALS, Hypothesis, terms_of
from viewer.diagnosis.pairs.interpretations import said_to_be_in_world
from viewer.glsl.faults.reading import role_of
from viewer.glsl.faults.repairs import VIEW, Repair, Slip
from viewer.glsl.inputs.flow import flow_of
from viewer.glsl.inputs.naming import general
from viewer.glsl.source import Place
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.spelling import spelt
from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.support import progress

SLIPS: dict[Slip, str] = {
    "normalised-as-vec4": "A vec4 is used as a direction, so its w counts towards its length. Use its xyz.",
    "half-vector-of-long-vectors": "H is halfway between L and V only if both have length 1 before they are added.",
    "tbn-transposed": "T, B and N as columns lead out of tangent space, and as rows into it. Here it is the wrong way.",
    "vector-not-unit": "A dot product is a cosine only if both vectors have length 1, and this one does not.",
    "mixed-spaces": "One vector is in world space and the other in view space. They must be in the same one.",
    "wrong-transform": "This is not brought into the space in which the lighting is done.",
    "wrong-w": "A point has w = 1, so that a matrix moves it. A direction has w = 0.",
    "vector-reversed": "This vector points the wrong way.",
    "not-clamped": "This cosine can be negative, and is used all the same.",
    "not-subtracted": "A position is used as a direction. A direction is one point minus another.",
    "wrong-sign": "Here a vector is added that should be subtracted, or the other way round.",
    "wrong-variable": "This is the wrong vector.",
}
# Nobody does these on purpose. The others may be a part of some model that we do not know.
NEVER_MEANT = tuple(SLIPS)[:5]
_FOR_MISTAKES: dict[str, tuple[Slip, ...]] = {
    "^normal-(by|as|not-tr)|^position": ("wrong-transform",),
    "in-view-space": ("wrong-transform", "mixed-spaces"),
    "not-unit|renormalised": ("vector-not-unit", "half-vector-of-long-vectors"),
    "reversed": ("vector-reversed",),
    "not-clamped": ("not-clamped",),
    "as-direction|at-origin": ("not-subtracted", "wrong-variable"),
    "from-": ("wrong-variable",),
}
_MOST_FITTED, _EVERY_FIFTH = 6, slice(None, None, 5)
_COSINES = {"phong": "dot(V, reflect(-L, N))", "blinn": "dot(N, normalize(L + V))"}
_ROLES_IN_CURES = {"vertex_normal": "normal", "vertex_position": "position", "k_a": "ambient"}


def repaired(
    harness: Harness, trials: Sequence[Trial], ideas: Sequence[Hypothesis], slips: Collection[Slip], known: float = 0
) -> Match | None:
    """With the first repair of these kinds that makes it one of the ideas. `known` is its exponent, if that is."""
    numbers = [
        k for k, each in enumerate(harness.repairs, 1) if each.slip in slips and not _is_our_feeding(harness, each)
    ]
    promising, seen = [], set()
    needs_highlight = bool(harness.reading.lobes)  # a change that only takes it away has cured nothing
    for count, trial in enumerate(trials if numbers else ()):
        own = [idea for idea in ideas if idea.is_directional == trial.bindings.is_directional]
        terms = [terms_of(harness.probes[0], idea, _EVERY_FIFTH) for idea in own]
        changed = []
        would_show = not known or terms[0].highlights(np.array([known]))["front"].max() > 0.2  # a wrong one may not
        for number, colors in zip(numbers, harness.repaired(trial.bindings, numbers), strict=False):
            progress.report("", (count + number / len(harness.repairs)) / len(trials))
            if (key := (colors.round(4).tobytes(), trial.encoding)) not in seen:
                seen.add(key)
                readings = Readings(decoded(colors[_EVERY_FIFTH], trial.encoding))
                if readings.show_light and (not (needs_highlight and would_show) or has_highlight(readings, terms[0])):
                    changed.append((number, readings))
        glance = Glance([readings for _, readings in changed])
        for idea, its in zip(own, terms, strict=True):
            near = ((error, n, *changed[k]) for k, (error, n) in glance.at(its).items() if error < ROUGH_ERROR)
            promising += [(error, n, number, count, idea, readings, its) for error, n, number, readings in near]
    nearest = sorted(promising, key=lambda each: each[0])[:MOST_GLANCED_AGAIN]
    closer = sorted(
        (*second_glance(readings, its, n), number, k, idea) for _, n, number, k, idea, readings, its in nearest
    )
    found: list[Match] = []
    for error, exponent, number, count, idea in (each for each in closer[:_MOST_FITTED] if each[0] < CLOSE_ERROR):
        if found and error > 4 * closer[0][0] + 0.004:
            break
        bindings, encoding = replace(trials[count].bindings, repair=number), trials[count].encoding
        if (readings := harness.readings(bindings, encoding)).show_light:
            found += filter(None, [fitted(harness, Trial(bindings, encoding, readings), idea, known or exponent)])
    whole = [each for each in found if each.fit.has(2) and (each.fit.has(3) or not needs_highlight)]
    return min(whole, key=lambda each: (each.idea.distant_viewer, each.bindings.repair), default=None)


def _is_our_feeding(harness: Harness, repair: Repair) -> bool:
    """A uniform may be given in any space, unless it says which."""
    root = tree.root_of(repair.old)
    is_uniform = bool(root and root.storage == "uniform" and root.written not in said_to_be_in_world(harness.pair))
    return repair.slip == "mixed-spaces" and is_uniform


def fault_of(harness: Harness, match: Match) -> Fault:
    """That which the match's repair undoes."""
    repair = harness.repairs[match.bindings.repair - 1]
    cure, meaning = spelt(repair.new), SLIPS[repair.slip]
    if any(isinstance(node, tree.Name) and node.variable is VIEW for node in tree.walk(repair.new)):
        own = [each for shader in harness.pair.shaders for each in shader.stored("uniform") if role_of(each) == "view"]
        name = own[0].name if own else "viewMatrix" if "cameraPosition" in cure else VIEW.name
        cure = re.sub(rf"\b{VIEW.name}\b", name, cure)
        meaning += f" The cure needs the view matrix, {name}, in this shader."
    terms = terms_changed(harness, match, replace(match.bindings, repair=0))
    return Fault(repair.slip, meaning, terms, repair.place, repair.variable, cure, spelt(repair.old))


def located(harness: Harness, match: Match, mistake: str, terms: tuple[str, ...]) -> Fault:
    """A classic mistake, with its line and a cure in their own names if a repair finds those."""
    slips = next((slips for pattern, slips in _FOR_MISTAKES.items() if re.search(pattern, mistake)), ())
    if mistake in match.idea.mistakes and not match.bindings.repair:
        rest = match.idea._replace(mistakes=tuple(each for each in match.idea.mistakes if each != mistake))
        trial = Trial(match.bindings, match.encoding, harness.readings(match.bindings, match.encoding))
        other_spaces = [trial._replace(bindings=replace(match.bindings, light_space="view"))] * ("normal" in mistake)
        if cured := repaired(harness, [trial, *other_spaces], [rest], slips, match.fit.exponent):
            return replace(fault_of(harness, cured), id=mistake, meaning=MISTAKES[mistake].cause, terms=terms)
    cure = MISTAKES[mistake].cure
    return Fault(mistake, MISTAKES[mistake].cause, terms, cure=_in_their_names(cure, match))


def _in_their_names(cure: str, match: Match) -> str:
    """The catalogue's cure, with their inputs and their kind of highlight."""
    names = {role: general(name).replace("[]", "[i]") for name, role in match.bindings.roles.items()}

    def theirs(word: re.Match[str]) -> str:
        return names.get(_ROLES_IN_CURES.get(word[0]) or word[0].replace("_", "-"), word[0])

    code, slashes, comment = cure.replace(_COSINES["phong"], _COSINES[match.idea.specular]).partition("//")
    return re.sub(r"\b(\w+_\w+|model|view|shininess)\b", theirs, code) + slashes + comment


def short_vectors(harness: Harness, match: Match) -> Iterator[Fault]:
    """A blend of unit vectors is shorter than 1, so making one shorter must change nothing."""
    flow, usual = flow_of(harness.pair), harness.colors(match.bindings)
    for number, varying in enumerate(harness.pair.passed, 1):
        value = flow.passed.get(varying)
        is_normal = bool(value and match.bindings.roles.get(value.origin) == "normal")
        is_between_points = bool(value and value.is_unit and not value.origin) and not match.idea.is_directional
        if varying.interpolation == "flat" or not (is_normal or is_between_points):
            continue
        shortened = replace(match.bindings, short=number)
        if not np.allclose(harness.colors(shortened), usual, atol=1e-3) and (
            terms := terms_changed(harness, match, shortened)
        ):
            place, variable = raw_use_of(harness, varying)
            meaning = f"{varying.name} is used as it is. A blend of unit vectors is shorter than 1."
            name = LONG_NORMALS if is_normal else "vector-not-renormalised"
            yield Fault(name, meaning, terms, place, variable, f"normalize({varying.name})", varying.name)


def statements_of(harness: Harness) -> Iterator[tuple[Place, str, list[tree.Node]]]:
    """Each that is run, with the variable that it gives a value, and the nodes of its own expressions."""
    for each in (node for nodes in harness.pair.reached.values() for node in nodes if isinstance(node, tree.Statement)):
        nodes = list(tree.walk(*(child for child in tree.children(each) if isinstance(child, tree.Expression))))
        targets = [each.variable] if isinstance(each, tree.Declaration) else list(tree.written_in(*nodes[:1]))
        yield each.place, targets[0].name if targets else "", nodes


def raw_use_of(harness: Harness, varying: tree.Variable) -> tuple[Place, str]:
    for place, variable, nodes in statements_of(harness):
        within = tree.walk(*(node for node in nodes if isinstance(node, tree.Call) and node.name == "normalize"))
        if any(isinstance(node, tree.Name) and node.variable is varying for node in set(nodes) - set(within)):
            return place, variable
    return varying.place, ""
