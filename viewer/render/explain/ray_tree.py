"""Following a pixel's rays, and gathering the shaders' numbers at each."""

import heapq
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import msgspec
import numpy as np

from viewer.render.explain.breakdown import Integral, LightTerms, RaySegment, ShadingPoint, Surface, Trail
from viewer.render.explain.probe import Answers, Probe, Ray, eye_ray
from viewer.render.frame.instances import Instance
from viewer.render.frame.light_block import scaled_attenuation
from viewer.scene.annotations.queries import RayHit
from viewer.scene.camera.framing import as_vector
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import kind_of
from viewer.scene.shown import FACTORS
from viewer.support.arrays import Floats, unit

FAINTEST = 1 / 8192  # as in shaders/raytrace/pending.glsl
TRAILS = 6  # the paths that are drawn
STEP_THROUGH, HEAD_START = 4e-6, 2e-4
POINT_KINDS: dict[str, Any] = {"flat": ["centre"], "gouraud": ["vertex"] * 3, "phong": ["pixel"]}


def surface_name(instance: Instance, part: int) -> str:
    return ", ".join(filter(None, (Path(instance.placed.mesh).name, instance.mesh.model.materials[part].name)))


@dataclass(order=True)
class _Waiting:
    faintness: float
    route: tuple[int, ...]  # sorts into the order of a depth-first walk
    kind: Any = field(compare=False)
    ray: Ray = field(compare=False)
    tint: Floats = field(compare=False)


