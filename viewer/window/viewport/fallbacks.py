"""Leaving out a feature that the driver cannot draw, so that it costs nothing else. The scene itself keeps it."""

import itertools
from collections.abc import Callable, Iterable
from typing import Any

from viewer.render.pipeline import Pipeline
from viewer.render.tiling import render_pixels
from viewer.scene.materials.material import overrides_of
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import NO_MAP


def _in_every_material(**values: Any) -> Callable[[Scene], dict[str, Any]]:
    def changes(scene: Scene) -> dict[str, Any]:
        keys = (key for number, placed in enumerate(scene.settings.objects) for key, _ in overrides_of(number, placed))
        return {f"{key}.{name}": value for key in keys for name, value in values.items()}

    return changes


# The changes that take each out of a scene.
_FEATURES: dict[str, Callable[[Scene], dict[str, Any]]] = {
    "ray tracing": lambda _: {"shading.method": "raster"},
    "the sky": lambda _: {"world.environment": NO_MAP},
    "shadows": lambda _: {"terms.shadows": False},
    "overlays": lambda _: {"overlays": None},
    "the display settings": lambda _: {"display": None},
    "transparency": _in_every_material(transparency=0),
    "textures": _in_every_material(texture=NO_MAP, specular_texture=NO_MAP, bump=NO_MAP),
}
_TRIAL = {"output": {"size": (4, 4), "samples": 2}, "shading.paths": 2}


def without(features: Iterable[str], scene: Scene) -> Scene:
    for feature in features:
        scene = scene.replace(_FEATURES[feature](scene))
    return scene


def features_at_fault(pipeline: Pipeline, scene: Scene) -> tuple[str, ...]:
    """The fewest without which a few pixels of it can be drawn. None if it is not for want of those."""
    trial, failed = scene.replace(_TRIAL), set()
    for features in itertools.chain(*(itertools.combinations(_FEATURES, count) for count in range(3))):
        if (plainer := without(features, trial)) not in failed:
            try:
                render_pixels(pipeline, plainer)
                return features
            except Exception:  # whatever it is, it has been reported
                failed.add(plainer)
    return ()
