"""An explanation's vectors and rays as marks: on the picture, and large from the side. `size` is that of the type."""

from collections.abc import Callable, Iterator

import numpy as np

from viewer.render.explain.breakdown import Explanation, angle
from viewer.scene.camera.framing import as_vector, axes, eye_and_target
from viewer.scene.camera.viewport import Viewport
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import Camera
from viewer.support.arrays import Floats, length, unit
from viewer.support.rect import Rect
from viewer.teach.drawing.labelling import Labeller
from viewer.teach.drawing.marks import CIRCLE, Mark, Measure, Stroke, arrow, circle
from viewer.teach.drawing.outlines import dashes
from viewer.teach.drawing.palette import RAY_INKS
from viewer.teach.explain.focus import Focus
from viewer.teach.explain.pin import is_same_eye
from viewer.teach.explain.worked_example import equations

# Each angle's name, its two arms, its arc's radius as a share of an arrow, and its ink.
ANGLES = (("θ", "N", "L", 0.4, "diffuse"), ("φ", "R", "V", 0.58, "R"), ("α", "H", "N", 0.76, "H"))
PATCH = 0.55  # the radius of the disc that stands for the surface
STEEPEST_VIEW = np.radians(22)
EYE = np.column_stack([0.7 * CIRCLE[:, 0], 0.4 * CIRCLE[:, 1] * np.abs(CIRCLE[:, 1])])  # its outline


def vectors(focus: Focus, both_models: bool = False) -> dict[str, Vector]:
    """Those that the equation uses. With `both_models`, a highlight has Phong's R and Blinn's H."""
    point, light = focus.point, focus.light
    if point is None or light is None:
        return {"N": point.N} if point else {}
    names = "NL"
    if "specular" in focus.terms:
        names += "VRH" if both_models else "V" + focus.explanation.specular_model.vector
    return {name: getattr(point if name in "NV" else light, name) for name in names}


def side_view(focus: Focus, rect: Rect, size: float, measure: Measure, both_models: bool) -> Iterator[Mark]:
    """With N upright and L on the left, from where the angles are least foreshortened."""
    if not (arms := {name: np.array(vector) for name, vector in vectors(focus, both_models).items()}):
        return
    size = int(min(size, min(rect.size) / 10))
    normal, (across, along) = arms["N"], axes(arms["N"], (0, 1, 0))[:2]
    flat = np.array([[arm @ across, arm @ along] for arm in arms.values()])
    spreads, (widest, _) = np.linalg.svd(np.vstack([flat, np.zeros(2)]))[1:]
    right = widest @ [across, along]
    right *= -1 if right @ arms.get("L", -right) > 0 else 1
    tilt = STEEPEST_VIEW * min(3 * spreads[1], 1)  # none where they lie in one plane, so that the angles are true
    frame = np.array([right, -np.cos(tilt) * normal - np.sin(tilt) * np.cross(normal, right)])
    patch = PATCH * CIRCLE @ [across, along]
    points = np.vstack([patch, *arms.values()]) @ frame.T
    low, high = points.min(axis=0), points.max(axis=0)
    scale = (np.array(rect.inset(1.3 * size, 0.85 * size).size) / np.maximum(high - low, 1e-3)).min()
    foot = rect.centre - scale * (low + high) / 2 + (0, 0.5 * size)
    yield Stroke(foot + scale * patch[:-1] @ frame.T, "off", opacity=0.3)
    yield from _star(arms, lambda offsets: foot + scale * offsets @ frame.T, rect, size, measure, with_angles=True)


def _star(
    arms: dict[str, Floats],
    on_screen: Callable[[Floats], Floats],
    room: Rect,
    size: float,
    measure: Measure,
    with_angles: bool,
) -> Iterator[Mark]:
    foot, strokes, names = on_screen(np.zeros(3)), [], []
    strokes.append(Stroke(on_screen(PATCH * CIRCLE @ axes(arms["N"], (0, 1, 0))[:2]), "quiet", size / 16))
    for name, vector in arms.items():
        tip = on_screen(vector)
        head_on = length(tip - foot) < size / 2
        strokes += [Stroke(foot + 0.4 * size * CIRCLE, name, size / 8)] if head_on else arrow(foot, tip, name, size)
        way = np.array([-0.7, 0.7]) if head_on else unit(tip - foot)
        names.append((name, name, 1.1 * size, foot + 0.4 * size * way if head_on else tip, way))
    for name, a, b, radius, ink in ANGLES if with_angles else ():
        if a in arms and b in arms:
            arc = on_screen(radius * unit(np.linspace(arms[a], arms[b], 25)))
            strokes.append(Stroke(arc, ink, size / 11))
            degrees = angle(as_vector(arms[a]), as_vector(arms[b]))
            names.append((f"{name} = {degrees:.{int(degrees < 10)}f}°", ink, 0.9 * size, arc[12], arc[12] - foot))
    yield from strokes
    labeller = Labeller(room, strokes, measure)
    for text, ink, own_size, point, way in names:
        yield from labeller.place(text, ink, round(own_size), point, way)


