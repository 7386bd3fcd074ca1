"""What confetti cannot show, tried once a shader's equation is known: how it interpolates, and how it adds lights."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from viewer.diagnosis.causes import Cause, with_causes
from viewer.diagnosis.pairs.fitting import STRAYS, fit
from viewer.diagnosis.pairs.harness import Harness, Match, decoded
from viewer.diagnosis.pairs.hypotheses import LONG_NORMALS, fitted_scene
from viewer.diagnosis.pairs.input_bindings import lights_in_array
from viewer.diagnosis.pairs.probes import pebble
from viewer.diagnosis.pairs.their_program import NOTHING
from viewer.glsl.inputs.roles import COLORS
from viewer.support.arrays import Bools

GOURAUD, FLAT = Cause("shading.interpolation=gouraud"), Cause("shading.interpolation=flat")
NOT_UNIT = Cause("conventions.unit_vertex_normals=false")
_TOLERANCE, _ALLOWED = 0.012, 0.02  # of the brighter readings, and a share of the pixels


def interpolation_of(harness: Harness, match: Match) -> tuple[tuple[Cause, ...] | None, bool]:
    """How it departs from Phong shading, or None if that cannot be told; and whether its highlight does the same."""
    probe = pebble()
    drawn, scene = harness.theirs(match.bindings, probe), fitted_scene(probe, match.idea, match.fit)
    theirs, covered = decoded(drawn, match.encoding).clip(0, 1), drawn[..., 0] != NOTHING
    tolerance = _TOLERANCE * min(match.fit.scale, 1)

    def gives_theirs(way: tuple[Cause, ...], where: Bools) -> bool:
        gaps = np.abs(harness.ours(with_causes(scene, way))[..., :3].clip(0, 1) - theirs).max(axis=-1)
        return bool(where.sum() > 100 and (gaps[where] > tolerance).mean() <= _ALLOWED)

    clamped = GOURAUD, Cause("conventions.clamp_vertices=true")
    others = [] if LONG_NORMALS in match.idea.mistakes else [(NOT_UNIT,), (Cause(LONG_NORMALS),)]
    ways: list[tuple[Cause, ...]] = [(), (GOURAUD,), *others, clamped, (FLAT,)]
    # A short N spoils the highlight in many ways, as R is normalised or not. The diffuse term has only one.
    if gives_theirs((), covered):
        return (), True
    highlight = harness.ours(scene) - harness.ours(with_causes(scene, [Cause("terms.specular=false")]))
    for where in (covered, covered & (np.abs(highlight).max(axis=-1) < tolerance / 4)):
        if (found := next((way for way in ways if gives_theirs(way, where)), None)) is not None:
            return found, where is covered
    # GLSL's flat takes a triangle's last vertex, where we take a polygon's centre.
    return (FLAT,) if any(each.interpolation == "flat" for each in harness.pair.passed) else None, True


def mistakes_in_adding(harness: Harness, match: Match) -> Iterator[Cause]:
    bindings, roles = match.bindings, list(match.bindings.roles.values())
    if (count := lights_in_array(harness.inputs, bindings)) < 2:
        return
    usual, first_dark, last_dark = (harness.colors(replace(bindings, dark=k)) for k in (None, 0, count - 1))
    if np.array_equal(usual, first_dark) and not np.array_equal(usual, last_dark):
        yield Cause("last-light-only")
    if roles.count("ambient-light") == 1 and "light-ambient" not in roles:
        ambient = match.fit.colors[:2].sum(axis=0) / COLORS["ambient-light"]
        if any(np.allclose(ambient, np.multiply(count, COLORS[k_a]), rtol=0.01) for k_a in ("ambient", "color")):
            yield Cause("ambient-per-light")


def holds_with_other_fillers(harness: Harness, match: Match) -> bool:
    """Whether it has the same shape whatever is in the inputs that we could not feed."""
    other = replace(match.bindings, filler=0.8)
    if np.array_equal(harness.colors(other), harness.colors(match.bindings)):
        return True
    if not (readings := harness.readings(other, match.encoding)).show_light:
        return False
    found = fit(readings, harness.terms(match.idea), match.fit.exponent, harness.reading.has_distances)
    is_fading_alike = match.fit.fades_highlight or np.allclose(found.falloff, match.fit.falloff, rtol=0.02, atol=1e-3)
    return found.strays <= 3 * STRAYS and is_fading_alike
