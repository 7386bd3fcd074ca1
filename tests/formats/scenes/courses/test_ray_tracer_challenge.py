"""The manual's worked scene is what the book's own method draws."""

import re

import numpy as np

import viewer
from tests.helpers import ROOT
from viewer.support.arrays import unit


def as_the_book_draws_it(width=200, height=100):
    """In the book's own left-handed numbers."""
    eye, centre, color = np.array([0, 1.5, -5]), np.array([1.5, 1, 0.5]), np.array([0.1, 1, 0.5])
    forward = unit([0, 1, 0] - eye)
    left = np.cross(forward, [0, 1, 0])
    y, x = np.mgrid[:height, :width] + 0.5
    pixel = 2 * np.tan(np.pi / 6) / width
    on_canvas = np.stack([(width / 2 - x) * pixel, (height / 2 - y) * pixel, -np.ones_like(x)], axis=-1)
    ray = unit(on_canvas @ np.linalg.inv([left, np.cross(left, forward), -forward]).T)
    along = ray @ (centre - eye)
    inside = 1 - (np.sum((centre - eye) ** 2) - along**2)
    point = eye + ray * (along - np.sqrt(inside.clip(0)))[..., None]
    normal, to_light = point - centre, unit([-10, 10, -10] - point)
    facing = np.sum(normal * to_light, axis=-1, keepdims=True)
    lobe = np.sum((to_light - 2 * facing * normal) * ray, axis=-1, keepdims=True).clip(0, 1) ** 200
    return (inside > 0)[..., None] * (0.1 * color + (facing > 0) * (0.9 * color * facing + 0.9 * lobe))


def test_the_worked_scene(renderer, write):
    manual = (ROOT / "docs" / "conventions.md").read_text(encoding="utf-8")
    scene = viewer.load(write("book.toml", re.findall(r"(?ms)^```toml\n(.*?)^```", manual)[0]))
    gaps = np.abs(renderer.intensities(scene)[..., :3] - as_the_book_draws_it()).max(axis=-1)
    assert (gaps > 0.01).sum() <= 3
