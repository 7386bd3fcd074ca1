"""The blurred copies of a sky that shaders/sky/lighting.glsl looks up."""

import numpy as np

from viewer.render.frame.material_uniforms import SKY_BLURS
from viewer.scene.sky.environment import polar_angles, resized
from viewer.support.arrays import Floats

_WIDTH, _HEIGHT = 128, 64


def blurred_copies(radiance: Floats, has_long_tails: bool) -> Floats:
    """Each under the last. In copy k a texel is the mean over a lobe of sharpness 2^k: Phong's, or else GGX's.

    A lobe is the same all along a row, so each row of a copy is a sum of convolutions, which an FFT does quickly.
    """
    down, around = polar_angles(_HEIGHT), np.arange(_WIDTH) * 2 * np.pi / _WIDTH
    sines, cosines = np.sin(down), np.cos(down)
    between = np.outer(cosines, cosines)[..., None] + np.outer(sines, sines)[..., None] * np.cos(around)
    between = between.clip(0, 1).astype(np.float32)
    spectrum, copies = np.fft.rfft(resized(radiance, _WIDTH, _HEIGHT).astype(float), axis=1).swapaxes(0, 1), []
    for sharpness in 2 ** np.arange(SKY_BLURS):
        lobe = _ggx(between, int(sharpness)) if has_long_tails else between.astype(float) ** sharpness
        weights = np.fft.rfft(lobe * sines[:, None]).real.transpose(2, 0, 1)
        copies.append(np.fft.irfft((weights / weights[0].sum(axis=1)[:, None]) @ spectrum, axis=0).swapaxes(0, 1))
    return np.concatenate(copies).clip(0).astype(np.float32)


def _ggx(cosine: Floats, sharpness: int) -> Floats:
    """Seen head on, D N·L. The half vector is at half the angle. A sharpness of 1 leaves the plain cosine."""
    alpha_squared = 1 / (2 * sharpness - 1)
    return cosine / (1 + (alpha_squared - 1) * (1 + cosine) / 2) ** 2
