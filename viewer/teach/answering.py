"""What `shadeview explain` says of a pixel, whichever shaders draw it."""

from typing import Any

from viewer.render.pipeline import Pipeline
from viewer.render.tiling import intensity_at
from viewer.scene.scene import Scene
from viewer.teach.explain.coverage import why_not_explained
from viewer.teach.explain.pixel import check_pixel, explain
from viewer.teach.explain.plain_text import as_plain_text, triple


def answer_at(pipeline: Pipeline, scene: Scene, x: int, y: int) -> tuple[dict[str, Any], str]:
    """As data, and in words."""
    if not scene.settings.program.draws:
        if why := why_not_explained(pipeline.gpu.programs.library, scene):
            check_pixel(scene, x, y)
            *color, coverage = intensity_at(pipeline, scene, x, y).tolist()
            data = {"pixel": [x, y], "color": color, "coverage": coverage, "rays": [], "unexplained": why}
            return data, f"Pixel {x},{y} has the intensity {triple(color)}.\n{why}"
        explanation = explain(pipeline, scene, x, y)
        return explanation.as_json(), as_plain_text(explanation)
    from viewer.teach.stepping import pixel_steps, wording  # only now, since most scenes have no program

    steps = pixel_steps.step_through(pipeline, scene, x, y)
    return steps.as_json(), wording.as_plain_text(steps, scene.settings.program)
