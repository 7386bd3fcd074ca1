"""The lights, drawn over the picture. `size` is that of the type."""

from collections.abc import Iterator

import numpy as np

from viewer.scene.camera.framing import as_vector, axes
from viewer.scene.camera.viewport import Viewport
from viewer.scene.lights.area import sides
from viewer.scene.lights.light_moves import aim_of, place_of
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Light
from viewer.support.arrays import Floats, length, unit
from viewer.teach.drawing.marks import CIRCLE, Label, Mark, Stroke
from viewer.teach.drawing.palette import OUTLINE, Ink

RADIUS = 0.62  # in lines of text


def marker_position(scene: Scene, light: Light, viewport: Viewport, size: float) -> Floats:
    """On the screen. A light that is out of view waits at the edge, on its side of the picture."""
    offset = viewport.to_screen(place_of(scene, light)) - viewport.rect.centre
    room = np.maximum(np.divide(viewport.rect.size, 2) - 1.5 * size, 1)
    return viewport.rect.centre + offset / max((np.abs(offset) / room).max(), 1)


def is_at_eye(scene: Scene, light: Light, viewport: Viewport) -> bool:
    if light.kind == "directional":
        head_on = unit(np.array(light.direction)) @ viewport.frame[2] < -0.99999
        return scene.camera.projection == "orthographic" and bool(head_on)
    return light.position == scene.camera.position


def light_markers(
    scene: Scene, viewport: Viewport, size: float, selected: int | None = None, hovered: int | None = None
) -> Iterator[Mark]:
    for number, light in enumerate(scene.lights):
        if is_at_eye(scene, light, viewport):
            continue
        centre, radius = (
            marker_position(scene, light, viewport, size),
            size * RADIUS * (1.15 if number == hovered else 1),
        )
        ink: Ink = as_vector(0.15 + 0.85 * np.array(light.color) / (max(light.color) or 1)) if light.enabled else "off"
        if light.kind == "directional":
            yield from _parallel_rays(scene, light, viewport, centre, ink, size)
        elif light.kind == "spot" and scene.settings.terms.spot:
            yield from _cone(scene, light, viewport, centre, ink, size, whole=number == hovered)
        elif light.kind == "area":
            yield from _rectangle(light, viewport, ink, size)
        else:
            for ray in CIRCLE[:-1:6]:
                yield Stroke(centre + radius * np.outer([1.4, 1.85], ray), ink, 0.09 * size, 0.9)
        yield Stroke(centre + radius * CIRCLE[:-1:2], ink)
        if number == selected:
            yield Stroke(centre + (radius + 0.2 * size) * CIRCLE[::2], "accent", 0.13 * size, 0.99)
        yield Label(centre[0], centre[1], str(number), OUTLINE, size, "plain", outlined=False)


def _rectangle(light: Light, viewport: Viewport, ink: Ink, size: float) -> Iterator[Stroke]:
    corners = light.position + np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]) @ sides(light) / 2
    if (viewport.depth(corners) > 0.01 * viewport.distance).all():
        screen = viewport.to_screen(corners)
        yield from (Stroke(screen[:4], ink, opacity=0.25), Stroke(screen, ink, 0.09 * size, 0.9))


def _parallel_rays(
    scene: Scene, light: Light, viewport: Viewport, centre: Floats, ink: Ink, size: float
) -> Iterator[Stroke]:
    along = unit(viewport.to_screen(scene.extent.centre) - viewport.to_screen(place_of(scene, light))) * size
    frame = np.array([along, along[::-1] * (1, -1)])
    for side in (-0.55, 0, 0.55):
        for line in ([[0.9, side], [2.3, side]], [[1.95, side - 0.2], [2.3, side], [1.95, side + 0.2]]):
            yield Stroke(centre + line @ frame, ink, 0.09 * size, 0.9)


def _cone(
    scene: Scene, light: Light, viewport: Viewport, centre: Floats, ink: Ink, size: float, whole: bool
) -> Iterator[Stroke]:
    """Usually a stub, which shows the cone's aim and width without veiling the model."""
    apex, aim, cutoff = place_of(scene, light), aim_of(scene, light), np.radians(light.cutoff)
    side = float(length(aim - apex))
    if not whole:
        depth = max(float(viewport.depth(apex)), 0.3 * viewport.distance)
        apex, side = viewport.to_world(centre, depth), 5 * size * float(viewport.pixel_size(depth))
    frame = axes(aim - apex, (0, 1, 0))
    points = np.vstack([apex, apex + side * (np.cos(cutoff) * frame[2] + np.sin(cutoff) * CIRCLE @ frame[:2])])
    screen, ahead = viewport.to_screen(points), viewport.depth(points) > 0.01 * viewport.distance
    rim = np.flatnonzero(ahead[1:]) + 1
    for arc in np.split(rim, np.flatnonzero(np.diff(rim) > 1) + 1):
        if len(arc) > 1:
            yield Stroke(screen[arc], ink, 0.09 * size, 0.6)
    for step in range(1, len(CIRCLE), 6):
        if ahead[0] and ahead[step]:
            yield Stroke(screen[[0, step]], ink, 0.09 * size, 0.35)
