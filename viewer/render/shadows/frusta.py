"""The views from a light that cover everything that can cast a shadow, and little else."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from viewer.geometry.box import BOX_EDGES
from viewer.render.frame.batches import Batch
from viewer.render.frame.instances import Instance
from viewer.render.frame.render_scene import RenderScene
from viewer.scene.camera.framing import axes
from viewer.scene.materials.material import Material
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import Light, kind_of
from viewer.support.arrays import Floats, length, unit
from viewer.support.matrices import matrix44, view_matrix

# Right, up and backward for each face of a cube around the light, beginning with the one straight ahead.
_FACES = [axes(sign * axis, (0, 1, 0)) for axis in np.eye(3)[::-1] for sign in (1, -1)]
BORDER = 1.03  # frusta overlap, since the shader leaves out the rim of each
HUGE = 8  # times the size of all the smaller objects together
FURTHER = 50  # times their own distance, that the frusta of small objects reach along a huge one
DEPTH_RANGE = 2000  # with a nearer near plane, a step of depth would be larger than a texel
FLOOR_TOLERANCE = 1e-3  # of the smallest object, by which one that stands on a floor may sink into it
WIDEST_CONE = 45  # degrees; a wider spot gets the six frusta of a point light


@dataclass(frozen=True)
class ShadowLight:
    """All of a light that its shadows depend on."""

    position: Vector | None  # None for a directional light
    direction: Vector | None  # None for a light that shines all round
    cutoff: float | None = None

    @classmethod
    def of(cls, light: Light, cones: bool) -> "ShadowLight":
        if not kind_of(light).has_position:
            return cls(None, light.direction)
        if kind_of(light).has_cone and cones and light.cutoff <= WIDEST_CONE:
            return cls(light.position, light.direction, light.cutoff)
        return cls(light.position, None)


@dataclass(frozen=True)
class Frustum:
    world_to_clip: Floats
    width: float  # at a distance of 1
    casters: list[int]  # the batches' numbers, which keep no mesh alive
    is_inset: bool  # it frames small objects, so a huge one may lie before its near plane and must still cast


def blocks_light(instance: Instance, material: Material) -> bool:
    return instance.light_passed(material) < 0.5


def frusta(render_scene: RenderScene, batches: Sequence[Batch], source: ShadowLight, may_split: bool) -> list[Frustum]:
    """Where two hold a point, the later counts. So those that frame small objects follow those for huge ones."""
    casters = [
        batch
        for batch in batches
        if any(blocks_light(batch.first, material) for material in batch.first.materials)
        and not (len(batch.members) == 1 and _is_backdrop(render_scene, batch.first, source))
    ]
    small, huge = _by_size(casters) if may_split else (casters, [])
    numbers = {batch: number for number, batch in enumerate(batches)}
    return [
        Frustum(*view, [numbers[batch] for batch in drawn], len(drawn) > len(framed))
        for framed, drawn in ((huge, huge), (small, casters))
        for view in _framing(render_scene, source, framed, drawn)
    ]


def _by_size(casters: list[Batch]) -> tuple[list[Batch], list[Batch]]:
    """The small, and the huge such as a thick floor or a landscape."""
    ranked = sorted(casters, key=lambda batch: batch.first.radius)
    if len(ranked) < 2:
        return casters, []
    low = np.minimum.accumulate([batch.box.min(axis=0) for batch in ranked])
    high = np.maximum.accumulate([batch.box.max(axis=0) for batch in ranked])
    gaps = np.flatnonzero([batch.first.radius for batch in ranked[1:]] > HUGE * length(high - low)[:-1] / 2)
    return (ranked[: gaps[-1] + 1], ranked[gaps[-1] + 1 :]) if len(gaps) else (casters, [])


def _is_backdrop(render_scene: RenderScene, instance: Instance, source: ShadowLight) -> bool:
    """A floor with everything on its lit side shadows nothing, and a frustum wide enough for it would be coarse."""
    sides = np.ptp(instance.mesh.model.bounds, axis=0)
    if sides.min() > 0:
        return False
    normal, point = unit(instance.for_normals[sides.argmin()]), instance.box[0]
    towards = (
        np.negative(source.direction or 0)
        if source.position is None
        else render_scene.to_render_space(source.position) - point
    )
    heights = np.sign(towards @ normal) * (render_scene.corners @ normal - point @ normal)
    return bool(heights.min() > -FLOOR_TOLERANCE * render_scene.least_radius)


def _framing(
    render_scene: RenderScene, source: ShadowLight, framed: list[Batch], casters: list[Batch]
) -> Iterator[tuple[Floats, float]]:
    """As wide as the `framed` need, and reaching as far along the other `casters` as their shadows may fall."""
    if not framed:
        return
    boxes = np.vstack([batch.boxes for batch in framed])
    others = np.vstack([batch.box for batch in casters]) if len(casters) > len(framed) else np.zeros((0, 3))
    middle = (boxes.min(axis=(0, 1)) + boxes.max(axis=(0, 1))) / 2
    eye = middle if source.position is None else render_scene.to_render_space(source.position)
    backward = unit(eye - middle if source.direction is None else np.negative(source.direction, dtype=float))
    ahead = axes(backward if backward.any() else np.array([0, 1.0, 0]), (0, 1, 0))
    widest = 1 if source.cutoff is None else math.tan(math.radians(source.cutoff))
    for frame in [ahead] if source.direction else [face @ ahead for face in _FACES]:
        own, depths = (boxes - eye) @ frame.T, (eye - others) @ frame[2]
        found = (
            _orthographic(own.reshape(-1, 3), depths) if source.position is None else _perspective(own, depths, widest)
        )
        if found:
            yield view_matrix(eye, frame) @ found[0], found[1]


def _orthographic(points: Floats, others: Floats) -> tuple[Floats, float]:
    """The projection, and its width. `others` are depths that it should reach if it can."""
    (left, bottom, back), (right, top, front) = _widened(points.min(axis=0), points.max(axis=0))
    width = max(right - left, top - bottom)
    far = np.minimum(others, FURTHER * width).max(initial=-back)
    return matrix44.create_orthogonal_projection(left, right, bottom, top, -front, far), width


def _perspective(boxes: Floats, others: Floats, widest: float) -> tuple[Floats, float] | None:
    """The same, for `boxes` in the frustum's own frame. None if they are all out of its sight."""
    far = -boxes[..., 2].min()
    if far <= 1e-12:
        return None
    near = max(-boxes[..., 2].max(), far / DEPTH_RANGE) * 0.99
    low, high = _slopes(boxes[boxes[..., 2].min(axis=1) <= -near], near)
    low, high = low.clip(-widest, None), high.clip(None, widest)
    if not (seen := (low <= high).all(axis=1)).any():
        return None
    (left, bottom), (right, top) = _widened(low[seen].min(axis=0), high[seen].max(axis=0))
    far = np.minimum(others, FURTHER * far).max(initial=far)
    bounds = np.array([left, right, bottom, top]) * near
    projection = matrix44.create_perspective_projection_from_bounds(*bounds, near, far * 1.01)
    return projection, max(right - left, top - bottom)


