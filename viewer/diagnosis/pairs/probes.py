"""The scenes that a pair of shaders is tried on.

Most are confetti: a speck of surface under each of a thousand pixels, each with a depth and a normal of its own.
A speck is so small that it is lit the same however a shader interpolates, so each is one reading of its equation.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from msgspec.structs import replace

from viewer.formats.file_loader import FileLoader, scene_from
from viewer.geometry.model import CornerData, Model
from viewer.geometry.vertices import smooth_vertices
from viewer.scene.camera.framing import as_vector, axes, eye_and_target, view_height
from viewer.scene.loader import memory_name
from viewer.scene.placement import linear_map, rotation
from viewer.scene.program.feeding import model_matrix
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Camera, Light, Object, Output, Settings, kind_of
from viewer.support.arrays import Floats, Ints, dot, unit
from viewer.support.matrices import matrix44, view_matrix

_SPECKS, _PITCH = 36, 4  # along each side, and the pixels from one to the next
SPECKS = slice(_PITCH // 2, None, _PITCH), slice(_PITCH // 2, None, _PITCH)
_CORNERS = 0.12 * np.array([[0, 1], [-0.87, -0.5], [0.87, -0.5]])  # in pixels from the centre of one
# Stretched, turned, off the origin and seen from off the axes, or some mistakes would not show.
_CENTRE, _BACKWARD = np.array([0.55, -0.3, 0.4]), unit(np.array([0.5, 0.4, 0.8]))
_PLACED = Object(scale=(1.3, 0.7, 1.0), rotation=(25, -35, 15), position=as_vector(_CENTRE))
_CAMERA = Camera(as_vector(_CENTRE + 4 * _BACKWARD), as_vector(_CENTRE), fov=20)
_LIGHT_DISTANCE = 3
_LIGHT_ANGLES = (70, 12, 150)  # from the eye: an ordinary light, one that shows the rim, and one from behind


@dataclass(frozen=True)
class Body:
    """One object, as a program of theirs needs it."""

    positions: Floats
    normals: Floats
    triangles: Ints
    model: Floats  # for column vectors, as are all the matrices here


@dataclass(frozen=True)
class Probe:
    scene: Scene  # its one light has both a position, and the direction from there to the objects
    specks: Floats = field(default_factory=lambda: np.zeros((2, 0, 3)))  # their P and their N, in the world

    @cached_property
    def bodies(self) -> list[Body]:
        bodies = []
        for placed, mesh in self.scene.placed_meshes():
            vertices = smooth_vertices(mesh)
            positions = vertices.attributes["position"].astype(float) * mesh.extent + mesh.origin
            bodies.append(Body(positions, vertices.attributes["normal"], vertices.indices, model_matrix(placed)))
        return bodies

    @cached_property
    def view(self) -> Floats:
        eye, target = eye_and_target(self.scene.camera)
        return view_matrix(eye, axes(eye - target, self.scene.camera.up)).T

    @cached_property
    def projection(self) -> Floats:
        camera, (width, height), extent = self.scene.camera, self.scene.settings.output.size, self.scene.extent
        far = 2 * (np.linalg.norm(extent.centre - camera.position) + extent.radius)
        near = max(far / 4 - extent.radius, far / 1000)
        if camera.projection == "perspective":
            return matrix44.create_perspective_projection(camera.fov, width / height, near, far).T
        x, y = view_height(camera) / 2 * np.array([width / height, 1])
        return matrix44.create_orthogonal_projection(-x, x, -y, y, 0, far).T

    @cached_property
    def in_view_space(self) -> "Probe":
        """The same picture, from a world that is the camera's own space. Some mistakes come out differently there."""
        light, turn = self.scene.lights[0], self.view[:3, :3]
        position, direction = as_vector(turn @ light.position + self.view[:3, 3]), as_vector(turn @ light.direction)
        pairs = zip(self.scene.settings.objects, self.bodies, strict=True)
        objects = [_with_matrix(placed, self.view @ body.model) for placed, body in pairs]
        target = 0.0, 0.0, -float(np.linalg.norm(np.subtract(*eye_and_target(self.scene.camera))))
        camera = replace(self.scene.camera, position=(0, 0, 0), target=target, up=(0, 1, 0))
        lights = (replace(light, position=position, direction=direction),)
        specks = self.specks @ turn.T + np.array([self.view[:3, 3], (0, 0, 0)])[:, None]
        return Probe(self.scene.with_tables(objects=tuple(objects), camera=camera, lights=lights), specks)


def _with_matrix(placed: Object, matrix: Floats) -> Object:
    rows: Any = tuple(map(tuple, matrix.tolist()))
    return replace(placed, matrix=rows, up="y")


