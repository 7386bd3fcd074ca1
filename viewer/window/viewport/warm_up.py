"""Compiling, while the window is idle, the shaders that one key or one more light would ask for.

Never the tracer: it is the program most likely to crash a driver, so it runs only when it is asked for.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from viewer.render.frame.view import Tile
from viewer.render.pipeline import Pipeline
from viewer.render.raster.shading_pass import batches_in, surface_variant
from viewer.render.tiling import intensity_at
from viewer.scene.lights import light_moves
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import MODES, method_of
from viewer.support import limits
from viewer.window.state.session import QUICK_TRIANGLES

_SIZE = 2, 2
_SWITCHES = ("shadows", "fresnel")


def warm_up(pipeline: Pipeline, scene: Scene) -> Iterator[None]:
    """Yields after each. Drivers put off much of the work until a draw, so a few pixels are drawn."""
    if scene.settings.program.draws:
        with suppress(Exception):
            yield from pipeline.programs.warm_up(pipeline.subframes(scene, Tile(_SIZE, _SIZE))[0])
        return
    if not method_of(scene.settings.shading).is_quick:
        return
    toggles: list[dict[str, Any]] = [*map(dict, MODES.values()), {"shading.specular": "ward"}]
    toggles += [{f"terms.{name}": not getattr(scene.settings.terms, name)} for name in _SWITCHES]
    toggles = toggles if scene.triangle_count <= QUICK_TRIANGLES else []  # a mode needs vertex arrays of its own
    if len(scene.lights) < limits.LIGHTS:
        toggles.insert(0, light_moves.added(scene))
    for changes in toggles:
        with suppress(Exception):  # it will be reported if it is ever asked for
            next_door = scene.replace({**changes, "output": {"samples": 1, "size": _SIZE}})
            subframe = pipeline.subframes(next_door, Tile(_SIZE, _SIZE))[0]
            variants = (
                surface_variant(subframe, batch, material.is_blended)
                for batch in {batch.needs: batch for batch in batches_in(pipeline.gpu, subframe)}.values()
                for material in batch.first.materials
            )
            if not all(variant in pipeline.gpu.programs for variant in variants):
                pipeline.draw_direct(next_door, pipeline.gpu.canvases.get("warm-up", _SIZE))
                yield
                intensity_at(pipeline, next_door, 0, 0)
                yield
