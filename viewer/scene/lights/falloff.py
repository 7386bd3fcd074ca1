"""The named laws of attenuation, each a case of f_att = 1 / (a0 + a1 d + a2 d²)."""

import math

from viewer.scene.settings.declare import Vector

_SPHERE = 4 * math.pi

NONE, GENERAL = "none", "1 / (a0 + a1 d + a2 d²)"


def laws(distance: float) -> dict[str, Vector]:
    """Each law's coefficients, with its constant chosen for a light about this far from what it lights."""
    offset = distance / 4
    return {
        NONE: (1, 0, 0),
        "1 / d": (0, 1, 0),
        "1 / d²": (0, 0, 1),
        "1 / (d + d0)": (offset, 1, 0),
        "Φ / (4π d²)": (0, 0, _SPHERE),
        "Φ / (4π (d + s))": (_SPHERE * offset, _SPHERE, 0),
        GENERAL: (1, 0.25 / distance, 0.75 / distance**2),
    }


def law_of(attenuation: Vector) -> str:
    """The law that these coefficients follow, whatever its d0 or s."""
    for name, (a0, a1, a2) in laws(1).items():
        constant_matches = attenuation[0] == a0 if name == NONE else bool(attenuation[0]) == bool(a0)
        if constant_matches and all(
            math.isclose(x, y, rel_tol=1e-4) for x, y in zip(attenuation[1:], (a1, a2), strict=True)
        ):
            return name
    return GENERAL


def divisor(attenuation: Vector, distance: float) -> float:
    a0, a1, a2 = attenuation
    return a0 + a1 * distance + a2 * distance**2