def _light(degrees: float) -> Light:
    right, up, _ = axes(_BACKWARD, _CAMERA.up)
    towards = _BACKWARD @ rotation(unit(0.8 * up - 0.6 * right), degrees)
    return Light(position=as_vector(_CENTRE + _LIGHT_DISTANCE * towards), direction=as_vector(-towards))


def confetti() -> list[Probe]:
    return [_confetti(seed, _light(degrees)) for seed, degrees in enumerate(_LIGHT_ANGLES)]


def _confetti(seed: int, light: Light) -> Probe:
    random, side, eye = np.random.default_rng(seed), _SPECKS * _PITCH, eye_and_target(_CAMERA)[0]
    rows, columns = (grid[SPECKS].reshape(-1, 1) + 0.5 for grid in np.mgrid[:side, :side])
    across, up = columns + _CORNERS[:, 0] - side / 2, side / 2 - rows + _CORNERS[:, 1]
    ahead = np.full_like(up, side / 2 / np.tan(np.radians(_CAMERA.fov / 2)))
    rays = unit(np.stack([across, up, -ahead], axis=-1) @ axes(_BACKWARD, _CAMERA.up))
    V = -unit(rays.mean(axis=1))
    P = eye - V * random.uniform(3.3, 4.7, (len(V), 1))

    # A third of the normals are near the half vector, or a tight highlight would fall between the readings.
    anywhere = unit(random.normal(size=V.shape))
    near_H = unit(unit(unit(light.position - P) + V) + anywhere * random.uniform(0, 0.4, (len(V), 1)))
    N = np.where(np.arange(len(V))[:, None] % 3, anywhere, near_H)
    N = unit(N + V * (np.maximum(np.abs(dot(N, V)), 0.1) - dot(N, V))[:, None])
    corners = eye + rays * (dot(P - eye, N)[:, None] / dot(rays, N[:, None]))[..., None]

    linear, numbers = linear_map(_PLACED), np.arange(3 * len(N), dtype=np.int32)
    normals = CornerData(unit(N @ linear.T).astype(np.float32), numbers // 3)
    positions = (corners.reshape(-1, 3) - _CENTRE) @ np.linalg.inv(linear)
    model, name = Model(positions, numbers, np.full(len(N), 3, np.int32), normals), memory_name(f"{seed:012}")
    objects = (replace(_PLACED, mesh=name),)
    settings = Settings(camera=_CAMERA, output=Output((side, side), 1), lights=(light,), objects=objects)
    return Probe(Scene(settings, FileLoader(), given={name: model}), np.array([P, N]))


def pebble() -> Probe:
    """Coarse, to show how normals are interpolated; and so small that it does not matter how L and V are."""
    placed = replace(_PLACED, detail=8, crease=180, scale=as_vector(0.02 * np.array(_PLACED.scale)))
    tables = {"camera": replace(_CAMERA, fov=0.7), "lights": (_light(50),), "output": Output((96, 96), 1)}
    return Probe(scene_from({"objects": []}).with_tables(objects=(placed,), **tables))


def preview_probe(scene: Scene | None, size: tuple[int, int]) -> Probe:
    """For people to look at: the scene's objects, bare, under its first light; or else a teapot."""
    if scene is None or not scene.meshes:
        teapot = replace(_PLACED, mesh="teapot", detail=10, scale=(0.3, 0.4, 0.3), rotation=(5, 35, -14))
        scene = scene_from({"objects": []}).with_tables(objects=(teapot,), output=Output(size, 1))
        scene = scene.with_tables(lights=(_light(45),), camera=replace(Camera(), fov=30))
    scene = scene.with_tables(output=Output(size, 1)).settled()
    light, centre = next((light for light in scene.lights if light.enabled), _light(45)), scene.extent.centre
    far_off = centre - _LIGHT_DISTANCE * scene.extent.radius * unit(np.array(light.direction, float))
    position = light.position if kind_of(light).has_position else as_vector(far_off)
    lights = (Light(position=position, direction=as_vector(unit(centre - position + 1e-9))),)
    models, objects = {}, []
    for placed, mesh in scene.placed_meshes():
        name = memory_name(f"{scene.meshes.index(mesh):012}")
        models[name] = Model(mesh.model.positions, mesh.model.corners, mesh.model.sizes, mesh.normals)
        objects.append(_with_matrix(Object(name), model_matrix(placed)))
    settings = Settings(camera=scene.camera, output=scene.settings.output, lights=lights, objects=tuple(objects))
    return Probe(Scene(settings, FileLoader(), given=models))
