"""A picture's samples. Each takes one place in every pixel, and one cell of every area light."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from msgspec.structs import replace

from viewer.render.frame.sample_patterns import sample_offsets
from viewer.scene.lights.area import cells
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Light
from viewer.scene.shown import is_path_traced
from viewer.support.arrays import Floats

MOST_PATHS_AT_ONCE = 32


@dataclass(frozen=True)
class Sample:
    offset: Floats  # from each pixel's centre
    lights: tuple[Light, ...]  # point, directional and spot
    paths: range = range(1)  # the path tracer's, by their numbers. The sample counts for as many
    number: int = 0  # of its place in the pixel


def sample_count(scene: Scene) -> int:
    """Under path tracing, of paths."""
    return sum(len(sample.paths) for sample in samples_of(scene))


def samples_of(scene: Scene) -> tuple[Sample, ...]:
    if is_path_traced(scene.settings):
        return _passes(scene.lights, scene.settings.shading.paths)
    return _samples(scene.lights, scene.settings.output.samples)


@lru_cache(maxsize=8)
def _samples(lights: tuple[Light, ...], in_a_pixel: int) -> tuple[Sample, ...]:
    """Enough for every cell of an area light, and a whole number of turns for each place in a pixel."""
    offsets, sources = sample_offsets(in_a_pixel), [cells(light) for light in lights if light.enabled]
    count = in_a_pixel * math.ceil(max(map(len, sources), default=1) / in_a_pixel)
    return tuple(
        Sample(
            offsets[number % in_a_pixel],
            tuple(_in_turn(source, number, count) for source in sources),
            number=number % in_a_pixel,
        )
        for number in range(count)
    )


@lru_cache(maxsize=8)
def _passes(lights: tuple[Light, ...], paths: int) -> tuple[Sample, ...]:
    """The first ones are short, so that a picture is seen soon. Every cell of an area light gets a path at least."""
    sources = [cells(light) for light in lights if light.enabled]
    turns = max(map(len, sources), default=1)
    count, starts = max(paths, turns), [0]
    while starts[-1] < count:
        starts.append(min(starts[-1] + (1 if turns > 1 else min(starts[-1] or 1, MOST_PATHS_AT_ONCE)), count))
    return tuple(
        Sample(np.zeros(2), tuple(_in_turn(source, first, count) for source in sources), range(first, end))
        for first, end in pairwise(starts)
    )


def _in_turn(source: list[Light], number: int, count: int) -> Light:
    """A cell that gets fewer turns than the others is made brighter to match."""
    cell = number % len(source)
    weight = count / (len(source) * len(range(cell, count, len(source))))
    return source[cell] if weight == 1 else replace(source[cell], intensity=source[cell].intensity * weight)