def in_picture(
    focus: Focus, viewport: Viewport, size: float, measure: Measure, held: Camera | None = None
) -> Iterator[Mark]:
    surface, point = focus.ray.surface, focus.point
    if held and not is_same_eye(held, focus.scene.camera):
        yield from _held_eye(held, np.array(focus.explanation.rays[0].end), viewport, size, measure)
    if branches := len(focus.explanation.rays) > 1:
        yield from _ray_tree(focus.explanation, viewport, size)
    if surface is None or point is None or (depth := float(viewport.depth(np.array(point.P)))) <= 0:
        return
    corners = np.array([each.P for each in surface.points])
    if len(corners) == 3 and (viewport.depth(corners) > 0).all():
        yield Stroke(viewport.to_screen(corners)[[0, 1, 2, 0]], "text", size / 10)
    for trail in point.integral.trails if point.integral else ():
        yield from _trail(np.array([point.P, *trail.places]), trail.escapes, viewport, size)
    if branches or point.integral:  # arrows among the rays would be a thicket
        yield Stroke(viewport.to_screen(np.array(point.P)) + 0.4 * size * CIRCLE, "text", size / 8)
        return
    reach = min(min(viewport.rect.size) / 4 * float(viewport.pixel_size(depth)), depth / 2)
    arms = {name: np.array(vector) for name, vector in vectors(focus).items()}
    yield from _star(
        arms, lambda offsets: viewport.to_screen(point.P + reach * offsets), viewport.rect, size, measure, False
    )


def _held_eye(held: Camera, point: Floats, viewport: Viewport, size: float, measure: Measure) -> Iterator[Mark]:
    """With its line of sight. An eye that is out of view is drawn on that line, at the picture's edge."""
    eye, target = eye_and_target(held)
    sight = np.linspace(point, point + eye - target if held.projection == "orthographic" else eye, 200)
    room, screen = viewport.rect.inset(1.5 * size), viewport.to_screen(sight)
    is_seen = (viewport.depth(sight) > 0.01 * viewport.distance) & [room.contains(*place) for place in screen]
    if not is_seen.any():
        return
    foot, place = screen[is_seen][[0, -1]]
    way = unit(place - foot) if (place != foot).any() else np.array([1.0, 0])
    strokes = [Stroke(dash, "V", size / 14) for dash in dashes(np.array([foot, place]), 0.45 * size)]
    strokes += [Stroke(place + size * EYE, "V", size / 10), circle(place, 0.22 * size, "V")]
    yield from strokes
    yield from Labeller(viewport.rect, strokes, measure).place(
        "held eye", "V", size, np.add(place, (0, 0.4 * size)), way
    )


def _ray_tree(explanation: Explanation, viewport: Viewport, size: float) -> Iterator[Mark]:
    """Each ray up to what it hits. Faint ones are thinner."""
    for ray in explanation.rays:
        for start, end in _in_sight(np.array([ray.start, ray.end]), viewport):
            if ray.weight < 0.05:
                yield Stroke(np.array([start, end]), RAY_INKS[ray.kind], size / 16)
            elif length(end - start) > 1:
                yield from arrow(start, end, RAY_INKS[ray.kind], size)


def _trail(places: Floats, escapes: bool, viewport: Viewport, size: float) -> Iterator[Mark]:
    """A path, thinner after each bounce. It has a dot on each surface, and an arrowhead towards the sky."""
    for k in range(1, len(places)):
        for start, end in _in_sight(places[k - 1 : k + 1].copy(), viewport):
            if escapes and k == len(places) - 1 and length(end - start) > 1:
                yield from arrow(start, end, "specular", 0.6 * size)
            else:
                yield from (
                    Stroke(np.array([start, end]), "emission", size / (6 + 5 * k)),
                    circle(end, size / 6, "emission"),
                )


def _in_sight(ends: Floats, viewport: Viewport) -> Iterator[Floats]:
    """On the screen, the part of a line that is in front of the eye, if any is."""
    depths, nearest = viewport.depth(ends), 0.01 * viewport.distance
    if depths.max() > nearest:
        if depths.min() < nearest:
            ends[depths.argmin()] = ends[0] + (ends[1] - ends[0]) * (nearest - depths[0]) / (depths[1] - depths[0])
        yield viewport.to_screen(ends)


def places(focus: Focus, rect: Rect) -> tuple[Rect, Rect]:
    """For the side view and for the worked example: side by side in a wide place, else one under the other."""
    if focus.point is None:
        return Rect(rect.x, rect.y, 0, 0), rect
    if rect.width > 2.2 * rect.height:
        side, rest = rect.split_x(min(1.4 * rect.height, (0.4 if len(equations(focus)) == 1 else 0.28) * rect.width))
        return side, rest.split_x(0.012 * rect.width)[1]
    working, side = rect.split_y(0.5 * rect.height)
    return side, working
