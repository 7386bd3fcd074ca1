"""What a shader might be doing, and the terms that it would then have."""

import dataclasses
import itertools
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from viewer.diagnosis.pairs.fitting import Fit, OurTerms
from viewer.diagnosis.pairs.probes import SPECKS, Probe
from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_intensities
from viewer.scene.camera.framing import as_vector
from viewer.scene.scene import Scene
from viewer.scene.settings.conventions import Conventions
from viewer.scene.settings.schema import Light, MaterialOverride, Shading, World
from viewer.support.arrays import Floats, dot, length, unit

LONG_NORMALS = "normal-not-renormalised"  # on confetti it shows only if the vertices' normals are not unit either
# Where two would draw the same picture, the one that is made more often comes first.
_OF_ANY_LIGHT = (
    *("normal-by-model-matrix", "normal-not-transformed", "normal-as-point", LONG_NORMALS, "diffuse-not-clamped"),
    *("highlight-not-clamped", "view-vector-reversed", "view-vector-not-unit", "eye-at-origin"),
    *("position-in-object-space", "light-vector-reversed", "normal-in-view-space", "normal-reversed"),
)
_OF_A_LAMP = ("light-vector-not-unit", "light-position-as-direction", "attenuation-from-eye")
_OF_THE_HIGHLIGHT = {"phong": ("reflection-reversed", "highlight-from-v-dot-l"), "blinn": ("half-vector-not-unit",)}
_DIFFER_IN_VIEW_SPACE = {
    *("normal-not-transformed", "normal-as-point", "position-in-object-space", "light-position-as-direction")
}


class Hypothesis(NamedTuple):
    is_directional: bool
    specular: Literal["phong", "blinn"]
    mistakes: tuple[str, ...] = ()
    in_view_space: bool = False
    distant_viewer: bool = False


def hypotheses(count: int, is_directional: bool) -> Iterator[Hypothesis]:
    """Those with this many mistakes."""
    speculars: tuple[Literal["phong", "blinn"], ...] = ("phong", "blinn")
    for specular, distant in itertools.product(speculars, (False, True) if count < 2 else (False,)):
        possible = (*_OF_THE_HIGHLIGHT[specular], *_OF_ANY_LIGHT, *(() if is_directional else _OF_A_LAMP))
        for mistakes in itertools.combinations(possible, count):
            for in_view_space in (False,) if _DIFFER_IN_VIEW_SPACE.isdisjoint(mistakes) else (False, True):
                yield Hypothesis(is_directional, specular, mistakes, in_view_space, distant)


def _scene(probe: Probe, idea: Hypothesis, material: MaterialOverride, light: Light, **tables: Any) -> Scene:
    scene = (probe.in_view_space if idea.in_view_space else probe).scene
    place = {"position": scene.lights[0].position, "direction": scene.lights[0].direction}
    lights = (replace(light, kind="directional" if idea.is_directional else "point", **place),)
    objects = tuple(replace(placed, material=material) for placed in scene.settings.objects)
    return scene.with_tables(objects=objects, lights=lights, world=World(ambient=(0, 0, 0)), **tables)


def _conventions(idea: Hypothesis, highlight_behind: bool) -> Conventions:
    unit = LONG_NORMALS not in idea.mistakes
    return Conventions(highlight_behind=highlight_behind, unit_vertex_normals=unit, distant_viewer=idea.distant_viewer)


