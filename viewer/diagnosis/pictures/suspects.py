"""Fitting one wrong number: the single settings that would make a scene's picture someone else's."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from viewer.diagnosis.findings import Suspect
from viewer.scene.camera.framing import eye_and_target
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import kind_of
from viewer.support import progress
from viewer.support.arrays import Floats
from viewer.support.errors import InputError

Gaps = Callable[[Scene], Floats]  # between its picture and theirs, in levels, at some of the pixels
_MOST_OBJECTS, _MOST_LIGHTS = 8, 4
_OF_MATERIALS = {"diffuse": "k_d", "specular": "k_s", "ambient": "k_a", "emission": "k_e"}
_LARGE = 24  # levels. A gap counts for less and less beyond this, so that outlines do not decide the fit


@dataclass(frozen=True)
class _Number:
    key: str
    words: str
    start: Floats
    step: float  # a change that would show; of its logarithm, if it is a factor
    term: str = ""  # the only one that it changes
    is_factor: bool = False
    limits: tuple[float, float] = (0, 1e9)
    moves_outlines: bool = False

    def value(self, moved: Floats) -> Any:
        numbers = np.clip(self.start * np.exp(moved) if self.is_factor else self.start + moved, *self.limits)
        return float(numbers[0]) if len(numbers) == 1 else numbers.tolist()


def _numbers_of(scene: Scene, objects: list[int]) -> Iterator[_Number]:
    radius, world, anywhere = scene.extent.radius, scene.settings.world, (-1e15, 1e15)
    reach = min(radius, math.dist(*eye_and_target(scene.camera)))

    def place(key: str, words: str, start: Any, moves_outlines: bool = True) -> _Number:
        return _Number(key, words, np.array(start, float), 0.04 * reach, limits=anywhere, moves_outlines=moves_outlines)

    def factor(key: str, words: str, start: float, **more: Any) -> _Number:
        return _Number(key, words, np.array([start or 0.1]), 0.05, is_factor=True, **more)

    def color(key: str, words: str, start: Any, term: str = "") -> _Number:
        return _Number(key, words, np.broadcast_to(np.array(start, float), 3), 0.1, term)

    if scene.camera.projection == "perspective":
        yield factor(
            "camera.fov",
            "a vertical field of view of {} degrees",
            scene.camera.fov,
            limits=(0.1, 175),
            moves_outlines=True,
        )
    yield color("world.ambient", "an ambient light I_a of {}", world.ambient, "ambient")
    if not isinstance(world.background, str):
        yield color("world.background", "a background of {}", world.background, "background")
    for k, light in [(k, each) for k, each in enumerate(scene.lights) if each.enabled][:_MOST_LIGHTS]:
        yield factor(f"lights.{k}.intensity", f"an intensity of {{}} for light {k}", light.intensity)
        yield color(f"lights.{k}.color", f"a colour of {{}} for light {k}", light.color)
        if (kind := kind_of(light)).has_position:
            yield place(f"lights.{k}.position", f"light {k} at {{}}", light.position, moves_outlines=False)
            yield _Number(
                f"lights.{k}.attenuation", f"a falloff of {{}} for light {k}", np.array(light.attenuation, float), 0.02
            )
        if kind.has_direction:
            yield _Number(
                f"lights.{k}.direction",
                f"light {k} shining along {{}}",
                np.array(light.direction, float),
                0.05 * math.hypot(*light.direction),
                limits=anywhere,
            )
        if kind.has_cone:
            yield factor(
                f"lights.{k}.cutoff", f"a cutoff of {{}} degrees for light {k}", light.cutoff, limits=(0.1, 90)
            )
    for k in objects[:_MOST_OBJECTS]:
        placed, key = scene.settings.objects[k], f"objects.{k}.material"
        material, name = scene.material(placed, scene.meshes[k].model.materials[0]), f"object {k}"
        yield factor(
            f"{key}.shininess",
            f"a shininess of {{}} for {name}",
            material.shininess,
            term="specular",
            limits=(0.01, 1e5),
        )
        for term, symbol in _OF_MATERIALS.items():
            yield color(f"{key}.{term}", f"a {symbol} of {{}} for {name}", getattr(material, term), term)
        if placed.matrix is None:
            yield place(f"objects.{k}.position", f"{name} at {{}}", placed.position)
    yield place("camera.position", "the camera at {}", eye_and_target(scene.camera)[0])
    yield place("camera.target", "the camera looking at {}", eye_and_target(scene.camera)[1])


def _cost(gaps: Floats) -> float:
    return float(np.log1p((gaps / _LARGE) ** 2).mean())


class _Fitting:
    def __init__(self, scene: Scene, number: _Number, gaps: Gaps) -> None:
        self._scene, self._number, self._gaps = scene, number, gaps
        self.moved = np.zeros(len(number.start))
        self.gaps = self._at(self.moved)

    def _at(self, moved: Floats) -> Floats:
        try:
            return self._gaps(self._scene.replace({self._number.key: self._number.value(moved)}))
        except InputError:  # such as a direction of zero
            return self.gaps + 255

    def _take(self, moved: Floats) -> bool:
        if is_better := _cost(gaps := self._at(moved)) < _cost(self.gaps):
            self.moved, self.gaps = moved, gaps
        return is_better

    def scan(self) -> None:
        """One factor: widely, and then closer and closer."""
        for moved in (0.3, -0.3, 0.7, -0.7, 1.4, -1.4, 2.4, -2.4):
            self._take(np.array([moved]))
        for step in (
            0.35 / 1.6 ** np.arange(11)
            if self.moved.any() or self._take(self.moved + 0.1) or self._take(self.moved - 0.1)
            else ()
        ):
            _ = self._take(self.moved + step) or self._take(self.moved - step)

    def descend(self) -> None:
        """Gauss and Newton's method. It gives up once it stops gaining."""
        for step in self._number.step * np.array([2, 2, 2, 1, 1, 1, 0.5, 0.5, 0.25, 0.25]):
            before, weights = _cost(self.gaps), 1 / np.hypot(1, self.gaps / _LARGE)
            slopes = np.array([self._at(self.moved + step * row) - self.gaps for row in np.eye(len(self.moved))]) / step
            change = np.linalg.lstsq((slopes * weights).T, -self.gaps * weights, rcond=1e-3)[0]
            start = self.moved
            if not self._take(start + change):
                self._take(start + change / 3)
            for times in (1, 2, 4):
                if not self._take(self.moved + times * change):
                    break
            if _cost(self.gaps) > 0.95 * before:
                return


