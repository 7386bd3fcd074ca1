"""The numbers that each role stands for, in one scene. Matrices are for column vectors, and in the world's units."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

import numpy as np

from viewer.glsl.inputs.feeds import Feed, Feeds
from viewer.glsl.inputs.naming import words_of
from viewer.glsl.inputs.roles import NUMBERS, SPACES, SPANS, TEXELS
from viewer.glsl.inputs.scene_roles import OF_LIGHTS
from viewer.scene.camera.framing import axes, eye_and_target, view_height
from viewer.scene.materials.material import Material
from viewer.scene.placement import Extent, linear_map, translation
from viewer.scene.program.user_program import lights_for
from viewer.scene.settings.schema import Camera, Light, Object, Settings, kind_of
from viewer.support.arrays import Floats, unit
from viewer.support.matrices import matrix44, view_matrix

FAR_AWAY = 1e4  # radii of the scene: where a directional light stands, for a shader that takes only a position
OF_MATERIALS = ("ambient", "diffuse", "specular", "emission", "color", "shininess", "opacity")
_SAME = np.eye(4)
_DARK = Light(position=(0, 0, 0), color=(0, 0, 0), intensity=0)
NO_CONE = {"cutoff": -1.01, "inner-cutoff": -1.0}  # cosines, apart so that a shader can divide by the difference


def model_matrix(placed: Object) -> Floats:
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = linear_map(placed).T, translation(placed)
    return matrix


def camera_matrices(camera: Camera, extent: Extent, aspect: float) -> tuple[Floats, Floats]:
    """The depths leave room on both sides, since a vertex shader may move its vertices."""
    eye, target = eye_and_target(camera)
    distance, room = math.dist(eye, extent.centre), 8 * extent.radius
    far, half = distance + room, view_height(camera) / 2
    view = view_matrix(eye, axes(eye - target, camera.up)).T
    if camera.projection == "orthographic":
        near = camera.near or 0
        return view, matrix44.create_orthogonal_projection(
            -half * aspect, half * aspect, -half, half, near, max(far, 2 * near)
        ).T
    near = camera.near or max(min(far / 1000, math.dist(eye, target) / 100), distance / 2 - room)
    return view, matrix44.create_perspective_projection(camera.fov, aspect, near, max(far, 2 * near)).T


def follows_object(feed: Feed, feeds: Feeds) -> bool:
    role = (feed.role or "").removeprefix("inverse-")
    return not feeds.is_baked and (role == "normal-matrix" or SPANS.get(role, (1,))[0] == 0 or feed.space == "object")


def follows_camera(feed: Feed) -> bool:
    return feed.type.is_matrix or feed.space != "world" or feed.role in ("eye-position", "eye-direction", "half-vector")


def follows_material(feed: Feed) -> bool:
    return feed.role in OF_MATERIALS or "-product" in (feed.role or "") or feed.role == "emission-and-ambient"


def term_of(feed: Feed) -> str:
    """That for which it is a light's colour, if it is for only one."""
    words = words_of(feed.name)
    if "ambient" in (feed.role or ""):
        return "ambient"
    return (
        "specular" if re.search(r"spec|\b[li] ?s$", words) else "diffuse" if re.search(r"dif|\b[li] ?d$", words) else ""
    )


def takes_world_ambient(feed: Feed, feeds: Feeds) -> bool:
    """I_a goes to the first light's ambient colour, in a shader that has no input for it."""
    is_first = feed.light == 0 and feed.owner == next(each.owner for each in feeds.all if each.role == feed.role)
    return is_first and not {"ambient-light", "emission-and-ambient"} & feeds.roles