def terms_of(probe: Probe, idea: Hypothesis, which: slice = slice(None)) -> OurTerms:
    """What `drawn_terms` gives, worked out without drawing, since a search tries hundreds."""
    own, made = probe.in_view_space if idea.in_view_space else probe, set(idea.mistakes)
    (P, N), model, light = own.specks[:, which], own.bodies[0].model, own.scene.lights[0]
    eye, N = np.array(own.scene.camera.position), _normals(N, own, made)
    if "position-in-object-space" in made:
        P = (P - model[:3, 3]) @ np.linalg.inv(model[:3, :3]).T
    L, distance = -np.array(light.direction), np.ones(len(P))
    if not idea.is_directional:
        L = light.position - P if "light-vector-not-unit" in made else unit(light.position - P)
        L = unit(np.array(light.position)) if "light-position-as-direction" in made else L
        distance = length((eye if "attenuation-from-eye" in made else light.position) - P)
    to_eye = -P if "eye-at-origin" in made else eye - P
    V = (
        own.view[2, :3]
        if idea.distant_viewer and made.isdisjoint(("eye-at-origin", "position-in-object-space"))
        else unit(to_eye)
    )
    V = V * length(to_eye)[:, None] if "view-vector-not-unit" in made else V
    L, V = np.broadcast_to(-L if "light-vector-reversed" in made else L, P.shape), np.broadcast_to(V, P.shape)
    V = -V if "view-vector-reversed" in made else V
    lambert = dot(N, L)
    R = L if "highlight-from-v-dot-l" in made else 2 * lambert[:, None] * N - L
    cosine = {
        "phong": lambda: dot(V, -R if "reflection-reversed" in made else R),
        "blinn": lambda: dot(N, (L + V) / 2 if "half-vector-not-unit" in made else unit(L + V)),
    }[idea.specular]()
    return OurTerms(
        lambert if "diffuse-not-clamped" in made else lambert.clip(0),
        np.abs(cosine) if "highlight-not-clamped" in made else cosine.clip(0),
        distance,
    )


def _normals(N: Floats, probe: Probe, made: set[str]) -> Floats:
    model = probe.bodies[0].model
    N = unit(N @ model[:3, :3])
    if "normal-not-transformed" not in made:
        is_plain = made.isdisjoint(("normal-by-model-matrix", "normal-as-point"))
        N = N @ (np.linalg.inv(model[:3, :3]) if is_plain else model[:3, :3].T)
        N = N + model[:3, 3] if "normal-as-point" in made else N
    N = N if LONG_NORMALS in made else unit(N)
    N = N @ probe.view[:3, :3].T if "normal-in-view-space" in made else N
    return -N if "normal-reversed" in made else N


def drawn_terms(
    pipeline: Pipeline, probe: Probe, idea: Hypothesis, exponent: float = 1, conserving: bool = False
) -> OurTerms:
    """Red is the diffuse term and green the highlight. All fade as 1 / d, and blue is that alone."""
    material = MaterialOverride(ambient=(0, 0, 1), diffuse=(1, 0, 0), specular=(0, 1, 0), shininess=exponent)
    light = Light(attenuation=(0, 1, 0), ambient=(0, 0, 1))
    shading = Shading(specular=idea.specular, energy_conserving=conserving)
    tables = {"shading": shading, "conventions": _conventions(idea, True), "mistakes": idea.mistakes}
    drawn = render_intensities(pipeline, _scene(probe, idea, material, light, **tables))
    red, green, blue = drawn[SPECKS][..., :3].reshape(-1, 3).astype(float).T
    return OurTerms(red / blue, green / blue, 1 / blue)


def without_normalisation(pipeline: Pipeline, probe: Probe, idea: Hypothesis, fit: Fit) -> Fit:
    """Our energy-conserving highlight has a factor of its own, which the fit has put into its colour."""
    if fit.gate != "energy":
        return fit
    plain = terms_of(probe, idea).highlights(fit.exponent)["energy"]
    factor = drawn_terms(pipeline, probe, idea, fit.exponent, conserving=True).cosine.sum() / (plain.sum() or 1)
    return dataclasses.replace(fit, colors=fit.colors / np.array([[1], [1], [1], [factor or 1]]))


def fitted_scene(probe: Probe, idea: Hypothesis, fit: Fit) -> Scene:
    """The probe as their shader lights it, with Phong shading."""
    glow, fading_ambient, diffuse, specular = map(as_vector, fit.colors)
    material = MaterialOverride((1, 1, 1), diffuse, specular, shininess=fit.exponent, emission=glow)
    falloff = fit.falloff.clip(0)  # another law than ours is matched where most of the specks are
    falloff *= np.polyval(fit.falloff[::-1], 3) / np.polyval(falloff[::-1], 3)
    light = Light(attenuation=as_vector(falloff), ambient=fading_ambient)
    mistakes = idea.mistakes if fit.fades_highlight else (*idea.mistakes, "highlight-not-attenuated")
    shading = Shading(specular=idea.specular, energy_conserving=fit.gate == "energy")
    conventions = _conventions(idea, fit.gate == "behind")
    return _scene(probe, idea, material, light, mistakes=mistakes, shading=shading, conventions=conventions)
