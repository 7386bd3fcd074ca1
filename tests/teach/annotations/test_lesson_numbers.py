"""The numbers that the built-in lessons show, against answers worked out by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viewer
from tests.helpers.diagrams import diagram, numbers_in, slid, texts
from viewer.formats.sources import read_source

KNOWN = [
    ("lambert", 4, {"tilt": 60}, ["length lit = [1 // cos θ] = 2.00", "= 0.90 × 1.00 × 0.50", "= 0.45"]),
    ("lambert", 5, {"psi": 60}, ["brightness = [0.50 // 0.50] = 1.00"]),
    ("mirror-law", 1, {"incidence": 25}, ["θ_r = 25°"]),
    ("mirror-law", 2, {"incidence": 30}, ["L = (−0.50, 0.87, 0.00)", "R = (0.50, 0.87, 0.00)"]),
    ("mirror-law", 3, {"incidence": 10, "eye": 70}, ["φ = 60°", "V·R = 0.50"]),
    # cos 20° and cos 10°, to the power of 20
    ("blinn-phong", 3, {"incidence": 30, "eye": 50}, ["α = 10°", "(V·R)^n = 0.288", "(N·H)^n = 0.736"]),
    ("spotlights", 3, {"out": 0}, ["φ = 0°", "= 1.00"]),
    ("spotlights", 3, {"out": 2.3}, ["= 0, outside the cone"]),
    ("vertex-normals", 3, {}, ["N_2 = (0.97, 0.00, 0.26)", "N_v = (1.00, 0.00, 0.00)"]),  # 15° either way
    ("scan-line-gouraud", 2, {"y_s": 0.1}, ["= 0.50 × 0.89 + 0.50 × 0.47", "= 0.45 × 0.89 + 0.55 × 0.11"]),
    ("scan-line-phong", 1, {"y_s": 0.1}, ["= (−0.32, 0.06, 0.70)"]),
    ("scan-line-phong", 3, {"share": 0.5}, ["|blend| = 0.77", "|N| = 1.00"]),  # √(0.48² + 0.6²)
    ("scan-line-phong", 4, {"mu1": 1, "mu2": 0}, ["= (−0.64, −0.48, 0.60)"]),
    ("radiometry", 1, {"nm": 500}, ["= 3.97 × 10^{−19} `J`"]),
    ("radiometry", 3, {"n": 28}, ["= 10.1 `W`"]),
    ("radiometry", 4, {"half": 60, "r": 0.7}, ["= 3.14 `sr`", "25.0% of all directions"]),
    ("radiometry", 5, {"flux": 2, "tilt": 60}, ["= 1.00 `W/m`^2"]),
    ("inverse-square", 3, {"flux": 8 * np.pi}, ["= 2.000 `W/m`^2", "= 0.500 `W/m`^2", "= 0.222 `W/m`^2"]),
    ("viewing-distance", 2, {"d": 4}, ["d^2 = 16.00", "together = 1.00"]),
    ("snell", 1, {"incidence": 45}, ["θ_r = 28.1°"]),
    ("snell", 2, {"incidence": 30}, ["θ_r = 48.6°", "critical angle = 41.8°"]),
    (
        "snell",
        3,
        {"incidence": 60, "thickness": 0.5},
        ["out at 60.0°", "shift = 0.51"],
    ),  # sin(60° − 35.26°) / cos 35.26°
    ("levels", 3, {"I": 0.49}, ["I_k = [1 // 3] = 0.33"]),
    ("dither-matrix", 1, {"I": 0.7}, ["3 of 4 are on"]),
    ("seeing-colour", 2, {"R": 1, "G": 1, "B": 0}, ["brightness = 0.89"]),
    ("mixing-colours", 1, {"S": 0.5, "V": 0.8}, ["black × 0.20", "RGB (0.80, 0.40, 0.40)"]),
    ("mixing-colours", 2, {"R": 0.3, "G": 0.3, "B": 0.3}, ["max(R, G, B) = 0.70", "M = 1 − G − K = 0.00"]),
]


def shown(pipeline, name, step, changes=None, **sliders):
    return texts(diagram(pipeline, slid(viewer.load(name, step=step).replace(changes or {}), **sliders)))


@pytest.mark.parametrize(("name", "step", "sliders", "endings"), KNOWN, ids=[f"{row[0]}-{row[1]}" for row in KNOWN])
def test_known_answers(pipeline, name, step, sliders, endings):
    lines = shown(pipeline, name, step, **sliders)
    assert [ending for ending in endings if not any(line.endswith(ending) for line in lines)] == [], lines


@given(st.floats(-0.75, 1.1), st.floats(0.02, 0.98))
def test_the_scan_line_formula_gives_what_the_shader_draws(pipeline, height, share):
    blend, drawn = shown(pipeline, "scan-line-gouraud", 3, y_s=height, share=share)[2:4]
    assert (drawn.startswith("the picture has"), numbers_in(blend)) == (True, approx(numbers_in(drawn), abs=0.011))


@given(st.floats(1, 85), st.floats(1.1, 2.4))
def test_the_tracer_obeys_snell(pipeline, incidence, ior):
    lines = shown(pipeline, "snell", 1, {"objects.0.material.ior": ior}, incidence=incidence)
    assert numbers_in(lines[2]) == approx([np.degrees(np.arcsin(np.sin(np.radians(incidence)) / ior))], abs=0.06)


def test_past_the_critical_angle_nothing_is_refracted(pipeline):
    assert ["refracted" in shown(pipeline, "snell", 2, incidence=angle) for angle in (41.5, 42.1)] == [True, False]


def test_the_attenuation_is_the_lights_own(pipeline):
    lines = shown(pipeline, "attenuation", 4, {"lights.0.attenuation": [0, 1, 0]})
    (distance,) = numbers_in(next(line for line in lines if line.startswith("d = ")))
    assert numbers_in(lines[1]) == approx([1 / distance], abs=0.006)


def test_only_the_energy_conserving_brdf_is_reciprocal(pipeline):
    for conserving in (False, True):
        there, back = shown(pipeline, "brdf", 4, {"shading.energy_conserving": conserving})[:2]
        assert (numbers_in(there) == numbers_in(back)) == conserving


def test_green_and_red_answer_alike_where_the_answer_says(pipeline):
    (wavelength,) = numbers_in(read_source("seeing-colour").step(1).words.answer)
    green, red = (numbers_in(line)[0] for line in shown(pipeline, "seeing-colour", 1, nm=wavelength)[1:3])
    assert green == approx(red, abs=0.04)
