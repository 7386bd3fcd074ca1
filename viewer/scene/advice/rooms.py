"""A model that is a room. The default lights stand outside it, and its glowing faces light nothing when rasterised."""

import itertools
import math
from typing import Any

import numpy as np

from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.scene.advice.no_effect import Reason
from viewer.scene.lights.rig import default_rig
from viewer.scene.placement import linear_map, to_world
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import method_of
from viewer.support.arrays import Floats, length, unit

_MOST_TRIANGLES = 500_000  # looking through more would hold up the window
# Places to stand, as shares of the box around it. None is right in the middle, where triangles meet.
_PLACES = [np.array([x, y, z]) for y, x, z in itertools.product((0.71, 0.43), (0.52, 0.27), (0.53, 0.81))]


def room_hint(scene: Scene) -> Reason | None:
    """For a model that is opened by itself."""
    placed = scene.settings.objects[0] if len(scene.meshes) == 1 else None
    if placed is None or placed.mesh in BUILT_IN or scene.triangle_count > _MOST_TRIANGLES:
        return None
    if scene.lights != default_rig(scene.extent) or scene.settings.program.draws:
        return None
    model = (mesh := scene.meshes[0]).model
    triangles = to_world(placed, model.positions)[model.corners[mesh.triangles]]
    triangles = triangles[:, ::-1] if np.linalg.det(linear_map(placed)) < 0 else triangles
    if not len(triangles) or (found := _air_in(triangles)) is None:
        return None
    low, high, is_closed = found
    changes = _camera_inside(low, high) if is_closed else {}
    glows = np.array([scene.material(placed, own).emission for own in model.materials]).mean(axis=1)
    if not (glows.any() and scene.settings.terms.emission):
        text = "This looks like a room, and the default lights are outside it."
        return Reason(text, "Hang a bulb in it", changes | {"lights": [_bulb(low, high)]})
    rows = np.repeat(model.material_rows if model.material_rows is not None else 0 * model.sizes, model.sizes - 2)
    areas = length(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]))
    # A grey room is about as bright as the mean glow of its surfaces.
    stops = round(math.log2(0.12 / max(areas @ glows[rows] / areas.sum(), 1e-9)))
    changes |= {"shading.method": "pathtrace", "lights": [], "world.ambient": 0, "display.encoding": "srgb"}
    changes |= {"display.exposure": min(max(stops, -40), 40)} if abs(stops) > 1 else {}
    is_traced = method_of(scene.settings.shading).follows_paths
    why = "the default lights are outside it" if is_traced else "they light it only under path tracing"
    return Reason(f"This room has glowing faces, but {why}.", "Light it by its own lamps", changes)


def _air_in(triangles: Floats) -> tuple[Floats, Floats, bool] | None:
    """The box of air around a place that has a ceiling, and flat walls that face it on all sides but one at most."""
    lows, highs = triangles.min(axis=1), triangles.max(axis=1)
    low, high = lows.min(axis=0), highs.max(axis=0)
    for place in (low + share * (high - low) for share in _PLACES):
        spans = (lows <= place) & (place <= highs)
        crossed = (triangles[spans[:, axis - 1] & spans[:, axis - 2]] for axis in range(3))
        walls = np.array([_walls(each - place, axis) for axis, each in enumerate(crossed)])
        ends, facing = place[:, None] + walls[..., 0], walls[..., 1]
        air = np.fmax(ends[:, 0], low), np.fmin(ends[:, 1], high)
        has_walls = (facing > 0.9).sum() >= 4 and np.isfinite(ends).sum() >= 5 and np.isfinite(ends[1]).all()
        if has_walls and (air[1] - air[0] > 0.4 * (high - low)).all():
            return *air, bool(np.isfinite(ends).all())
    return None


def _walls(triangles: Floats, axis: int) -> list[tuple[float, float]]:
    """Each way along an axis from the origin: where the nearest triangle is, and how squarely it faces the origin."""
    sides = np.cross(triangles, np.roll(triangles, -1, axis=1))[..., axis]
    a, b, c = triangles[(sides > 0).all(axis=1) | (sides < 0).all(axis=1)].swapaxes(0, 1)
    normals = unit(np.cross(b - a, c - a))
    places, found = (normals * a).sum(axis=1) / normals[:, axis], []
    for way in (-1, 1):
        nearest = min(np.flatnonzero(way * places > 0), key=lambda k: abs(places[k]), default=None)
        found.append((math.nan, 0) if nearest is None else (places[nearest], -way * normals[nearest, axis]))
    return found


def _bulb(low: Floats, high: Floats) -> dict[str, Any]:
    reach = float(length(high - low)) / 2
    return {"position": low + (0.5, 0.8, 0.5) * (high - low), "intensity": 1.4, "attenuation": (1, 0, 1 / reach**2)}


def _camera_inside(low: Floats, high: Floats) -> dict[str, Any]:
    eye, target = (low + np.array(shares) * (high - low) for shares in ((0.5, 0.55, 0.95), (0.5, 0.45, 0.4)))
    return {"camera.position": eye, "camera.target": target, "camera.fov": 75}
