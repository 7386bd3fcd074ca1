"""The built-in skies, by formula. Each lights a matt surface about as brightly as a light of intensity 1 does."""

from functools import cache

import numpy as np

from viewer.scene.sky.environment import Environment, directions
from viewer.support.arrays import Floats, unit

_SIZE = 512, 256
Rgb = tuple[float, float, float]


def _ramp(values: Floats, start: float, end: float) -> Floats:
    """Smoothly from 0 to 1, with an axis for the colour."""
    share = ((values - start) / (end - start)).clip(0, 1)
    return (share * share * (3 - 2 * share))[..., None]


def _mix(first: Floats | Rgb, second: Floats | Rgb, share: Floats) -> Floats:
    return (1 - share) * first + share * second


def _softbox(towards: Floats, centre: Rgb, half_sides: tuple[float, float]) -> Floats:
    """A rectangle one unit away, which faces the origin."""
    ahead = unit(np.array(centre))
    across = unit(np.cross(ahead, (0, 1, 0)))
    depth = np.maximum(towards @ ahead, 1e-3)
    x, y = (np.abs(towards @ axis) / depth for axis in (across, np.cross(across, ahead)))
    return _ramp(x, half_sides[0] + 0.03, half_sides[0]) * _ramp(y, half_sides[1] + 0.03, half_sides[1])


def _studio(towards: Floats) -> Floats:
    walls = _mix((0.1, 0.095, 0.09), (0.24, 0.25, 0.28), _ramp(towards[..., 1], -0.3, 0.5))
    key = _softbox(towards, (-0.6, 0.7, 0.75), (0.34, 0.26)) * (7, 6.7, 6.2)
    fill = _softbox(towards, (1, 0.2, 0.45), (0.16, 0.42)) * (2, 2.2, 2.5)
    return walls + key + fill + _softbox(towards, (0.35, 0.85, -0.8), (0.45, 0.08)) * 5


def _outdoors(towards: Floats, sun: Rgb, sunlight: Rgb, zenith: Rgb, horizon: Rgb, ground: Rgb) -> Floats:
    """`sunlight` is the I_l of the directional light that the sun's disc equals."""
    x, up, z = np.moveaxis(towards, -1, 0)
    angle = np.arccos((towards @ unit(np.array(sun))).clip(-1, 1))
    sky = _mix(zenith, horizon, np.exp(-4.5 * up.clip(0))[..., None]) + np.exp(-5 * angle)[..., None] * sunlight
    disc = _ramp(angle, 0.05, 0.03)
    solid_angle = (disc[..., 0] * np.hypot(x, z)).mean() * 2 * np.pi**2
    bearing = np.arctan2(x, z)
    hills = 0.03 + 0.018 * np.sin(3 * bearing + 1) + 0.012 * np.sin(7 * bearing) + 0.005 * np.sin(17 * bearing)
    land = _mix(ground, horizon, 0.35 * np.exp(12 * (up.clip(max=0.03) - 0.03))[..., None])
    return _mix(land, sky + disc * np.pi / solid_angle * sunlight, _ramp(up - hills, -0.008, 0.008))


def _day(towards: Floats) -> Floats:
    return _outdoors(
        towards, (-0.55, 0.7, 0.5), (0.8, 0.74, 0.62), (0.1, 0.22, 0.55), (0.55, 0.65, 0.78), (0.1, 0.12, 0.06)
    )


def _sunset(towards: Floats) -> Floats:
    return _outdoors(
        towards, (-0.9, 0.2, 0.3), (1.2, 0.6, 0.25), (0.08, 0.11, 0.28), (0.75, 0.42, 0.28), (0.05, 0.04, 0.035)
    )


@cache
def built_in_sky(name: str) -> Environment:
    formula = {"studio": _studio, "day": _day, "sunset": _sunset}[name]
    return Environment(formula(directions(*_SIZE)).astype(np.float32))
