"""A picture's samples. Each takes one place in every pixel, and one cell of every area light."""

from dataclasses import dataclass

from msgspec.structs import replace

from viewer.render.frame.sample_patterns import sample_offsets
from viewer.scene.lights.area import cells
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Light
from viewer.support.arrays import Floats


@dataclass(frozen=True)
class Sample:
    offset: Floats  # from each pixel's centre
    lights: tuple[Light, ...]  # point, directional and spot


def sample_count(scene: Scene) -> int:
    """Enough for every cell of an area light, and a whole number of turns for each sample."""
    most_cells = max((light.samples**2 for light in scene.lights if light.enabled and light.kind == "area"), default=1)
    return scene.settings.output.samples * -(-most_cells // scene.settings.output.samples)


def samples_of(scene: Scene) -> list[Sample]:
    offsets = sample_offsets(scene.settings.output.samples)
    sources = [cells(light) for light in scene.lights if light.enabled]
    count = sample_count(scene)
    return [
        Sample(offsets[number % len(offsets)], tuple(_in_turn(source, number, count) for source in sources))
        for number in range(count)
    ]


def _in_turn(source: list[Light], number: int, count: int) -> Light:
    """A cell that gets fewer turns than the others is made brighter to match."""
    cell = number % len(source)
    weight = count / (len(source) * len(range(cell, count, len(source))))
    return source[cell] if weight == 1 else replace(source[cell], intensity=source[cell].intensity * weight)
