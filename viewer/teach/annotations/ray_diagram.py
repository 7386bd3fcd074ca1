"""One ray and all that it leads to, in the order in which a tracer follows them: in the scene, and as a tree."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from viewer.render.explain.breakdown import LightTerms, RaySegment
from viewer.scene.lights.light_moves import place_of
from viewer.scene.scene import Scene
from viewer.support.arrays import Floats, length, unit
from viewer.support.text import printable
from viewer.teach.annotations.shader_answers import ShaderAnswers
from viewer.teach.annotations.shapes import Dot, Note, Path, Shape, Tag
from viewer.teach.drawing.palette import RAY_INKS

LEGEND = {"eye": "from the eye", "shadow": "shadow ray", "reflected": "reflected", "refracted": "refracted"}
ESCAPE = 0.3  # how far a ray that hits nothing is drawn, as a share of the scene's radius


@dataclass(frozen=True)
class _Leg:
    kind: str
    depth: int
    ends: Floats
    outcome: str
    lands: bool


def ray_diagram(
    scene: Scene, answers: ShaderAnswers, start: Floats, direction: Floats, count: float, names: Sequence[str]
) -> Iterator[Shape | Note]:
    legs = list(_legs(scene, answers, start, direction, names))
    shown = [leg for number, leg in enumerate(legs) if number < count]
    for number, leg in enumerate(shown, 1):
        ink, (foot, tip) = RAY_INKS[leg.kind], leg.ends
        style = "dashed" if leg.kind == "shadow" else "solid"
        yield Path(leg.ends, ink, style, "head")
        if leg.lands:
            yield Dot(tip, "text")
        yield Tag(foot + (tip - foot) * (0.4 if leg.kind == "shadow" else 0.6), str(number), ink, tip - foot, True)
        yield Note(f"{number}  {leg.outcome}", ink, "dashed" if leg.kind == "shadow" else "solid", leg.depth, True)
    yield from [Note("", depth=0)] * (len(legs) - len(shown))  # so that the tree does not move as it grows
    yield Note("")
    for kind, name in LEGEND.items():
        if any(leg.kind == kind for leg in legs):
            yield Note(name, RAY_INKS[kind], "dashed" if kind == "shadow" else "solid")


def _legs(
    scene: Scene, answers: ShaderAnswers, start: Floats, direction: Floats, names: Sequence[str]
) -> Iterator[_Leg]:
    for ray in answers.tree(start, direction):
        foot, tip = np.array([ray.start, ray.end])
        share = f"  × {ray.weight:.2f}" if ray.depth else ""
        if ray.surface is None:
            tip = foot + unit(tip - foot) * scene.extent.radius * (ESCAPE if ray.depth else 2)
            yield _Leg(ray.kind, ray.depth, np.array([foot, tip]), f"background{share}", False)
            continue
        given = "".join(names[ray.surface.object :][:1]).strip() if ray.surface.object is not None else "ground"
        yield _Leg(ray.kind, ray.depth, np.array([foot, tip]), printable(given or ray.surface.name) + share, True)
        if scene.settings.terms.shadows and ray.surface.transparency < 1:
            yield from (_shadow_leg(scene, answers, ray, light) for light in ray.surface.points[0].lights)


def _shadow_leg(scene: Scene, answers: ShaderAnswers, ray: RaySegment, part: LightTerms) -> _Leg:
    foot, light = np.array(ray.end), scene.lights[part.number]
    reach = float(length(place_of(scene, light) - foot))
    blocker = answers.hit(foot, np.array(part.L)) if part.visibility == 0 else None
    tip = blocker.point if blocker else foot + reach * np.array(part.L)
    outcome = "lit" if part.visibility == 1 else "in shadow" if part.visibility == 0 else f"{part.visibility:.0%} lit"
    return _Leg("shadow", ray.depth + 1, np.array([foot, tip]), outcome, blocker is not None)
