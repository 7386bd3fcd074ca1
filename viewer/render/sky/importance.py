"""The chances with which shaders/pathtrace/mapped_sky.glsl aims at each part of a sky."""

import numpy as np

from viewer.scene.sky.environment import polar_angles, resized
from viewer.support.arrays import Floats

CHANCES_SIZE = 512, 256


def chances_of(radiance: Floats) -> Floats:
    """Only what is brighter than the mean is aimed at, since paths meet the rest anyway (Karlík et al. 2019)."""
    light = resized(radiance.mean(axis=2, keepdims=True), *CHANCES_SIZE)[..., 0].astype(float)
    # A texel's light is blended into its neighbours', in the cells around or, in a small image, far beyond.
    for axis in range(2):
        reach = max(round(light.shape[axis] / radiance.shape[axis] / 2), 1)
        light = 0.75 * light + 0.125 * (np.roll(light, reach, axis) + np.roll(light, -reach, axis))
    sines = np.sin(polar_angles(len(light)))[:, None]
    mean = (light * sines).mean() / sines.mean()
    weights = (np.maximum(light - mean, 0) + 1e-3 * mean + 1e-30) * sines
    in_rows, of_rows = _ranges(weights), _ranges(weights.sum(axis=1))
    return np.concatenate([in_rows, np.broadcast_to(of_rows[:, None], in_rows.shape)], axis=-1).astype(np.float32)


def _ranges(weights: Floats) -> Floats:
    ends = weights.cumsum(axis=-1)
    return np.stack([ends - weights, ends], axis=-1) / ends[..., -1:, None]
