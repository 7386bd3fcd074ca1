"""Whether a material could exist: three things that every real BRDF does."""

from dataclasses import dataclass

import numpy as np

from viewer.support.arrays import Floats
from viewer.teach.plots.brdf_sampler import BrdfSampler, direction

# The classic highlight ignores N·L, so its excess shows only very near the horizon.
INCIDENCES = np.array([0, 10, 20, 30, 40, 50, 60, 70, 75, 80, 85, 88, 89.5, 89.9, 89.99, 89.999, 89.99999])
RINGS, SPOKES = 128, 64
# Pairs of L and V are spread evenly by steps of four irrational numbers (Weyl 1916). Angles are in radians.
PAIRS, STRIDES, LOWEST, STRAYS = 2048, np.sqrt([2, 3, 5, 7]), 1.45, (0.01, 3)
SLACK = 0.005  # for float32 and for the sum that stands in for an integral


@dataclass(frozen=True)
class Verdict:
    name: str
    formula: str
    holds: bool
    evidence: str

    @property
    def summary(self) -> str:
        return f"{self.name}, {self.formula}: {'yes' if self.holds else 'no'}"


@dataclass(frozen=True)
class Physics:
    least: float  # of the BRDF
    asymmetry: float  # the largest change on swapping L and V, as a share of the larger value
    energy: Floats  # the share of light reflected at each of INCIDENCES, in the channel that reflects most

    @property
    def verdicts(self) -> list[Verdict]:
        excess = self.energy > 1 + SLACK
        most = f"At most {self.energy.max():.0%} of the light comes back."
        if excess.any():
            end = "with no limit" if self.energy[-1] > 3 * self.energy[-3] else f"up to {self.energy.max():.0%}"
            most = f"Over 100% comes back at {INCIDENCES[excess.argmax()]:.8g}°, {end}."
        swapped = "The two agree." if self.asymmetry < SLACK else f"The two differ by up to {self.asymmetry:.0%}."
        return [
            Verdict("Never negative", "f(L, V) ≥ 0", self.least >= 0, f"Its least value is {self.least:z.3g}."),
            Verdict("Reciprocal", "f(L, V) = f(V, L)", self.asymmetry < SLACK, swapped),
            Verdict("Conserves energy", "∫ f(L, V) N·V dω ≤ 1", not excess.any(), most),
        ]


def measure(sampler: BrdfSampler) -> Physics:
    shares = np.outer(STRIDES, np.arange(PAIRS) + 0.5) % 1
    polar, around = LOWEST * shares[0], 2 * np.pi * shares[1]
    # Eyes lie at all distances from the mirror direction, so that a highlight of any width is met.
    strays = (2 * shares[2:] - 1) * np.geomspace(*STRAYS, PAIRS)
    lights, eyes = direction(polar, around), direction((polar + strays[0]).clip(0, LOWEST), around + np.pi + strays[1])
    there, back = sampler.brdf(np.array([lights, eyes]), np.array([eyes, lights]))
    larger = np.maximum(np.maximum(np.abs(there), np.abs(back)), 1e-3)
    # A cosine to the power n has about n times the cosine's rounding error.
    rounding = 1e-6 * sampler.material.shininess
    asymmetry = max(float((np.abs(there - back) / larger).max()) - rounding, 0)
    return Physics(float(min(there.min(), back.min())), asymmetry, reflected_energy(sampler, INCIDENCES).max(axis=-1))


def reflected_energy(sampler: BrdfSampler, degrees: Floats) -> Floats:
    """The integral of the BRDF × N·V over the sky, on rings that crowd around the mirror direction."""
    incidence = np.radians(degrees)[:, None, None]
    mirrored, sideways = direction(incidence, np.pi), direction(incidence + np.pi / 2, np.pi)
    steps, around = (np.arange(RINGS)[:, None] + 0.5) / RINGS, (np.arange(SPOKES) + 0.5) * 2 * np.pi / SPOKES
    outward = np.cos(around)[:, None] * sideways + np.sin(around)[:, None] * np.array([0, 0, 1])
    horizon = np.arctan2(mirrored[..., 1], -outward[..., 1])  # how far each spoke runs before it sets
    away = horizon * steps**3
    eyes = np.cos(away)[..., None] * mirrored + np.sin(away)[..., None] * outward
    solid_angles = np.sin(away) * 3 * horizon * steps**2 / RINGS * 2 * np.pi / SPOKES
    return (sampler.brdf(direction(incidence), eyes) * (eyes[..., 1] * solid_angles)[..., None]).sum(axis=(1, 2))
