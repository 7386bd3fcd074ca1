"""Whether a student's shader draws what an exercise's solution does."""

from typing import Any, Literal

import numpy as np

from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels
from viewer.scene.camera import navigation
from viewer.scene.lights import light_moves
from viewer.scene.scene import Scene

Outcome = Literal["matches", "only here", "differs"]
SIZE, LEVELS, STRAYS = (160, 120), 3, 0.002  # a picture differs if this share of its pixels is more levels off
WORDS: dict[Outcome, str] = {
    "matches": "✓ It matches the target.",
    "only here": "It matches here, but not once the view, the light and the material are changed.",
    "differs": "It does not match the target yet.",
}
_PLAINLY = {"program.show": None, "program.mark_undefined": False, "program.enabled": True}


def trials(scene: Scene) -> list[dict[str, Any]]:
    """Changes under which it must match too. A number typed in place of a uniform does not survive them."""
    paint = {"ambient": (0.2, 0.5, 0.7), "diffuse": (0.3, 0.6, 0.4), "specular": (0.6, 0.3, 0.4), "shininess": 9}
    changes: dict[str, Any] = {"world.ambient": (0.35, 0.3, 0.25), **navigation.orbit(scene.camera, 35, 12)}
    changes |= {f"objects.{k}.material.{name}": paint[name] for k in range(len(scene.meshes)) for name in paint}
    for number, light in enumerate(scene.lights):
        changes[f"lights.{number}.color"] = 0.7, 0.8, 0.6
        changes[f"lights.{number}.cutoff"] = 0.8 * light.cutoff
        changes[f"lights.{number}.attenuation"] = np.multiply(light.attenuation, (1.1, 1.5, 0.6))
    for feed in scene.program.feeds.all if scene.program else ():
        if feed.span and feed.type.is_scalar:
            changes[f"program.inputs.{feed.name}"] = feed.span[1] if feed.type.base == "float" else round(feed.span[1])
    lights = range(len(scene.lights))
    return [changes | light_moves.circled(scene, lights, degrees) for degrees in (50, 170)]


def outcome_of(pipeline: Pipeline, scene: Scene, solution: str) -> Outcome:
    small = scene.settled().replace({"output": {"size": SIZE, "samples": 1}, **_PLAINLY})
    target = small.replace({"program.fragment": solution})

    def agree(changes: dict[str, Any]) -> bool:
        yours, wanted = (render_pixels(pipeline, each.replace(changes)).astype(int) for each in (small, target))
        return bool((np.abs(yours - wanted).max(axis=-1) > LEVELS).mean() <= STRAYS)

    return "differs" if not agree({}) else "matches" if all(map(agree, trials(target))) else "only here"
