"""The views from a light that cover everything that can cast a shadow, and little else."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from viewer.geometry.box import BOX_EDGES
from viewer.render.frame.instances import Instance, RenderScene
from viewer.render.frame.view import look_from
from viewer.scene.camera.framing import axes
from viewer.scene.materials.material import Material
from viewer.scene.settings.declare import Vector
from viewer.scene.settings.schema import Light
from viewer.support.arrays import Floats, unit
from viewer.support.matrices import matrix44

# Right, up and backward for each face of a cube around the light, beginning with the one straight ahead.
_FACES = [axes(sign * axis, (0, 1, 0)) for axis in np.eye(3)[::-1] for sign in (1, -1)]
_BORDER = 1.03  # frusta overlap, since the shader leaves out the rim of each
_DEPTH_RANGE = 2000  # with a nearer near plane, a step of depth would be larger than a texel


@dataclass(frozen=True)
class ShadowLight:
    """All of a light that its shadows depend on."""

    position: Vector | None  # None for a directional light
    direction: Vector | None  # None for a light that shines all round
    cutoff: float | None = None

    @classmethod
    def of(cls, light: Light, cones: bool) -> "ShadowLight":
        if light.kind == "directional":
            return cls(None, light.direction)
        if light.kind == "spot" and cones and light.cutoff <= 45:
            return cls(light.position, light.direction, light.cutoff)
        return cls(light.position, None)


@dataclass(frozen=True)
class Frustum:
    world_to_clip: Floats
    width: float  # at a distance of 1


def blocks_light(instance: Instance, material: Material) -> bool:
    return instance.light_passed(material) < 0.5


def casters(render_scene: RenderScene, source: ShadowLight) -> list[Instance]:
    blocking = [
        instance
        for instance in render_scene.instances
        if any(blocks_light(instance, material) for material in instance.materials)
    ]
    return [instance for instance in blocking if not _is_backdrop(render_scene, instance, source)]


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
    return bool(
        (np.sign(towards @ normal) * (render_scene.corners - point) @ normal).min() > -1e-3 * _smallest(render_scene)
    )


def _smallest(render_scene: RenderScene) -> float:
    return min(instance.radius for instance in render_scene.instances)


def frusta(render_scene: RenderScene, source: ShadowLight, instances: Sequence[Instance]) -> Iterator[Frustum]:
    if not instances:
        return
    boxes = np.array([instance.box for instance in instances])
    middle = (boxes.min(axis=(0, 1)) + boxes.max(axis=(0, 1))) / 2
    eye = middle if source.position is None else render_scene.to_render_space(source.position)
    backward = unit(eye - middle if source.direction is None else np.negative(source.direction, dtype=float))
    frame = axes(backward if backward.any() else np.array([0, 1.0, 0]), (0, 1, 0))
    if source.position is None:
        yield _orthographic_frustum(look_from(eye, frame), (boxes - eye).reshape(-1, 3) @ frame.T)
        return
    widest = 1 if source.cutoff is None else math.tan(math.radians(source.cutoff))
    for face in _FACES if source.cutoff is None else _FACES[:1]:
        if frustum := _perspective_frustum(look_from(eye, face @ frame), (boxes - eye) @ (face @ frame).T, widest):
            yield frustum


def _orthographic_frustum(look: Floats, points: Floats) -> Frustum:
    (left, bottom, back), (right, top, front) = _widened(points.min(axis=0), points.max(axis=0))
    projection = matrix44.create_orthogonal_projection(left, right, bottom, top, -front, -back)
    return Frustum(look @ projection, max(right - left, top - bottom))


def _perspective_frustum(look: Floats, boxes: Floats, widest: float) -> Frustum | None:
    """`boxes` are in the frustum's own frame. None if they are all out of its sight."""
    far = -boxes[..., 2].min()
    if far <= 1e-12:
        return None
    # The part of each box beyond the near plane is spanned by its edges, cut off at that plane.
    near = max(-boxes[..., 2].max(), far / _DEPTH_RANGE) * 0.99
    ends, others = boxes[:, BOX_EDGES.ravel()], boxes[:, BOX_EDGES[:, ::-1].ravel()]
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
    return Frustum(look @ projection, max(right - left, top - bottom))


def _widened(low: Floats, high: Floats) -> tuple[Floats, Floats]:
    half = (high - low) / 2
    half = half + (_BORDER - 1) * max(half.max(), 1e-9)
    return (low + high) / 2 - half, (low + high) / 2 + half
