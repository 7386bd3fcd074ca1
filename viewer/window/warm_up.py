"""Compiling, while the window is idle, the shaders that one key would ask for."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from viewer.errors import ShadeviewError
from viewer.render.pipeline import Pipeline
from viewer.render.surfaces import surface_variant
from viewer.scene.scene import Scene
from viewer.scene.schema import MODES

_SWITCHES = ("shadows", "fresnel")


def warm_up(pipeline: Pipeline, scene: Scene) -> Iterator[None]:
    """Yields after each. Drivers put off much of the work until a draw, so one pixel is drawn."""
    if scene.settings.shading.method != "raster":
        return
    toggles: list[dict[str, Any]] = [{f"terms.{name}": not getattr(scene.settings.terms, name)} for name in _SWITCHES]
    toggles += [{"shading.specular": "ward"}]
    for changes in [*map(dict, MODES.values()), *toggles]:
        next_door = scene.replace({**changes, "output.samples": 1})
        with suppress(ShadeviewError):  # it will be reported if it is ever asked for
            props = pipeline.stage(next_door).props
            variants = (surface_variant(next_door.settings, p, f.transparency > 0) for p in props for f in p.finishes)
            if not all(variant in pipeline.gpu.programs for variant in variants):
                pipeline.intensity_at(next_door, 0, 0)
                yield