class RayWalk(ABC):
    def __init__(self, scene: Scene, probe: Probe) -> None:
        self._probe, self._subframes = probe, probe.subframes
        self._settings, self._render_scene = self._subframes[0].settings, self._subframes[0].render_scene
        self._fineness = min(100 * self._render_scene.least_radius, 1)
        shading = self._settings.shading
        first = shading.show_light if shading.show in FACTORS else 0
        lights = scene.lights if self._settings.lights is None else self._settings.lights
        self._lights = [(number, light) for number, light in enumerate(lights, first) if light.enabled]

    def from_pixel(self, x: float, y: float, most: int) -> list[RaySegment]:
        return self._tree(eye_ray(self._subframes[0], x, y), most)

    def through(self, point: Floats, most: int) -> list[RaySegment]:
        first = self._subframes[0]
        x, y, _, w = np.append(self._render_scene.to_render_space(point), 1) @ first.uniforms["world_to_clip"]
        column, row = (np.array([x, -y]) / max(w, 1e-9) + 1) / 2 * first.tile.size - 0.5
        return self._tree(eye_ray(first, column, row), most)

    def from_point(self, start: Floats, direction: Floats, most: int) -> list[RaySegment]:
        return self._tree(self._ray(start, direction), most)

    def first_hit(self, start: Floats, direction: Floats) -> RayHit | None:
        if (answers := self._probe.ask(self._ray(start, direction))) is None:
            return None
        at = {name: values[0, 0, 0, :3] for name, values in answers.items()}
        points = len(POINT_KINDS[self._settings.shading.interpolation])
        weights, normals = answers["P"][0, :points, 0, 3], answers["N"][0, :points, 0, :3]
        intensity = weights @ answers["intensity"][:, :points, 0, :3].mean(axis=0)
        point = self._render_scene.to_world(at["point"])
        return RayHit(point, unit(weights @ normals), at["reflected"], at["refracted"], intensity)

    def _ray(self, start: Floats, direction: Floats) -> Ray:
        """It may start on a surface, and does not meet that one."""
        return Ray(
            self._render_scene.to_render_space(start) + HEAD_START * self._fineness * direction,
            direction,
            0,
            from_eye=False,
        )

    def _tree(self, first: Ray, most: int) -> list[RaySegment]:
        """The strongest rays, if there are too many."""
        waiting = [_Waiting(-1.0, (), "eye", first, np.ones(3))]
        found: dict[tuple[int, ...], RaySegment] = {}
        while waiting and len(found) < most:
            current = heapq.heappop(waiting)
            answers = self._probe.ask(current.ray)
            found[current.route] = self._step(current, answers)
            onward = self._onward(current.ray, len(current.route), answers) if answers else ()
            for branch, (kind, ray, share) in enumerate(onward):
                weights = -current.faintness * current.tint * share
                if (strongest := float(weights.max())) >= FAINTEST:
                    heapq.heappush(
                        waiting, _Waiting(-strongest, (*current.route, branch), kind, ray, weights / strongest)
                    )
        return [found[route] for route in sorted(found)]

    @abstractmethod
    def _onward(self, ray: Ray, depth: int, answers: Answers) -> Iterator[tuple[str, Ray, Floats]]:
        """The rays that go on from this one's hit, each with its kind and its share."""

    def _step(self, current: _Waiting, answers: Answers | None) -> RaySegment:
        ray, weight = current.ray, -float(current.faintness)
        if answers is None:
            surface, end, adds = (
                None,
                ray.origin + ray.direction / 2,
                weight * self._probe.beyond(ray),
            )
        else:
            surface, end = self._surface(answers), answers["point"][0, 0, 0, :3]
            adds = weight * surface.share * np.array(surface.intensity)
        start, stop = (as_vector(self._render_scene.to_world(point)) for point in (ray.origin, end))
        return RaySegment(
            current.kind,
            len(current.route),
            weight,
            start,
            stop,
            surface,
            as_vector(adds * current.tint),
            as_vector(current.tint),
        )

    def _surface(self, answers: Answers) -> Surface:
        (number, transparency, share, _), mirrored = answers["hit"][0, 0, 0].tolist(), answers["shares"][0, 0, 0, :3]
        owners = [
            (i, instance, k)
            for i, instance in enumerate(self._render_scene.instances)
            for k in range(len(instance.materials))
        ]
        index, instance, part = owners[int(number)]
        k_a, k_d = answers["k_a"][0, 0, 0], answers["k_d"][0, 0, 0]
        kinds = POINT_KINDS[self._settings.shading.interpolation]
        points = [
            self._shading_point(where, {name: v[:, k] for name, v in answers.items()}) for k, where in enumerate(kinds)
        ]
        if instance.is_exact:
            points = [msgspec.structs.replace(points[0], where="pixel", weight=1)]
        return Surface(
            index if index < len(self._settings.objects) else None,
            surface_name(instance, part),
            as_vector(k_a[:3]),
            as_vector(k_d[:3]),
            float(k_d[3]) if instance.materials[part].metal else instance.materials[part].shininess,
            transparency,
            as_vector(mirrored) if np.ptp(mirrored) else float(mirrored[0]),
            points,
            as_vector(np.array([point.weight for point in points]) @ [point.intensity for point in points]),
            share,
        )

    def _shading_point(self, where: Any, answers: Answers) -> ShadingPoint:
        """Here `answers` are subframes × lights × 4."""
        paths = answers.pop("paths", None)
        first = {name: values[0, 0, :3] for name, values in answers.items()}
        lights = [self._light(row, answers, first["N"], first["V"]) for row in range(len(self._lights))]
        intensity = answers["intensity"][:, 0, :3].mean(axis=0)
        parts: list[Any] = [
            first["emission"],
            first["ambient"],
            first["sky highlight"],
            *(term for part in lights for term in (part.ambient, part.diffuse, part.specular)),
        ]
        return ShadingPoint(
            where,
            float(answers["P"][0, 0, 3]),
            as_vector(self._render_scene.to_world(first["P"])),
            as_vector(first["N"]),
            as_vector(first["V"]),
            as_vector(first["emission"]),
            as_vector(first["ambient"]),
            lights,
            as_vector(intensity - np.sum(parts, axis=0)),
            as_vector(intensity),
            as_vector(first["I_a"]),
            as_vector(first["sky highlight"]),
            None if paths is None else self._integral(first, paths[0]),
        )

    def _integral(self, first: Answers, paths: Floats) -> Integral:
        rows = (row[row[:, 3] > 0] for row in paths[:TRAILS, 2:])
        trails = [
            Trail([*map(as_vector, self._render_scene.to_world(row[:, :3]))], bool(row[-1, 3] == 2))
            for row in rows
            if len(row)
        ]
        parts = first["straight"], first["ambient"] - first["straight"], first["stand-in"]
        straight, bounced, stand_in = map(as_vector, parts)
        return Integral(straight, bounced, stand_in, len(paths), trails)

    def _light(self, row: int, answers: Answers, normal: Floats, view: Floats) -> LightTerms:
        number, light = self._lights[row]
        mean = {name: values[:, row].mean(axis=0) for name, values in answers.items()}
        towards, distant = answers["L"][0, row, :3], not kind_of(light).has_position
        attenuation, spot, visibility, _ = mean["factors"].tolist()
        return LightTerms(
            number,
            light.kind,
            as_vector(towards),
            as_vector(2 * (normal @ towards) * normal - towards),
            as_vector(unit(towards + view)),
            None if distant else float(answers["L"][0, row, 3]) * self._render_scene.scale,
            as_vector(np.array(light.color) * light.intensity),
            1 if distant else attenuation / scaled_attenuation(light, self._settings.terms, self._render_scene)[1],
            spot,
            visibility,
            as_vector(mean["W"][:3]),
            float(mean["W"][3]),
            as_vector(mean["diffuse"][:3]),
            as_vector(mean["specular"][:3]),
            as_vector(mean["own ambient"][:3]),
            as_vector(np.array(light.specular or light.color) * light.intensity),
        )


class RasterWalk(RayWalk):
    """Straight on through each transparent surface, as depth peeling goes."""

    def _onward(self, ray: Ray, depth: int, answers: Answers) -> Iterator[tuple[str, Ray, Floats]]:
        point, front = answers["point"][0, 0, 0, :3], answers["front"][0, 0, 0, :3]
        beyond = point + STEP_THROUGH * self._fineness * front * np.sign(front @ ray.direction)
        yield "behind", replace(ray, origin=beyond, width=answers["hit"][0, 0, 0, 3]), answers["shares"][0, 0, 0, 3]


class TracedWalk(RayWalk):
    """On by refraction and reflection, for as many bounces as the scene allows."""

    rays_past_the_last_bounce = 0

    def _onward(self, ray: Ray, depth: int, answers: Answers) -> Iterator[tuple[str, Ray, Floats]]:
        if depth >= self._settings.shading.bounces + self.rays_past_the_last_bounce:
            return
        at = {name: values[0, 0, 0] for name, values in answers.items()}
        for kind, share in (("refracted", at["shares"][3]), ("reflected", at["shares"][:3])):
            origin = at[f"{kind} origin"]
            yield kind, Ray(origin[:3], at[kind][:3], at["hit"][3], bool(origin[3]), depth + 1, ray.pixel), share


class PathWalk(TracedWalk):
    """A path's last ray still brings the lamp or the sky that it meets."""

    rays_past_the_last_bounce = 1
