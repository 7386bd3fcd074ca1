"""An explanation as a worked example in plain text."""

from collections.abc import Iterator, Sequence

import numpy as np

from viewer.render.explain.breakdown import Explanation, LightTerms, RaySegment, ShadingPoint, Surface, angle
from viewer.scene.settings.light_kinds import LIGHT_KINDS
from viewer.scene.settings.methods import METHODS

_SUMS_AT = 86  # the column where each term's share is written
_WHERE = {"pixel": "at the pixel", "centre": "at the polygon's centre", "vertex": "at a vertex"}
_RAYS = {"eye": "the ray from the eye", "behind": "behind it"}


def triple(values: Sequence[float], form: str = "z.3f") -> str:
    return "(" + ", ".join(format(value, form) for value in values) + ")"


def clamped(name: str, cosine: float) -> str:
    return f"{name} {cosine:.3f}" if cosine >= 0 else f"{name} < 0, so 0"


def lobe_working(explanation: Explanation, surface: Surface, point: ShadingPoint, light: LightTerms) -> str:
    """The highlight's formula with its numbers, where they give what the shader did."""
    if (name := explanation.specular_model.cosine) is None:
        return f"{explanation.specular_term} {light.lobe:.3f}"
    cosine = point.cosine(name, light)
    plain = abs(max(cosine, 0) ** surface.shininess - light.lobe) < 0.001
    return f"({clamped(name, cosine)})^{surface.shininess:g}" if plain else f"highlight {light.lobe:.3f}"


def as_plain_text(explanation: Explanation) -> str:
    x, y = explanation.pixel
    lines = [f"Pixel {x},{y}, {METHODS[explanation.method].participle}"]
    for step in explanation.rays:
        lines += ["", *("  " * step.depth + line for line in _step(explanation, step, _SUMS_AT - 2 * step.depth))]
    lines.append("")
    if len(explanation.rays) > 1 or explanation.remainder:
        lines.append(_sum("Together, at the pixel's centre", "=", explanation.total, _SUMS_AT))
    if remainder := explanation.remainder:
        lines.append(_sum(f"From {remainder[0]}", "+", remainder[1], _SUMS_AT))
    return "\n".join([*lines, _sum("The pixel's intensity I", "=", explanation.color, _SUMS_AT)])


def _sum(working: str, sign: str, value: Sequence[float], column: int) -> str:
    return f"{working:{max(column, 0)}} {sign} {triple(value)}"


def _step(explanation: Explanation, step: RaySegment, column: int) -> Iterator[str]:
    ray, surface = _RAYS.get(step.kind, f"the {step.kind} ray").capitalize(), step.surface
    if surface is None:
        is_sky = step.depth and METHODS[explanation.method].follows_paths
        yield _sum(
            f"{ray} {'meets nothing' if is_sky else 'brings the background'}, with weight {_weight(step)}",
            "→",
            step.adds,
            column,
        )
        return
    yield f"{ray}: {surface.name} at {triple(step.end, 'z.5g')}"
    for point in surface.points:
        weight = f", with weight {point.weight:.3f}" if point.where == "vertex" else ""
        yield f"  The equation {_WHERE[point.where]}, P = {triple(point.P, 'z.5g')}{weight}"
        yield from ("    " + line for line in _shading_point(explanation, surface, point, column - 4))
    if len(surface.points) > 1:
        yield _sum("  The three intensities, blended by their weights", "=", surface.intensity, column)
    if step.weight * min(step.tint) != 1 or surface.share != 1:
        share = f" × (1 − r) {surface.share:.3f}" if surface.share != 1 or not surface.transparency else ""
        yield _sum(f"  × weight {_weight(step)}{share}", "→", step.adds, column)


def _weight(step: RaySegment) -> str:
    return f"{step.weight:.3f}" if min(step.tint) == 1 else triple([step.weight * share for share in step.tint])


def _shading_point(explanation: Explanation, surface: Surface, point: ShadingPoint, column: int) -> Iterator[str]:
    yield f"N = {triple(point.N)}   V = {triple(point.V)}"
    yield _sum("emission   k_e", " ", point.emission, column)
    ambient = f"k_a {triple(surface.k_a)} × I_a"
    if integral := point.integral:
        yield _sum(f"straight from lamps and the sky, by {integral.paths:,} paths", "+", integral.straight, column)
        yield _sum("bounced from other surfaces", "+", integral.bounced, column)
        yield f"  (in place of these two, the ambient term {ambient} would add {triple(integral.stand_in)})"
    else:
        yield _sum(f"ambient    {ambient}", "+", point.ambient, column)
    if any(point.sky_highlight):
        yield _sum("the sky's highlight", "+", point.sky_highlight, column)
    for light in point.lights:
        away = "" if light.distance is None else f", d = {light.distance:.4g}"
        angles = [("N to L", point.N, light.L), ("V to R", point.V, light.R), ("N to H", point.N, light.H)]
        yield f"light {light.number}, {light.kind}: L = {triple(light.L)}{away}"
        yield "  " + ", ".join(f"{name} {angle(a, b):.1f}°" for name, a, b in angles)
        factors = f"f_att {light.attenuation:.4g} × f_spot {light.spot:.3f} × visibility {light.visibility:.3g}"
        if LIGHT_KINDS[light.kind].has_area:
            factors += ", as means"
        yield f"  arriving   I_l {triple(light.intensity, '.4g')} × {factors}"
        facing = np.dot(point.N, light.L)
        cosine = f"translucency × {-facing:.3f}" if facing < 0 and any(light.diffuse) else clamped("N·L", facing)
        yield _sum(f"  diffuse    arriving × k_d {triple(surface.k_d)} × {cosine}", "+", light.diffuse, column)
        lobe = lobe_working(explanation, surface, point, light)
        if light.specular_intensity != light.intensity:
            yield f"  arriving   I_ls {triple(light.specular_intensity, '.4g')} × the same factors"
        symbol = "F" if explanation.specular_model.has_own_fresnel else "W"
        yield _sum(
            f"  specular   arriving × {symbol} {triple(light.coefficient)} × {lobe}", "+", light.specular, column
        )
        if any(light.ambient):
            yield _sum("  ambient    its own I_la × f_att × f_spot × k_a", "+", light.ambient, column)
    if max(map(abs, point.other)) >= 0.0005:
        yield _sum("whatever else the shader does, such as clamping", "+", point.other, column)
    yield _sum("", "=", point.intensity, column)
