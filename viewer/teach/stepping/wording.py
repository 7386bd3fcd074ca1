"""Steps in words."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from viewer.render.program.steps import PixelSteps, Step
from viewer.scene.settings.program_schema import Program

_ROUNDING = 1e-6  # of a vector's largest component. A smaller one is what float32 left of a 0


def written(value: Any) -> str:
    """Three decimals, or three digits of what that would show as 0. A matrix is written column by column."""
    if isinstance(value, list | tuple):
        floats = [abs(each) for each in value if isinstance(each, float) and math.isfinite(each)]
        noise = _ROUNDING * max(floats, default=0)
        parts = (0.0 if isinstance(each, float) and abs(each) < noise else each for each in value)
        return f"({', '.join(map(written, parts))})"
    if not isinstance(value, float):
        return str(value).lower()
    if not math.isfinite(value):
        return "NaN" if math.isnan(value) else str(value)
    return f"{value:z.3f}" if not value or 1e-3 <= abs(value) < 1e6 else f"{value:.2e}"


def said(step: Step) -> str:
    match step.kind:
        case "call":
            return f"{step.text}( ) is called"
        case "return":
            value = "" if step.value is None else written(step.value)
            return " ".join(filter(None, (step.text, "returns", step.name, value)))
        case "test" if step.text == "loop":
            return "the loop goes on" if step.value else "the loop ends"
        case "test":
            return f"{step.text}: {written(step.value)}"
        case "discard":
            return "discard"
        case "undefined":
            return f"undefined: {step.text}"
    return f"{step.name} = {written(step.value)}"


def remarks(pixel: PixelSteps, program: Program) -> Iterator[str]:
    """What a reader needs, to square the steps with the picture."""
    if not pixel.vertices:
        yield "No triangle covers this pixel's centre, so the fragment shader does not run there."
        if pixel.strays:
            yield "The scene has a triangle here, and the vertex shader puts it elsewhere. Look at its gl_Position."
    elif pixel.is_discarded:
        yield "The shader discards this pixel, so the background shows."
    elif any(math.isnan(each) for each in pixel.color):
        yield "What is not a number is drawn as 0."
    elif program.show:
        yield f"The picture shows {program.show}, and not this colour."
    elif program.mark_undefined and pixel.undefined:
        yield "The picture has this pixel marked."
    elif not all(
        math.isclose(a, b, rel_tol=0.002, abs_tol=0.002) for a, b in zip(pixel.color, pixel.drawn, strict=True)
    ):
        why = f", which is the mean of {pixel.samples} samples" if pixel.samples > 1 else ""
        yield f"These are the steps at the pixel's centre. The picture has {written(pixel.drawn)}{why}."
    if pixel.is_cut_short:
        yield "There were too many steps to keep, so the later ones are left out."


def as_plain_text(pixel: PixelSteps, program: Program) -> str:
    def listed(steps: Sequence[Step]) -> Iterator[str]:
        file = ""
        for step in steps:
            if file != (file := step.place.name):
                yield f"  {file}"
            yield f"  {step.place.line:5}  {'  ' * step.depth}{said(step)}"

    lines = [f"Pixel {pixel.pixel[0]},{pixel.pixel[1]}{pixel.surface and ': '}{pixel.surface}", ""]
    if pixel.uniforms:
        lines += ["The uniforms", *(f"         {said(step)}" for step in pixel.uniforms), ""]
    for number, vertex in enumerate(pixel.vertices, 1):
        lines += [f"Vertex {number}, with weight {written(vertex.weight)}", *listed(vertex.steps), ""]
    for number, vertex in enumerate(pixel.strays, 1):
        lines += [f"Vertex {number} of the triangle that belongs here", *listed(vertex.steps), ""]
    if pixel.vertices:
        lines += ["The pixel", *listed(pixel.steps), ""]
    lines += [f"{each.place.name}, line {each.place.line}, is undefined: {each.text}" for each in pixel.undefined]
    lines += [f"The fragment shader gives {written(pixel.given)}"] if pixel.given else []
    return "\n".join([*lines, *remarks(pixel, program)])