def _written(value: Any) -> str:
    return f"({', '.join(map(_written, value))})" if isinstance(value, list) else f"{round(value, 3):.3g}"


def _other_conventions(scene: Scene) -> Iterator[tuple[str, Any, str]]:
    """Changes that have a name."""
    (width, height), fov = scene.settings.output.size, scene.camera.fov
    tangent = math.tan(math.radians(fov / 2))
    ways = {
        "It takes the field of view to be horizontal, and the scene's is vertical.": tangent * height / width,
        "It takes the tangent of half the field of view in degrees, where radians are needed.": math.tan(fov / 2),
        "It takes the tangent of the whole field of view, and not of half of it.": math.tan(math.radians(fov)),
    }
    for words, own in ways.items() if scene.camera.projection == "perspective" else ():
        if 0.01 < (angle := 2 * math.degrees(math.atan(abs(own)))) < 179:
            turned = {"camera.up": [-each for each in scene.camera.up]} if own < 0 else {}
            how = f"{words} That gives a vertical one of {angle:.3g} degrees{', upside down' * (own < 0)}."
            yield "camera.fov", {"camera.fov": round(angle, 3), **turned}, how
    twice = {"display.gamma": 4.84, "display.encoding": "gamma"}
    yield "display.gamma", twice, "It applies a gamma of 2.2 twice, which washes the picture out."


def suspects_in(
    scene: Scene, gaps: Gaps, is_same: Callable[[Scene], bool], objects: list[int], are_outlines_moved: bool
) -> list[Suspect]:
    """`objects` are those that could alone be to blame. The simplest come first, and of those the closest."""
    start = _cost(gaps(scene))
    for key, changes, words in _other_conventions(scene):
        if _cost(gaps(changed := scene.replace(changes))) < start / 2 and is_same(changed):
            return [Suspect(key, changes[key], words)]
    numbers = [
        each
        for each in _numbers_of(scene, objects)
        if each.moves_outlines == are_outlines_moved or each.term == "background"
    ]
    found = []
    for count, number in enumerate(numbers):
        progress.report("", count / len(numbers))
        fitting = _Fitting(scene, number, gaps)
        fitting.scan() if number.is_factor else fitting.descend()
        value = np.round(number.value(fitting.moved), 4).tolist()
        if (cost := _cost(fitting.gaps)) < start / 2 and is_same(scene.replace({number.key: value})):
            was = _written(number.value(0 * fitting.moved))
            words = f"It is what the scene gives with {number.words.format(_written(value))}, in place of {was}."
            found.append((len(number.start), cost, Suspect(number.key, value, words)))
    return [each for *_, each in sorted(found, key=lambda each: each[:2])]
