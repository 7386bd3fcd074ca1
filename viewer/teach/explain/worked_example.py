"""An explanation as equations, each with the same equation in numbers under it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from viewer.render.explain.breakdown import LightTerms, ShadingPoint, Surface
from viewer.scene.camera.framing import as_vector
from viewer.scene.settings.declare import Color
from viewer.scene.settings.light_kinds import LIGHT_KINDS
from viewer.scene.shader_overrides import shader_overrides
from viewer.scene.shown import FACTORS
from viewer.support.text import counted
from viewer.teach.explain.equation import coefficient_of
from viewer.teach.explain.focus import Focus

MOST_ADDENDS = 4
SLACK = 0.002
WHERE = {"pixel": "at the pixel", "centre": "at the polygon's centre", "vertex": "at each vertex"}


@dataclass(frozen=True)
class Cell:
    symbol: str
    numbers: tuple[str, ...]  # one, or red, green and blue
    ink: str = "text"
    swatch: Color | None = None


Equation = list[Cell]


def number(value: float, decimals: int = 2) -> str:
    plain = abs(value) < 1e-7 or 0.5 * 10**-decimals <= abs(value) < 1000 or (decimals > 2 and abs(value) < 1000)
    return (f"{value:z.{decimals}f}" if plain else f"{value:.2g}").replace("-", "−")


def _cell(symbol: str, value: float | Sequence[float] | np.ndarray, ink: str = "text", decimals: int = 2) -> Cell:
    numbers = tuple(number(channel, decimals) for channel in np.ravel(value).tolist())
    return Cell(symbol, numbers[:1] if len(set(numbers)) == 1 else numbers, ink)


def _sign(text: str) -> Cell:
    return Cell(text, (text,), "quiet")


def _joined(sign: str, parts: Iterable[Equation]) -> Equation:
    return [cell for part in parts if part for cell in (_sign(sign), *part)][1:]


def _equation(name: str, right: Equation, result: Color) -> Equation:
    answer = Cell("", _cell("", result, decimals=3).numbers, swatch=result)
    working = [*right, Cell("", ("=",), "quiet")] if len(right) > 1 else []
    return [
        Cell(name, ("",)),
        _sign("="),
        *working,
        replace(answer, symbol=right[0].symbol) if len(right) == 1 else answer,
    ]


def equations(focus: Focus) -> list[Equation]:
    """One light, then the sum of the lights, then that of the vertices and of the rays."""
    surface, point, branches = focus.ray.surface, focus.point, len(focus.explanation.rays) > 1
    if surface is None or point is None:
        return [_rays(focus)] if branches else [_equation("I", [_cell("background", 0)], focus.ray.adds)]
    whole = "I_surface" if branches else "I"
    if (show := focus.settings.shading.show) in FACTORS:
        return [_equation("I", [_cell(show.replace("n-dot-l", "N·L"), 0)], focus.explanation.color)]
    name = f"I_{surface.points.index(point) + 1}" if len(surface.points) > 1 else whole
    found = _at_point(focus, surface, point, name)
    if point.integral:
        found.append(_equation("not used: k_a I_a", _ambient_product(surface, point), point.integral.stand_in))
    if len(surface.points) > 1:
        blend = [
            [_cell(f"w_{k}", each.weight), _sign("×"), _cell(f"I_{k}", each.intensity, decimals=3)]
            for k, each in enumerate(surface.points, 1)
        ]
        found.append(_equation(whole, _joined("+", blend), surface.intensity))
    return [*found, _rays(focus)] if branches else found


def _at_point(focus: Focus, surface: Surface, point: ShadingPoint, name: str) -> list[Equation]:
    addends = [[_cell("k_e", point.emission, "emission")]] if any(point.emission) else []
    if integral := point.integral:
        addends += [[_cell("lamps, sky", integral.straight, "ambient", 3)]] if any(integral.straight) else []
        addends.append([_cell("bounced", integral.bounced, "ambient", 3)])
    elif any(point.ambient):
        addends.append(_ambient_product(surface, point))
    if any(point.sky_highlight):
        addends.append([_cell("sky's highlight", point.sky_highlight, "specular", 3)])
    own_ambient = np.reshape([part.ambient for part in point.lights], (-1, 3)).sum(axis=0)
    if own_ambient.any():
        addends.append([_cell("lights' ambient", own_ambient, "ambient", 3)])
    cause = "clamping" if "clamp_vertices" in shader_overrides(focus.settings) else "your own"
    extra = [[_cell(cause, point.other, decimals=3)]] if max(map(abs, point.other)) > SLACK else []
    if (light := focus.light) is None or not (product := _of_light(focus, surface, point, light)):
        others = [[_cell("lights", np.sum([_share(p) for p in point.lights], axis=0), decimals=3)]] if light else []
        others = others if any(any(_share(p)) for p in point.lights) else []
        return [_equation(name, _joined("+", addends + others + extra), point.intensity)]
    if len(point.lights) == 1 and not addends and not extra:
        return [_equation(name, product, point.intensity)]
    shares = {f"light {p.number}" if len(point.lights) > 1 else "light": _share(p) for p in point.lights}
    own = list(shares)[point.lights.index(light)]
    return [
        _equation(own, product, shares[own]),
        _equation(name, _joined("+", addends + _strongest(shares, own) + extra), point.intensity),
    ]


def _ambient_product(surface: Surface, point: ShadingPoint) -> Equation:
    return [_cell("k_a", surface.k_a, "ambient"), _sign("×"), _cell("I_a", point.I_a, "ambient")]


def _share(light: LightTerms) -> Color:
    return as_vector(np.add(light.diffuse, light.specular))


def _strongest(shares: dict[str, Color], kept: str) -> list[Equation]:
    """Past a few, the rest are added up as one."""
    ranked = sorted(shares, key=lambda name: (name != kept, -sum(shares[name])))
    rest = ranked[MOST_ADDENDS - 1 :] if len(ranked) > MOST_ADDENDS else []
    cells = [[_cell(name, share, decimals=3)] for name, share in shares.items() if name not in rest]
    if rest:
        cells.append([_cell(f"{len(rest)} more", np.sum([shares[name] for name in rest], axis=0), decimals=3)])
    return cells


def _of_light(focus: Focus, surface: Surface, point: ShadingPoint, light: LightTerms) -> Equation:
    factors = {"attenuation": ("f_att", light.attenuation), "spot": ("f_spot", light.spot)}
    factors = {t: f for t, f in (factors | {"shadows": ("visibility", light.visibility)}).items() if t in focus.terms}
    fading = np.prod([value for _, value in factors.values()])
    facing = float(np.dot(point.N, light.L))
    lambert = _cell("N·L", facing, "diffuse") if facing >= 0 else Cell("max(N·L, 0)", ("0",), "diffuse")
    # Each term's cells, what they multiply out to, and what the shader made of it.
    terms = {
        "diffuse": (
            [_cell("k_d", surface.k_d, "diffuse"), lambert],
            np.multiply(surface.k_d, light.intensity) * max(facing, 0),
            light.diffuse,
        ),
        "specular": (
            _specular(focus, surface, point, light),
            np.multiply(light.coefficient, light.specular_intensity) * light.lobe,
            light.specular,
        ),
    }
    used = {name: term for name, term in terms.items() if name in focus.terms}
    if not all(np.allclose(fading * value, drawn, rtol=0.01, atol=SLACK) for _, value, drawn in used.values()):
        # An area light's mean, translucency and an edited shader are not the product of these factors.
        return _joined("+", ([_cell(name, drawn, name, 3)] for name, (_, _, drawn) in used.items()))
    colors = [[_cell("I_l", light.intensity)]]
    if light.specular_intensity != light.intensity:  # each term then has a colour of its own
        terms["diffuse"][0].insert(0, colors.pop()[0])
        terms["specular"][0].insert(0, _cell("I_ls", light.specular_intensity))
    reflected = _joined("+", (_joined("×", ([cell] for cell in cells)) for cells, _, _ in used.values()))
    reflected = [_sign("("), *reflected, _sign(")")] if len(used) > 1 else reflected
    weakened = [[_cell(symbol, value, term)] for term, (symbol, value) in factors.items()]
    return _joined("×", [*colors, *weakened, reflected]) if used else []


def _specular(focus: Focus, surface: Surface, point: ShadingPoint, light: LightTerms) -> list[Cell]:
    model, n = focus.explanation.specular_model, surface.shininess
    coefficient = _cell(coefficient_of(focus.settings), light.coefficient, "specular")
    if model.cosine:
        cosine = max(point.cosine(model.cosine, light), 0)
        # A high power needs more of the cosine's digits, for a calculator to give the same answer.
        power = Cell(model.lobe, (f"{cosine:.{2 + (n > 3) + (n > 30) + (n > 300)}f}^{{{n:.4g}}}",), "specular")
        if abs(cosine**n - light.lobe) < SLACK:
            return [coefficient, power]
        if focus.settings.shading.energy_conserving and light.lobe > 0 and cosine**n > 1e-6:
            return [coefficient, power, _cell("(N·L) c_n", light.lobe / cosine**n, "specular")]
    return [coefficient, _cell(model.lobe, light.lobe, "specular")]


def _rays(focus: Focus) -> Equation:
    rays = focus.explanation.rays
    shares = {f"ray {k}": ray.adds for k, ray in enumerate(rays, 1)}
    own, surface = f"ray {rays.index(focus.ray) + 1}", focus.ray.surface
    addends = _strongest(shares, own)
    if surface:  # the ray in focus is written out
        share = []
        if focus.ray.weight * min(focus.ray.tint) != 1:
            share.append(_cell("weight", np.multiply(focus.ray.weight, focus.ray.tint)))
        if surface.share != 1:
            share.append(_cell("(1 − r)", surface.share))
        written = _joined("×", ([cell] for cell in (*share, _cell("I_surface", surface.intensity, decimals=3))))
        addends = [written if addend[0].symbol == own else addend for addend in addends]
    return _equation("I", _joined("+", addends), focus.explanation.total)


def remarks(focus: Focus) -> str:
    """Where the numbers are from, and what they leave out."""
    surface, light = focus.ray.surface, focus.light
    found = [f"{surface.name}, {WHERE[surface.points[0].where]}" if surface else "the background"]
    if focus.point and (integral := focus.point.integral) and integral.paths:
        found.append(f"the mean of {counted(integral.paths, 'path')}, with {len(integral.trails)} drawn")
    if light and LIGHT_KINDS[light.kind].has_area:
        found.append("the mean of the light's cells")
    if (remainder := focus.explanation.remainder) and (most := max(map(abs, remainder[1]))) > SLACK:
        found.append(f"{remainder[0]} changes it by {most:.3f}")
    return "; ".join(found)
