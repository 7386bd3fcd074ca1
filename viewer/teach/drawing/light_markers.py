"""The lights, drawn over the picture. `size` is that of the type."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

import numpy as np

from viewer.scene.camera.framing import axes
from viewer.scene.camera.viewport import Viewport
from viewer.scene.lights.area import sides
from viewer.scene.lights.light_moves import aim_at, place_of
from viewer.scene.scene import Scene
from viewer.scene.settings.declare import Color, Vector
from viewer.scene.settings.schema import Light, kind_of
from viewer.support.arrays import Floats, unit
from viewer.teach.drawing.marks import CIRCLE, Label, Mark, Stroke, circle
from viewer.teach.drawing.palette import OUTLINE, Ink

RADIUS = 0.62  # in lines of text
_RAYS = CIRCLE[:-1:6, None] * [[1.4], [1.85]]
# Three, each a shaft of two points and a head of three.
_ARROWS = np.add([[0.9, 0], [2.3, 0], [1.95, -0.2], [2.3, 0], [1.95, 0.2]], [[[0, side]] for side in (-0.55, 0, 0.55)])


def marker_position(scene: Scene, light: Light, viewport: Viewport, size: float) -> Floats:
    """On the screen. A light that is out of view waits at the edge, on its side of the picture."""
    (x, y, _), (across, down) = viewport.place(place_of(scene, light).tolist()), viewport.rect.centre
    wide, high = (max(side / 2 - 1.5 * size, 1) for side in viewport.rect.size)
    beyond = max(abs(x - across) / wide, abs(y - down) / high, 1)
    return np.array([across + (x - across) / beyond, down + (y - down) / beyond])


def is_at_eye(scene: Scene, light: Light, viewport: Viewport) -> bool:
    if not kind_of(light).has_position:
        return scene.camera.projection == "orthographic" and bool(
            unit(np.array(light.direction)) @ viewport.frame[2] < -0.99999
        )
    return light.position == scene.camera.position


def light_markers(
    scene: Scene, viewport: Viewport, size: float, selected: int | None = None, hovered: int | None = None
) -> Iterator[Mark]:
    for number, light in enumerate(scene.lights):
        if is_at_eye(scene, light, viewport):
            continue
        centre = marker_position(scene, light, viewport, size)
        radius = size * RADIUS * (1.15 if number == hovered else 1)
        ink: Ink = _ink_of(light.color) if light.enabled else "off"
        kind = kind_of(light)
        if not kind.has_position:
            yield from _parallel_rays(scene, light, viewport, centre, ink, size)
        elif kind.has_cone and scene.settings.terms.spot:
            yield from _cone(scene, light, viewport, centre, ink, size, whole=number == hovered)
        elif kind.has_area:
            yield from _rectangle(light, viewport, ink, size)
        else:
            yield from (Stroke(ray, ink, 0.09 * size, 0.9) for ray in centre + radius * _RAYS)
        yield circle(centre, radius, ink)
        if number == selected:
            yield circle(centre, radius + 0.2 * size, "accent", 0.13 * size, 0.99)
        x, y = centre.tolist()
        yield Label(x, y, str(number), OUTLINE, size, "plain", outlined=False)


@lru_cache(maxsize=32)
def _ink_of(color: Color) -> Color:
    red, green, blue = (0.15 + 0.85 * channel / (max(color) or 1) for channel in color)
    return red, green, blue


def _rectangle(light: Light, viewport: Viewport, ink: Ink, size: float) -> Iterator[Stroke]:
    corners = light.position + np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]) @ sides(light) / 2
    if (viewport.depth(corners) > 0.01 * viewport.distance).all():
        screen = viewport.to_screen(corners)
        yield from (Stroke(screen[:4], ink, opacity=0.25), Stroke(screen, ink, 0.09 * size, 0.9))


def _parallel_rays(
    scene: Scene, light: Light, viewport: Viewport, centre: Floats, ink: Ink, size: float
) -> Iterator[Stroke]:
    middle, place = (viewport.place(point.tolist()) for point in (scene.extent.centre, place_of(scene, light)))
    stretch = size / (math.dist(middle[:2], place[:2]) or 1)
    x, y = (stretch * (middle[k] - place[k]) for k in range(2))
    frame = np.array([[x, y], [y, -x]])
    for arrow in centre + _ARROWS @ frame:
        yield from (Stroke(points, ink, 0.09 * size, 0.9) for points in (arrow[:2], arrow[2:]))


@lru_cache(maxsize=32)
def _cone_of(light: Light, centre: Vector, radius: float) -> tuple[Floats, Floats]:
    """Its aim, and its apex and rim for a side of 1 along Z. Neither depends on the camera."""
    cutoff = math.radians(light.cutoff)
    rim = np.column_stack([math.sin(cutoff) * CIRCLE, np.full(len(CIRCLE), math.cos(cutoff))])
    return aim_at(np.array(centre), radius, light), np.vstack([np.zeros(3), rim])


def _cone(
    scene: Scene, light: Light, viewport: Viewport, centre: Floats, ink: Ink, size: float, whole: bool
) -> Iterator[Stroke]:
    """Usually a stub, which shows the cone's aim and width without veiling the model."""
    aim, outline = _cone_of(light, tuple(scene.extent.centre.tolist()), scene.extent.radius)
    apex, side = np.array(light.position), math.dist(aim.tolist(), light.position)
    if not whole:
        depth = max(viewport.place(light.position)[2], 0.3 * viewport.distance)
        apex, side = viewport.to_world(centre, depth), 5 * size * float(viewport.pixel_size(depth))
    points = apex + outline @ (side * axes(aim - apex, (0, 1, 0)))
    screen, ahead = viewport.to_screen(points), (viewport.depth(points) > 0.01 * viewport.distance).tolist()
    first = 1
    for is_ahead, run in groupby(ahead[1:]):
        count = len(list(run))
        if is_ahead and count > 1:
            yield Stroke(screen[first : first + count], ink, 0.09 * size, 0.6)
        first += count
    for step in range(1, len(CIRCLE), 6):
        if ahead[0] and ahead[step]:
            yield Stroke(screen[: step + 1 : step], ink, 0.09 * size, 0.35)