def _slopes(boxes: Floats, near: float) -> tuple[Floats, Floats]:
    """The least and greatest of each box. Its part beyond the near plane is spanned by its edges, cut off there."""
    slopes = boxes[..., :2] / np.maximum(-boxes[..., 2:], near)
    low, high, is_cut = slopes.min(axis=1), slopes.max(axis=1), boxes[..., 2].max(axis=1) > -near
    ends, others = boxes[is_cut][:, BOX_EDGES.ravel()], boxes[is_cut][:, BOX_EDGES[:, ::-1].ravel()]
    ahead, others_ahead = -ends[..., 2:] - near, -others[..., 2:] - near
    kept, crossing = (ahead >= 0) | (others_ahead >= 0), (ahead < 0) & (others_ahead >= 0)
    cut = ends + (others - ends) * np.divide(ahead, ahead - others_ahead, out=np.zeros_like(ahead), where=crossing)
    slopes = cut[..., :2] / np.maximum(-cut[..., 2:], near)
    low[is_cut], high[is_cut] = np.where(kept, slopes, np.inf).min(axis=1), np.where(kept, slopes, -np.inf).max(axis=1)
    return low, high


def _widened(low: Floats, high: Floats) -> tuple[Floats, Floats]:
    half = (high - low) / 2
    half = half + (BORDER - 1) * max(half.max(), 1e-9)
    return (low + high) / 2 - half, (low + high) / 2 + half
