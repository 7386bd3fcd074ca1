"""An explanation as lines and labels on the screen, for the window and for figures to draw."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from viewer.scene.camera.framing import as_vector, axes
from viewer.scene.camera.viewport import Viewport
from viewer.scene.settings.declare import Color, Vector
from viewer.scene.settings.schema import Camera
from viewer.support.arrays import Floats, length, unit
from viewer.support.rect import Rect
from viewer.teach.explain.breakdown import Explanation, LightPart, Site, Surface, angle

COLORS: dict[str, Color] = {
    "N": (0.45, 0.95, 0.5),
    "L": (1, 0.85, 0.3),
    "V": (0.45, 0.8, 1),
    "R": (1, 0.5, 0.75),
    "H": (0.78, 0.65, 1),
    "plain": (0.85, 0.87, 0.92),
}
_RAY_COLORS = {"eye": "V", "behind": "V", "reflected": "R", "refracted": "N"}
# Each angle's name, its two arms, and its arc's radius as a share of an arrow.
_ANGLES = (("θ", "N", "L", 0.42), ("φ", "R", "V", 0.62), ("α", "H", "N", 0.8))
_CIRCLE = np.array([[np.cos(turn), np.sin(turn)] for turn in np.linspace(0, 2 * np.pi, 41)])


@dataclass(frozen=True)
class Stroke:
    points: Floats
    color: Color
    bold: bool = False
    filled: bool = False


@dataclass(frozen=True)
class Label:
    centre: Floats
    text: str
    color: Color


Mark = Stroke | Label


def vectors(site: Site, light: LightPart | None) -> dict[str, Vector]:
    return {"N": site.N, "V": site.V} | ({"L": light.L, "R": light.R, "H": light.H} if light else {})


def angles(site: Site, light: LightPart | None) -> list[tuple[str, Color]]:
    arms = vectors(site, light)
    found = [(name, a, b) for name, a, b, _ in _ANGLES if a in arms and b in arms]
    return [(f"{name} = {angle(arms[a], arms[b]):.1f}°, {a} to {b}", COLORS[a]) for name, a, b in found]


def arrows(site: Site, light: LightPart | None, viewport: Viewport, pixels: float, type_size: float) -> Iterator[Mark]:
    """`pixels` is the length of an arrow that is seen from the side."""
    if (depth := float(viewport.depth(np.array(site.P)))) <= 0:
        return
    size, arms = pixels * float(viewport.pixel_size(depth)), vectors(site, light)
    size = min(size, depth / 2)

    def on_screen(offsets: Floats | Vector) -> Floats:
        return viewport.to_screen(site.P + size * np.asarray(offsets))

    foot = on_screen((0, 0, 0))
    taken: list[Floats] = []
    yield Stroke(on_screen(0.5 * _CIRCLE @ axes(np.array(site.N), (0, 1, 0))[:2]), COLORS["plain"])
    for _, a, b, radius in _ANGLES if light else ():
        arc = unit(np.linspace(arms[a], arms[b], 24))
        yield Stroke(on_screen(radius * arc), COLORS[a])
    for name, vector in arms.items():
        tip, color = on_screen(vector), COLORS[name]
        if length(tip - foot) < type_size / 2:  # it points straight at us
            yield Stroke(foot + 0.4 * type_size * _CIRCLE, color, bold=True)
            way = np.array([-0.8, 0.8])
        else:
            yield from _arrow(foot, tip, color, type_size)
            way = unit(tip - foot)
        taken.append(_free_place(tip, way * 0.8 * type_size, taken))
    # After all the arrows, so that none is drawn over a label.
    yield from (Label(place, name, COLORS[name]) for name, place in zip(arms, taken, strict=True))


def _free_place(start: Floats, step: Floats, taken: list[Floats]) -> Floats:
    place = start + step
    while any(length(place - other) < 1.2 * length(step) for other in taken):
        place = place + step / 2
    return place


def _arrow(foot: Floats, tip: Floats, color: Color, type_size: float) -> Iterator[Stroke]:
    along = unit(tip - foot) * min(0.6 * type_size, float(length(tip - foot)))
    across = along[::-1] * (0.38, -0.38)
    yield Stroke(np.array([foot, tip - 0.8 * along]), color, bold=True)
    yield Stroke(np.array([tip, tip - along + across, tip - along - across]), color, filled=True)


def side_view(site: Site, light: LightPart | None, rect: Rect, type_size: float) -> Iterator[Mark]:
    """From where the angles show best, with N upright. In the picture itself, V points at the viewer."""
    normal, spread = np.array(site.N), np.subtract(site.V, light.L if light else 0)
    backward = np.cross(spread, normal)
    backward = unit(backward) if length(backward) > 1e-6 else axes(normal, (0, 1, 0))[0]
    pixels = min(rect.width / 2, rect.height / 1.3) - 1.5 * type_size
    target = 0.42 * normal
    camera = Camera(as_vector(target + 9 * backward + 2.2 * normal), as_vector(target), site.N, "orthographic")
    viewport = Viewport(replace(camera, height=rect.height / max(pixels, 1)), rect)
    return arrows(replace(site, P=(0, 0, 0)), light, viewport, pixels, type_size)


def vertex_weights(surface: Surface, viewport: Viewport, type_size: float) -> Iterator[Mark]:
    points = np.array([site.P for site in surface.sites])
    if len(points) == 3 and (viewport.depth(points) > 0).all():
        corners = viewport.to_screen(points)
        yield Stroke(corners[[0, 1, 2, 0]], COLORS["plain"], bold=True)
        if np.ptp(corners, axis=0).max() < 4 * type_size:  # no room for the weights among the arrows
            return
        for site, corner in zip(surface.sites, corners, strict=True):
            yield Label(
                corner + 1.2 * type_size * unit(corner - corners.mean(axis=0)), f"{site.weight:.2f}", COLORS["plain"]
            )


def ray_tree(explanation: Explanation, viewport: Viewport, type_size: float) -> Iterator[Mark]:
    """Each ray up to what it hits. Faint ones are thinner."""
    for step in explanation.rays:
        ends = np.array([step.start, step.end])
        depths, nearest = viewport.depth(ends), 0.01 * viewport.distance
        if depths.max() <= nearest:
            continue
        if depths.min() < nearest:
            ends[depths.argmin()] = ends[0] + (ends[1] - ends[0]) * (nearest - depths[0]) / (depths[1] - depths[0])
        (start, end), color = viewport.to_screen(ends), COLORS[_RAY_COLORS[step.kind]]
        if step.weight < 0.05:
            yield Stroke(np.array([start, end]), color)
        elif length(end - start) > 1:
            yield from _arrow(start, end, color, type_size)


def in_picture(
    explanation: Explanation,
    surface: Surface | None,
    site: Site | None,
    light: LightPart | None,
    viewport: Viewport,
    type_size: float,
) -> Iterator[Mark]:
    branches = len(explanation.rays) > 1
    if branches:
        yield from ray_tree(explanation, viewport, type_size)
    if surface and site:
        yield from vertex_weights(surface, viewport, type_size)
        if not branches:  # both at once would be a thicket
            yield from arrows(site, light, viewport, min(viewport.rect.size) / 4, type_size)
    if site and branches and viewport.depth(np.array(site.P)) > 0:
        yield Stroke(viewport.to_screen(np.array(site.P)) + 0.4 * type_size * _CIRCLE, COLORS["plain"], bold=True)


def brightest(site: Site) -> LightPart | None:
    return max(site.lights, key=lambda light: sum(light.diffuse) + sum(light.specular), default=None)
