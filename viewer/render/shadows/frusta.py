"""The views from a light that cover everything that can cast a shadow, and little else."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from viewer.render.frame.instances import BOX_CORNERS, Prop, Stage
from viewer.render.frame.view import look_from
from viewer.scene.camera.framing import axes
from viewer.scene.materials.material import Finish
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import Light
from viewer.support.arrays import Floats, unit
from viewer.support.matrices import matrix44

_BOX_EDGES = np.array([p for p in itertools.combinations(range(8), 2) if np.ptp(BOX_CORNERS[[*p]], axis=0).sum() == 1])
# Right, up and backward for each face of a cube around the light, beginning with the one straight ahead.
_FACES = [axes(sign * axis, (0, 1, 0)) for axis in np.eye(3)[::-1] for sign in (1, -1)]
_BORDER = 1.03  # windows overlap, since the shader leaves out the rim of each
_DEPTH_RANGE = 2000  # with a nearer near plane, a step of depth would be larger than a texel


@dataclass(frozen=True)
class Source:
    """All of a light that its shadows depend on."""

    position: Vector | None  # None for a directional light
    direction: Vector | None  # None for a light that shines all round
    cutoff: float | None = None

    @classmethod
    def of(cls, light: Light, cones: bool) -> "Source":
        if light.kind == "directional":
            return cls(None, light.direction)
        if light.kind == "spot" and cones and light.cutoff <= 45:
            return cls(light.position, light.direction, light.cutoff)
        return cls(light.position, None)


@dataclass(frozen=True)
class Window:
    world_to_clip: Floats
    width: float  # at a distance of 1


def blocks_light(prop: Prop, finish: Finish) -> bool:
    return prop.placed.casts_shadow and finish.transparency < 0.5


def casters(stage: Stage, source: Source) -> list[Prop]:
    blocking = [prop for prop in stage.props if any(blocks_light(prop, finish) for finish in prop.finishes)]
    return [prop for prop in blocking if not _is_backdrop(stage, prop, source)]


def _is_backdrop(stage: Stage, prop: Prop, source: Source) -> bool:
    """A floor with everything on its lit side shadows nothing, and a window wide enough for it would be coarse."""
    sides = np.ptp(prop.mesh.model.bounds, axis=0)
    if sides.min() > 0:
        return False
    normal, point = unit(prop.for_normals[sides.argmin()]), prop.box[0]
    towards = np.negative(source.direction or 0) if source.position is None else stage.point(source.position) - point
    return bool((np.sign(towards @ normal) * (stage.corners - point) @ normal).min() > -1e-3 * _smallest(stage))


def _smallest(stage: Stage) -> float:
    return min(prop.radius for prop in stage.props)


def windows(stage: Stage, source: Source, props: Sequence[Prop]) -> Iterator[Window]:
    if not props:
        return
    boxes = np.array([prop.box for prop in props])
    middle = (boxes.min(axis=(0, 1)) + boxes.max(axis=(0, 1))) / 2
    eye = middle if source.position is None else stage.point(source.position)
    backward = unit(eye - middle if source.direction is None else np.negative(source.direction, dtype=float))
    frame = axes(backward if backward.any() else np.array([0, 1.0, 0]), (0, 1, 0))
    if source.position is None:
        yield _parallel_window(look_from(eye, frame), (boxes - eye).reshape(-1, 3) @ frame.T)
        return
    widest = 1 if source.cutoff is None else math.tan(math.radians(source.cutoff))
    for face in _FACES if source.cutoff is None else _FACES[:1]:
        if window := _window(look_from(eye, face @ frame), (boxes - eye) @ (face @ frame).T, widest):
            yield window


def _parallel_window(look: Floats, points: Floats) -> Window:
    (left, bottom, back), (right, top, front) = _widened(points.min(axis=0), points.max(axis=0))
    projection = matrix44.create_orthogonal_projection(left, right, bottom, top, -front, -back)
    return Window(look @ projection, max(right - left, top - bottom))


def _window(look: Floats, boxes: Floats, widest: float) -> Window | None:
    """`boxes` are in the window's own frame. None if they are all out of its sight."""
    far = -boxes[..., 2].min()
    if far <= 1e-12:
        return None
    # The part of each box beyond the near plane is spanned by its edges, cut off at that plane.
    near = max(-boxes[..., 2].max(), far / _DEPTH_RANGE) * 0.99
    ends, others = boxes[:, _BOX_EDGES.ravel()], boxes[:, _BOX_EDGES[:, ::-1].ravel()]
    ahead, others_ahead = -ends[..., 2:] - near, -others[..., 2:] - near
    kept, crossing = (ahead >= 0) | (others_ahead >= 0), (ahead < 0) & (others_ahead >= 0)
    cut = ends + (others - ends) * np.divide(ahead, ahead - others_ahead, out=np.zeros_like(ahead), where=crossing)
    slopes = cut[..., :2] / np.maximum(-cut[..., 2:], near)
    low = np.where(kept, slopes, np.inf).min(axis=1).clip(-widest, None)
    high = np.where(kept, slopes, -np.inf).max(axis=1).clip(None, widest)
    if not (seen := (low <= high).all(axis=1)).any():
        return None
    (left, bottom), (right, top) = _widened(low[seen].min(axis=0), high[seen].max(axis=0))
    bounds = np.array([left, right, bottom, top]) * near
    projection = matrix44.create_perspective_projection_from_bounds(*bounds, near, far * 1.01)
    return Window(look @ projection, max(right - left, top - bottom))


def _widened(low: Floats, high: Floats) -> tuple[Floats, Floats]:
    half = (high - low) / 2
    half = half + (_BORDER - 1) * max(half.max(), 1e-9)
    return (low + high) / 2 - half, (low + high) / 2 + half