@dataclass(frozen=True)
class Feeder:
    feeds: Feeds
    settings: Settings
    lights: Sequence[Light]  # those that shine
    extent: Extent
    camera: Camera
    size: tuple[int, int]

    @cached_property
    def matrices(self) -> tuple[Floats, Floats]:
        return camera_matrices(self.camera, self.extent, self.size[0] / self.size[1])

    @property
    def steady(self) -> tuple[object, ...]:
        """All that a feed depends on, if it follows no camera, object or material."""
        settings, extent = self.settings, (*self.extent.centre, self.extent.radius)
        return self.feeds, settings.terms, settings.world, settings.program, tuple(self.lights), extent, self.size

    def numbers(self, feed: Feed, models: Floats | None = None, material: Material | None = None) -> Floats:
        """As the driver takes them. With `models`, the matrices of some objects, there is a row for each."""
        models = _SAME if models is None or self.feeds.is_baked else models
        kind = feed.type
        if kind.is_matrix and feed.role:
            matrix = self._matrix(feed, models)[..., : kind.rows, : kind.columns]
            return (matrix if self.feeds.is_transposed else matrix.swapaxes(-1, -2)).reshape(*matrix.shape[:-2], -1)
        value = np.atleast_1d(np.asarray(self._value(feed, models, material) if feed.role else feed.value, float))
        size = 4 if kind.is_sampler else kind.size
        if value.shape[-1] == size:
            return value
        if size == 1 or value.shape[-1] == 1:  # a colour in one number is its mean, and one number fills a vector
            return (
                value[..., 1:2] if feed.role == "attenuation" else value[..., :3].mean(axis=-1, keepdims=True)
            ).repeat(size, -1)
        return np.concatenate([value, np.ones((*value.shape[:-1], 2))], axis=-1)[..., :size]

    def _between(self, start: int, end: int, models: Floats) -> Floats:
        steps = (models, *self.matrices)[min(start, end) : max(start, end)]
        matrix = reduce(lambda so_far, step: step @ so_far, steps) if steps else _SAME
        return matrix if start <= end else np.linalg.inv(matrix)

    def _matrix(self, feed: Feed, models: Floats) -> Floats:
        role = feed.role or ""
        if role == "normal-matrix":
            matrix = self._between(0, SPACES.index(feed.space), models).copy()
            matrix[..., :3, 3] = 0
            return np.linalg.inv(matrix).swapaxes(-1, -2)
        if span := SPANS.get(role.removeprefix("inverse-")):
            return self._between(*(span if role in SPANS else span[::-1]), models)
        return np.diag([0.0, 0, 0, 1]) if role == "shadow-matrix" else np.eye(4)  # the middle of an empty map

    def _in_space(self, feed: Feed, vector: Floats, models: Floats) -> Floats:
        moved = self._between(1, SPACES.index(feed.space), models) @ vector
        return moved if vector[3] else unit(moved)

    def _value(self, feed: Feed, models: Floats, material: Material | None) -> Any:
        role, terms, world = feed.role or "", self.settings.terms, self.settings.world
        if role in OF_LIGHTS:
            among = lights_for(feed, self.feeds, self.lights)
            return self._of_light(feed, among[feed.light] if feed.light < len(among) else _DARK, models, material)
        if material and follows_material(feed):
            if role in ("color", "shininess", "opacity"):
                return {"color": material.diffuse, "shininess": material.shininess}.get(role, 1 - material.transparency)
            if role == "emission-and-ambient":
                return self.coefficient(material, "emission") + self.coefficient(material, "ambient") * world.ambient
            return self.coefficient(material, role)
        match role:
            case "eye-position":
                eye, target = eye_and_target(self.camera)
                is_far = self.camera.projection == "orthographic"
                place = target + FAR_AWAY * self.extent.radius * unit(eye - target) if is_far else eye
                return self._in_space(feed, np.append(place, 1), models)
            case "eye-direction":
                return self._in_space(feed, np.append(self.matrices[0][2, :3], 0), models)
            case "ambient-light":
                return np.multiply(world.ambient, terms.ambient or "ambient" in self.feeds.roles)
            case "light-count":
                slots = [
                    each.light + 1 for each in self.feeds.all if each.role in OF_LIGHTS and each.owner == feed.owner
                ]
                return min(len(lights_for(feed, self.feeds, self.lights)), max(slots, default=0))
        return {"time": self.settings.program.time, "resolution": self.size, **NUMBERS, **TEXELS}.get(role, 0)

    def coefficient(self, material: Material, term: str) -> Floats:
        """A term that is switched off has 0."""
        return np.multiply(getattr(material, term), getattr(self.settings.terms, term))

    def _of_light(self, feed: Feed, light: Light, models: Floats, material: Material | None) -> Any:
        role, kind, terms, extent = feed.role or "", kind_of(light), self.settings.terms, self.extent
        towards = -unit(
            np.array(light.direction if kind.has_direction else extent.centre - light.position + (0, -1e-30, 0))
        )
        falloff = light.attenuation if terms.attenuation and kind.has_position else (1, 0, 0)
        has_cone = kind.has_cone and terms.spot
        match role:
            case "light-position":
                far_off = (
                    np.append(towards, 0)
                    if feed.type.size == 4
                    else [*extent.centre + FAR_AWAY * extent.radius * towards, 1]
                )
                return self._in_space(feed, np.array([*light.position, 1] if kind.has_position else far_off), models)
            case "light-direction":
                return self._in_space(feed, np.append(towards if feed.manner == "towards" else -towards, 0), models)
            case "half-vector":
                return self._in_space(feed, np.append(towards + self.matrices[0][2, :3], 0), models)
            case "attenuation":
                return falloff
            case "constant-attenuation" | "linear-attenuation" | "quadratic-attenuation":
                return falloff[("constant", "linear", "quadratic").index(role.partition("-")[0])]
            case "spot-exponent":
                return light.exponent * has_cone
            case "cutoff" | "inner-cutoff":
                inner = (
                    light.cutoff - 1e-3 if light.inner_cutoff is None else min(light.inner_cutoff, light.cutoff - 1e-3)
                )
                degrees = (light.cutoff if role == "cutoff" else inner) if has_cone else 180 - (role != "cutoff")
                cosine = math.cos(math.radians(degrees)) if has_cone else NO_CONE[role]
                return {"degrees": degrees, "radians": math.radians(degrees)}.get(feed.manner, cosine)
            case "light-intensity":
                return light.intensity * (1 if "light-color" in self.feeds.roles else np.mean(light.color))
        return self._light_color(feed, light, material)

    def _light_color(self, feed: Feed, light: Light, material: Material | None) -> Floats:
        """Where a shader has no coefficient for a term, the light's colour for that term is switched off instead."""
        term, roles = term_of(feed), self.feeds.roles
        color = np.array((light.specular or light.color) if term == "specular" else light.color, float)
        color *= 1 if "light-intensity" in roles else light.intensity
        if term == "ambient":
            color = np.multiply(light.ambient, light.intensity)
            color = color + np.multiply(self.settings.world.ambient, takes_world_ambient(feed, self.feeds))
        if material and (feed.role or "").endswith("-product"):
            return color * self.coefficient(material, term or "diffuse")
        return color * (not term or getattr(self.settings.terms, term) or term in roles)
